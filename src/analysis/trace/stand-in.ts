// Finds the library method behind a call on an interface that the project declares only to stand for a library's type,
// such as `type scanner interface{ Scan(...any) error }`. If several types are stored in the interface, the first
// counts.
import type { Edge } from "../../engine/callgraph/edges.ts";
import { Flow, type Frame, receiverValue, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import type { LibraryCall } from "../../engine/references/library-call.ts";
import { isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { isBroker } from "./events.ts";
import { isDatabase } from "./tables.ts";

/** The database's or the broker's library that a value is of. */
function libraryOf(value: Value): Pick<LibraryCall, "path" | "type"> | null {
  const type = typeOfValue(value);
  const symbol = typeNameOf(type);
  const path = type.kind === "unknown" ? type.missing : symbol && isExternal(symbol) ? symbol.packagePath : null;
  return path && (isDatabase(path) || isBroker(path)) ? { path, type: symbol?.name ?? null } : null;
}

export function callBehind({ resolved, checker, call }: Edge, frame: Frame | null): LibraryCall | null {
  if (resolved.kind !== "interface" || isExternal(resolved.func)) return null;
  const receiver = receiverValue(valueAt({ checker, expr: call.fun }, frame), resolved);
  if (!receiver) return null;
  // With a budget of its own, since a search that fails must leave enough to read the call's SQL.
  const flow = new Flow(checker.declaration.package.program, "quick");
  const { origins } = flow.origins(receiver, { stop: (value) => libraryOf(value) !== null });
  const held = origins.find(({ end }) => end === "stopped");
  const library = held && libraryOf(held);
  return library ? { ...library, name: resolved.func.name, receiver: resolved.receiver } : null;
}
