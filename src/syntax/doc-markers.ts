// Takes out of a doc comment the lines that are written for tools: linters, generators, swag and go-swagger.
// Blind to a tool that is not listed here, unless it writes `//tool:word`, `+word` or `@Word(…)`.

const TOOLS =
  "go|lint|revive|swagger|openapi|kubebuilder|k8s|gocyclo|gocognit|goland|gosec|nosemgrep|exhaustive|exhaustruct|" +
  "counterfeiter|easyjson|ffjson|msgp|mockery|goverter|encore|betteralign|codespell|cspell|spell-checker|coverage|skipcq";

/** These count only in the first column: an indented line is an example. */
const MARKER = new RegExp(
  [
    `(?:${TOOLS}):[a-zA-Z]`,
    "(?:nolint|NOLINT|NOSONAR|nosemgrep|#nosec)(?:$|\\s*:|\\s+(?://|--|G\\d))",
    "(?:skipcq|ffjson|cspell): ",
    "noinspection [A-Z]",
    "sys(?:nb)?\\s+\\w+\\(",
    "\\+build ",
    "\\+[a-z][\\w./-]*(?:$|[:=])",
    "@[A-Z]\\w*(?:$|\\()",
  ]
    .map((form) => `^${form}`)
    .join("|"),
);

/** swag's formatter indents its annotations, so these count at any indent. */
const ANNOTATION = new RegExp(
  "^\\s*@(?:summary|description|id|tags?|accept|produce|param|security\\w*|success|failure|response|header|router|" +
    "deprecated\\w*|title|version|termsOfService|contact|license|host|basePath|schemes|externalDocs|in|name|query|" +
    "scope|tokenUrl|authorizationUrl|state|codeSamples?|x-[\\w-]+|api\\w*|author|function|receiver|returns?)" +
    "(?:\\.[\\w.:]+)?(?:[\\s:]|$)",
  "i",
);

/** After a go-swagger marker, such a line begins the specification, which runs to the comment's end. */
const SPECIFICATION = /^\s*(?:---$|(?:consumes|produces|schemes|security|parameters|responses|extensions):)/i;

export interface Unmarked {
  prose: string[];
  /** What the annotations themselves say. */
  tagged: { summary: string | null; deprecated: boolean };
}

function isMarker(line = ""): boolean {
  return MARKER.test(line) || ANNOTATION.test(line);
}

/** A wrapped sentence may happen to begin a line with "go:embed" or "@name". */
function continuesSentence(before = "", line = "", after = ""): boolean {
  if (!/^\S.*[\p{Ll},]$/u.test(before) || isMarker(before) || isMarker(after)) return false;
  return (
    /^(?:go:\w+|@[a-z]+) [a-z]+ /.test(line) && !/^(?:go:generate|@param|@return)/.test(line) && !/godoc$/.test(before)
  );
}

export function withoutMarkers(lines: readonly string[]): Unmarked {
  const swagger = lines.findIndex((line) => /^swagger:(?:route|operation|meta)\b/.test(line));
  const end = swagger < 0 ? -1 : lines.findIndex((line, at) => at > swagger && SPECIFICATION.test(line));
  const prose: string[] = [];
  const markers = end < 0 ? [] : lines.slice(end);
  for (const [at, line] of (end < 0 ? lines : lines.slice(0, end)).entries()) {
    if (isMarker(line) && !continuesSentence(lines[at - 1], line, lines[at + 1])) markers.push(line);
    else prose.push(/^\s/.test(line) ? line : line.replace(/ (?:\/\/ ?nolint(?::.*)?|nolint: ?[\w,]+)$/, ""));
  }
  const valuesOf = (tag: RegExp): string[] => markers.flatMap((line) => tag.exec(line)?.[1] ?? []);
  const [summary = null] = [
    ...valuesOf(/^\s*(?:@summary:?|summary:)\s+(.+)/i),
    ...valuesOf(/^\s*@description:?\s+(.+)/i),
  ];
  // swag's comments open with the function's name, alone or before "godoc", only to satisfy linters.
  const opening = prose[0] ?? "";
  const isAlone = !prose[1] && markers.length > 0;
  if (/^\w+ godoc\.?$/.test(opening) || (isAlone && /^\w+$/.test(opening))) prose.shift();
  const deprecated = markers.some((line) => /^\s*(?:@deprecated\b|deprecated: true)/i.test(line));
  return { prose, tagged: { summary, deprecated } };
}
