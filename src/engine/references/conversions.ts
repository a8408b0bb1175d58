// Says whether a value of a type can be in an interface at all, by types alone: whether code that is used converts such a
// value. Errs towards "can": a container, a function or a struct that exposes the type counts as the type, since
// reflection can take it out, and so does any generic use.
import type { Declaration } from "../../program/declaration.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { signatureOfCall } from "../../resolve/call-types.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { fieldValues, shapeOf } from "../../resolve/composites.ts";
import { symbolIn } from "../../resolve/declared.ts";
import { coreType, underlying } from "../../resolve/instances.ts";
import type { Func, TypeName, Var } from "../../resolve/symbols.ts";
import { isType } from "../../resolve/type-expressions.ts";
import { type Type, UNKNOWN } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Call, Expr, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { identsNamed, mayMention } from "./mentions.ts";
import { funcAround, isOperand } from "./sites.ts";
import { isAssertion, isUsed, ownerOf, programsWith } from "./used.ts";

/** A type that more declarations than this may handle is taken to be converted. */
const MAX_DECLARATIONS = 60;

const VALUES = new Set([
  "Ident",
  "Selector",
  "Call",
  "Composite",
  "Unary",
  "Binary",
  "Paren",
  "Index",
  "Slice",
  "Assert",
  "FuncLit",
]);
const isValue = (node: Node): node is Expr => VALUES.has(node.kind);

/** A symbol that gives whoever names it a value of the type. */
type Carrier = TypeName | Func | Var;

function holds(type: Type, carriers: ReadonlySet<Carrier>): boolean {
  const some = (variables: readonly Var[]): boolean => variables.some((each) => holds(each.type(), carriers));
  switch (type.kind) {
    case "named":
      return carriers.has(type.symbol) || type.args.some((each) => holds(each, carriers));
    case "map":
      return holds(type.key, carriers) || holds(type.element, carriers);
    case "struct":
      return some(type.fields);
    case "tuple":
      return some(type.members);
    case "signature":
      return some(type.params) || some(type.results);
    default:
      return "element" in type && holds(type.element, carriers);
  }
}

function parameterTypes(checker: Checker, call: Call, argument: Expr): Type[] {
  const callee = checker.callee(call);
  if (callee.kind === "conversion") return [checker.typeOf(call)];
  if (callee.kind === "builtin") {
    const shape = callee.name === "append" ? coreType(checker.typeOf(call)) : null;
    if (shape) return ["element" in shape ? shape.element : UNKNOWN];
    return callee.name === "panic" ? [UNKNOWN] : [];
  }
  const signature = signatureOfCall(checker, call);
  if (!signature || ("func" in callee && callee.func.signature()?.typeParams.length)) return [UNKNOWN];
  const types = signature.params.map((each) => each.type());
  const last = types.at(-1);
  if (signature.variadic && last?.kind === "slice") types[types.length - 1] = last.element;
  // With `f(g())` and `T.M(x)`, the arguments are not at the positions of their parameters.
  const isShifted =
    checker.typeOf(argument).kind === "tuple" || ("func" in callee && callee.func.receiver && !callee.receiver);
  return isShifted ? types : types.slice(Math.min(call.args.indexOf(argument), types.length - 1)).slice(0, 1);
}

/** The types that a value is converted to where it stands, if any. */
function destinationTypes(checker: Checker, expr: Expr): Type[] {
  const parent = checker.parentOf(expr);
  const paired = <T>(left: readonly T[], right: readonly Expr[]): T[] =>
    right.includes(expr) ? left.filter((_, index) => left.length !== right.length || right[index] === expr) : [];
  const typesOf = (left: readonly Expr[]): Type[] =>
    left.flatMap((each) => {
      if (each.kind !== "Ident") return checker.typeOf(each);
      const symbol = checker.symbolOf(each);
      return each.name === "_" ? [] : symbol?.kind === "var" ? symbol.type() : UNKNOWN;
    });
  const partsOf = (shape: Type): Type[] =>
    shape.kind === "map" ? [shape.key, shape.element] : ["element" in shape ? shape.element : UNKNOWN];
  switch (parent?.kind) {
    case "Assign":
      return typesOf(paired(parent.left, parent.right));
    case "ValueSpec":
      return typesOf(paired(parent.names, parent.values));
    case "Range":
      return parent.x === expr && !parent.define ? typesOf(parent.left) : [];
    case "Return":
      return paired(funcAround({ checker, expr: parent }).signature()?.results ?? [], parent.results).map((each) =>
        each.type(),
      );
    case "Call":
      return parent.fun === expr ? [] : parameterTypes(checker, parent, expr);
    case "Send":
      return parent.value === expr ? partsOf(coreType(checker.typeOf(parent.channel))) : [];
    case "Index":
      return parent.x === expr ? [] : partsOf(coreType(checker.typeOf(parent.x))).slice(0, 1);
    case "KeyValue":
    case "Composite": {
      const literal = parent.kind === "Composite" ? parent : checker.parentOf(parent);
      if (literal?.kind !== "Composite") return [UNKNOWN];
      const shape = shapeOf(checker, literal);
      if (shape.kind !== "struct") return partsOf(shape);
      return [
        fieldValues(checker, literal)
          .find(({ value }) => value === expr)
          ?.field?.type() ?? UNKNOWN,
      ];
    }
    default:
      return [];
  }
}

