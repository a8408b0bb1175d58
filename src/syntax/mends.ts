// Rewrites valid Go that tree-sitter-go 0.25 rejects into Go of the same shape that it takes. Nothing
// moves, so offsets into the mended text hold in the original.
import { parse } from "./parser.ts";
import { commentEnd, quotedEnd, Scanner } from "./scanner.ts";
import type { Span } from "./tree.ts";

/** `blanked` are the comments, none of which is left in `mended`. */
export function mend(source: string): { mended: string; blanked: Span[] } {
  const blanked: Span[] = [];
  const pieces: string[] = [];
  let from = 0;
  const opening = /["'`]|\/[/*]/g;
  for (let found = opening.exec(source); found; found = opening.exec(source)) {
    const start = found.index;
    const end = commentEnd(source, start);
    opening.lastIndex = end < 0 ? quotedEnd(source, start) : end;
    if (end < 0) continue;
    // To Go a comment that spans lines is a line break. To the grammar it is nothing.
    pieces.push(source.slice(from, start), source.slice(start, end).replace(/[^\n]/g, " "));
    blanked.push({ start, end });
    from = end;
  }
  const bare = pieces.join("") + source.slice(from);
  return { mended: closeGroups(disguiseAllocations(dropEmptyStatements(dropSurplusLabels(bare)))), blanked };
}

/** The grammar wants a statement before each semicolon, outside a `for` clause. Literals are read from the original. */
function dropEmptyStatements(source: string): string {
  return source.replace(/;(?:(?<=(?:[{:\n]|\bif|\bswitch)[ \t]*;)|(?<=;[ \t]*;)(?<!\bfor\b[^\n;]*;[ \t]*;))/g, " ");
}

/** The grammar takes one label before a closing brace. The others name the same spot. */
function dropSurplusLabels(source: string): string {
  return source.replace(/(?<=^[ \t]*)(?!default\b)\w+:(?=(?:\s*(?!default\b)\w+:)+\s*\})/gm, (label) =>
    " ".repeat(label.length),
  );
}

export function overwrite(source: string, at: number, replacement: string): string {
  return source.slice(0, at) + replacement + source.slice(at + replacement.length);
}

/** The offset of the bracket that closes the one at `open`. */
function closing(source: string, open: number): number {
  const scanner = new Scanner(source);
  scanner.at = open + 1;
  for (let before = -1; scanner.at > before && !scanner.done; scanner.skipBlank()) {
    before = scanner.at;
    scanner.skipStatement();
  }
  return scanner.at;
}

/** The grammar wants a type after `new(` and `make(`. Where something else stands, they get another name. */
function disguiseAllocations(source: string): string {
  let mended = source;
  for (const { index, 0: found } of [...source.matchAll(/(?<![\w.])(?:new|make)\s*\(/g)].reverse()) {
    const call = `var _ = ${mended.slice(index, closing(mended, index + found.length - 1) + 1)}\n`;
    if (parse(call, call, 0).error !== null) mended = overwrite(mended, index, "X");
  }
  return mended;
}

/** The grammar wants a terminator before the `)` of `var ( … )` and `const ( … )`. A neighbouring blank can be one. */
function closeGroups(source: string): string {
  let mended = source;
  for (const { index, 0: found } of source.matchAll(/\b(?:var|const)\s*\(/g)) {
    const close = closing(source, index + found.length - 1);
    if (source[close] !== ")" || /[(;\n]\s*$/.test(source.slice(index, close))) continue;
    if (source[close - 1] === " ") mended = overwrite(mended, close - 1, ";");
    else if (!/[;\n]/.test(source.slice(index, close))) {
      mended = overwrite(overwrite(mended, close, " "), index + found.length - 1, " ");
    }
  }
  return mended;
}
