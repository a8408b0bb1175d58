// One task of a YeahWooGo task file, under the file's own field names, and the small formats inside it.
import type { Show } from "../../analysis/slice/keep.ts";
import type { MatchMode } from "../../analysis/slice/match.ts";
import { type Mapping, mappingOf } from "../../notes/value.ts";

export const NAME_FIELDS = ["source", "recv_types", "func_name"] as const;
export const LIST_FIELDS = ["comments", "var_names", "func_calls", "func_caller_keys", "extra_imports"] as const;
export const FLAG_FIELDS = [
  "show_return",
  "show_break",
  "show_continue",
  "exact_match",
  "subsequence_match",
  "enable_call",
  "faraway_match",
  "only_relevant_func",
  "collect_comments",
  "show_all",
] as const;

export type TaskName = Record<(typeof NAME_FIELDS)[number], string>;
export type ListField = (typeof LIST_FIELDS)[number];
export type Flag = (typeof FLAG_FIELDS)[number];

export interface Task extends TaskName {
  /** A list that was never given is absent. */
  lists: Partial<Record<ListField, readonly string[]>>;
  flags: ReadonlySet<Flag>;
  /** The task as written, for the positions of mistakes and for unknown fields. Empty for a new task. */
  written: Mapping;
}

export function newTask({ source, recv_types, func_name }: TaskName, flags: ReadonlySet<Flag>): Task {
  return { source, recv_types, func_name, lists: {}, flags, written: mappingOf([]) };
}

export function keyOf({ source, recv_types, func_name }: TaskName): string {
  return `${source}:${recv_types}|${func_name}`;
}

/** A path may hold colons, as on Windows. A receiver holds none. */
export function parseKey(key: string): TaskName | null {
  const [, source, recv_types = "", func_name] = /^(.+):([^:|]*)\|([^|]+)$/.exec(key) ?? [];
  return source && func_name ? { source, recv_types, func_name } : null;
}

/** `receiver|package.Function`, where the receiver and the package may be empty. */
export function parseCall(call: string): (Omit<TaskName, "source"> & { packageName: string }) | null {
  const [, recv_types = "", packageName = "", func_name] = /^([^|]*)\|(?:([^|.]*)\.)?([^|.]+)$/.exec(call) ?? [];
  return func_name ? { recv_types, packageName, func_name } : null;
}

export function matchOf({ flags }: Task): MatchMode {
  return flags.has("subsequence_match") ? "subsequence" : flags.has("exact_match") ? "exact" : "prefix";
}

export function showOf({ flags }: Task): Show[] {
  return (["return", "break", "continue", "all"] as const).filter((kind) => flags.has(`show_${kind}`));
}
