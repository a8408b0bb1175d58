// Explains YAML syntax errors by their likely cause. The cause is guessed from the line alone, so a hint may be wrong.
import type { YAMLError } from "yaml";
import { type Mistake, mistakeAt, type TextFile } from "./mistake.ts";
import { LINK_HINT } from "./value.ts";

const MAX_SYNTAX_ERRORS = 20;
const EXPLAINED_WIDTH = 1000;
const TAB_HINT = "Indent with spaces.";
const FENCE_HINT = "Remove the lines of backticks.";
/** Text copied from a web page often has no-break spaces, which YAML takes for part of a key. */
export function noBreakSpaceIn(file: TextFile): Mistake | null {
  if (!file.text.includes("\u00A0")) return null;
  // Unbounded, each run would be searched again from each of its characters.
  const match =
    /^[ -]{0,200}(?:[a-z][a-z-]{0,40}(?::\u00A0|\u00A0(?=:))|\u00A0(?=[\s-]{0,200}[a-z][a-z-]{0,40}:))/m.exec(
      file.text,
    );
  if (!match) return null;
  const end = match.index + match[0].length;
  return mistakeAt(
    { file, start: end - 1, end },
    "a no-break space stands where YAML needs a plain one",
    "Type the space again.",
  );
}

function explain(file: TextFile, { code, message, pos: [start, end] }: YAMLError): Mistake {
  const at = (text: string, hint?: string): Mistake => mistakeAt({ file, start, end }, text, hint);
  const line = at("").excerpt?.text.slice(0, EXPLAINED_WIDTH) ?? "";
  if (code === "TAB_AS_INDENT" || /^ *\t/.test(line)) return at("YAML allows no tab in indentation", TAB_HINT);
  if (code === "MULTIPLE_DOCS") return at("a second YAML document begins here", "Keep one document in a file.");
  if (/^\s*```/.test(file.text))
    return mistakeAt({ file, start: 0, end: 3 }, "the YAML stands in a Markdown code fence", FENCE_HINT);
  const invalid = `invalid YAML: ${message.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`;
  if (/^[ -]*[\w-]+: +\[\[/.test(line)) return at(invalid, LINK_HINT);
  const special = /(?:: +|- +|[[,] *)([*`@%])/.exec(line)?.[1];
  if (special) return at(invalid, `YAML misreads a value that starts with ${special}. Put it in quotes.`);
  if (/: .*:(?: |$)/.test(line)) return at(invalid, 'A value that holds ": " needs quotes around it.');
  return at(invalid, "Check the indentation, and that each bracket and quote is closed.");
}

/** At most one mistake for each line. Stops at a tab or an unquoted `[[`, which causes the errors that follow. */
export function syntaxMistakes(file: TextFile, errors: readonly YAMLError[]): Mistake[] {
  const all = errors.slice(0, MAX_SYNTAX_ERRORS).map((each) => explain(file, each));
  const firsts = all.filter(({ line }, index) => all.findIndex((other) => other.line === line) === index);
  const last = firsts.findIndex(({ hint }) => hint === TAB_HINT || hint === LINK_HINT);
  return last < 0 ? firsts : firsts.slice(0, last + 1);
}
