// Reads the URL of a request, also where net/url puts it together. Blind to a query that is added later.

import type { Flow } from "../flow/flow.ts";
import { gapFor } from "../flow/texts.ts";
import { beside, type Value } from "../flow/value.ts";
import { slashJoin } from "../routes/framework.ts";
import { argumentsFrom, fieldOf, libraryCall, stringsOf } from "../routes/library-call.ts";
import type { Use } from "./effect.ts";

const MAX_LINKS = 4;

function isUrlCall({ checker, expr }: Value): boolean {
  return expr.kind === "Call" && libraryCall({ checker, call: expr })?.path === "net/url";
}

/** Null unless net/url made the value, and it is known how. */
function builtUrl(flow: Flow, value: Value, depth = 0): string | null {
  const [origin, other] = flow.origins(value, { stop: isUrlCall }).origins;
  if (!origin || other || depth > MAX_LINKS) return null;
  const { checker, expr } = origin;
  const textOf = (each: Value): string => {
    const [only = "", second] = stringsOf(flow, each);
    return second === undefined ? only : gapFor(each).text;
  };
  if (expr.kind === "Composite") {
    const [scheme, host, path = ""] = ["Scheme", "Host", "Path"].map(
      (name) => fieldOf(flow, origin, name).map(textOf)[0],
    );
    return scheme && host && path ? slashJoin(`${scheme}://${host}`, path) : null;
  }
  const called = expr.kind === "Call" && isUrlCall(origin) ? libraryCall({ checker, call: expr }) : null;
  if (!called || expr.kind !== "Call") return null;
  const receiver = called.receiver && beside(origin, called.receiver, []);
  const base = receiver && builtUrl(flow, receiver, depth + 1);
  const args = argumentsFrom(flow, origin, expr, 0).map(textOf);
  if (called.name === "String") return base;
  if (called.name === "Parse" && !receiver) return args[0] ?? null;
  if (called.name !== "JoinPath" || args.length === 0) return null;
  return [...(receiver ? [base ?? gapFor(receiver).text] : []), ...args].reduce((url, part) =>
    slashJoin(url, part.replace(/^</, "/<")),
  );
}

export function urlsAt(use: Use, index: number): string[] {
  const value = use.argument(index);
  const texts = use.strings(index);
  const built = value && texts.length === 1 && /^<[^<]*>$/.test(texts[0] ?? "") ? builtUrl(use.flow, value) : null;
  return built ? [built] : texts;
}
