// What a stamp covers of a list of entries. Stored data: see docs/stamps.md.
import { type Fact, shownFact } from "../../analysis/fingerprint/facts.ts";
import type { EntryData } from "./data.ts";

/** A command's line of help is prose, as a doc comment is, and is not covered. */
export function entryFact({ kind, name, handler, detail }: EntryData): Fact {
  return shownFact(kind, name, detail, handler);
}
