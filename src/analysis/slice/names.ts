// Finds where a name that a note gives stands in a function. A field also stands wherever its holder does: `save(user)`
// is about `user.Info`. A function or a method does not, so that naming one is a claim that the code uses it.
// Blind to whether a name that the code never spells is a field or a method, if its type's source is missing.
import { underlying } from "../../resolve/instances.ts";
import { hiddenParts, select } from "../../resolve/members.ts";
import { likelyName, type Sym, shortName } from "../../resolve/symbols.ts";
import { type Type, withoutPointer } from "../../resolve/types.ts";
import { type Code, isImport } from "./code.ts";
import { type Hit, namesIn, spelledHits } from "./focus.ts";
import { type MatchMode, matches } from "./match.ts";
import type { Path } from "./paths.ts";

/** The paths that spell all of the name, or mean it under an import's alias. */
export function namingHits(code: Code, name: string, mode: MatchMode): Hit[] {
  const names = namesIn(name);
  const spelled = spelledHits(code, name, mode).filter(({ path }) => path.names.length >= names.length);
  if (spelled.length > 0) return spelled;
  return code.paths.flatMap((path) => {
    if (path.receiver) return [];
    const real = withoutAlias(code, path);
    if (real && real.length >= names.length && matches(names, real, mode))
      return { path, meant: path.names.slice(0, names.length) };
    return isUnqualified(code, path, names) ? { path, meant: path.names } : [];
  });
}

export interface FocusHits {
  hits: Hit[];
  /** True if the code never spells the focus, and no type says whether it is a field. The hits take it for a field. */
  isUnsure: boolean;
}

/** The paths that name the focus and, for a field, those of its holders. */
export function findFocus(code: Code, focus: string, mode: MatchMode): FocusHits {
  const names = namesIn(focus);
  const naming = namingHits(code, focus, mode);
  const spelled = spelledHits(code, focus, mode);
  const holders = spelled.filter(({ path }) => path.names.length < names.length);
  if (holders.length === 0) return { hits: naming, isUnsure: false };
  if (naming.length > 0) {
    const isData = spelled.length > holders.length && naming.some(({ path }) => !endsInFunction(code, path, names));
    return { hits: isData ? spelled : naming, isUnsure: false };
  }
  const kinds = new Set(holders.map(({ path }) => memberKind(code, path, names.slice(path.names.length))));
  const isUnsure = kinds.has("unknown") && !kinds.has("field") && !kinds.has("method");
  return { hits: isUnsure || kinds.has("field") ? holders : [], isUnsure };
}

export function focusHits(code: Code, focus: string, mode: MatchMode): Hit[] {
  return findFocus(code, focus, mode).hits;
}

function lastSymbol({ checker }: Code, { named, head }: Path): Sym | null {
  return checker.symbolOf(named.kind === "Selector" ? named.name : head);
}

/** The path's names with the package's own name for its first, if that is an alias. */
function withoutAlias(code: Code, { head, names, rooted }: Path): string[] | null {
  const isAlias = rooted && code.checker.declaration.file.imports.some(({ name }) => name === head.name);
  const symbol = isAlias && isImport(code, head) ? code.checker.meaning(head) : null;
  return symbol?.kind === "package" ? names.with(0, symbol.package?.name ?? likelyName(symbol.path)) : null;
}

/** Whether the path is the function `pkg.Func` without its package, as under a dot import. */
function isUnqualified(code: Code, path: Path, names: readonly string[]): boolean {
  const symbol = names.length === 2 && path.names.join() === names[1] ? lastSymbol(code, path) : null;
  return symbol?.kind === "func" && !symbol.receiver && shortName(symbol) === names.join(".");
}

function endsInFunction(code: Code, path: Path, names: readonly string[]): boolean {
  if (path.names.length > names.length) return false;
  const symbol = lastSymbol(code, path);
  return symbol && symbol.kind !== "foreign" ? symbol.kind === "func" : path.call !== null;
}

/** What `names` lead to from a holder, by its type. */
function memberKind(code: Code, holder: Path, names: readonly string[]): "field" | "method" | "absent" | "unknown" {
  const symbol = lastSymbol(code, holder);
  if (!symbol || symbol.kind === "foreign") return "unknown";
  if (!("type" in symbol)) return "absent";
  let type = symbol.type();
  for (const name of names) {
    const owners = withElements(type);
    const [found] = owners.flatMap((owner) => select(owner, name, null) ?? []);
    if (!found) return owners.some((owner) => hiddenParts(owner).length > 0) ? "unknown" : "absent";
    if (found.member.kind === "func") return "method";
    type = found.type();
  }
  return "field";
}

/** A type may be its own element, as in `type Tree []Tree`. */
const MAX_ELEMENT_DEPTH = 8;

/** A path runs through `*` and indexing, so its next name may be a member of an element. */
function withElements(type: Type): Type[] {
  const types = [type];
  for (const each of types) {
    const shape = underlying(withoutPointer(each));
    if ("element" in shape && shape.kind !== "chan" && types.length < MAX_ELEMENT_DEPTH) types.push(shape.element);
  }
  return types;
}