function isConversion(checker: Checker, node: Node, carriers: ReadonlySet<Carrier>): boolean {
  // A local type may embed the type, and is not followed.
  if (node.kind === "TypeSpec") return node !== checker.tree.root && holds(checker.typeFrom(node.type), carriers);
  if (!isValue(node) || !isOperand(checker, node)) return false;
  const parent = checker.parentOf(node);
  if (isType(checker, node))
    return parent?.kind === "Index" && parent.x !== node && holds(checker.typeFrom(node), carriers);
  return (
    holds(checker.typeOf(node), carriers) &&
    destinationTypes(checker, node).some((type) => /interface|parameter|unknown/.test(underlying(type).kind))
  );
}

function converts(declaration: Declaration, carriers: ReadonlySet<Carrier>): boolean {
  const checker = checkerOf(declaration);
  // Most conversions stand around a carrier's name. Finding one there saves working out all other types.
  for (const ident of [...carriers].flatMap(({ name }) => identsNamed(checker, name))) {
    for (let node: Node | null = ident; node && isValue(node); node = checker.parentOf(node))
      if (isConversion(checker, node, carriers)) return true;
  }
  let found = checker.tree.error !== null;
  walk(checker.tree.root, (node) => {
    found ||= isConversion(checker, node, carriers);
    return !found;
  });
  return found;
}

/** The symbols of a declaration through which other code gets a value of the type. Null if they cannot be followed. */
function carriersIn(declaration: Declaration, carriers: ReadonlySet<Carrier>): Carrier[] | null {
  // A constant passes its type on to later constants that do not name it.
  if (declaration.keyword === "const") return null;
  return declaration.names.flatMap((name): Carrier[] => {
    const symbol = name === "_" ? null : symbolIn(declaration, name);
    if (symbol?.kind === "var") return holds(symbol.type(), carriers) ? [symbol] : [];
    if (symbol?.kind === "func") {
      const signature = symbol.signature();
      return signature && holds(signature, carriers) ? [symbol] : [];
    }
    if (symbol?.kind !== "type") return [];
    const shape = symbol.underlying();
    if (symbol.alias || shape.kind !== "struct") {
      const methods =
        shape.kind === "interface" ? shape.methods.filter((each) => holds(each.signature(), carriers)) : [];
      return symbol.alias || holds(shape, carriers) ? [symbol] : methods.map(({ func }) => func);
    }
    const fields = shape.fields.filter((field) => holds(field.type(), carriers));
    return fields.flatMap((field) => (field.embedded || isExported(field.name) ? [field, symbol] : [field]));
  });
}

const isConverted = memoize((symbol: TypeName): boolean => {
  const program = symbol.declaration?.package.program;
  if (!program) return true;
  const carriers = new Set<Carrier>([symbol]);
  const pending = [...mayMention(program, symbol)];
  for (let count = 0; pending.length > 0; count++) {
    program.checkpoint();
    // Conversions are mostly in constructors and their callers, so methods are read last.
    const [declaration] = pending.splice(
      Math.max(
        pending.findIndex(({ receiver }) => !receiver),
        0,
      ),
      1,
    );
    declaration?.read();
    if (!declaration || isAssertion(declaration)) continue;
    const owner = ownerOf(declaration);
    if (converts(declaration, carriers) && (!owner || isUsed(owner, "program"))) return true;
    const more = carriersIn(declaration, carriers);
    if (!more || count === MAX_DECLARATIONS) return true;
    for (const each of more) {
      if (carriers.size < carriers.add(each).size) for (const user of mayMention(program, each)) pending.push(user);
    }
  }
  return false;
});

/** Whether a value of a type, or of a struct that embeds the type, can be in an interface on which `caller` makes a call. */
export function mayArrive(symbol: TypeName, caller: Package): boolean {
  const home = symbol.declaration?.package;
  const programs = caller.program.settings.build.tests ? [] : programsWith(caller);
  // An importer can convert any value that it can get.
  if (!home || programs.length === 0) return isUsed(symbol, "library");
  return programsWith(home).some((main) => programs.includes(main)) && isConverted(symbol);
}
