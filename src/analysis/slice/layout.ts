// Reads the white space and comments around statements, which the tree does not hold, and says which
// statement each comment belongs to.
import { firstFrom } from "../../syntax/sorted.ts";
import type { Span } from "../../syntax/tree.ts";

/** The first offset from `offset` on whose character is not one of `skipped`. */
export function skip(text: string, offset: number, skipped: string): number {
  let at = offset;
  while (at < text.length && skipped.includes(text.charAt(at))) at++;
  return at;
}

/** The start of the run of `skipped` characters that ends at `offset`. */
export function skipBack(text: string, offset: number, skipped: string): number {
  let at = offset;
  while (at > 0 && skipped.includes(text.charAt(at - 1))) at--;
  return at;
}

/** The indentation before `offset`, or null if something else stands before it on its line. */
export function indentAt(text: string, offset: number): string | null {
  const start = skipBack(text, offset, " \t");
  return start === 0 || text[start - 1] === "\n" ? text.slice(start, offset) : null;
}

export function endsLine(text: string, offset: number): boolean {
  return text[skip(text, offset, " \t")] === "\n";
}

/** The first offset from `offset` on that is neither white space nor comment. */
export function nextToken(text: string, comments: readonly Span[], offset: number): number {
  let at = skip(text, offset, " \t\n");
  for (let i = firstFrom(comments, ({ start }) => start, at); comments[i]?.start === at; i++)
    at = skip(text, comments[i]?.end ?? at, " \t\n");
  return at;
}

/** An element of a literal, with the comma that follows it. */
export function withComma(text: string, comments: readonly Span[], { start, end }: Span): Span {
  const next = nextToken(text, comments, end);
  return { start, end: text[next] === "," ? next + 1 : end };
}

const newlinesIn = (text: string, start: number, end: number) => text.slice(start, end).split("\n").length - 1;

/**
 * Widens each item of a list to its comments and its semicolon. A comment belongs to the item before it
 * when it is on that item's line, is indented deeper than the next item, or hangs under it with a blank
 * line after; else to the next item. Those on the line of the opening brace or colon belong to no item.
 */
export function extentsOf(text: string, comments: readonly Span[], items: readonly Span[], inside: Span): Span[] {
  const extents = items.map(({ start, end }) => {
    const after = skip(text, end, " \t");
    return { start, end: text[after] === ";" ? after + 1 : end };
  });
  for (let i = 0; i <= extents.length; i++) {
    const before = extents[i - 1];
    const next = extents[i];
    const from = before?.end ?? inside.start;
    const to = next?.start ?? inside.end;
    const startOf = (comment: Span) => comment.start;
    const between = comments.slice(firstFrom(comments, startOf, from), firstFrom(comments, startOf, to));
    const nextIndent = next && indentAt(text, next.start);
    const hangsUntil = before ? endOfHanging(text, between, from, to) : from;
    let end = from;
    for (const comment of between) {
      const sameLine = newlinesIn(text, end, comment.start) === 0 && (!next || newlinesIn(text, comment.end, to) > 0);
      const deeper = typeof nextIndent === "string" && (indentAt(text, comment.start) ?? "").length > nextIndent.length;
      const follows = before && (!next || comment.end <= hangsUntil || (deeper && isClause(text, to)));
      if (!sameLine && !follows) {
        if (next) next.start = comment.start;
        break;
      }
      end = comment.end;
    }
    if (before) before.end = end;
  }
  return extents;
}

/** A label is outdented too, but the comments above it are its own. */
const isClause = (text: string, offset: number) => /^(case|default)\b/.test(text.slice(offset, offset + 8));

/** The end of the comments that follow `from` with no blank line before them and one after. */
function endOfHanging(text: string, comments: readonly Span[], from: number, to: number): number {
  let end = from;
  for (const comment of comments) {
    if (newlinesIn(text, end, comment.start) > 1) return end;
    end = comment.end;
  }
  return newlinesIn(text, end, to) > 1 ? end : from;
}
