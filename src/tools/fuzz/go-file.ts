// A test file that is being written into a package: its imports, its names, and the types that it can spell.

import { isStandard } from "../../program/imports.ts";
import type { Package } from "../../program/package.ts";
import { importedBy } from "../../resolve/file-scope.ts";
import { likelyName, type TypeName } from "../../resolve/symbols.ts";
import { typeText } from "../../resolve/type-text.ts";
import type { Type } from "../../resolve/types.ts";
import { UNIVERSE } from "../../resolve/universe.ts";
import { isExported } from "../../syntax/literals.ts";

const KEYWORDS =
  "break case chan const continue default defer else fallthrough for func go goto if import interface map package range return select struct switch type var _ f t s";
/** No variable gets one of these names, so that they stay free for imports. */
const PACKAGES = "binary bufio bytes context errors http httptest io json log math mock strings sync testing time url";

/** `Name` becomes `name`, and `URLPath` `urlPath`. */
export function lowered(name: string): string {
  return name.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}{2}|\P{Lu}|$)/u, (start) => start.toLowerCase());
}

export function capitalized(name: string): string {
  return name.replace(/^./u, (letter) => letter.toUpperCase());
}

export class GoFile {
  private readonly imports = new Map<string, string>();
  private readonly globals = new Set(KEYWORDS.split(" "));
  private readonly scopes = [new Set<string>()];

  /** `hasAny` is false in a module for a Go before 1.18. */
  constructor(
    readonly owner: Package,
    private readonly hasAny: boolean,
  ) {}

  /** A variable's name, like `wish`, that hides nothing and is not in use. */
  fresh(wish: string): string {
    const scope = this.scopes.at(-1) ?? this.globals;
    return this.claim(wish, scope, (name) => scope.has(name) || PACKAGES.split(" ").includes(name));
  }

  /** A name for a type or an import. */
  freshGlobal(wish: string): string {
    return this.claim(wish, this.globals, (name) => this.scopes.some((scope) => scope.has(name)));
  }

  /** Writes another top-level function, whose variables have names of their own. */
  inFunction<T>(write: () => T): T {
    this.scopes.push(new Set());
    const written = write();
    this.scopes.pop();
    return written;
  }

  /** `name` of the package at `path`, which is imported if need be. */
  member(path: string, name: string): string {
    return path === this.owner.path ? name : `${this.import(path)}.${name}`;
  }

  spell(type: Type): string {
    const text = typeText(type, ({ packagePath: path }) =>
      path === "" || path === this.owner.path ? "" : this.import(path),
    );
    return this.hasAny ? text : text.replace(/(?<![\w.])any\b/g, "interface{}");
  }

  canSee({ name, declaration }: Pick<TypeName, "name" | "declaration">): boolean {
    const other = declaration?.package;
    if (!other || other === this.owner) return true;
    const [, parent] = /^(?:(.*)\/)?internal(?:\/|$)/.exec(other.path) ?? [null, null];
    const isInside = parent === null || `${this.owner.path}/`.startsWith(`${parent}/`);
    return isExported(name) && isInside && other.name !== "main" && !declaration.file.isTest;
  }

  canSpell(type: Type): boolean {
    const all = (types: readonly Type[]): boolean => types.every((each) => this.canSpell(each));
    switch (type.kind) {
      case "basic":
        return type.name !== "unsafe.Pointer";
      case "named":
        return type.symbol.packagePath !== "C" && this.canSee(type.symbol) && all(type.args);
      case "array":
        return type.length() !== null && all([type.element]);
      case "pointer":
      case "slice":
      case "chan":
        return all([type.element]);
      case "map":
        return all([type.key, type.element]);
      case "signature":
        return all([...type.params, ...type.results].map((each) => each.type()));
      case "struct":
        return type.fields.every((field) => field.tag === null && this.canSee(field) && all([field.type()]));
      case "interface":
        return (
          all(type.embedded()) && type.methods.every(({ func, signature }) => this.canSee(func) && all([signature()]))
        );
      default:
        return false;
    }
  }

  /** Whether importing a package would close a cycle. */
  isImportedBy(other: Package): boolean {
    const reached = new Set([other]);
    for (const each of reached) {
      for (const { path } of each.files().flatMap((file) => (file.isTest ? [] : file.imports))) {
        const imported = importedBy(each, path);
        if (imported && !imported.external) reached.add(imported);
      }
    }
    return other !== this.owner && reached.has(this.owner);
  }

  /** The import block, with the standard library first. Imports that `code` does not use are left out. */
  importBlock(code: string): string {
    const used = [...this.imports].filter(([, name]) => new RegExp(`(?<!\\w|[^.]\\.)${name}\\.`).test(code));
    const isFromGoRoot = (path: string): boolean =>
      isStandard(path) && importedBy(this.owner, path)?.external !== false;
    const groups = [true, false].map((standard) =>
      used
        .filter(([path]) => isFromGoRoot(path) === standard)
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(
          ([path, name]) =>
            `\t${name === path.replace(/.*\//, "") && name === this.nameOf(path) ? "" : `${name} `}"${path}"\n`,
        )
        .join(""),
    );
    return `import (\n${groups.filter(Boolean).join("\n")})`;
  }

  private claim(wish: string, scope: Set<string>, isTaken: (name: string) => boolean): string {
    const isKnown = (name: string): boolean =>
      this.globals.has(name) || UNIVERSE.has(name) || this.owner.lookup(name).length > 0;
    let name = wish;
    for (let number = 2; isKnown(name) || isTaken(name); number++) name = `${wish}${number}`;
    scope.add(name);
    return name;
  }

  private import(path: string): string {
    const name = this.imports.get(path) ?? this.freshGlobal(this.nameOf(path));
    this.imports.set(path, name);
    return name;
  }

  private nameOf(path: string): string {
    return importedBy(this.owner, path)?.name ?? likelyName(path);
  }
}
