// Finds the expressions that refer to a variable, a field or a function. Only declarations that spell
// its name, and could see it, are parsed. Blind to reflection, `//go:linkname` and assembly.
import type { Declaration } from "../../program/declaration.ts";
import { memoizeIn, memoizeSearch } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import type { SearchFilter } from "../../program/searches.ts";
import { type NamedFunc, namedFunc } from "../../resolve/callee.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { mentioningName, packagesSeenBy } from "../../resolve/file-scope.ts";
import { identical } from "../../resolve/identity.ts";
import { answersTo } from "../../resolve/implementations.ts";
import { isInterface } from "../../resolve/instances.ts";
import { type Func, isExternal, originOf, type TypeName, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Expr, Ident } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isOperand, type Place } from "./sites.ts";

const spellings = new WeakMap<Checker, Map<string, Ident[]>>();

export function identsNamed(checker: Checker, name: string): readonly Ident[] {
  let byName = spellings.get(checker);
  if (!byName) {
    const found = new Map<string, Ident[]>();
    walk(checker.tree.root, (node) => {
      if (node.kind !== "Ident") return;
      const list = found.get(node.name);
      if (list) list.push(node);
      else found.set(node.name, [node]);
    });
    byName = found;
    spellings.set(checker, byName);
  }
  return byName.get(name) ?? [];
}

/** The selector `x.f` if the identifier is its `f`, and otherwise the identifier itself. */
function whole(checker: Checker, ident: Ident): Expr {
  const parent = checker.parentOf(ident);
  return parent?.kind === "Selector" && parent.name === ident ? parent : ident;
}

type Mentionable = Var | Func | TypeName;

/**
 * The declarations of `mayMention` that pass a test. Unlike a filter on that list, the result is not invalidated by
 * edits to declarations that fail the test.
 */
export function mayMentionIf(
  program: Program,
  symbol: Mentionable,
  declarations: SearchFilter["declarations"],
): Declaration[] {
  const { declaration, name } = symbol;
  declaration?.read();
  const isMember = symbol.kind === "var" ? symbol.role === "field" : symbol.kind === "func" && symbol.receiver !== null;
  if (symbol.kind === "var" && !isMember && symbol.role !== "package")
    return declaration && declarations?.(declaration) !== false ? [declaration] : [];
  const owner = declaration?.package ?? null;
  if (isMember && isExported(name)) {
    // A method may also be called through an interface, by code that does not import the method's package.
    if (symbol.kind === "func" || !owner || owner.external) return program.mentioning(name, { declarations });
    return program.mentioning(name, { files: (file) => packagesSeenBy(file.package).has(owner), declarations });
  }
  const path = symbol.kind === "var" ? (owner?.path ?? "") : symbol.packagePath;
  return mentioningName(program, owner, path, name, declarations);
}

/** The project's declarations that may refer to a symbol. None is parsed yet. */
export const mayMention = memoizeSearch((program: Program, symbol: Mentionable) =>
  mayMentionIf(program, symbol, undefined),
);

/** The unnamed struct type that declares a field. Null if the field belongs directly to a named type. */
export function unnamedStructOf(field: Var): Type | null {
  if (field.role !== "field" || !field.declaration || isExternal(field)) return null;
  const checker = checkerOf(field.declaration);
  const ident = identsNamed(checker, field.name).find(({ start }) => start === field.at.start);
  const group = ident && checker.parentOf(ident);
  const struct = group && checker.parentOf(group);
  const owner = struct && checker.parentOf(struct);
  return struct?.kind === "StructType" && (owner?.kind !== "TypeSpec" || owner.alias) ? checker.typeFrom(struct) : null;
}

/** Two spellings of one unnamed struct type have the same fields. */
export function isSameVariable(a: Var, b: Var): boolean {
  if (originOf(a) === originOf(b)) return true;
  const one = a.name === b.name && b.role === "field" ? unnamedStructOf(b) : null;
  const other = one && unnamedStructOf(a);
  return one !== null && other !== null && identical(one, other);
}

/**
 * The uses of a variable in a declaration, including where a local is declared and where a field is a literal's key.
 */
export function usesIn(declaration: Declaration, variable: Var): Place[] {
  const checker = checkerOf(declaration);
  return identsNamed(checker, variable.name)
    .filter((ident) => {
      const symbol = checker.symbolOf(ident);
      return symbol?.kind === "var" && isSameVariable(symbol, variable);
    })
    .map((ident) => ({ checker, expr: whole(checker, ident) }));
}

/**
 * The interface whose value a method is selected from. It may have more methods than the interface that declares this
 * method.
 */
export function interfaceOf({ selection }: NamedFunc): Type | null {
  return selection && (isInterface(selection.on) || selection.on.kind === "parameter") ? selection.on : null;
}

export interface Mention extends Place {
  /** Null for a function whose source is missing. */
  named: NamedFunc | null;
}

const candidatesByProgram = memoizeSearch((program: Program, func: Func): Declaration[] => {
  func.declaration?.read();
  const selected = new RegExp(`\\.\\s*${func.name}(?!\\w)`);
  return mayMentionIf(
    program,
    func,
    ({ text, keyword }) => keyword !== "type" && (!func.receiver || selected.test(text)),
  );
});

/** The declarations that `mentionsOf` would parse. */
export function mentionCandidates(program: Program, func: Func): Declaration[] {
  return func.role === "literal" || func.role === "initializer" ? [] : candidatesByProgram(program, func);
}

/** Where a function is called or used as a value: by its own name, or through an interface that it may implement. */
export const mentionsOf = memoizeIn((program: Program, func: Func): Mention[] =>
  mentionCandidates(program, func).flatMap((declaration) => mentionsIn(checkerOf(declaration), func)),
);

export function mentionsIn(checker: Checker, func: Func): Mention[] {
  checker.declaration.package.program.checkpoint();
  return identsNamed(checker, func.name).flatMap((ident): Mention[] => {
    const expr = whole(checker, ident);
    if (expr.kind === "Ident" && (func.receiver || !isOperand(checker, expr))) return [];
    const named = namedFunc(checker, expr);
    if (!named) return isForeign(checker, expr, func) ? [{ checker, expr, named }] : [];
    const wanted = named.kind === "interface" && func.role === "method" ? interfaceOf(named) : null;
    return named.func === func || (wanted && answersTo(wanted, named.func)(func)) ? [{ checker, expr, named }] : [];
  });
}

function isForeign(checker: Checker, expr: Expr, func: Func): boolean {
  if (func.declaration) return false;
  const symbol = checker.meaning(expr);
  if (symbol || expr.kind !== "Selector") return symbol?.kind === "foreign" && symbol.asFunc === func;
  return typeNameOf(checker.typeOf(expr.x))?.id === `${func.packagePath}.${func.receiver?.name}`;
}
