// What names mean, as far as the project's own source says. A stamp must not depend on which dependencies are on the
// machine, so nothing here trusts an answer that may have come from one.
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { isExternal, likelyName, type Sym } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Composite, Expr, Ident } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";

export function localOf({ locals }: Checker, ident: Ident) {
  return locals.declaredBy(ident) ?? locals.visibleAt(ident.name, ident.start);
}

/**
 * The import that the `x` of `x.Name` stands for. `path` is null for a dependency whose name only its source tells.
 * Null if `x` is declared in the function or the package.
 */
export function importOf(checker: Checker, x: Expr): { path: string | null; own: boolean } | null {
  const { file, package: owner } = checker.declaration;
  if (x.kind !== "Ident" || localOf(checker, x) || owner.lookup(x.name).length > 0) return null;
  const meaning = checker.meaning(x);
  if (meaning?.kind === "package" && meaning.package?.external === false) return { path: meaning.path, own: true };
  const plain = file.imports.filter(({ name }) => name === null);
  const found =
    file.imports.find(({ name }) => name === x.name) ??
    plain.find(({ path }) => `/${path}`.endsWith(`/${x.name}`)) ??
    plain.find(({ path }) => likelyName(path) === x.name);
  return { path: found?.path ?? null, own: false };
}

/** What `X` or `pkg.X` names, if the project declares it. */
export function ownSymbol(checker: Checker, expr: Expr): Extract<Sym, { declaration: unknown }> | null {
  const isName = expr.kind === "Ident" || (expr.kind === "Selector" && importOf(checker, expr.x)?.own);
  const symbol = isName ? checker.meaning(expr) : null;
  return symbol && "declaration" in symbol && !isExternal(symbol) ? symbol : null;
}

interface Written {
  checker: Checker;
  type: Expr;
}

const MAX_STEPS = 50;

/** Follows the project's type names to a type that is written out. Null where that leads into a dependency. */
function writtenOut(start: Written): Written | null {
  let { checker, type } = start;
  for (let step = 0; step < MAX_STEPS; step++) {
    if (type.kind === "Paren" || type.kind === "Unary" || type.kind === "Index") type = type.x;
    else if (type.kind !== "Ident" && type.kind !== "Selector") return { checker, type };
    else {
      const local = type.kind === "Ident" ? localOf(checker, type)?.definition : null;
      const declaration = local ? null : ownSymbol(checker, type)?.declaration;
      if (declaration) checker = checkerOf(declaration);
      const spec = local?.kind === "type" ? local.spec : declaration && checker.tree.root;
      if (spec?.kind !== "TypeSpec") return null;
      type = spec.type;
    }
  }
  return null;
}

function shapeOf(checker: Checker, literal: Composite, nesting = 0): Written | null {
  if (literal.type) return writtenOut({ checker, type: unparen(literal.type) });
  const parent = checker.parentOf(literal);
  const outer = parent?.kind === "KeyValue" ? checker.parentOf(parent) : parent;
  const around = outer?.kind === "Composite" && nesting < MAX_STEPS ? shapeOf(checker, outer, nesting + 1) : null;
  if (!around || !("element" in around.type)) return null;
  const isKey = parent?.kind === "KeyValue" && parent.key === literal;
  return writtenOut({
    ...around,
    type: isKey && around.type.kind === "MapType" ? around.type.key : around.type.element,
  });
}

/** Whether an identifier is the name of a field, a method or a label, and so refers to nothing in scope. */
export function isMemberName(checker: Checker, ident: Ident): boolean {
  const parent = checker.parentOf(ident);
  if (parent?.kind === "Selector") return parent.name === ident;
  if (parent?.kind === "Field") return parent.type !== ident && !checker.locals.declaredBy(ident);
  const literal = parent?.kind === "KeyValue" && parent.key === ident ? checker.parentOf(parent) : null;
  if (literal?.kind !== "Composite") return false;
  const shape = shapeOf(checker, literal);
  // Another package's struct can only be given its exported fields.
  return shape ? shape.type.kind === "StructType" : isExported(ident.name);
}
