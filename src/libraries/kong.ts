// alecthomas/kong. The commands are the fields of a struct, marked by their tags.
import type { LibraryEntry } from "./entry.ts";

export const kong: readonly LibraryEntry[] = [
  { entry: "github.com/alecthomas/kong.{Parse,New,Must}", kind: "command", reader: "kong" },
];
