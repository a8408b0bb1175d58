// Steps back from a field that is only ever changed for the length of a call, and then restored:
// `saved := r.prefix; r.prefix += p; fn(); r.prefix = saved`. The calls on the frame's stack decide what the field
// holds.
import type { Place } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import { ending, type Frame, from, type Step, type Value } from "./value.ts";
import { joined, stored } from "./variable-step.ts";
import { accessesIn, type Write } from "./writes.ts";

interface TemporaryChange {
  set: Write;
  /** Where the change ends. */
  end: number;
}

function restores({ checker, expr, target }: Write): boolean {
  const saved = expr?.kind === "Ident" ? checker.meaning(expr) : null;
  if (saved?.kind !== "var" || saved.role !== "local") return false;
  const [only, other] = accessesIn(checker.declaration, saved).writes;
  return !!only?.expr && !other && checker.meaning(only.expr) === checker.meaning(target);
}

/** Null unless the assignments are all pairs of a change and its undoing. */
function temporaryChanges(assignments: readonly Write[]): TemporaryChange[] | null {
  const changes = assignments.flatMap((set, index) => {
    const next = assignments[index + 1];
    if (next?.checker !== set.checker || !restores(next) || restores(set)) return [];
    const isDeferred = set.checker.locals.literals.some(
      ({ start, end }) => set.at.end < start && start < next.at.start && next.at.end < end,
    );
    return { set, end: isDeferred ? Number.POSITIVE_INFINITY : next.at.start };
  });
  return changes.length > 0 && changes.length * 2 === assignments.length ? changes : null;
}

export function stepScoped(flow: Flow, value: Value, writes: readonly Write[]): Step | null {
  const changes = value.frame?.entry && temporaryChanges(writes.filter(({ at }) => at.kind !== "KeyValue"));
  if (!changes) return null;
  let place: Place = value;
  let isFromStart = false;
  for (let frame: Frame | null = value.frame; ; frame = frame.entry.caller) {
    const { checker, expr } = place;
    const open = changes.find(({ set, end }) => set.checker === checker && set.at.end <= expr.start && expr.end <= end);
    if (open) return stored(flow, open.set, value, frame);
    if (!frame?.entry) break;
    isFromStart = frame.entry.fromStart === true;
    place = { checker: frame.entry.site.checker, expr: frame.entry.site.call };
  }
  // A call further out may be in the middle of a change.
  if (!isFromStart) return null;
  const initial = writes.filter(({ at }) => at.kind === "KeyValue");
  if (initial.length > 0) return joined(initial.map((write) => stored(flow, write, value, null)));
  return value.path.length > 0 ? from() : ending("zero");
}
