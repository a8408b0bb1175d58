// Tells apart the values that one expression makes: by the calls that lead to it, and by the rows of the tables that
// loops around it range over. A context is only made as precise as a question needs.
import { Flow, type Frame, pinned, type Value } from "../../engine/flow/index.ts";
import { funcAround, type Place } from "../../engine/references/sites.ts";
import { isUsed, ownerOf, type World } from "../../engine/references/used.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import type { Node } from "../../syntax/tree.ts";

/** The code that counts: one program's packages, or a library's. */
export interface Scope {
  packages: ReadonlySet<Package>;
  world: World;
}

const MAX_REFINEMENTS = 6;
const MAX_CONTEXTS = 400;

export function flowAt({ checker }: Pick<Place, "checker">): Flow {
  return new Flow(checker.declaration.package.program);
}

/** Whether a declaration is in the scope, and anything that runs can use it. */
export function isLive(declaration: Declaration, { packages, world }: Scope): boolean {
  if (!packages.has(declaration.package)) return false;
  const owner = ownerOf(declaration);
  return !owner || isUsed(owner, world);
}

/** The value, then each call that leads to it, in its own context. */
export function levelsOf(value: Value): Value[] {
  const levels = [value];
  for (let entry = value.frame?.entry; entry; entry = entry.caller?.entry)
    levels.push({ ...value, checker: entry.site.checker, expr: entry.site.call, frame: entry.caller });
  return levels;
}

/** The frame with its context at one level replaced. */
function replaced(frame: Frame | null, level: number, by: Frame | null): Frame | null {
  if (level === 0 || !frame?.entry) return by;
  return { entry: { ...frame.entry, caller: replaced(frame.entry.caller, level - 1, by) }, pins: frame.pins };
}

/** One context for each row of the outermost loop around a place that is not yet pinned. */
function byRows(at: Value): Frame[] {
  const loops = [];
  for (let node: Node | null = at.expr; node; node = at.checker.parentOf(node))
    if (node.kind === "Range" && node.body.start < at.expr.start && !at.frame?.pins?.has(node)) loops.unshift(node);
  for (const loop of loops) {
    const { rows, complete } = flowAt(at).rows(loop, at);
    if (complete && rows.length > 0) return rows.map((row) => pinned(at.frame, loop, row));
  }
  return [];
}

function byCallers(at: Value, scope: Scope): Frame[] {
  let func = funcAround(at);
  while (func.literal && func.signature()?.params.length === 0) func = func.literal.parent;
  const flow = flowAt(at);
  let { calls } = flow.callersOf(func);
  while (calls.length === 0 && func.literal) {
    func = func.literal.parent;
    calls = flow.callersOf(func).calls;
  }
  return calls
    .filter(({ site }) => isLive(site.checker.declaration, scope))
    .map(({ site, target }) => ({ entry: { site, target, caller: null }, pins: at.frame?.pins ?? null }));
}

/** The rows of a loop on the way to the value, or else the callers of the function in which that way starts. */
function narrower(value: Value, scope: Scope): Value[] {
  const levels = levelsOf(value);
  const within = (level: number, frames: Frame[]): Value[] =>
    frames.map((frame) => ({ ...value, frame: replaced(value.frame, level, frame) }));
  for (const [level, at] of [...levels.entries()].reverse()) {
    const rows = byRows(at);
    if (rows.length > 0) return within(level, rows);
  }
  const outermost = levels.at(-1) ?? value;
  const isRecursive = ({ entry }: Frame): boolean => levels.some(({ expr }) => expr === entry?.site.call);
  return within(
    levels.length - 1,
    byCallers(outermost, scope).filter((frame) => !isRecursive(frame)),
  );
}

/** The value in ever narrower contexts, until `isSettled` holds in each or nothing narrows it further. */
export function refined(value: Value, scope: Scope, isSettled: (value: Value) => boolean): Value[] {
  let left = MAX_CONTEXTS;
  const refine = (each: Value, depth: number): Value[] => {
    const next = depth >= MAX_REFINEMENTS || isSettled(each) ? [] : narrower(each, scope);
    if (next.length === 0 || next.length > left) return [each];
    left -= next.length;
    return next.flatMap((narrow) => refine(narrow, depth + 1));
  };
  return refine(value, 0);
}

/** Whether two contexts of one expression may be the same. The shorter chain of calls stands for all that extend it. */
export function overlaps(a: Value, b: Value): boolean {
  const others = levelsOf(b);
  return levelsOf(a).every(({ expr, frame }, level) => {
    const other = others[level];
    if (!other) return true;
    const pins = [...(frame?.pins ?? [])];
    return (
      expr === other.expr &&
      pins.every(([loop, row]) => (other.frame?.pins?.get(loop) ?? row).value.expr === row.value.expr)
    );
  });
}

/** Whether two values' chains of calls start in the same declaration. */
export function startTogether(a: Value, b: Value): boolean {
  return levelsOf(a).at(-1)?.checker.declaration === levelsOf(b).at(-1)?.checker.declaration;
}

/** `use` led to `seen`, which overlaps `known`. Gives `use` in what `known` adds to that context. */
export function extended(use: Value, seen: Value, known: Value): Value {
  const outer = levelsOf(known)[levelsOf(seen).length - 1]?.frame;
  if (!outer || !startTogether(use, seen)) return use;
  const levels = levelsOf(use);
  const pins = new Map([...(outer.pins ?? []), ...(levels.at(-1)?.frame?.pins ?? [])]);
  const frame = { entry: outer.entry, pins: pins.size > 0 ? pins : null };
  return { ...use, frame: replaced(use.frame, levels.length - 1, frame) };
}
