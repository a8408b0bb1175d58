// Reads `libraries`. An entry's kind is told by the key that names its Go code.
import type { LibraryEntry } from "../../libraries/entry.ts";
import { mistakeAt } from "../mistake.ts";
import { callEntry, connectionEntry, tagEntry } from "./call.ts";
import { adapterEntry, chainEntry, routerEntry } from "./router.ts";
import { listOf, type Shape } from "./shape.ts";
import { commandEntry, startEntry } from "./start.ts";

const KINDS: Record<string, Shape<LibraryEntry>> = {
  router: routerEntry,
  call: callEntry,
  adapter: adapterEntry,
  chain: chainEntry,
  connection: connectionEntry,
  tag: tagEntry,
  command: commandEntry,
  entry: startEntry,
};

export const libraryEntries = listOf<LibraryEntry>({
  schema: { anyOf: Object.values(KINDS).map(({ schema }) => schema) },
  read(value, _, reading) {
    for (const [kind, shape] of Object.entries(KINDS))
      if (value.kind === "map" && value.entries.has(kind)) return shape.read(value, kind, reading);
    const keys = Object.keys(KINDS).map((kind) => `"${kind}"`);
    const hint = "For example: - { call: example.com/shop/bus.Send, publishes: 0 }";
    reading.mistakes.push(mistakeAt(value, `an entry of "libraries" needs one of the keys ${keys.join(", ")}`, hint));
    return undefined;
  },
});
