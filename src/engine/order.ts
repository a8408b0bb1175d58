// Orders and weighs functions in ways that no comment, no renamed local and no move within a package changes, so that
// such an edit leaves every list on a page as it was.
import type { Declaration } from "../program/declaration.ts";
import { type Func, memberName } from "../resolve/symbols.ts";

function nameOf(declaration: Declaration | null): string {
  return declaration
    ? `${Number(declaration.package.external)} ${declaration.package.path} ${memberName(declaration)}`
    : "";
}

/** By package, receiver and name, the project's own first. A literal ties with the function around it. */
export function byName(a: Pick<Func, "declaration">, b: Pick<Func, "declaration">): number {
  const [first, second] = [nameOf(a.declaration), nameOf(b.declaration)];
  return first < second ? -1 : first > second ? 1 : 0;
}

const WORDS = /\/\/.*|\/\*[\s\S]*?\*\/|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`[^`]*`|[\p{L}\p{N}_]+)/gu;
const sizes = new WeakMap<Declaration, number>();

/** Grows by one each time that the number of words in the code doubles, so a small edit seldom changes a ranking. */
export function roughSize({ declaration }: Pick<Func, "declaration">): number {
  if (!declaration) return 0;
  let size = sizes.get(declaration);
  if (size === undefined) {
    let words = 0;
    for (const [, word] of declaration.text.slice(declaration.codeStart).matchAll(WORDS)) if (word) words++;
    size = 32 - Math.clz32(words);
    sizes.set(declaration, size);
  }
  return size;
}
