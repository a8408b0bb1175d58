// Says where the locals come from that kept code uses and does not declare. Their names must not count, and without this
// `send(first)` would read the same as `send(second)`. An origin is kept vague, so that few edits of dropped code change it.
import type { Checker } from "../../resolve/checker.ts";
import type { Local } from "../../resolve/locals.ts";
import type { Expr, Node } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { holdsError } from "./error-checks.ts";
import type { Fact } from "./facts.ts";
import { importOf, localOf } from "./own-code.ts";
import { Printer } from "./printer.ts";
import { literalText } from "./spelling.ts";

function typeText(checker: Checker, type: Expr): string {
  return new Printer(checker).line([type]).text;
}

/** The last name in a value, without arguments and operands: `Get()` for `s.store.Get(ctx, id)`. */
function sourceOf(checker: Checker, given: Expr | undefined): string {
  let value = given && unparen(given);
  const call = value?.kind === "Call" ? "()" : "";
  while (value?.kind === "Call" || value?.kind === "Unary" || value?.kind === "Index" || value?.kind === "Paren")
    value = value.kind === "Call" ? value.fun : value.x;
  if (value?.kind === "Literal") return literalText(value);
  if (value?.kind === "Selector") return `${importOf(checker, value.x) ? "" : "."}${value.name.name}${call}`;
  if (value?.kind === "Ident" && !localOf(checker, value)) return value.name + call;
  return (value?.kind === "Composite" || value?.kind === "Assert") && value.type
    ? typeText(checker, value.type)
    : "a value";
}

/** Null for an error or an `ok`, which are declared again and again. */
function originOf(checker: Checker, local: Local): string | null {
  const { definition } = local;
  switch (definition.kind) {
    case "receiver":
      return "the receiver";
    case "param":
    case "result":
      return `${definition.kind} ${typeText(checker, definition.field.type)}`;
    case "range":
      return `${definition.index === 0 ? "key" : "element"} of ${sourceOf(checker, definition.range.x)}`;
    case "variable": {
      const { type, values, index, count } = definition;
      const isPaired = values.length === count;
      const isLast = !isPaired && values.length > 0 && index === count - 1;
      const isError = holdsError(checker, local);
      if (isError || (isLast && (isError === null || values[0]?.kind !== "Call"))) return null;
      if (type) return `var ${typeText(checker, type)}`;
      return isPaired ? sourceOf(checker, values[index]) : `result ${index + 1} of ${sourceOf(checker, values[0])}`;
    }
    case "constant":
      // A constant counts by its value.
      return null;
    case "case":
      return "the subject of a type switch";
    default:
      return "a type";
  }
}

/** Locals of one origin are told apart by their order. */
export function borrowedFacts(checker: Checker, printer: Printer, root: Node): Fact[] {
  if (printer.borrowed.length === 0) return [];
  const byOrigin = new Map<string, Local[]>();
  const origins = new Map<Node, string>();
  walk(root, (node) => {
    const local = node.kind === "Ident" && node.name !== "_" ? checker.locals.declaredBy(node) : null;
    const origin = local?.ident === node ? originOf(checker, local) : null;
    if (!local || origin === null) return;
    origins.set(node, origin);
    if (!byOrigin.get(origin)?.push(local)) byOrigin.set(origin, [local]);
  });
  return printer.borrowed.flatMap(({ ident, from }) => {
    const origin = origins.get(ident);
    if (origin === undefined) return [];
    const earlier = byOrigin.get(origin)?.filter((each) => each.ident.start < ident.start && from < each.scope.end);
    const said = ` is ${origin}${earlier?.length ? ` #${earlier.length + 1}` : ""}`;
    return { text: printer.numberOf(ident) + said, shown: ident.name + said };
  });
}
