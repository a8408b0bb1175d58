// Tells a type from a value, and turns the spelling of a type into a Type.
import { stringValue } from "../syntax/literals.ts";
import type { Expr, Field, FuncType, Ident, InterfaceType } from "../syntax/tree.ts";
import { unparen } from "../syntax/walk.ts";
import type { Checker } from "./checker.ts";
import { abstractMethod } from "./functions.ts";
import { bindingsOf, substitute } from "./instances.ts";
import { newVar, type TypeName, type Var } from "./symbols.ts";
import { type Method, pointerTo, type Signature, type Type, type TypeParam, UNKNOWN, type Union } from "./types.ts";

export function isType(checker: Checker, expr: Expr): boolean {
  let inner = expr;
  while (inner.kind === "Paren" || inner.kind === "Index" || (inner.kind === "Unary" && inner.op === "*"))
    inner = inner.x;
  switch (inner.kind) {
    case "Ident":
      return checker.meaning(inner)?.kind === "type";
    case "Selector":
      return (
        inner.x.kind === "Ident" &&
        checker.meaning(inner.x)?.kind === "package" &&
        checker.meaning(inner)?.kind === "type"
      );
    default:
      return inner.kind.endsWith("Type");
  }
}

export function typeFrom(checker: Checker, expr: Expr): Type {
  switch (expr.kind) {
    case "Ident":
    case "Selector":
      return typeNamed(checker, expr)?.type() ?? UNKNOWN;
    case "Paren":
      return checker.typeFrom(expr.x);
    case "Index": {
      const symbol = typeNamed(checker, expr.x);
      const args = expr.indices.map((index) => checker.typeFrom(index));
      if (!symbol) return UNKNOWN;
      return symbol.alias
        ? substitute(symbol.type(), bindingsOf(symbol.typeParams, args))
        : { kind: "named", symbol, args };
    }
    case "Unary":
      return expr.op === "~" ? union(checker, expr) : pointerTo(checker.typeFrom(expr.x));
    case "Binary":
      return union(checker, expr);
    case "SliceType":
      return { kind: "slice", element: checker.typeFrom(expr.element) };
    case "ArrayType": {
      const length = checker.lazy(null, () => {
        const value = expr.length && checker.constantOf(expr.length);
        return typeof value === "bigint" ? value : null;
      });
      return { kind: "array", element: checker.typeFrom(expr.element), length };
    }
    case "MapType":
      return { kind: "map", key: checker.typeFrom(expr.key), element: checker.typeFrom(expr.element) };
    case "ChanType":
      return { kind: "chan", direction: expr.direction, element: checker.typeFrom(expr.element) };
    case "FuncType":
      return signatureOf(checker, expr, []);
    case "StructType":
      return { kind: "struct", fields: expr.fields.flatMap((field) => variablesOf(checker, field, "field")) };
    case "InterfaceType":
      return interfaceOf(checker, expr);
    default:
      return UNKNOWN;
  }
}

function typeNamed(checker: Checker, expr: Expr): TypeName | null {
  const symbol = checker.meaning(expr);
  return symbol?.kind === "foreign" ? symbol.asType : symbol?.kind === "type" ? symbol : null;
}

function union(checker: Checker, expr: Expr): Union {
  const parts: Expr[] = [];
  let rest = expr;
  for (; rest.kind === "Binary"; rest = rest.x) parts.unshift(rest.y);
  const terms = [rest, ...parts].map((term) =>
    term.kind === "Unary" && term.op === "~"
      ? { tilde: true, type: checker.typeFrom(term.x) }
      : { tilde: false, type: checker.typeFrom(term) },
  );
  return { kind: "union", terms };
}

export function typeOfField(checker: Checker, field: Field): Type {
  const type = checker.typeFrom(field.type);
  return field.variadic ? { kind: "slice", element: type } : type;
}

export function signatureOf(checker: Checker, type: FuncType, typeParams: readonly TypeParam[]): Signature {
  return {
    kind: "signature",
    typeParams,
    params: type.params.flatMap((field) => variablesOf(checker, field, "param")),
    results: type.results.flatMap((field) => variablesOf(checker, field, "result")),
    variadic: type.params.at(-1)?.variadic ?? false,
  };
}

/** The `T` of an embedded `*pkg.T[int]`. */
function embeddedName(type: Expr): Ident | null {
  let inner = type;
  while (inner.kind === "Unary" || inner.kind === "Index" || inner.kind === "Paren") inner = inner.x;
  return inner.kind === "Selector" ? inner.name : inner.kind === "Ident" ? inner : null;
}

/** A field keeps its symbols when its checker drops its cache, because value flow compares symbols by identity. */
const variablesByField = new WeakMap<Field, Var[]>();

function variablesOf(checker: Checker, field: Field, role: Var["role"]): Var[] {
  const known = variablesByField.get(field);
  if (known) return known;
  const embedded = role === "field" && field.names.length === 0;
  const type = (): Type => typeOfField(checker, field);
  const variables = (field.names.length > 0 ? field.names : [embedded ? embeddedName(field.type) : null]).map(
    (ident) => {
      const variable = newVar(ident?.name ?? "", role, checker.declaration, ident ?? field, type);
      variable.embedded = embedded;
      variable.tag = field.tag && stringValue(field.tag.text);
      return variable;
    },
  );
  variablesByField.set(field, variables);
  return variables;
}

function interfaceOf(checker: Checker, expr: InterfaceType): Type {
  const { root } = checker.tree;
  const spec =
    root.kind === "TypeSpec" && root.type === expr ? root : expr.elements.length > 0 ? checker.parentOf(expr) : null;
  const owner = spec?.kind === "TypeSpec" && !spec.alias && unparen(spec.type) === expr ? spec.name.name : null;
  const methods = expr.elements.flatMap((field): Method[] => {
    if (field.names.length === 0 || field.type.kind !== "FuncType") return [];
    const func = abstractMethod(checker, field, field.type, owner);
    const signature = func.signature();
    return signature ? [{ func, signature: () => signature }] : [];
  });
  const elements = expr.elements.filter(({ names }) => names.length === 0);
  return { kind: "interface", methods, embedded: () => elements.map(({ type }) => checker.typeFrom(type)) };
}
