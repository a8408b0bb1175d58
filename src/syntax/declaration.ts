// Parses one declaration. What tree-sitter-go 0.25 wrongly rejects is mended and parsed again. Still
// rejected: a method expression on a type literal (`struct{ T }.M`), and the conversion `func()(nil)`.
import { excessIn } from "./limits.ts";
import { mend, overwrite } from "./mends.ts";
import { type Parsed, parse } from "./parser.ts";
import type { Span, Tree } from "./tree.ts";

/**
 * Parses `text` from offset `code`; what stands before is the doc comment.
 * `keyword` is given for a spec of a group, whose text lacks it.
 */
export function parseDeclaration(text: string, code: number, keyword: string | null): Tree {
  const excess = excessIn(text);
  if (excess)
    return { root: { kind: "Bad", start: 0, end: text.length }, comments: [], error: excess.at, excess: excess.fault };
  const prefix = keyword ? `${keyword} ` : "";
  const shift = code - prefix.length;
  // The grammar rejects a `type` or `const` with no line end after it.
  const source = `${prefix}${text.slice(code)}\n`;
  let tree = treeOf(parse(source, text, shift), text);
  if (tree.error !== null || tree.comments.some(({ start, end }) => text.slice(start, end).includes("\n"))) {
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
  const { mended, blanked } = mend(source);
  const read = (code: string): Tree => {
    const tree = treeOf(parse(code, text, shift), text);
    return { ...tree, comments: blanked.map(({ start, end }) => ({ start: start + shift, end: end + shift })) };
  };
  const receiver = /^func\s*(\([^()]*\))\s*[\p{L}_][\p{L}\p{N}_]*\s*\[/du.exec(mended)?.indices?.[1];
  if (!receiver) return mended === source ? null : read(mended);

  // A generic method is read twice: as a generic function, and as a method with nothing but its receiver.
  const [from, to] = receiver;
  const tree = read(overwrite(mended, from, " ".repeat(to - from)));
  const { root } = read(`${mended.slice(0, to)} _()\n`);
  if (tree.root.kind === "FuncDecl" && root.kind === "FuncDecl") tree.root.receiver = root.receiver;
  return tree;
}
