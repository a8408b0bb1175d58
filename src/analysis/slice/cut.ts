// Cuts a slice out of a function's source. Nothing is printed anew: text is only removed, or replaced
// by a mark, so the slice keeps the author's layout and still parses.
import type { Piece } from "../../syntax/pieces.ts";
import type { Span } from "../../syntax/tree.ts";
import type { Code } from "./code.ts";
import { type DroppedSpan, droppedSpans, type Selection } from "./keep.ts";
import { endsLine, indentAt, skip, skipBack } from "./layout.ts";

export interface CutOptions extends Selection {
  /** Whether kept statements keep their comments. */
  comments: boolean;
  /** False leaves out the doc comment. */
  doc?: boolean;
  /** Whether dropped statements leave a `// …`. */
  marks: boolean;
}

export interface Cut {
  code: string;
  /** The same code, with its positions in the text. */
  pieces: Piece[];
  /** The lines of the text of which something stays, counted from 0. */
  lines: number[];
  /** Where an offset of the text is in `code`. Null if the character there is dropped. */
  placeOf(offset: number): number | null;
}

interface Edit extends Span {
  text: string;
  /** Follows the text. */
  mark?: Piece;
}

export function cut(code: Code, options: CutOptions): Cut {
  const { text, comments, node } = code;
  const edits = droppedSpans(code, options).map((span) => dropEdit(text, span, options.marks));
  if (!options.comments) {
    const inside = comments.filter((comment) => comment.start > node.start);
    for (const group of groupsOf(text, inside)) edits.push(commentEdit(text, group));
  }
  if (node.kind === "FuncLit") {
    const indent = /[ \t]*/.exec(text.slice(text.lastIndexOf("\n", node.start) + 1))?.[0] ?? "";
    edits.push({ start: 0, end: node.start, text: indent }, { start: node.end, end: text.length, text: "" });
  } else if (options.doc === false) edits.push({ start: 0, end: node.start, text: "" });
  edits.sort((a, b) => a.start - b.start || b.end - a.end);
  return applied(text, edits);
}

/** From the end of a line's last token to the line break before the next line that is not blank. */
const pastBlankLines = (text: string, offset: number) => text.lastIndexOf("\n", skip(text, offset, " \t\n"));

function dropEdit(text: string, span: DroppedSpan, marks: boolean): Edit {
  const indent = indentAt(text, span.start);
  const hides = { start: span.start, end: span.end };
  if (indent === null || !endsLine(text, span.end)) {
    if (marks) return { start: span.start, end: span.end, text: "", mark: { text: "/* … */", hides } };
    const start = indent === null ? skipBack(text, span.start, " \t") : span.start;
    return { start, end: indent === null ? span.end : skip(text, span.end, " \t"), text: "" };
  }
  return {
    start: text.indexOf("\n", skipBack(text, span.start, " \t\n")),
    end: pastBlankLines(text, span.end),
    text: marks ? `\n${indentAt(text, span.first) ?? indent}` : "",
    mark: marks ? { text: "// …", hides } : undefined,
  };
}

/** Joins comments that go as one: those on one line, and those that each have their lines to themselves. */
function groupsOf(text: string, comments: readonly Span[]): Span[] {
  const groups: Span[] = [];
  for (const { start, end } of comments) {
    const last = groups.at(-1);
    const ownLines = last && indentAt(text, last.start) !== null && endsLine(text, end);
    if (last && skip(text, last.end, ownLines ? " \t\n" : " \t") === start) last.end = end;
    else groups.push({ start, end });
  }
  return groups;
}

function commentEdit(text: string, comment: Span): Edit {
  const start = skipBack(text, comment.start, " \t");
  const end = skip(text, comment.end, " \t");
  const first = indentAt(text, comment.start) !== null;
  if (!endsLine(text, comment.end)) {
    if (first) return { start: comment.start, end, text: "" };
    // To Go, a comment that spans lines is a line break, and may be all that ends a statement.
    if (text.slice(comment.start, comment.end).includes("\n")) return { start, end, text: "\n" };
    const tight = "([".includes(text.charAt(start - 1)) || ",;)]".includes(text.charAt(end));
    return { start, end, text: tight ? "" : " " };
  }
  if (!first) return { start, end, text: "" };
  const above = skipBack(text, start, " \t\n");
  const lineBreak = text.indexOf("\n", above);
  const closes = "})".includes(text.charAt(skip(text, end, " \t\n")));
  const spacedAbove = lineBreak < start - 1 || "{(:".includes(text.charAt(above - 1));
  return { start: closes ? lineBreak : start - 1, end: spacedAbove ? pastBlankLines(text, end) : end, text: "" };
}

function applied(text: string, edits: readonly Edit[]): Cut {
  const lines = new Set<number>();
  const copied: (Span & { shift: number })[] = [];
  const pieces: Piece[] = [];
  let code = "";
  let line = 0;
  let at = 0;
  const copy = (end: number) => {
    const piece = text.slice(at, end);
    for (const [i, part] of piece.split("\n").entries()) {
      if (i > 0) line++;
      if (i > 0 || part.trim() !== "") lines.add(line);
    }
    copied.push({ start: at, end, shift: code.length - at });
    pieces.push({ text: piece, from: at });
    code += piece;
  };
  for (const edit of edits) {
    if (edit.end <= at) continue;
    if (edit.start > at) copy(edit.start);
    line += text.slice(Math.max(at, edit.start), edit.end).split("\n").length - 1;
    if (edit.text !== "") pieces.push({ text: edit.text });
    if (edit.mark) pieces.push(edit.mark);
    code += edit.text + (edit.mark?.text ?? "");
    at = edit.end;
  }
  copy(text.length);
  const placeOf = (offset: number) => {
    const piece = copied.find(({ start, end }) => start <= offset && offset < end);
    return piece ? offset + piece.shift : null;
  };
  return { code, pieces, lines: [...lines], placeOf };
}
