// Compares the calls that happened with `graph`. A call is a line of the module and a function of the module that the
// line ran. The runtime gives no columns, so two calls on one line may stand in for each other.
import { grouped, placeOf } from "./product.mjs";

function causeOf(written) {
  const kinds = new Set(
    written.map(
      ({ kind, limit, incomplete }) =>
        `${kind} call${limit ? ` past ${limit}` : incomplete ? " marked incomplete" : ""}`,
    ),
  );
  if (kinds.size > 1) kinds.delete("static call");
  return [...kinds].sort().join(" or ") || "no call on the line";
}

/** A deferred call is made from wherever its function returns, and a goroutine is started from the line of its `go`. */
function laterLines(functions, from) {
  return functions
    .filter(({ line, endLine }) => line <= from && from <= endLine)
    .flatMap(({ later = [] }) => later.filter(({ deferred, statementLine }) => deferred || statementLine === from))
    .map(({ line }) => line);
}

/** `indirect` counts the found calls that are not static, and `external` the functions that other code called. */
export function compareCalls({ functions, events }, graph) {
  const byFile = grouped(functions, ({ file }) => file);
  const ran = events.filter(({ kind }) => kind === "call");
  const inside = ran.filter(({ from }) => from);
  const observed = new Map(inside.map((event) => [`${placeOf(event.from)} ${event.callee}`, event]));
  const missed = [];
  let indirect = 0;
  for (const { from, callee: number } of observed.values()) {
    const callee = graph.numbered(number).id;
    const written = graph.callsAt(from);
    const later = laterLines(byFile.get(from.file) ?? [], from.line);
    const candidates = [...written, ...later.flatMap((line) => graph.callsAt({ file: from.file, line }))];
    const found = candidates.find(({ targets }) => targets.includes(callee));
    if (!found) missed.push({ place: placeOf(from), callee, cause: causeOf(written) });
    else if (found.kind !== "static") indirect++;
  }
  const external = new Set(ran.flatMap(({ from, callee }) => (from ? [] : callee))).size;
  return { observed: observed.size, found: observed.size - missed.length, indirect, external, missed };
}

export function callsReport({ observed, found, indirect, external, missed }) {
  const share = (Math.floor((10_000 * found) / observed) / 100).toFixed(2);
  return [
    `${found} of ${observed} observed calls are in the graph (${share}%), ${indirect} of them indirect.`,
    `Not judged: the calls that external code made of ${external} functions.`,
    ...missed.map(({ place, callee, cause }) => `missed: ${cause}: ${place} ran ${callee}`).sort(),
  ].join("\n");
}
