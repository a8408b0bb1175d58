// Compares what single requests did with `trace`. Tables are read from the statements by a pattern that shares nothing
// with the product's reader. It is blind to the later tables of `FROM a, b`.
import { ask } from "./product.mjs";

const TABLE =
  /(?<!\b(?:do|for|key|distinct)\s+)\b(insert\s+(?:or\s+\w+\s+)?into|replace\s+into|update|delete\s+from|from|join)\s+([\w.]+)\b(?!\()/gi;

function tablesIn(statement) {
  const code = statement.replace(/'(?:[^']|'')*'|--.*|\/\*[\s\S]*?\*\//g, " ").replace(/["`[\]]/g, "");
  const temporary = [...code.matchAll(/(\w+)\s+as\s*\(/gi)].map(([, name]) => name);
  return [...code.matchAll(TABLE)]
    .filter(([, , name]) => !temporary.includes(name))
    .map(([, verb, name]) => ({ kind: "table", name, access: /^(?:from|join)$/i.test(verb) ? "read" : "write" }));
}

function effectsOf({ kind, text }) {
  if (kind === "sql") return tablesIn(text);
  if (kind === "refused") return [{ kind: "connection", target: text }];
  const [method, target] = text.split(" ");
  return [{ kind: "outbound", method, target }];
}

function labelOf({ kind, name, access, method, target }) {
  return kind === "table" ? `${access}s ${name}` : `${method ?? "connects to"} ${target}`;
}

/** In a claim, `<…>` stands for any text. A claim may leave out the URL's query. */
function fits(claim, text) {
  const parts = claim.split(/<[^>]*>/).map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}(?:\\?.*)?$`, "i").test(text);
}

function states(claim, seen) {
  // A refused connection has no request to compare, so any claim of another protocol than HTTP covers it.
  if (seen.kind === "connection") return claim.kind === "outbound" && claim.protocol !== "http";
  if (claim.kind !== seen.kind) return false;
  if (seen.kind === "table") return fits(claim.name, seen.name) && (claim.access ?? seen.access).includes(seen.access);
  return fits(claim.method ?? "<>", seen.method) && fits(claim.target, seen.target);
}

/**
 * What a trace lacks of one effect. A function on the effect's call stack must be a step, or a helper that the trace
 * has folded into the nearest step above it in the same package. One of those steps must show the effect.
 */
function lacking(trace, effect, stack) {
  const stepsOf = (funcs) => trace.steps.filter(({ id }) => funcs.some((func) => func.id === id));
  const frames = stack.toReversed().filter((funcs) => funcs.length > 0);
  const showing = trace.steps.filter(({ effects }) => effects.some((claim) => states(claim, effect)));
  const faults = [];
  // A goroutine's stack lacks the function that started it, which may be the step that shows the effect.
  let above = showing;
  let shown = false;
  for (const funcs of frames) {
    const own = stepsOf(funcs);
    const isFolded = above.some(({ file }) => folderOf(file) === folderOf(funcs[0].file));
    if (own.length > 0) above = own;
    else if (!isFolded) faults.push(`runs ${funcs[0].id}`);
    shown ||= (own.length > 0 || isFolded) && above.some((step) => showing.includes(step));
  }
  return shown || (frames.length === 0 && showing.length > 0) ? faults : [...faults, labelOf(effect)];
}

const folderOf = (file) => file?.replace(/[^/]*$/, "");

function compareRoute(trace, events, graph) {
  const seen = events
    .filter(({ kind }) => ["sql", "outbound", "refused"].includes(kind))
    .flatMap((event) => effectsOf(event).map((effect) => ({ effect, stack: event.stack.map(graph.around) })));
  const gapped = new Set(trace.gaps.flatMap(({ site }) => graph.around(site).slice(-1)));
  const [missed, underGap] = [new Set(), new Set()];
  for (const { effect, stack } of seen) {
    const faults = stack.flat().some((func) => gapped.has(func)) ? underGap : missed;
    for (const fault of lacking(trace, effect, stack)) faults.add(fault);
  }
  // A middleware's step is the function that makes the literal which runs.
  const entered = events.flatMap(({ kind, callee }) => (kind === "call" ? graph.numbered(callee).id : []));
  const ran = new Set(entered.flatMap((id) => [id, id.split("$")[0]]));
  const claims = trace.steps.flatMap(({ effects }) => effects).filter(({ kind }) => /^(?:table|outbound)$/.test(kind));
  const unseen = [
    ...claims.filter((claim) => !seen.some(({ effect }) => states(claim, effect))).map(({ label }) => label),
    ...trace.steps.filter(({ id }) => id && !ran.has(id)).map(({ id }) => `runs ${id}`),
  ];
  return {
    seen: [...new Set(seen.map(({ effect }) => labelOf(effect)))],
    missed: [...missed],
    underGap: [...underGap],
    unseen: [...new Set(unseen)],
  };
}

/**
 * For each route that was requested: the effects `seen`, what the trace has `missed` or has left `underGap`, and what
 * it claims that stayed `unseen` in all of the route's requests.
 */
export function compareRequests(project, { requests }, { events, statuses }, graph) {
  const routes = new Map();
  const traces = new Map();
  for (const [index, { send }] of requests.entries()) {
    const url = send.split("?")[0];
    if (!traces.has(url)) traces.set(url, ask(project, "trace", url, "--depth", "20"));
    const trace = traces.get(url);
    const route = `${trace.route.method} ${trace.route.path}`;
    if (!routes.has(route)) routes.set(route, { trace, indices: [] });
    routes.get(route).indices.push(index);
  }
  return [...routes].map(([route, { trace, indices }]) => {
    const own = events.filter(({ request }) => indices.includes(Number(request)));
    return { route, statuses: indices.map((index) => statuses[index]), ...compareRoute(trace, own, graph) };
  });
}

export function requestsReport(routes) {
  return routes
    .flatMap(({ route, statuses, seen, missed, underGap, unseen }) => [
      `${route} answered ${statuses.join(", ")}`,
      ...seen.map((each) => `  seen: ${each}`),
      ...missed.map((each) => `  MISSED: ${each}`),
      ...underGap.map((each) => `  under a gap: ${each}`),
      ...unseen.map((each) => `  claimed, not seen: ${each}`),
    ])
    .join("\n");
}
