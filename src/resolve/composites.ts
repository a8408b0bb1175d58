// Resolves composite literals: the type of a literal whose type is elided, and which field each element sets.
import type { Composite, Expr, KeyValue } from "../syntax/tree.ts";
import type { Checker } from "./checker.ts";
import { unknownFrom } from "./expressions.ts";
import { coreType } from "./instances.ts";
import type { Var } from "./symbols.ts";
import { type Type, UNKNOWN } from "./types.ts";

/** An elided `&T{…}` has the type `*T`. */
export function typeOfComposite(checker: Checker, expr: Composite): Type {
  if (expr.type) {
    const type = checker.typeFrom(expr.type);
    const counted = type.kind === "array" && expr.type.kind === "ArrayType" && expr.type.length === null;
    return counted ? { ...type, length: () => lengthOf(checker, expr) } : type;
  }
  const parent = checker.parentOf(expr);
  const outer = parent?.kind === "KeyValue" ? checker.parentOf(parent) : parent;
  if (outer?.kind !== "Composite") return UNKNOWN;
  const shape = shapeOf(checker, outer);
  if (shape.kind === "map" && parent?.kind === "KeyValue" && parent.key === expr) return shape.key;
  return "element" in shape ? shape.element : unknownFrom(shape);
}

function lengthOf(checker: Checker, { elements }: Composite): bigint | null {
  let next = 0n;
  let length = 0n;
  for (const element of elements) {
    const index = element.kind === "KeyValue" ? checker.constantOf(element.key) : next;
    if (typeof index !== "bigint") return null;
    next = index + 1n;
    if (next > length) length = next;
  }
  return length;
}

/** The struct, slice, array or map that a literal fills. */
export function shapeOf(checker: Checker, expr: Composite): Type {
  const shape = coreType(checker.typeOf(expr));
  return shape.kind === "pointer" ? coreType(shape.element) : shape;
}

/** The field that a key names: null if it is not known, and undefined where the key is a value, as in a map. */
export function fieldOfKey(checker: Checker, pair: KeyValue): Var | null | undefined {
  const literal = checker.parentOf(pair);
  if (literal?.kind !== "Composite" || pair.key.kind !== "Ident") return undefined;
  const { name } = pair.key;
  const shape = shapeOf(checker, literal);
  if (shape.kind === "struct") return shape.fields.find((field) => field.name === name) ?? null;
  return shape.kind === "unknown" ? null : undefined;
}

/** What a struct literal sets. Without the struct's source, keyed elements still have their names. */
export function fieldValues(checker: Checker, expr: Composite): { name: string; field: Var | null; value: Expr }[] {
  const shape = shapeOf(checker, expr);
  if (shape.kind !== "struct" && shape.kind !== "unknown") return [];
  const fields = shape.kind === "struct" ? shape.fields : [];
  return expr.elements.flatMap((element, index) => {
    if (element.kind !== "KeyValue") {
      const field = fields[index];
      return field ? [{ name: field.name, field, value: element }] : [];
    }
    if (element.key.kind !== "Ident") return [];
    const { name } = element.key;
    return [{ name, field: fields.find((field) => field.name === name) ?? null, value: element.value }];
  });
}
