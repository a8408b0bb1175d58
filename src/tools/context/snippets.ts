// The snippets of code that a pack is made of. Each has a whole and a brief form, and links to other snippets. Nothing
// is parsed or resolved before it is asked for, so a budget also bounds the work.

import type { Cut } from "../../analysis/slice/cut.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { symbolIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { type Func, isExternal, shortName } from "../../resolve/symbols.ts";
import { calleesOf, callersOf, declarationsUsed, type Link } from "./links.ts";

export type Form = "whole" | "brief";

export interface Snippet {
  /** Null for a type, a constant or a variable. */
  func: Func | null;
  declaration: Declaration;
  name: string;
  /** Under the root, or for external code under its import path. */
  path: string;
  line: number;
  /** A function's brief form is its signature. Any other declaration's is its code without comments. */
  code(form: Form): string;
  links(): { snippet: Snippet; label: Link["label"] }[];
  uses(): Snippet[];
}

export interface Scope {
  program: Program;
  direction: "callees" | "callers";
  /** Whether code outside the project is packed too. */
  external: boolean;
  passes(func: Func): boolean;
  /** Null for a function that is packed whole. */
  sliceOf(func: Func): Cut | null;
  missing(importPath: string): void;
}

function lazy<T>(compute: () => T): () => T {
  let known: { value: T } | null = null;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}

export class Snippets {
  private readonly known = new Map<Func | Declaration, Snippet>();
  /** The external packages that were asked about by name. */
  private readonly opened: Set<Package | undefined>;

  constructor(
    private readonly scope: Scope,
    roots: readonly Func[],
  ) {
    this.opened = new Set(roots.map(({ declaration }) => declaration?.package));
  }

  /** Null where the source is missing. */
  ofFunction(func: Func): Snippet | null {
    const { declaration } = func;
    if (!declaration) return null;
    const snippet = this.known.get(func) ?? this.functionSnippet(func, declaration);
    this.known.set(func, snippet);
    return snippet;
  }

  /**
   * When packing callers: the offsets at which `func` calls functions reached earlier. A slice must keep these calls.
   */
  callsIntoPack(func: Func): number[] {
    const links = this.scope.direction === "callers" ? calleesOf(func, () => true, this.scope.missing) : [];
    return links.flatMap((link) => (this.known.has(link.func) ? link.offset : []));
  }

  ofDeclaration(declaration: Declaration): Snippet {
    const snippet = this.known.get(declaration) ?? {
      ...placed(declaration, declaration.codeStart),
      func: null,
      name: declaration.names.map((name) => `${declaration.package.name}.${name}`).join(", "),
      code: (form) => declarationCode(declaration, form),
      links: () => [],
      uses: lazy(() => this.usedBy(declaration, null, () => true)),
    };
    this.known.set(declaration, snippet);
    return snippet;
  }

  private functionSnippet(func: Func, declaration: Declaration): Snippet {
    const { scope } = this;
    const slice = lazy(() => scope.sliceOf(func));
    const kept = lazy(() => keptBy(declaration, slice()));
    const links = lazy(() => {
      const all =
        scope.direction === "callers" ? callersOf(func, scope.program) : calleesOf(func, kept(), scope.missing);
      const distinct = new Map<Snippet, Link["label"]>();
      for (const { func: other, label } of all) {
        const snippet = this.admits(other.declaration) && scope.passes(other) ? this.ofFunction(other) : null;
        if (snippet && (!distinct.has(snippet) || distinct.get(snippet) === "reference")) distinct.set(snippet, label);
      }
      return [...distinct].map(([snippet, label]) => ({ snippet, label }));
    });
    return {
      ...placed(declaration, func.at.start),
      func,
      name: func.role === "initializer" ? `${declaration.package.name}.${declaration.name}` : shortName(func),
      code: (form) => (form === "whole" ? slice()?.code : null) ?? functionCode(func, declaration, form),
      links,
      uses: lazy(() => this.usedBy(declaration, func, kept())),
    };
  }

  private usedBy(declaration: Declaration, func: Func | null, kept: (offset: number) => boolean): Snippet[] {
    const root = func?.literal?.node ?? checkerOf(declaration).tree.root;
    return declarationsUsed(declaration, root, kept)
      .filter((used) => this.admits(used))
      .map((used) => this.known.get(funcOf(used)) ?? this.ofDeclaration(used));
  }

  private admits(declaration: Declaration | null): boolean {
    if (!declaration) return false;
    return this.scope.external || !isExternal(funcOf(declaration)) || this.opened.has(declaration.package);
  }
}

function placed(declaration: Declaration, offset: number): Pick<Snippet, "declaration" | "path" | "line"> {
  const { file, line } = declaration.position(offset);
  return { declaration, path: file ?? `${declaration.package.path}/${declaration.file.name}`, line };
}

function keptBy(declaration: Declaration, slice: Cut | null): (offset: number) => boolean {
  if (!slice) return () => true;
  const lines = new Set(slice.lines);
  const first = declaration.position(0).line;
  return (offset) => lines.has(declaration.position(offset).line - first);
}

function functionCode(func: Func, declaration: Declaration, form: Form): string {
  if (func.literal) return declaration.source(form === "whole" ? func.literal.node : func.literal.node.type);
  if (declaration.keyword !== "func") return declarationCode(declaration, form);
  return form === "whole" ? declaration.text : declaration.signatureText;
}

const MAX_BRIEF_VALUE = 200;

/** A spec of a group gets its keyword back. A constant that uses `iota` or repeats an earlier spec gets its value. */
function declarationCode(declaration: Declaration, form: Form): string {
  const { text, codeStart, keyword, grouped } = declaration;
  const doc = form === "whole" ? text.slice(0, codeStart).replace(/^\t+/gm, "") : "";
  const counted = keyword === "const" ? countedConstant(declaration) : null;
  let code = form === "whole" ? text.slice(codeStart) : withoutComments(declaration);
  if (grouped) code = `${keyword} ${code.includes("`") && keyword !== "type" ? code : code.replace(/^\t/gm, "")}`;
  // Drops the spaces that aligned the spec with the rest of its group.
  if (grouped) code = code.replace(/^[^="`\n]*/, (head) => head.replace(/ {2,}/g, " "));
  if (form === "brief" && keyword !== "type" && code.length > MAX_BRIEF_VALUE)
    code = `${code.slice(0, MAX_BRIEF_VALUE).split("\n")[0]} …`;
  return doc + (counted ?? code);
}

function countedConstant(declaration: Declaration): string | null {
  const source = declaration.repeats ?? declaration;
  const { root } = source.tree();
  if (root.kind !== "ValueSpec" || (source === declaration && !/\biota\b/.test(source.source(root)))) return null;
  const values = declaration.names.map((name) => {
    const symbol = symbolIn(declaration, name);
    const value = symbol?.kind === "const" ? symbol.value() : null;
    return typeof value === "string" ? JSON.stringify(value) : value;
  });
  const type = root.type ? ` ${source.source(root.type)}` : "";
  return values.includes(null) ? null : `const ${declaration.names.join(", ")}${type} = ${values.join(", ")}`;
}

function withoutComments(declaration: Declaration): string {
  let code = "";
  let at = declaration.codeStart;
  for (const { start, end } of declaration.tree().comments) {
    if (start < at) continue;
    code += declaration.text.slice(at, start);
    at = end;
  }
  code += declaration.text.slice(at);
  return declaration.keyword === "type" ? code.replace(/\s*\n/g, "\n").replace(/ {2,}/g, " ") : code.trimEnd();
}
