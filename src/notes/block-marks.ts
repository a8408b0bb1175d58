// Finds the pairs of marks that make live blocks in Markdown and MDX. remark says what is code, where a mark is only text.
// Blind to MDX's JavaScript: a mark in a template string counts.
import type { Nodes } from "mdast";
import { remark } from "remark";
import { type Mistake, mistakeAt, type Spot, type TextFile } from "./mistake.ts";

export type MarkStyle = "html" | "mdx";

export const COMMENTS: Record<MarkStyle, { open: string; close: string }> = {
  html: { open: "<!--", close: "-->" },
  mdx: { open: "{/*", close: "*/}" },
};

export interface Marked {
  style: MarkStyle;
  /** The words `<!-- yeahwoogo`. */
  opening: Spot;
  /** The rest of the opening comment. */
  yaml: Spot;
  /** The whole lines between the two comments. */
  content: Spot;
  /** What each line begins with in a list or a quote. */
  indent: string;
}

/** Prettier may have put a backslash before the asterisk, or an underscore in its place. */
const MARK = /(?<!\\)(<!--|\{\/(?:\\?\*|_))[ \t]*(\/?)yeahwoogo(?=\s|-->|\*\/|$)/g;
/** Indentation, and the marks of quotes and list items. */
const CONTAINERS = /^(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t])*$/;
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n(?=[\w"'#[])(?:.*\n)*?\1[ \t]*$/my;

/** Links and emphasis decide nothing here, and remark's time grows with the square of their number. */
const UNUSED = ["attention", "labelStartLink", "labelStartImage", "labelEnd"];
const readerWithout = (constructs: string[]) =>
  remark()
    .data("micromarkExtensions", [{ disable: { null: constructs } }])
    .freeze();
const READERS = { markdown: readerWithout(UNUSED), mdx: readerWithout([...UNUSED, "codeIndented"]) };

export function mayHoldMarks(text: string): boolean {
  return text.search(MARK) >= 0;
}

/** Whether a line, were it outside code, would open or close a block. */
export function isMarkLine(line: string): boolean {
  const at = line.search(MARK);
  return at >= 0 && CONTAINERS.test(line.slice(0, at));
}

function isMdx(file: TextFile): boolean {
  return /\.mdx$/i.test(file.path);
}

/** The spans of code and of front matter. */
function literalSpans(file: TextFile): [number, number][] {
  FRONT_MATTER.lastIndex = 0;
  const front = FRONT_MATTER.exec(file.text)?.[0].length ?? 0;
  // To remark, MDX's tags become words and its marks become HTML comments. No offset changes.
  const text = ("\n".repeat(front) + file.text.slice(front))
    .replace(/<|-->/g, (found) => (isMdx(file) ? "x".repeat(found.length) : found))
    .replace(/\{\/\*([ \t]*\/?)y(eahwoogo\s(?:(?!\{\/\*)[\s\S])*?)\*\/\}/g, "<!--$1$2-->");
  const spans: [number, number][] = [[0, front]];
  const pending: Nodes[] = [READERS[isMdx(file) ? "mdx" : "markdown"].parse(text)];
  for (const node of pending) {
    if ("children" in node) for (const child of node.children) pending.push(child);
    const isRaw = node.type === "html" && /^\s*<(?:pre|script|style|textarea)[\s>]/i.test(node.value);
    if (isRaw || node.type === "code" || node.type === "inlineCode")
      spans.push([node.position?.start.offset ?? 0, node.position?.end.offset ?? 0]);
  }
  return spans;
}

interface Mark {
  spot: Spot;
  spelling: string;
  style: MarkStyle;
  closes: boolean;
  /** The text before it on its line. */
  before: string;
  isLiteral: boolean;
}

function marksIn(file: TextFile): Mark[] {
  const spans = literalSpans(file);
  // Outside MDX, a rewritten mark cannot be told from escaped text.
  const found = [...file.text.matchAll(MARK)].filter(([all]) => isMdx(file) || /^<|^\{\/\*/.test(all));
  return found.map(({ 0: all, 1: spelling = "", 2: slash, index: start }) => ({
    spot: { file, start, end: start + all.length },
    spelling,
    style: spelling === COMMENTS.html.open ? "html" : "mdx",
    closes: slash === "/",
    before: file.text.slice(file.text.lastIndexOf("\n", start) + 1, start),
    isLiteral: spans.some(([from, to]) => from <= start && start < to),
  }));
}

function closingMark(style: MarkStyle): string {
  return `${COMMENTS[style].open} /yeahwoogo ${COMMENTS[style].close}`;
}

/** Where a mark's comment ends, and where the next line starts. */
function endOf(file: TextFile, mark: Mark, next: Mark | undefined): Mistake | { end: number; nextLine: number } {
  const { spot, style, spelling, closes, before } = mark;
  const { open, close } = COMMENTS[style];
  if (spelling !== open) {
    const hint = `Write "${open}" and "${close}" again, and put {/* prettier-ignore-start */} and a blank line above the mark.`;
    return mistakeAt(spot, "a formatter has rewritten this mark", hint);
  }
  if (style === "html" && isMdx(file))
    return mistakeAt(spot, "MDX has no HTML comments", `Write "{/* yeahwoogo … */}" and "${closingMark("mdx")}".`);
  const end = file.text.indexOf(style === "mdx" ? "*/" : close, spot.end);
  if (end < 0 || (next && next.spot.start < end))
    return mistakeAt(spot, "this mark's comment does not end", `End it with "${close}" before the next mark.`);
  const lineEnd = `${file.text}\n`.indexOf("\n", end);
  if (!CONTAINERS.test(before)) return mistakeAt(spot, "a mark must begin its line", "Break the line before it.");
  if (file.text.slice(end, lineEnd).trimEnd() !== close) {
    const hint = `Break the line after "${close}". The section itself cannot hold these characters.`;
    return mistakeAt({ file, start: end, end: lineEnd }, "the mark's comment ends here, but its line goes on", hint);
  }
  if (closes && file.text.slice(spot.end, end).trim() !== "")
    return mistakeAt(spot, "a closing mark holds nothing else", `Write "${closingMark(style)}".`);
  return { end, nextLine: lineEnd + 1 };
}

function pairsIn(file: TextFile): Marked[] | Mistake {
  const marks = marksIn(file);
  const pairs: Marked[] = [];
  let open: (Mark & { end: number; nextLine: number }) | null = null;
  for (const [index, mark] of marks.entries()) {
    const opened = `the block that opens on line ${open && mistakeAt(open.spot, "").line}`;
    if (mark.isLiteral) {
      if (!open || !CONTAINERS.test(mark.before)) continue;
      // We write no such line. A fence that lost its end may hide this block's end, and the team's text after it.
      const hint = "If this is the block's end, close the code fence above it, or take away the indentation.";
      return mistakeAt(mark.spot, `this mark stands in code, inside ${opened}`, hint);
    }
    const ended = endOf(file, mark, marks[index + 1]);
    if ("message" in ended) return ended;
    if (!mark.closes) {
      if (open)
        return mistakeAt(
          mark.spot,
          `this mark is nested in ${opened}`,
          `End that block with "${closingMark(open.style)}".`,
        );
      open = { ...mark, ...ended };
      continue;
    }
    if (!open) return mistakeAt(mark.spot, "this mark closes no block", "Remove it, or put back the opening mark.");
    const content = { file, start: open.nextLine, end: mark.spot.start - mark.before.length };
    const { close } = COMMENTS[open.style];
    // The lines up to a second end are the author's YAML, and must not be replaced.
    const [paragraph = ""] = file.text.slice(content.start, content.end).split("\n\n");
    if (paragraph.split("\n").some((line) => line.replace(/^[ \t>]*/, "").trimEnd() === close))
      return mistakeAt(
        { file, start: open.end, end: open.end + 3 },
        `this "${close}" ends the mark's comment too early`,
      );
    const indent = open.before.replace(/[^\t>]/g, " ");
    if (/[^ \t>]/.test(mark.before) || indent.split(">").length !== mark.before.split(">").length)
      return mistakeAt(mark.spot, `this mark is not in the same list item or quote as ${opened}`);
    const yaml = { file, start: open.spot.end, end: open.end };
    pairs.push({ style: open.style, opening: open.spot, yaml, content, indent });
    open = null;
  }
  if (!open) return pairs;
  return mistakeAt(open.spot, "this block is not closed", `End it with a line "${closingMark(open.style)}".`);
}

/** After one wrong mark no other is trusted, and there are no blocks. */
export function findMarks(file: TextFile, mistakes: Mistake[]): Marked[] {
  const found = mayHoldMarks(file.text) ? pairsIn(file) : [];
  if (Array.isArray(found)) return found;
  mistakes.push(found);
  return [];
}
