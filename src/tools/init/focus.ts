// Chooses the names that a drafted slice is focused on. Each choice is tried on the slicer, and kept only if the slice stays
// short. A name is the shortest that picks out just the wanted calls, so that it outlives a renamed variable.
import { type Code, isImport } from "../../analysis/slice/code.ts";
import { cut } from "../../analysis/slice/cut.ts";
import { offsetsOf } from "../../analysis/slice/focus.ts";
import { focusHits } from "../../analysis/slice/names.ts";
import type { Path } from "../../analysis/slice/paths.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { unparen } from "../../syntax/walk.ts";
import type { Use } from "./survey/graph.ts";

/** Half a screen. */
const COMFORTABLE_LINES = 36;
/** Each name is a claim that a later change can break, so only a function from which the walk branches gets many. */
const MOST_NAMES = { branching: 7, other: 4 };

function pathOf(code: Code, { expr }: Pick<Use, "expr">): Path | undefined {
  const inner = unparen(expr);
  const { end } = inner.kind === "Index" ? inner.x : inner;
  return code.paths.find(({ named, receiver }) => named.end === end && !receiver);
}

/** Null where the code has no name for what it calls. */
export function nameFor(code: Code, use: Pick<Use, "expr">): string | null {
  const path = pathOf(code, use);
  if (!path) return null;
  const { names, rooted, head, named } = path;
  const last = names.at(-1) ?? "";
  const meant = code.checker.symbolOf(named.kind === "Selector" ? named.name : head);
  const isSame = (other: Path): boolean =>
    other.named.kind === "Selector" && code.checker.symbolOf(other.named.name) === meant;
  const isPlain = focusHits(code, last, "prefix").every((hit) => hit.path === path || isSame(hit.path));
  return isPlain && !(rooted && names.length === 2 && isImport(code, head)) ? last : names.join(".");
}

function keptBy(code: Code, names: readonly string[]) {
  const marked = names.flatMap((name) => offsetsOf(focusHits(code, name, "prefix")));
  return cut(code, { marked, show: ["exits"], comments: false, doc: false, trim: true, marks: true });
}

/** All of `needed`, and as many of `wanted` as fit. In the order of the code. */
export function focusOn(code: Code, needed: readonly Use[], wanted: readonly Use[]): Map<string, Use> {
  const most = needed.length > 1 ? MOST_NAMES.branching : MOST_NAMES.other;
  const focus = new Map<string, Use>();
  for (const use of [...needed, ...wanted.slice(0, 2 * most)]) {
    const name = nameFor(code, use);
    if (name === null || focus.has(name)) continue;
    const fits = (): boolean =>
      focus.size < most && keptBy(code, [...focus.keys(), name]).code.split("\n").length <= COMFORTABLE_LINES;
    if (needed.includes(use) || fits()) focus.set(name, use);
  }
  return new Map([...focus].sort(([, a], [, b]) => a.expr.end - b.expr.end));
}

/** Names for `hide` that drop the logging statements which a slice would keep. Without a focus it keeps all. */
export function loggingIn(code: Code, logging: readonly CallSite[], focus: readonly string[]): string[] {
  const kept = focus.length > 0 ? keptBy(code, focus) : null;
  return logging.flatMap(({ checker, call }) => {
    if (checker.parentOf(call)?.kind !== "ExprStmt" || kept?.placeOf(call.start) === null) return [];
    // The first call of a chain such as `log.Info().Msg(…)` is the one that names the logger.
    const first = code.paths.find(({ head, receiver }) => head.start === call.start && !receiver);
    return first ? first.names.join(".") : [];
  });
}
