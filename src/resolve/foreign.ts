// Stands in for the members of a package whose source is not on the machine. Each is known by its
// import path and its name, and by nothing else.
import { type Foreign, type Func, functionId, NOWHERE, type TypeName } from "./symbols.ts";
import type { Named, Type } from "./types.ts";

const members = new Map<string, Foreign>();
const functions = new Map<string, Func>();

/** `pkg.T(x)` reads like a call. These are the standard library's types that code commonly converts to. */
const CONVERSIONS = new Set(
  Object.entries({
    context: "CancelFunc",
    "encoding/json": "Number RawMessage",
    "html/template": "CSS FuncMap HTML HTMLAttr JS URL",
    "io/fs": "FileMode",
    "log/slog": "Level",
    net: "HardwareAddr IP IPMask",
    "net/http": "Dir Handler HandlerFunc Header",
    "net/url": "Values",
    os: "FileMode",
    sort: "Float64Slice IntSlice StringSlice",
    syscall: "Errno Signal",
    time: "Duration Month Time Weekday",
  }).flatMap(([path, names]) => names.split(" ").map((name) => `${path}.${name}`)),
);

export function memberOfMissing(path: string, name: string): Foreign | TypeName {
  return CONVERSIONS.has(`${path}.${name}`) ? foreign(path, name).asType : foreign(path, name);
}

export function foreign(path: string, name: string): Foreign {
  const id = `${path}.${name}`;
  const known = members.get(id);
  if (known) return known;
  const unknown: Type = { kind: "unknown", missing: path === "C" ? null : path };
  const asType: TypeName = {
    kind: "type",
    name,
    id,
    packagePath: path,
    declaration: null,
    at: NOWHERE,
    alias: false,
    typeParams: [],
    type: () => named,
    underlying: () => unknown,
  };
  const named: Named = { kind: "named", symbol: asType, args: [] };
  const member: Foreign = { kind: "foreign", name, asType, asFunc: foreignFunc(path, null, name), unknown };
  members.set(id, member);
  return member;
}

export function foreignFunc(path: string, receiver: Func["receiver"], name: string): Func {
  const id = functionId(path, receiver, name);
  const func: Func = functions.get(id) ?? {
    kind: "func",
    name,
    id,
    packagePath: path,
    role: receiver ? "method" : "function",
    receiver,
    literal: null,
    declaration: null,
    at: NOWHERE,
    signature: () => null,
    receiverParams: () => [],
  };
  functions.set(id, func);
  return func;
}
