// Reads the URL of a request, also where net/url puts it together. Blind to a query that is added later,
// and to `u.Path += …`.
import { argumentsFrom, beside, type Flow, fieldOf, gapFor, stringsOf, type Value } from "../../engine/flow/index.ts";
import { libraryCallAt } from "../../engine/references/library-call.ts";
import { slashJoin } from "../path-text.ts";
import { isBlank } from "./effect.ts";
import { type Given, stringsIn } from "./use.ts";

const MAX_LINKS = 4;

function isUrlCall(value: Value): boolean {
  return libraryCallAt(value)?.path === "net/url";
}

function textOf(flow: Flow, value: Value): string {
  const [only = "", second] = stringsOf(flow, value);
  return second === undefined ? only : gapFor(value).text;
}

function hostOf(url: string): string {
  return /^\w+:\/\/(?:<[^>]*>|[^/?])*/.exec(url)?.[0] ?? url;
}

/** As a browser resolves a link. */
function resolved(base: string, reference: string): string {
  if (/^\w+:\/\//.test(reference)) return reference;
  const host = hostOf(base);
  const folder = reference.startsWith("/") ? "" : base.slice(host.length).replace(/[^/]*$/, "");
  return slashJoin(host + folder, reference);
}

/** A URL after `u.Path = …`, which may add to the old path, as `path.Join(u.Path, "a")` does. */
function withAssignedPath(flow: Flow, url: Value, base: string | null): string | null {
  const isAssigned = ({ checker, expr }: Value): boolean => checker.parentOf(expr)?.kind === "Assign";
  const [assigned, other] = fieldOf(flow, url, "Path").filter(isAssigned);
  if (!assigned) return base;
  const whole = base ?? gapFor(url).text;
  const old = `<${url.checker.declaration.source(url.expr)}.Path>`;
  if (other) return slashJoin(hostOf(whole), `/${old}`);
  const path = textOf(flow, assigned);
  return path.startsWith(old) ? slashJoin(whole, path.slice(old.length)) : slashJoin(hostOf(whole), path);
}

/** Null unless net/url made the value, and it is known how. */
function builtUrl(flow: Flow, value: Value, depth = 0): string | null {
  const [origin, other] = flow.origins(value, { stop: isUrlCall }).origins;
  if (!origin || other || depth > MAX_LINKS) return null;
  const { expr } = origin;
  if (expr.kind === "Composite") {
    const [scheme, host, path = ""] = ["Scheme", "Host", "Path"].map(
      (name) => fieldOf(flow, origin, name).map((each) => textOf(flow, each))[0],
    );
    if (scheme && host) return slashJoin(`${scheme}://${host}`, path);
    return !host && path ? path : null;
  }
  const called = libraryCallAt(origin);
  if (called?.path !== "net/url" || expr.kind !== "Call") return null;
  const receiver = called.receiver && beside(origin, called.receiver, []);
  const base = receiver && builtUrl(flow, receiver, depth + 1);
  const args = argumentsFrom(flow, origin, expr, 0).map((each) => textOf(flow, each));
  if (called.name === "String") return receiver && withAssignedPath(flow, receiver, base);
  if (/^(?:Parse|ParseRequestURI|ResolveReference)$/.test(called.name) && expr.args[0]) {
    const isText = called.name !== "ResolveReference";
    const reference = isText ? args[0] : builtUrl(flow, beside(origin, expr.args[0], []), depth + 1);
    return reference && receiver ? resolved(base ?? gapFor(receiver).text, reference) : (reference ?? null);
  }
  if (called.name !== "JoinPath" || args.length === 0) return null;
  return [...(receiver ? [base ?? gapFor(receiver).text] : []), ...args].reduce((url, part) =>
    slashJoin(url, part.replace(/^</, "/<")),
  );
}

export function urlsIn(flow: Flow, given: Given): string[] {
  const texts = stringsIn(flow, given);
  const built = typeof given !== "string" && texts.length === 1 && texts.every(isBlank) ? builtUrl(flow, given) : null;
  return built ? [built] : texts;
}
