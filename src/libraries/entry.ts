// What `libraries` in the configuration holds. The built-in libraries are described in the same format.
import type { CallEntry, ConnectionEntry, TagEntry } from "./call.ts";
import type { AdapterEntry, ChainEntry, RouterEntry } from "./router.ts";
import type { CommandEntry, StartEntry } from "./start.ts";

export type LibraryEntry =
  RouterEntry | AdapterEntry | ChainEntry | CallEntry | ConnectionEntry | TagEntry | CommandEntry | StartEntry;
