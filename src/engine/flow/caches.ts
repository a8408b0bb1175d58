// Steps back from `cache[key]` in a function that is given the key and fills the cache itself. An entry under that key
// was made by a call with the same key, so it is what this very call would store.
// Blind to a cache that another function fills, and to a `sync.Map`. Those give all of their entries.
import { coreType } from "../../resolve/instances.ts";
import { isExternal, originOf } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Index } from "../../syntax/tree.ts";
import type { Flow } from "./flow.ts";
import { beside, from, type Step, type Value } from "./value.ts";
import { accessesIn, type Write } from "./writes.ts";

function makesEmpty({ checker, expr, at, into }: Write): boolean {
  if (into.length > 0) return false;
  if (expr?.kind === "Composite") return expr.elements.length === 0;
  return expr?.kind === "Call" ? checker.callee(expr).kind === "builtin" : !expr && at.kind === "ValueSpec";
}

/** Null if the map is no such cache. */
export function stepCached(flow: Flow, value: Value, { x, indices: [index] }: Index): Step | null {
  const { checker, frame, path } = value;
  const func = frame?.entry?.target.func;
  const key = index?.kind === "Ident" ? checker.meaning(index) : null;
  const cache = checker.meaning(x);
  if (func?.declaration !== checker.declaration || func.literal || key?.kind !== "var" || cache?.kind !== "var")
    return null;
  if (coreType(cache.type()).kind !== "map" || (cache.role !== "field" && cache.role !== "package")) return null;
  // Any other parameter could make two calls with one key differ, unless it is a library's, such as a context.
  const others = (func.signature()?.params ?? []).filter(({ name }) => name !== key.name);
  const isLibrarys = others.map((each) => typeNameOf(each.type())).every((type) => !!type && isExternal(type));
  if (!isLibrarys || others.length === func.signature()?.params.length || key.role === "local") return null;
  if (!accessesIn(checker.declaration, cache).writes.some((write) => write.index)) return null;
  const all = flow.writesTo(originOf(cache)) ?? [];
  const own = all.filter((write) => write.checker === checker && write.index && checker.meaning(write.index) === key);
  const startsEmpty = all.every((write) => own.includes(write) || makesEmpty(write));
  const stored = own.flatMap(({ expr, result }) => (expr ? { ...beside(value, expr, path), result } : []));
  return startsEmpty && stored.length > 0 ? from(...stored) : null;
}
