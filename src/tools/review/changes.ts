// Compares what one section shows in two versions of the code. Places are left out of every comparison, and so is
// the order of a list, so that code which only moved is no change.
import { structuredPatch } from "diff";
import { type CallTree, preorder } from "../../engine/callgraph/tree.ts";
import { marksOf } from "../../views/calls/diagram.ts";
import { shortId } from "../../views/short-id.ts";
import type { ShownSlice, Style, View } from "../../views/view.ts";

export type Change =
  | { kind: "renamed"; from: string; to: string }
  /** Each line begins with `+`, `-` or a space, as in a patch, or is `@@` between two stretches. */
  | { kind: "slice" | "result"; name: string; lines: string[] }
  | { kind: "calls" | "routes"; added: string[]; removed: string[] };

export interface Comparison {
  view: View;
  /** Null where the section has no result. */
  before: unknown;
  after: unknown;
  /** The present ID and short name of a function that has been renamed or moved. */
  renamed(id: string): { id: string; name: string } | null;
  plain: Style;
}

export function changesOf(comparison: Comparison): Change[] {
  const { view } = comparison;
  if (view.slices) return sliceChanges(comparison);
  if (view.excerpt) return excerptChanges(comparison);
  if (view.callTree) return callChanges(comparison);
  const routes = view.routes ? routeChanges(comparison) : [];
  return routes.length > 0 ? routes : resultChanges(comparison);
}

/** Comparing takes the square of this in steps. Past it, all is shown as replaced. */
const MAX_DIFFERING_LINES = 2000;

export function patchOf(before: string, after: string): string[] {
  const ended = (text: string): string => text && `${text}\n`;
  const options = { context: 3, maxEditLength: MAX_DIFFERING_LINES };
  const patch = structuredPatch("", "", ended(before), ended(after), "", "", options);
  if (patch) return patch.hunks.flatMap(({ lines }, index) => (index > 0 ? ["@@", ...lines] : lines));
  return [...before.split("\n").map((line) => `-${line}`), ...after.split("\n").map((line) => `+${line}`)];
}

/** A `// …` comes and goes with statements that the slice does not show. */
export function essenceOf(code: string): string {
  return code
    .replace(/^\s*\/\/ …$|\/\* … \*\//gm, "")
    .replace(/("(?:\\.|[^"\\\n])*"|`[^`]*`)|\s+/g, (blank, text) => text ?? (blank.includes("\n") ? "\n" : " "));
}

function sliceChanges({ view, before, after, renamed }: Comparison): Change[] {
  const [old = [], now = []] = [before, after].map((data) => (data === null ? undefined : view.slices?.(data)));
  const take = (test: (slice: ShownSlice) => boolean): ShownSlice | undefined =>
    old.some(test) ? old.splice(old.findIndex(test), 1)[0] : undefined;
  const twins = now.map(({ id }, index) => take((each) => (index === 0 && !each.via) || each.id === id));
  const changes = now.flatMap(({ id, name, code }, index): Change[] => {
    const twin = twins[index] ?? take((each) => renamed(each.id)?.id === id);
    const isSame = twin && essenceOf(twin.code) === essenceOf(code);
    return [
      ...(twin && twin.name !== name ? [{ kind: "renamed" as const, from: twin.name, to: name }] : []),
      ...(isSame ? [] : [{ kind: "slice" as const, name, lines: patchOf(twin?.code ?? "", code) }]),
    ];
  });
  return [...changes, ...old.map(({ name, code }): Change => ({ kind: "slice", name, lines: patchOf(code, "") }))];
}

/** In YAML or SQL, the order of lines and their indentation may mean anything. */
function excerptChanges({ view, before, after }: Comparison): Change[] {
  const [old, now] = [before, after].map((data) => (data === null ? undefined : view.excerpt?.(data)));
  if (!now || old?.code === now.code) return [];
  return [{ kind: "slice", name: now.name, lines: patchOf(old?.code ?? "", now.code) }];
}

/** The two are lines by a key that is equal where nothing changed. */
function setChanges(kind: "calls" | "routes", before: Map<string, string>, after: Map<string, string>): Change[] {
  const only = (one: typeof before, other: typeof before) =>
    [...one].flatMap(([key, line]) => (other.has(key) ? [] : line));
  const [added, removed] = [only(after, before), only(before, after)];
  return added.length + removed.length > 0 ? [{ kind, added, removed }] : [];
}

function callChanges({ view, before, after, renamed }: Comparison): Change[] {
  const [old, now] = [before, after].map((data) => (data === null ? undefined : view.callTree?.(data)));
  const present = new Set((now ? preorder(now.root) : []).map(({ id }) => id));
  const renames = new Map<string, Change>();
  const current = ({ id, name }: CallTree): { id: string | null; name: string } => {
    const next = id === null || present.has(id) ? null : renamed(id);
    if (!id || !next || !present.has(next.id)) return { id, name };
    if (name !== next.name) renames.set(id, { kind: "renamed", from: name, to: next.name });
    return next;
  };
  const edgesOf = (tree: typeof now): Map<string, string> =>
    new Map(
      (tree ? preorder(tree.root) : []).flatMap((node) =>
        node.children.map((child): [string, string] => {
          const ends = (tree?.direction === "callers" ? [child, node] : [node, child]).map(current);
          const marks = marksOf({ ...child, recursive: false }).join(", ");
          const line = ends.map(({ name }) => name).join(" → ") + (marks && ` (${marks})`);
          return [`${ends.map(({ id, name }) => id ?? name).join(" ")} ${marks}`, line];
        }),
      ),
    );
  const changes = setChanges("calls", edgesOf(old), edgesOf(now));
  return [...renames.values(), ...changes];
}

function routeChanges({ view, before, after }: Comparison): Change[] {
  const linesOf = (data: unknown): Map<string, string> =>
    new Map(
      (data === null ? [] : (view.routes?.(data) ?? [])).map(({ method, host, path, handler, middleware }) => {
        const short = shortId(handler);
        const line = (name: string) => `${method} ${host ?? ""}${path} → ${[...middleware, name].join(" → ")}`;
        // Literals are numbered in source order, so one more of them renumbers the rest.
        return [line(short).replace(/\$\d+/g, "$"), line(short)];
      }),
    );
  return setChanges("routes", linesOf(before), linesOf(after));
}

const PLACE = /[ \t]*\(?[^\s(]+\.go(?::\d+)+\)?/g;

function resultChanges({ view, before, after, plain }: Comparison): Change[] {
  const [old = "", now = ""] = [before, after].map((data) =>
    data === null
      ? ""
      : view
          .text(data, plain)
          .replace(PLACE, "")
          .replace(/(?<=[^\s│]) {2,}/g, "  ")
          .replace(/ +$/gm, "")
          .trim(),
  );
  // In a conversation of goroutines, the order is what is shown.
  const inOrder = (lines: string[]): string[] => (view.name === "channels" ? lines : lines.sort());
  const essence = (text: string): string =>
    inOrder(
      essenceOf(text.replace(/[├└│─]/g, " ").replace(/\$\d+/g, "$"))
        .trim()
        .split("\n"),
    ).join("\n");
  return essence(old) === essence(now) ? [] : [{ kind: "result", name: view.name, lines: patchOf(old, now) }];
}
