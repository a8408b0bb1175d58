// The values that a user wrote, with their positions. YAML, flags and the library's arguments all take this form, so
// that one checker serves all three. A scalar keeps its spelling, so that `1e3` and `null` can still be names.
import { NOWHERE, type Spot } from "./mistake.ts";

export type Scalar = Spot & { kind: "scalar"; text: string; value: string | number | boolean | null };
export type List = Spot & { kind: "list"; items: Value[] };
export type Mapping = Spot & { kind: "map"; entries: Map<string, { key: Spot; value: Value }> };
export type Value = Scalar | List | Mapping;

export function mappingOf(entries: Iterable<readonly [string, Value]>): Mapping {
  return { ...NOWHERE, kind: "map", entries: new Map([...entries].map(([k, value]) => [k, { key: NOWHERE, value }])) };
}

export function fromPlain(plain: unknown): Value {
  if (Array.isArray(plain)) return { ...NOWHERE, kind: "list", items: plain.map(fromPlain) };
  if (typeof plain === "string" || typeof plain === "number" || typeof plain === "boolean")
    return { ...NOWHERE, kind: "scalar", text: String(plain), value: plain };
  if (typeof plain !== "object" || plain === null) return { ...NOWHERE, kind: "scalar", text: "", value: null };
  return mappingOf(Object.entries(plain).map(([key, value]) => [key, fromPlain(value)]));
}

export function toPlain(value: Value): unknown {
  if (value.kind === "scalar") return value.value;
  if (value.kind === "list") return value.items.map(toPlain);
  return Object.fromEntries([...value.entries].map(([key, entry]) => [key, toPlain(entry.value)]));
}

export function isNull(value: Value): boolean {
  return value.kind === "scalar" && value.value === null;
}

/** A single value stands for a list of one. */
export function itemsOf(value: Value): Value[] {
  return value.kind === "list" ? value.items : isNull(value) ? [] : [value];
}

/** Follows keys and indices as far as they lead. */
export function valueAt(top: Value, path: readonly (string | number)[]): Value {
  let value = top;
  for (const step of path) {
    const entry = value.kind === "map" ? value.entries.get(String(step))?.value : undefined;
    const next = typeof step === "number" ? itemsOf(value)[step] : entry;
    if (!next) break;
    value = next;
  }
  return value;
}

export const LINK_HINT = 'YAML reads a value that starts with [[ as a list. Put it in quotes: "[[name]] …".';
