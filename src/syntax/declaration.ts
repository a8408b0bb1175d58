// Parses one declaration, and gets it past the faults of tree-sitter-go 0.25. Each mend alters a copy
// of the text without moving anything, so the offsets hold.
import { type Parsed, parse } from "./parser.ts";
import { Scanner } from "./scanner.ts";
import type { Span, Tree } from "./tree.ts";

/**
 * Parses `text` from offset `code`; what stands before is the doc comment.
 * `keyword` is given for a spec of a group, whose text lacks it.
 */
export function parseDeclaration(text: string, code: number, keyword: string | null): Tree {
  const prefix = keyword ? `${keyword} ` : "";
  const shift = code - prefix.length;
  // The grammar rejects a `type` or `const` with no line end after it.
  const source = `${prefix}${text.slice(code)}\n`;
  let tree = treeOf(parse(source, text, shift), text);
  if (tree.error !== null) {
    const mended = parseMended(source, text, shift);
    if (mended && (mended.error === null || tree.root.kind === "Bad")) tree = mended;
  }
  const doc: Span[] = code > 0 ? [{ start: 0, end: text.slice(0, code).trimEnd().length }] : [];
  return { ...tree, comments: [...doc, ...tree.comments] };
}

function treeOf({ file, comments, error }: Parsed, text: string): Tree {
  const [first, surplus] = file.parts.filter((part) => part.node !== null);
  const node = first?.node;
  const root = node?.kind === "DeclStmt" ? node.specs[0] : node?.kind === "FuncDecl" ? node : undefined;
  const at = error ?? surplus?.start ?? (root ? null : 0);
  return {
    root: root ?? { kind: "Bad", start: 0, end: text.length },
    comments,
    error: at === null ? null : Math.max(0, Math.min(at, text.length - 1)),
  };
}

function parseMended(source: string, text: string, shift: number): Tree | null {
  const mended = closeGroups(disguiseAllocations(source));
  const receiver = /^func\s*(\([^()]*\))\s*[\p{L}_][\p{L}\p{N}_]*\s*\[/du.exec(mended)?.indices?.[1];
  if (!receiver) return mended === source ? null : treeOf(parse(mended, text, shift), text);

  // A generic method is read twice: as a generic function, and as a method with nothing but its receiver.
  const [from, to] = receiver;
  const tree = treeOf(parse(overwrite(mended, from, " ".repeat(to - from)), text, shift), text);
  const { root } = treeOf(parse(`${mended.slice(0, to)} _()\n`, text, shift), text);
  if (tree.root.kind === "FuncDecl" && root.kind === "FuncDecl") tree.root.receiver = root.receiver;
  return tree;
}

function overwrite(source: string, at: number, replacement: string): string {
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
