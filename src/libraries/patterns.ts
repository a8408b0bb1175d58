// The patterns by which one entry names many calls or types. `{A,B}` stands for each of its parts, `*` for any type or
// any method, and an import path that ends in `/**` for that package and all below it.

/** Every name that the braces of a pattern stand for. */
export function expanded(pattern: string): string[] {
  const [whole, list] = /\{([^{}]*)\}/.exec(pattern) ?? [];
  return whole && list !== undefined
    ? list.split(",").flatMap((part) => expanded(pattern.replace(whole, () => part.trim())))
    : [pattern];
}

/** The path itself, then the patterns that stand for it, narrowest first. */
export function pathPatterns(importPath: string): string[] {
  const parts = importPath.split("/");
  return [importPath, ...parts.map((_, dropped) => `${parts.slice(0, parts.length - dropped).join("/")}/**`)];
}
