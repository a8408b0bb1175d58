// Works out the type of each kind of expression. Code that does not compile gets a best guess, or an unknown type.
import type { Binary, Expr, Index, Selector, Unary } from "../syntax/tree.ts";
import { typeOfCall } from "./call-types.ts";
import type { Checker } from "./checker.ts";
import { typeOfComposite } from "./composites.ts";
import { bindingsOf, coreType, substituteSignature } from "./instances.ts";
import { hiddenParts } from "./members.ts";
import { NOWHERE, newVar, type Sym } from "./symbols.ts";
import { isType } from "./type-expressions.ts";
import { basic, commonType, defaultType, isUntyped, pointerTo, type Type, UNKNOWN } from "./types.ts";

export function typeOfExpression(checker: Checker, expr: Expr): Type {
  switch (expr.kind) {
    case "Ident":
      return typeOfSymbol(checker.meaning(expr));
    case "Selector":
      return typeOfSelector(checker, expr);
    case "Literal":
      return basic(`untyped ${expr.type === "imaginary" ? "complex" : expr.type}`);
    case "Call":
      return typeOfCall(checker, expr);
    case "Composite":
      return typeOfComposite(checker, expr);
    case "FuncLit":
    case "Assert":
      return checker.typeFrom(expr.type);
    case "Paren":
      return checker.typeOf(expr.x);
    case "Index":
      return typeOfIndex(checker, expr);
    case "Slice": {
      const type = checker.typeOf(expr.x);
      const shape = throughArrayPointer(type);
      return shape.kind === "array" ? { kind: "slice", element: shape.element } : defaultType(type);
    }
    case "Unary":
      return typeOfUnary(checker, expr);
    case "Binary":
      return typeOfBinary(checker, expr);
    default:
      return UNKNOWN;
  }
}

/** The operand of a call, a selector, an index, a slice expression or a type assertion. */
export function leftOperand(expr: Expr): Expr | null {
  if (expr.kind === "Call") return expr.fun;
  return expr.kind === "Selector" || expr.kind === "Index" || expr.kind === "Slice" || expr.kind === "Assert"
    ? expr.x
    : null;
}

function typeOfSymbol(symbol: Sym | null): Type {
  if (symbol?.kind === "var" || symbol?.kind === "const") return symbol.type();
  if (symbol?.kind === "func") return symbol.signature() ?? UNKNOWN;
  return symbol?.kind === "foreign" ? symbol.unknown : UNKNOWN;
}

function typeOfSelector(checker: Checker, expr: Selector): Type {
  if (expr.x.kind === "Ident" && checker.meaning(expr.x)?.kind === "package")
    return typeOfSymbol(checker.meaning(expr));
  const type = checker.selection(expr)?.type();
  if (!type) return hiddenParts(checker.typeOf(expr.x))[0]?.unknown ?? UNKNOWN;
  if (type.kind !== "signature" || !isType(checker, expr.x)) return type;
  return { ...type, params: [newVar("", "receiver", null, NOWHERE, () => checker.typeOf(expr.x)), ...type.params] };
}

/** An unknown type for a value derived from `type`. Keeps the name of the missing package, if `type` has one. */
export function unknownFrom(type: Type): Type {
  return type.kind === "unknown" ? type : UNKNOWN;
}

function throughArrayPointer(type: Type): Type {
  const shape = coreType(type);
  return shape.kind === "pointer" ? coreType(shape.element) : shape;
}

function typeOfIndex(checker: Checker, expr: Index): Type {
  const shape = throughArrayPointer(checker.typeOf(expr.x));
  if (shape.kind === "signature") {
    return substituteSignature(
      shape,
      bindingsOf(
        shape.typeParams,
        expr.indices.map((each) => checker.typeFrom(each)),
      ),
    );
  }
  return "element" in shape ? shape.element : shape.kind === "basic" ? basic("byte") : unknownFrom(shape);
}

function typeOfUnary(checker: Checker, { op, x }: Unary): Type {
  const type = checker.typeOf(x);
  if (op === "&") return pointerTo(type);
  if (op !== "*" && op !== "<-") return type;
  const shape = coreType(type);
  return shape.kind === "pointer" || shape.kind === "chan" ? shape.element : unknownFrom(shape);
}

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

/** The operations down the left of `a + b + c`, innermost first. There may be thousands. */
export function binaryChain(expr: Binary): { first: Expr; links: Binary[] } {
  const links: Binary[] = [];
  let first: Expr = expr;
  for (; first.kind === "Binary"; first = first.x) links.push(first);
  return { first, links: links.reverse() };
}

function typeOfBinary(checker: Checker, expr: Binary): Type {
  if (COMPARISONS.has(expr.op)) return basic("untyped bool");
  const { first, links } = binaryChain(expr);
  let type = checker.typeOf(first);
  for (const { op, y } of links) {
    if (COMPARISONS.has(op)) type = basic("untyped bool");
    else if (op === "<<" || op === ">>")
      type = isUntyped(type) && type.name !== "untyped rune" ? basic("untyped int") : type;
    else if (isUntyped(type) || type.kind === "unknown") type = commonType(type, checker.typeOf(y));
  }
  return type;
}

/** The types of the key and the value in `range x`. */
export function rangeTypes(type: Type): Type[] {
  const shape = throughArrayPointer(type);
  switch (shape.kind) {
    case "slice":
    case "array":
      return [basic("int"), shape.element];
    case "map":
      return [shape.key, shape.element];
    case "chan":
      return [shape.element];
    case "basic":
      return shape.name.endsWith("string") ? [basic("int"), basic("rune")] : [defaultType(type)];
    case "signature": {
      const yielder = coreType(shape.params[0]?.type() ?? UNKNOWN);
      return yielder.kind === "signature" ? yielder.params.map((param) => param.type()) : [];
    }
    default: {
      // `iter.Seq` and `iter.Seq2` are almost part of the language, so they are recognised even without their source.
      const iterator = type.kind === "named" && /^iter\.Seq2?$/.test(type.symbol.id);
      return iterator ? [...type.args] : [unknownFrom(shape), unknownFrom(shape)];
    }
  }
}
