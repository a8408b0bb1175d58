// Sees through the servers that oapi-codegen generates: a wrapper decodes the request, runs the middleware of its
// options, and calls the method of the same name that the project wrote. Blind to a strict server's own middleware.
import { edgesFrom } from "../../engine/callgraph/edges.ts";
import { elementsOf, Flow, stepField } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { usesIn } from "../../engine/references/mentions.ts";
import { receiverOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import { type Callable, callable, middlewareOf } from "./callables.ts";

/** The wrapper, then a strict server's adapter. */
const MAX_ADAPTERS = 2;

/** Whether a function is generated only to pass a request on to a method of its own name. */
export function isOpenApiAdapter(func: Func): boolean {
  return /^(?:ServerInterfaceWrapper|strictHandler)$/.test(func.receiver?.name ?? "");
}

/** What a wrapper runs before the method, outermost first. */
export function openApiMiddleware(flow: Flow, { func, frame }: Callable): Callable[] {
  const wrapper = frame?.entry?.target.receiver;
  const shape = func && isOpenApiAdapter(func) ? receiverOf(func)?.underlying() : null;
  const field = shape?.kind === "struct" && shape.fields.find(({ name }) => name === "HandlerMiddlewares");
  if (!wrapper || !field) return [];
  const lists = stepField(flow, wrapper, [field], wrapper, false).sources;
  const found = lists.flatMap((list) => elementsOf(flow, list)).flatMap((each) => middlewareOf(flow, each));
  const uses = func?.declaration ? usesIn(func.declaration, field) : [];
  const lastIsOutermost = uses.some(({ checker, expr }) => {
    const loop = checker.parentOf(expr);
    const [first] = loop?.kind === "Range" ? loop.body.body : [];
    return first?.kind === "Assign";
  });
  return lastIsOutermost ? found.toReversed() : found;
}

/** The one method that a generated handler leads to. Null for any other handler. */
export function implementationOf(handler: Callable, depth = 0): Callable | null {
  const { func, frame } = handler;
  if (!func?.declaration || !isOpenApiAdapter(func) || depth >= MAX_ADAPTERS) return null;
  const flow = new Flow(func.declaration.package.program);
  const call = edgesFrom(func).find(({ kind, callee }) => kind === "interface" && callee?.name === func.name);
  const real = (call ? flow.targetsOf(call, frame).targets : []).filter(
    (each) => each.func !== func && !isFake(each.func) && each.func.receiver?.name !== "Unimplemented",
  );
  const found = real.flatMap((target) => {
    const next = callable(target.func, call && flow.enter(call, target, frame));
    return isOpenApiAdapter(target.func) ? (implementationOf(next, depth + 1) ?? []) : next;
  });
  return new Set(found.map(({ id }) => id)).size === 1 ? (found[0] ?? null) : null;
}
