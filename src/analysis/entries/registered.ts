// The entries that a described call registers: cron jobs, reconcilers, and the workers of a queue.
import { textsOf, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { callsIn, funcAround } from "../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { withoutVersion } from "../../libraries/names.ts";
import { expanded } from "../../libraries/patterns.ts";
import type { EntryKind, StartEntry } from "../../libraries/start.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { packagesSeenBy } from "../../resolve/file-scope.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { type Func, isExternal, outermost, shortName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { callable, namedCall } from "../handlers/callables.ts";
import { Use } from "../trace/use.ts";
import { flowAt, isLive, refined, type Scope } from "./contexts.ts";
import { entryOf, type Found, joinedFinds } from "./entry.ts";
import { type Handler, handlersOf } from "./handlers.ts";
import { kongCommands } from "./kong.ts";

const UNPAIRED = "It is not known which of several functions belongs to which name. Use `origin` to look into it.";

/** What such a call spells, for the libraries that a package depends on. */
const patternIn = memoize((owner: Package): RegExp | null => {
  const imported = new Set([...packagesSeenBy(owner)].flatMap((each) => [each.path, ...each.importPaths()]));
  const paths = [...imported].map(withoutVersion).concat([...imported]);
  const isImported = (name: string): boolean => {
    const [tree, rest] = name.split("/**");
    return paths.some((path) => (rest ? `${path}/`.startsWith(`${tree}/`) : name.startsWith(`${path}.`)));
  };
  const names = descriptionsOf(owner.program)
    .starts.all.flatMap(({ entry }) => expanded(entry))
    .filter(isImported)
    .map((name) => name.replace(/.*\./, "").replace("*", "\\w+"));
  return names.length > 0 ? new RegExp(`\\b(?:${[...new Set(names)].join("|")})[([]`) : null;
});

const patternFor: PatternFor = (file) => patternIn(file.package);

/** The type that a function is a method of, or that it constructs. */
function typeAround(func: Func): string {
  const outer = outermost(func);
  const result = func.literal && outer.signature()?.results[0];
  const made = result ? typeNameOf(result.type()) : null;
  return shortName(receiverOf(outer) ?? (made && !isExternal(made) ? made : outer));
}

function read(at: Value, entry: StartEntry): { names: string[]; handlers: Handler[]; watched: string[] } {
  const use = at.expr.kind === "Call" ? new Use(flowAt(at), at, at.expr, null) : null;
  const values = (source: StartEntry["name"]): Value[] =>
    (use?.values(source) ?? []).filter((each) => typeof each !== "string");
  const names = (use?.values(entry.name) ?? []).flatMap((each) =>
    typeof each === "string" ? each : textsOf(flowAt(each), each).map(({ text }) => text),
  );
  const handlers =
    entry.handler === undefined
      ? [{ handler: callable(funcAround(at)), middleware: [] }]
      : values(entry.handler).flatMap((each) => handlersOf(each, entry.handlerMethods));
  const watched = values(entry.watches).flatMap((each) => typeNameOf(typeOfValue(each)) ?? []);
  return { names, handlers, watched: watched.map(shortName) };
}

function registeredAt(call: Value, entry: StartEntry, scope: Scope): Found {
  const isSettled = (at: Value): boolean => {
    const { names, handlers, watched } = read(at, entry);
    const isWrapped = entry.name !== undefined && names.length > 0 && handlers.length > 1;
    return names.length < 2 && watched.length < 2 && !isWrapped;
  };
  return joinedFinds(
    refined(call, scope, isSettled).map((at): Found => {
      const { names, handlers, watched } = read(at, entry);
      const site = at.expr.kind === "Call" ? { checker: at.checker, call: at.expr } : at;
      const gaps: Gap[] = [];
      if (names.length > 1 && handlers.length > 1)
        return { entries: [], gaps: [gapAt(site, "unknown-target", UNPAIRED)] };
      if (names.some((name) => name.includes("<"))) {
        const detail = `The ${entry.kind === "timer" ? "schedule" : "name"} of a ${entry.kind} is only known when the program runs, so it is shown in angle brackets.`;
        gaps.push(gapAt(site, "unknown-value", detail));
      }
      const detail = watched.length === 1 ? `watches ${watched[0]}` : "";
      const entries = handlers.flatMap((each) => {
        const { func, name } = each.handler;
        const own = !func ? name : entry.kind === "reconciler" ? typeAround(func) : shortName(outermost(func));
        return (names.length > 0 ? names : [own]).map((text) => entryOf(entry.kind, text, site, { ...each, detail }));
      });
      return { entries, gaps };
    }),
  );
}

/** `program` is the name of the program, or null for a library. */
export function registeredIn(scope: Scope, kind: EntryKind, program: string | null): Found {
  const declarations = declarationsMatching([...scope.packages].filter(patternIn), patternFor);
  return joinedFinds(
    declarations.flatMap((declaration) =>
      callsIn(declaration).flatMap((site) => {
        const { starts } = descriptionsOf(declaration.package.program);
        const named = patternIn(declaration.package)?.test(`${calledName(site.call)}(`) ? namedCall(site) : null;
        if (!named) return [];
        const { path, name, receiver, type } = named;
        const [entry] = receiver ? starts.matching(path, type ?? "*", name) : starts.matching(path, name);
        if (entry?.kind !== kind || !isLive(declaration, scope)) return [];
        const call = valueAt({ checker: site.checker, expr: site.call });
        return entry.reader ? kongCommands(call, program) : registeredAt(call, entry, scope);
      }),
    ),
  );
}
