// The libraries that need no configuration. A new one is a file in this folder and a line here.
import type { LibraryEntry } from "./entry.ts";

export const BUILT_IN: readonly LibraryEntry[] = [];
