// Reads the lists of middleware that a library makes: alice's chains, and `chi.Chain`.
import { argumentsFrom, beside, type Flow, type Value } from "../../engine/flow/index.ts";
import { type LibraryCall, libraryCallAt } from "../../engine/references/library-call.ts";
import { chi } from "../frameworks/chi.ts";
import { type Callable, middlewareOf, unresolved } from "../handlers/callables.ts";

const MAX_CHAIN_LINKS = 16;
const ALICE = "github.com/justinas/alice";

export function mayMakeChains({ path }: LibraryCall): boolean {
  return path === ALICE || chi.package.test(path);
}

function linkAt(value: Value): LibraryCall | null {
  const link = libraryCallAt(value);
  return link && mayMakeChains(link) && (link.path === ALICE || link.name === "Chain") ? link : null;
}

/** The middleware of a value such as `alice.New(a, b).Append(c)`. Null where it is no chain. */
export function chainedIn(flow: Flow, value: Value, depth = 0): Callable[] | null {
  const origin = flow.origins(value, { stop: (each) => linkAt(each) !== null }).origins.at(-1);
  const link = origin && linkAt(origin);
  if (origin?.expr.kind !== "Call" || !link || depth > MAX_CHAIN_LINKS) return null;
  const inner = (each: Value): Callable[] => chainedIn(flow, each, depth + 1) ?? [unresolved(each)];
  const added = argumentsFrom(flow, origin, origin.expr, 0).flatMap((each) =>
    link.name === "Extend" ? inner(each) : middlewareOf(flow, each),
  );
  return [...(link.receiver ? inner(beside(origin, link.receiver)) : []), ...added];
}
