// Says what kind of name stands at a cursor, for completion and for going to its definition.
import { readBuild } from "../../notes/build.ts";
import type { Mapping } from "../../notes/value.ts";
import type { Program } from "../../program/program.ts";
import type { Span } from "../../syntax/tree.ts";
import { loadViews } from "../../views/registry.ts";
import type { View } from "../../views/view.ts";
import { type Cursor, linkAt } from "./cursor.ts";
import type { OpenFile } from "./session.ts";

export type Named =
  /** `isWhole` asks for the import path, as `libraries` does. */
  | { kind: "function" | "type" | "value"; isWhole?: true }
  | { kind: "pattern" | "package" | "path" }
  | { kind: "link"; isClosed: boolean }
  /** A route or another entry, of the packages that `within` matches. */
  | { kind: "route"; within: string }
  /** A name inside a function, or a member of a type. */
  | { kind: "spelling" | "member"; of: string };

/** `program` is the code under the section's build. */
export type Meaning = Named & Span & { program: Program };

/** What the values of options name. The keys of `explain` and `describe` do so too. */
const OPTIONS: Record<string, "function" | "pattern" | "package" | "inner"> = {
  into: "function",
  from: "function",
  focus: "inner",
  hide: "inner",
  whole: "inner",
  explain: "inner",
  of: "inner",
  in: "pattern",
  include: "pattern",
  exclude: "pattern",
  describe: "package",
};

const LIBRARY_KEYS: Record<string, "function" | "type"> = { call: "function", adapter: "function", router: "type" };

function textOf(map: Mapping, key: string): string {
  const value = map.entries.get(key)?.value;
  return value?.kind === "scalar" ? value.text.trim() : "";
}

function inSection(view: View, map: Mapping, key: string, cursor: Cursor, isBelow: boolean): Named | null {
  const { kind } = view.subject;
  if (key === view.name) {
    if (isBelow || cursor.keyOf || kind === "prose") return null;
    return kind === "route" ? { kind, within: textOf(map, "in") || "./..." } : { kind };
  }
  const spec = Object.hasOwn(view.options, key) ? view.options[key] : undefined;
  const names = OPTIONS[key];
  const isPlaced = spec?.type === "texts" ? cursor.keyOf !== null || cursor.mayBeKey : cursor.keyOf === null;
  if (!spec || !names || isBelow || !isPlaced) return null;
  if (names !== "inner") return { kind: names };
  return { kind: kind === "type" ? "member" : "spelling", of: textOf(map, view.name) };
}

export async function meaningAt(configured: Program, open: OpenFile, cursor: Cursor): Promise<Meaning | null> {
  const { steps, start, end } = cursor;
  if (open.kind === "config") {
    const key = steps.length === 2 && steps[0]?.key === "libraries" && !cursor.keyOf ? steps[1]?.key : undefined;
    const kind = key !== undefined && Object.hasOwn(LIBRARY_KEYS, key) ? LIBRARY_KEYS[key] : undefined;
    return kind ? { kind, isWhole: true, start, end, program: configured } : null;
  }
  const sections = steps[0]?.key === "sections" ? steps.slice(1) : [];
  const build = sections[0]?.map.entries.get("build")?.value;
  const program = configured.under(build && readBuild(build, []));
  const link = linkAt(open.file.text, cursor.offset);
  if (link) return { kind: "link", ...link, program };
  const views = await loadViews([...(sections[0]?.map.entries.keys() ?? [])]);
  const all = [...views.values()];
  const view = all.find(({ name }) => !all.some(({ options }) => Object.hasOwn(options, name)));
  const innermost = view && sections.findLast(({ map }) => map.entries.has(view.name));
  const named = innermost && inSection(view, innermost.map, innermost.key, cursor, innermost !== sections.at(-1));
  return named ? { ...named, start, end, program } : null;
}
