// Reads a tree-sitter tree straight from WebAssembly's memory. The library's cursor costs as much as the
// parse itself, since each of its steps and getters crosses into WebAssembly. The offsets are those of
// tree-sitter's `subtree.h` and `parser.h` on wasm32. So package.json pins web-tree-sitter, and
// test/syntax/subtrees.test.ts compares this walk with the cursor's.
import type { Language, Tree } from "web-tree-sitter";

const LANGUAGE = { symbolCount: 4, aliasCount: 8, maxAliases: 36, publicSymbols: 76, aliases: 84 };
/** A subtree is eight bytes: a small token itself, or the address of a record that its children precede. */
const SUBTREE_BYTES = 8;
const INLINE = { isInline: 1, visible: 2, extra: 8, symbol: 1, padding: 6, size: 7 };
const RECORD = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, production: 66, visible: 1, extra: 4 };

export interface NodeVisitor {
  /** Offsets count UTF-16 units. Returning true asks for the node's children, and then for `leave`. */
  enter(symbol: number, start: number, end: number): boolean;
  leave(): void;
}

function addressOf(object: Language | Tree): number {
  return Number(Reflect.get(object, 0));
}

/** Visits the visible nodes under the root, in source order and with no recursion. */
export function visitNodes(memory: DataView, tree: Tree, visitor: NodeVisitor): void {
  const word = (address: number): number => memory.getUint32(address, true);
  const half = (address: number): number => memory.getUint16(address, true);
  const language = addressOf(tree.language);
  const symbolCount = word(language + LANGUAGE.symbolCount) + word(language + LANGUAGE.aliasCount);
  const publicSymbols = word(language + LANGUAGE.publicSymbols);
  const aliasesOf = (record: number): number => {
    const production = half(record + RECORD.production);
    return production && word(language + LANGUAGE.aliases) + 2 * production * half(language + LANGUAGE.maxAliases);
  };
  const root = word(addressOf(tree));
  if (root & INLINE.isInline) return;

  // The parent's record, its next child, that child's alias, and whether the visitor entered the parent.
  const stack: number[] = [];
  let parent = root;
  let next = root - SUBTREE_BYTES * word(root + RECORD.childCount);
  let alias = next < root ? aliasesOf(root) : 0;
  let position = 0;
  for (;;) {
    if (next === parent) {
      if (stack.length === 0) return;
      if (stack.pop() === 1) visitor.leave();
      alias = stack.pop() ?? 0;
      next = stack.pop() ?? 0;
      parent = stack.pop() ?? 0;
      continue;
    }
    const record = word(next);
    const isInline = (record & INLINE.isInline) !== 0;
    const flags = isInline ? record : memory.getUint8(record + RECORD.flags);
    const start = position + (isInline ? memory.getUint8(next + INLINE.padding) : word(record + RECORD.padding));
    const end = start + (isInline ? memory.getUint8(next + INLINE.size) : word(record + RECORD.size));
    let symbol = 0;
    if (alias !== 0 && (flags & (isInline ? INLINE.extra : RECORD.extra)) === 0) {
      symbol = half(alias);
      alias += 2;
    }
    const isVisible = symbol !== 0 || (flags & (isInline ? INLINE.visible : RECORD.visible)) !== 0;
    symbol ||= isInline ? memory.getUint8(next + INLINE.symbol) : half(record + RECORD.symbol);
    next += SUBTREE_BYTES;
    const opens =
      !isVisible || visitor.enter(symbol < symbolCount ? half(publicSymbols + 2 * symbol) : symbol, start / 2, end / 2);
    const childCount = opens && !isInline ? word(record + RECORD.childCount) : 0;
    if (childCount === 0) {
      if (opens && isVisible) visitor.leave();
      position = end;
      continue;
    }
    stack.push(parent, next, alias, isVisible ? 1 : 0);
    parent = record;
    next = record - SUBTREE_BYTES * childCount;
    alias = aliasesOf(record);
  }
}
