// Unrolls a loop over a table of routes, so that the method, path and handler of one row stay together.
import type { Func } from "../../resolve/symbols.ts";
import type { For, Range } from "../../syntax/tree.ts";
import { funcAround } from "../calls/sites.ts";
import type { Flow } from "../flow/flow.ts";
import { type Frame, pinned, type Value } from "../flow/value.ts";
import { takesHandler } from "./handler-types.ts";

const MAX_ADDER_DEPTH = 3;

/** `for i := 0; i < len(table); i++` as the `range` that it stands for. */
export function asRange(loop: For): Range | null {
  const { init, condition, body, start, end } = loop;
  const bound = condition?.kind === "Binary" && condition.op === "<" ? condition.y : null;
  const table = bound?.kind === "Call" && bound.fun.kind === "Ident" && bound.fun.name === "len" && bound.args[0];
  if (!table || init?.kind !== "Assign") return null;
  return { kind: "Range", left: init.left, define: true, x: table, body, start, end };
}

/** The runs of a function such as `add(path, handler)`, each of which adds a row of its own to a table. */
function runsOf(flow: Flow, func: Func, depth: number): (Frame | null)[] {
  const adds = depth < MAX_ADDER_DEPTH && takesHandler(func);
  const runs = (adds ? flow.callersOf(func).calls : []).flatMap(({ site, target }) =>
    runsOf(flow, funcAround(site), depth + 1).map((caller) => flow.enter(site, target, caller)),
  );
  return runs.length > 0 ? runs : [null];
}

/** One frame for each row of the table, or the frame itself where no row is known. */
export function roundsOf(flow: Flow, at: Value, range: Range): (Frame | null)[] {
  const rounds = flow.rows(range, at).rows.flatMap(({ key, value }) => {
    const isElsewhere = !value.frame?.entry && value.checker !== at.checker;
    const frames = isElsewhere ? runsOf(flow, funcAround(value), 0) : [value.frame];
    return frames.map((frame) =>
      pinned(at.frame, range, { key: key && { ...key, frame }, value: { ...value, frame } }),
    );
  });
  return rounds.length > 0 ? rounds : [at.frame];
}
