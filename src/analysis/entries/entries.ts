// Where work starts: programs, their commands, routes, reconcilers, consumers and timers. Code that no program links is
// left out, unless a kind of entry is found nowhere else, as in a library.
import { distinctGaps, gapAt } from "../../engine/gaps.ts";
import { siteOf } from "../../engine/references/sites.ts";
import { ENTRY_KINDS, type EntryKind } from "../../libraries/start.ts";
import { memoizeIn } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { funcOf } from "../../resolve/functions.ts";
import { callable } from "../handlers/callables.ts";
import { labelOf } from "../handlers/route.ts";
import { compareTexts, routesIn } from "../routes/routes.ts";
import { linkedByCommands } from "../routes/service.ts";
import { subscriptionsIn } from "../trace/inventory/subscriptions.ts";
import { commandsIn } from "./commands.ts";
import { isLive, type Scope } from "./contexts.ts";
import { type Entry, entryOf, type Found, joinedFinds, programName } from "./entry.ts";
import { handlerGaps } from "./handlers.ts";
import { registeredIn } from "./registered.ts";
import { tickersIn } from "./tickers.ts";

const UNKNOWN_TOPIC = "A consumer's topic is only known when the program runs, so it is shown in angle brackets.";

function mainOf(owner: Package): Entry[] {
  return owner.lookup("main").flatMap((declaration) => {
    if (declaration.keyword !== "func") return [];
    const checker = checkerOf(declaration);
    const { root } = checker.tree;
    const handler = callable(funcOf(declaration));
    return root.kind === "FuncDecl"
      ? entryOf("main", programName(owner), { checker, expr: root.name }, { handler })
      : [];
  });
}

function consumersIn(program: Program, scope: Scope): Found {
  const entries = subscriptionsIn(program, scope.packages)
    .filter(({ site }) => isLive(site.checker.declaration, scope))
    .map(({ topic, site, handler, broker }) => entryOf("consumer", topic, site, { handler, detail: broker }));
  const unknown = entries.filter(({ name }) => name.includes("<"));
  return { entries, gaps: unknown.map(({ site }) => gapAt(site, "unknown-topic", UNKNOWN_TOPIC)) };
}

function foundIn(program: Program, scope: Scope, kind: EntryKind, name: string | null): Found {
  const { entries, gaps } = joinedFinds([
    registeredIn(scope, kind, name),
    ...(kind === "command" ? [commandsIn(scope, name)] : []),
    ...(kind === "consumer" ? [consumersIn(program, scope)] : []),
    ...(kind === "timer" ? [{ entries: tickersIn(scope), gaps: [] }] : []),
  ]);
  return { entries, gaps: [...gaps, ...entries.flatMap(handlerGaps)] };
}

/** Each program has a tree of commands of its own, though two programs may share some of the code that builds it. */
const ofProgram = memoizeIn((main: Package, kind: EntryKind): Found => {
  const scope: Scope = { packages: linkedByCommands([main]), world: "program" };
  return foundIn(main.program, scope, kind, programName(main));
});

/** The part of what was found that lies in some packages. */
function within({ entries, gaps }: Found, packages: readonly Package[]): Found {
  const files = new Set(packages.flatMap((each) => each.files().map(({ relative }) => relative)));
  return {
    entries: entries.filter(({ site }) => files.has(siteOf(site).file)),
    gaps: gaps.filter(({ site }) => files.has(site.file)),
  };
}

function ofKind(program: Program, packages: readonly Package[], kind: EntryKind): Found {
  if (kind === "main") return { entries: packages.filter(({ name }) => name === "main").flatMap(mainOf), gaps: [] };
  if (kind === "route") {
    const { routes, gaps } = routesIn(program, packages);
    const entries = routes.map((route) =>
      entryOf(kind, labelOf(route), route.site, { handler: route.handler, middleware: route.middleware, route }),
    );
    return { entries, gaps };
  }
  const mains = packages.filter(({ name }) => name === "main");
  const linked = linkedByCommands(mains);
  const rest = packages.filter((each) => !linked.has(each));
  const own = joinedFinds(mains.map((main) => ofProgram(main, kind)));
  if (own.entries.length > 0 || rest.length === 0) return own;
  const users = program.packages().filter((main) => main.name === "main" && !linked.has(main));
  const used = users.filter((main) => [...linkedByCommands([main])].some((each) => rest.includes(each)));
  const inUse = within(joinedFinds(used.map((main) => ofProgram(main, kind))), rest);
  if (inUse.entries.length > 0) return inUse;
  return joinedFinds([own, foundIn(program, { packages: new Set(rest), world: "library" }, kind, null)]);
}

/**
 * The entries in these packages and, for a program among them, in all that it links. They come by kind, then by name.
 * Only the kinds that are asked for are searched.
 */
export function entriesIn(
  program: Program,
  packages: readonly Package[],
  kinds: readonly EntryKind[] = ENTRY_KINDS,
): Found {
  const { entries, gaps } = joinedFinds(
    ENTRY_KINDS.filter((kind) => kinds.includes(kind)).map((kind) => {
      const found = ofKind(program, packages, kind);
      if (kind === "route") return found;
      const keyOf = ({ name, handler, site }: Entry): string =>
        `${name}\0${handler?.id ?? ""}\0${kind === "command" && !handler ? siteOf(site).file : ""}`;
      const distinct = new Map(found.entries.toReversed().map((entry) => [keyOf(entry), entry]));
      return {
        entries: [...distinct].sort(([a], [b]) => compareTexts(a, b)).map(([, entry]) => entry),
        gaps: found.gaps,
      };
    }),
  );
  return { entries, gaps: distinctGaps(gaps) };
}
