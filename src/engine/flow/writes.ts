// Finds the writes that name a variable or a field directly. `aliases.ts` finds the writes through other names.
import type { Declaration } from "../../program/declaration.ts";
import { memoizeIn, memoizeSearch } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { fieldOfKey } from "../../resolve/composites.ts";
import { coreType } from "../../resolve/instances.ts";
import { declaredMethods } from "../../resolve/members.ts";
import { isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import type { Type } from "../../resolve/types.ts";
import type { Assign, Expr, IncDec, Node, Range } from "../../syntax/tree.ts";
import { mayMentionIf, usesIn } from "../references/mentions.ts";
import type { Place } from "../references/sites.ts";
import type { Access } from "./value.ts";

export interface Write {
  checker: Checker;
  /**
   * The statement, spec or keyed element. Where the address is taken, the `&x`, or the `x.M` that is short for
   * `(&x).M`.
   */
  at: Node;
  /** Where the variable is named. */
  target: Expr;
  /**
   * The value that is stored. `x += y` stores `x + y`. Null for `var x T`, and for `&x`, through which any value may be
   * stored.
   */
  expr: Expr | null;
  result: number;
  /** `["element"]` in `x[i] = v` and in `x <- v`. */
  into: readonly Access[];
  /** Whether the write goes through the variable as a pointer, as in `*x = v`. */
  indirect: boolean;
  /** The `i` of `x[i] = v`. */
  index: Expr | null;
  /** In a `range`, whether the variable is the first or the second. */
  range: { statement: Range; position: number } | null;
}

/** What is written through a use of a variable, or null if the use only reads. */
export function writeAt({ checker, expr: target }: Place): Write | null {
  const into: Access[] = [];
  let index: Expr | null = null;
  let indirect = false;
  let inner: Expr = target;
  let at = checker.parentOf(inner);
  while (at?.kind === "Paren" || (at?.kind === "Index" && at.x === inner) || (at?.kind === "Unary" && at.op === "*")) {
    if (at.kind === "Index") {
      into.push("element");
      index = at.indices[0] ?? null;
    }
    indirect ||= at.kind === "Unary";
    inner = at;
    at = checker.parentOf(inner);
  }
  if (!at) return null;
  const base: Write = { checker, at, target, expr: null, result: 0, into, indirect, index, range: null };
  const paired = (left: readonly Expr[], right: readonly Expr[]): Write | null => {
    const position = left.indexOf(inner);
    const single = right.length !== left.length;
    return position < 0 ? null : { ...base, expr: right[single ? 0 : position] ?? null, result: single ? position : 0 };
  };
  switch (at.kind) {
    case "Assign":
      if (at.op === "=" || at.op === ":=") return paired(at.left, at.right);
      return at.left[0] === inner ? { ...base, expr: combined(at, inner) } : null;
    case "IncDec":
      return { ...base, expr: combined(at, inner) };
    case "ValueSpec":
      return paired(at.names, at.values);
    case "Send":
      return at.channel === inner ? { ...base, expr: at.value, into: [...into, "element"] } : null;
    case "KeyValue": {
      const isField = at.key === target && target.kind === "Ident" && fieldOfKey(checker, at) !== undefined;
      return isField ? { ...base, expr: at.value } : null;
    }
    case "Range": {
      const position = at.left.indexOf(inner);
      return position < 0 ? null : { ...base, expr: at.x, range: { statement: at, position } };
    }
    case "TypeSwitch":
      return at.name === inner ? { ...base, expr: at.x } : null;
    case "Unary":
      return at.op === "&" && into.length === 0 ? base : null;
    case "Selector":
      return at.x === target && changingMethods(checker.typeOf(target)).includes(at.name.name) ? base : null;
    default:
      return null;
  }
}

/**
 * The pointer methods of a non-struct type, such as a named slice. A struct's changes are found by its fields' names.
 */
function changingMethods(type: Type): string[] {
  if (type.kind !== "named" || isExternal(type.symbol)) return [];
  const { kind } = coreType(type);
  const methods = kind === "struct" || kind === "interface" ? [] : declaredMethods(type.symbol);
  return methods.filter(({ receiver }) => receiver?.pointer).map(({ name }) => name);
}

/**
 * Whether a field is a function or a container of functions. Of the fields of external types, only such are searched for
 * in the whole project: they decide calls, and external code seldom sets them.
 */
export function holdsFunctions(field: Var): boolean {
  const shape = coreType(field.type());
  return field.role === "field" && ("element" in shape ? coreType(shape.element) : shape).kind === "signature";
}

export function takesAddress({ at }: Write): boolean {
  return at.kind === "Unary" || at.kind === "Selector";
}

const operations = new WeakMap<Node, Expr>();

/** The operation that `x += y` and `x++` stand for. It spans the statement. */
function combined(statement: Assign | IncDec, x: Expr): Expr {
  const { start, end, op } = statement;
  const y = statement.kind === "Assign" ? statement.right[0] : undefined;
  const one: Expr = { kind: "Literal", type: "int", text: "1", start: end, end };
  const operation = operations.get(statement) ?? { kind: "Binary", op: op.slice(0, -1), x, y: y ?? one, start, end };
  operations.set(statement, operation);
  return operation;
}

/** What the first or second variable of a `range` takes from the container. Null for a counter or an iterator. */
export function rangeAccess(checker: Checker, { x }: Range, position: number): Access | null {
  const { kind } = coreType(checker.typeOf(x));
  if (kind === "basic" || kind === "signature") return null;
  return position === 1 || kind === "chan" ? "element" : kind === "map" ? "key" : null;
}

const accessesByOrigin = memoizeIn((declaration: Declaration, variable: Var) => {
  declaration.read();
  variable.declaration?.read();
  const uses = usesIn(declaration, variable).map((use) => ({ use, write: writeAt(use) }));
  return {
    writes: uses.flatMap(({ write }) => write ?? []),
    reads: uses.flatMap(({ use, write }) => (!write || takesAddress(write) ? [use] : [])),
  };
});

/** How one declaration uses a variable, in source order. */
export function accessesIn(
  declaration: Declaration,
  variable: Var,
): { writes: readonly Write[]; reads: readonly Place[] } {
  return accessesByOrigin(declaration, originOf(variable));
}

/**
 * The declarations whose text could write to a variable or field. Declarations that only read it need not be parsed.
 */
export const mayWrite = memoizeSearch((program: Program, variable: Var): Declaration[] => {
  const { name, declaration } = variable;
  declaration?.read();
  if (variable.role !== "field" && variable.role !== "package") return declaration ? [declaration] : [];
  const assigned = String.raw`(?:\[[^\n]*\])?\)?\s*(?::|<-|\+\+|--|(?:[-+*/|&^%]|<<|>>)?=(?!=)|,\s*(?:[^\n(]|\([^\n()]*\))*[^=!<>:]=(?!=))`;
  const changed = changingMethods(variable.type()).map((method) => String.raw`|${name}\.${method}\b`);
  const writes = new RegExp(String.raw`(?<!\w)${name}${assigned}|&[^\s,&]*(?<!\w)${name}(?![\w.])${changed.join("")}`);
  return mayMentionIf(program, variable, (each) => each === declaration || writes.test(each.text));
});
