// Names a call into a library in the same terms whether or not the library's source is on the machine, and
// reads the arguments of such calls.
import { fieldValues } from "../../resolve/composites.ts";
import { isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import type { Flow } from "../flow/flow.ts";
import { gapFor, type Text, textsOf } from "../flow/texts.ts";
import { beside, keyOf, type Value } from "../flow/value.ts";
import type { CallSite, Place } from "./sites.ts";

export interface LibraryCall {
  /** Without the source, a method's package is that of the last type that is known in its chain of calls. */
  path: string;
  name: string;
  receiver: Expr | null;
  /** The name of the receiver's type, where it is known. */
  type: string | null;
}

/** The last name before a call's parenthesis. */
export function calledName({ fun }: Call): string {
  const inner = unparen(fun);
  const named = inner.kind === "Index" ? unparen(inner.x) : inner;
  return named.kind === "Selector" ? named.name.name : named.kind === "Ident" ? named.name : "";
}

/** A call with no arguments of a function that is only named there. */
export function asIfCalled({ checker, expr }: Place): CallSite {
  const { start, end } = expr;
  return { checker, call: { kind: "Call", fun: expr, args: [], spread: false, open: end, start, end } };
}

export function libraryCall({ checker, call }: CallSite): LibraryCall | null {
  const callee = checker.callee(call);
  if (callee.kind === "unresolved") {
    const { missing, method } = callee;
    const type = method?.on[0]?.name ?? null;
    return missing && method ? { path: missing, name: method.name, receiver: method.receiver, type } : null;
  }
  if ((callee.kind !== "static" && callee.kind !== "interface") || !isExternal(callee.func)) return null;
  const { func, receiver } = callee;
  const declared = receiver && typeNameOf(checker.typeOf(receiver));
  const type = declared && isExternal(declared) ? declared.name : (func.receiver?.name ?? null);
  return { path: func.packagePath, name: func.name, receiver, type };
}

/** Null also where the expression is no call. */
export function libraryCallAt({ checker, expr }: Place): LibraryCall | null {
  return expr.kind === "Call" ? libraryCall({ checker, call: expr }) : null;
}

/** The elements of a slice, in the order in which they are put there. */
export function elementsOf(flow: Flow, value: Value): Value[] {
  const { origins } = flow.origins({ ...value, path: ["element"] }, { stop: () => true });
  return origins.filter(({ end }) => end === "stopped");
}

/** A call's arguments from `first` on, with a final `list...` spelled out. `at` is any value of the call's run. */
export function argumentsFrom(flow: Flow, at: Value, call: Call, first: number): Value[] {
  const values = call.args.slice(first).map((arg) => beside(at, arg, []));
  const list = call.spread ? values.pop() : undefined;
  return list ? [...values, ...elementsOf(flow, list)] : values;
}

/** The middleware in the options that a function such as `WithMiddlewares` makes, among a call's arguments. */
export function optionArguments(flow: Flow, at: Value, call: Call, name: string): Value[] {
  const stop = ({ expr }: Value): boolean => expr.kind === "Call" && calledName(expr) === name;
  return argumentsFrom(flow, at, call, 0)
    .flatMap((option) => flow.origins(option, { stop }).origins)
    .flatMap((each) =>
      each.end === "stopped" && each.expr.kind === "Call" ? argumentsFrom(flow, each, each.expr, 0) : [],
    );
}

/** What `x.name = …` stores before a use of `x`. */
function assignedBefore(value: Value, name: string): Value[] {
  const { checker, expr } = value;
  const bare = expr.kind === "Unary" && expr.op === "&" ? expr.x : expr;
  const holder = bare.kind === "Ident" && checker.declaration.text.includes(`.${name} =`) && checker.meaning(bare);
  if (!holder) return [];
  const found: Value[] = [];
  walk(checker.tree.root, (node) => {
    if (node.kind !== "Assign" || node.end > expr.start) return;
    for (const [index, target] of node.left.entries()) {
      const stored =
        target.kind === "Selector" &&
        target.name.name === name &&
        checker.meaning(target.x) === holder &&
        node.right[index];
      if (stored) found.push(beside(value, stored, []));
    }
  });
  return found;
}

/** What a field is given by the literals that a value comes from, or on the way. It needs no source of the struct. */
export function fieldOf(flow: Flow, value: Value, name: string): Value[] {
  const assigned: Value[] = [];
  const stop = (each: Value): boolean => {
    assigned.push(...assignedBefore(each, name));
    return false;
  };
  const initial = flow.origins(value, { stop }).origins.flatMap((origin) => {
    const set = origin.expr.kind === "Composite" ? fieldValues(origin.checker, origin.expr) : [];
    return set.filter((each) => each.name === name).map((each) => beside(origin, each.value, []));
  });
  return [...initial, ...new Map(assigned.map((each) => [keyOf(each), each])).values()];
}

function couldBe(general: Text, { text }: Text): boolean {
  const fixed = general.text.split(/<[^>]*>/).map((part) => part.replace(/[^\w/]/g, "\\$&"));
  return !general.known && new RegExp(`^${fixed.join(".*")}$`, "s").test(text);
}

/** The strings that a value may be. One that the configuration can replace is a gap, and not its defaults as well. */
export function stringsOf(flow: Flow, value: Value): string[] {
  const texts = textsOf(flow, value);
  if (texts.length > 1 && texts.some(({ text, known }) => !known && /^<[^<]*>$/.test(text)))
    return [gapFor(value).text];
  const isCovered = (own: Text, index: number): boolean =>
    texts.some((each, other) => other !== index && couldBe(each, own) && (other < index || !couldBe(own, each)));
  return texts.filter((each, index) => !isCovered(each, index)).map(({ text }) => text);
}
