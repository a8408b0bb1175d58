// Takes one step back from a value, by the kind of its expression.
import { namedFunc } from "../../resolve/callee.ts";
import { fieldValues, shapeOf } from "../../resolve/composites.ts";
import { select } from "../../resolve/members.ts";
import { originOf } from "../../resolve/symbols.ts";
import type { Call, Composite, Index, Selector } from "../../syntax/tree.ts";
import { stepCached } from "./caches.ts";
import { stepCall } from "./call-step.ts";
import { stepField } from "./field-step.ts";
import type { Flow } from "./flow.ts";
import { stepLookup } from "./lookups.ts";
import { beside, ending, from, type Step, type Value } from "./value.ts";
import { stepVariable } from "./variable-step.ts";

/** With `near`, other functions are searched only through the frame's own calls, never through a search for callers. */
export function step(flow: Flow, value: Value, near: boolean): Step {
  const { checker, expr, path, result } = value;
  if (result > 0 && expr.kind !== "Call" && expr.kind !== "Paren") return ending("made");
  switch (expr.kind) {
    case "Paren":
      return from({ ...value, expr: expr.x });
    case "Assert":
    case "Slice":
      return expr.kind === "Slice" && path.length === 0 ? ending("made") : from(beside(value, expr.x));
    case "Unary":
      if (expr.op === "<-") return from(beside(value, expr.x, ["element", ...path]));
      return expr.op === "&" || expr.op === "*" ? from(beside(value, expr.x)) : ending("made");
    case "Index":
      return namedFunc(checker, expr) ? ending("made") : stepIndex(flow, value, expr, near);
    case "Composite":
      return path.length === 0 ? ending("made") : stepInto(value, expr);
    case "Call":
      return stepConverted(flow, value, expr, near) ?? stepCall(flow, value, expr);
    case "Ident":
    case "Selector": {
      const symbol = checker.meaning(expr);
      if (!symbol) return ending(expr.kind === "Selector" ? "outside" : "unknown");
      if (symbol.kind === "foreign") return ending("outside");
      if (symbol.kind !== "var") return path.length === 0 ? ending("made") : from();
      return symbol.role === "field" && expr.kind === "Selector"
        ? stepSelector(flow, value, expr, near)
        : stepVariable(flow, value, symbol, near);
    }
    default:
      return ending(expr.kind === "Bad" ? "unknown" : "made");
  }
}

function stepSelector(flow: Flow, value: Value, expr: Selector, near: boolean): Step {
  const selection = value.checker.selection(expr);
  if (selection?.member.kind !== "var") return ending("unknown");
  return stepField(
    flow,
    beside(value, expr.x, []),
    [...selection.through, selection.member].map(originOf),
    value,
    near,
  );
}

/** After a conversion between struct types, a field's values are found in the operand's field of the same name. */
function stepConverted(flow: Flow, value: Value, call: Call, near: boolean): Step | null {
  const {
    checker,
    path: [field, ...path],
  } = value;
  const [operand] = call.args;
  if (typeof field !== "object" || !operand || checker.callee(call).kind !== "conversion") return null;
  const own = select(checker.typeOf(operand), field.name, null)?.member;
  if (own?.kind !== "var" || originOf(own) === field) return null;
  return stepField(flow, beside(value, operand, []), [originOf(own)], { ...value, path }, near);
}

/** In a loop that is pinned to one iteration, `table[i]` is that iteration's row. */
function stepIndex(flow: Flow, value: Value, expr: Index, near: boolean): Step {
  const { checker, frame, path } = value;
  const [index] = expr.indices;
  for (const [{ left, x }, row] of frame?.pins ?? []) {
    const counter = left[0] && index && x.end < expr.start ? checker.meaning(index) : null;
    if (counter?.kind === "var" && counter.at === left[0] && checker.meaning(x) === checker.meaning(expr.x)) {
      return from({ ...row.value, path });
    }
  }
  const narrowed = near ? null : (stepCached(flow, value, expr) ?? stepLookup(flow, value, expr));
  return narrowed ?? from(beside(value, expr.x, ["element", ...path]));
}

function stepInto(value: Value, literal: Composite): Step {
  const [access, ...rest] = value.path;
  if (typeof access === "object") {
    // A promoted method that is called through an interface has the outer struct for its receiver.
    const type = value.checker.typeOf(literal);
    const promoted = select(type, access.name, access.declaration?.package ?? null);
    if (promoted?.member.kind === "var" && promoted.through.length > 0)
      return from({ ...value, path: [...promoted.through.map(originOf), ...value.path] });
    // By name, since a value may have passed between identical struct types, each with fields of its own.
    const set = fieldValues(value.checker, literal).filter(({ field }) => field?.name === access.name);
    return from(...set.map((each) => beside(value, each.value, rest)));
  }
  if (shapeOf(value.checker, literal).kind === "struct") return from();
  const sources = literal.elements.flatMap((element) => {
    if (element.kind === "KeyValue") return [beside(value, access === "key" ? element.key : element.value, rest)];
    return access === "key" ? [] : [beside(value, element, rest)];
  });
  return { sources, end: null };
}
