// What `libraries` in the configuration holds. The built-in libraries are described in the same format.
import type { CallEntry } from "./call.ts";
import type { RouterEntry } from "./router.ts";

export type LibraryEntry = RouterEntry | CallEntry;
