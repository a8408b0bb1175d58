// Splits a paragraph of a doc comment into text, addresses, links and code. Go has no code spans, but its authors write
// backticks all the same. Blind to which names a package declares, so any `[name]` that stands apart may be a doc link.

export type DocSpan =
  { kind: "text" | "code" | "url" | "docLink"; text: string } | { kind: "link"; text: string; url: string };

export const SCHEMES = "(?:https?|ftp|file|gopher|mailto|nntp)://";
/** A character of the scripts that put no space between words. Korean does put one. */
export const UNSPACED = "[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\uff01-\\uff60]";

const URL = `\\b${SCHEMES}(?:[^\\s<>"\`()\\[\\]\\u3000-\\u303f\\uff01-\\uff60]|\\([^\\s()]*\\))+(?<![.,:;?!'])`;
const SPECIAL = new RegExp(
  [
    // The old way to quote, `so', opens no code span.
    "(?<!`)`(?<quoted>[^`'\\s]+)'(?![\\w`])",
    "(?<!`)(?<ticks>`|```)(?<code>[^`]+)\\k<ticks>(?!`)",
    "(?<!`)``(?<doubled>[^`']+)``(?!`)",
    `(?<url>${URL})`,
    `\\[(?<name>[^[\\]]+)\\](?:\\((?<target>${URL})\\))?`,
  ].join("|"),
  "gu",
);
const DOC_LINK = /^\*?(?:[\w.~-]+\/)*[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*){0,2}$/u;
/** Beside one of these, brackets are an index or part of a type, as in `map[Key]Value` and `grid[X][Y]`. */
const ATTACHED = new RegExp(`(?!${UNSPACED})[\\p{L}\\p{N}_[\\]]`, "u");

function withQuotes(text: string): string {
  return text.replace(/(?<!`)``(?!`)/g, "“").replaceAll("''", "”");
}

function spanAt(match: RegExpExecArray, definitions: ReadonlyMap<string, string>): DocSpan {
  const { quoted, code, doubled, url, name = "", target } = match.groups ?? {};
  if (quoted) return { kind: "text", text: `‘${quoted}’` };
  if (code || doubled) return { kind: "code", text: code ?? doubled ?? "" };
  if (url) return { kind: "url", text: url };
  const address = target ?? definitions.get(name);
  if (address) return { kind: "link", text: withQuotes(name), url: address };
  const beside = match.input.charAt(match.index - 1) + match.input.charAt(match.index + match[0].length);
  return DOC_LINK.test(name) && !ATTACHED.test(beside) ? { kind: "docLink", text: name } : { kind: "text", text: "[" };
}

export function spansOf(paragraph: string, definitions: ReadonlyMap<string, string>): DocSpan[] {
  const spans: DocSpan[] = [];
  const addText = (text: string): void => {
    const last = spans.at(-1);
    if (last?.kind === "text") last.text += withQuotes(text);
    else if (text) spans.push({ kind: "text", text: withQuotes(text) });
  };
  let end = 0;
  SPECIAL.lastIndex = 0;
  for (let match = SPECIAL.exec(paragraph); match; match = SPECIAL.exec(paragraph)) {
    const span = spanAt(match, definitions);
    addText(paragraph.slice(end, match.index));
    if (span.kind === "text") addText(span.text);
    else spans.push(span);
    // Brackets that make no link may still hold code or an address.
    if (span.kind === "text" && span.text === "[") SPECIAL.lastIndex = match.index + 1;
    end = SPECIAL.lastIndex;
  }
  addText(paragraph.slice(end));
  return spans;
}
