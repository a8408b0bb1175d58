// The descriptions of where a library starts the project's work: its commands, and the calls that register a job.
import type { Source } from "./call.ts";

export const ENTRY_KINDS = ["main", "command", "route", "reconciler", "consumer", "timer"] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

/** A struct that is one command of a tree. `notes/libraries/start.ts` says what each key means. */
export interface CommandEntry {
  command: string;
  name: string;
  summary?: string;
  run: readonly string[];
  children?: readonly string[];
  add?: readonly string[];
  remove?: readonly string[];
  execute?: readonly string[];
  executedBy?: readonly string[];
  madeBy?: readonly string[];
}

/** A call that has a library run a function of the project later. */
export interface StartEntry {
  entry: string;
  kind: Exclude<EntryKind, "main" | "route">;
  name?: Source;
  handler?: Source;
  handlerMethods?: readonly string[];
  watches?: Source;
  reader?: "kong";
}
