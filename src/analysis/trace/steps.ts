// Reduces the walker's events to the steps that a reader cares about. A function that is not a step hands its calls and
// its effects to the step above it.
import { calledName } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { armLabel, endsInJump } from "../../engine/walk/arms.ts";
import { isOnEachElement } from "../../engine/walk/elements.ts";
import type { CallEvent, Event, FactEvent, Visit } from "../../engine/walk/events.ts";
import { codeOf } from "../../resolve/functions.ts";
import { type Func, isExternal, outermost, shortName, type TypeName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { type Callable, callable } from "../handlers/callables.ts";
import { isOpenApiAdapter } from "../handlers/openapi.ts";
import { type Action, hasEffect, isStep, merged, type Step } from "./actions.ts";
import { isGetter, isOnCollaborator, isOnKeptValue } from "./collaborators.ts";
import { configuredLayer, givesConnection, givesLayer } from "./layers.ts";
import type { TraceFact } from "./policy.ts";
import type { Stored } from "./records.ts";
import { layersOf, ownerOf, reachesOut, withoutInternals } from "./shown.ts";

/** With more implementations than this that touch nothing, as of an interface for errors, none of those is listed. */
const MAX_IDLE = 12;

type Role = NonNullable<Step["role"]>;

/** Where events are being read. */
interface Scope {
  func: Func;
  /** The handler or the middleware whose work this is. */
  entry: { role: Role; owner: TypeName | null };
}

/** A call comes after those in its arguments. */
function offsetOf({ call }: CallSite): number {
  return call.args.some(({ kind }) => kind === "FuncLit") ? call.open : call.end - 1;
}

function interfaceAt({ checker, call }: CallSite): TypeName | null {
  const callee = checker.callee(call);
  return callee.kind === "interface" && callee.selection ? typeNameOf(callee.selection.on) : null;
}

export class StepBuilder {
  /** The structs that the request stores or fills, each with the tables that are named around it. */
  readonly records: (Stored & { near: string[] })[] = [];
  private readonly known = new Map<Event<TraceFact>[], Action[]>();
  private readonly running = new Set<string>();

  /** `walk` gives the visits of the functions that run for a handler or a middleware. */
  constructor(private readonly walk: (entry: Callable, role: Role) => Visit<TraceFact>[]) {}

  entryStep(entry: Callable, role: Role): Step {
    const owner = ownerOf(entry.func);
    // Two services may call each other.
    const visits = this.running.has(entry.id) ? [] : this.walk(entry, role);
    const isFirst = this.running.size < this.running.add(entry.id).size;
    const actions = visits.flatMap((visit) => {
      const own = this.actionsOf(visit, { role, owner }).map(({ spelledIn: _, ...action }): Action => action);
      return visit.func.declaration === entry.func?.declaration ? own : own.map((each) => ({ ...each, offsets: [] }));
    });
    if (isFirst) this.running.delete(entry.id);
    const blank = { via: null, rpc: null, mode: null, offsets: [], when: [] };
    return { callable: entry, role, layer: role, kind: role, owner, actions: merged(actions), ...blank };
  }

  private actionsOf({ func, events }: Visit<TraceFact>, entry: Scope["entry"]): Action[] {
    if (events.length === 0) return [];
    let actions = this.known.get(events);
    if (!actions) {
      const first = this.records.length;
      actions = merged(this.list(events, { func, entry }));
      const tables = actions.flatMap((action) => (!isStep(action) && action.kind === "table" ? action.name : []));
      // A function that only scans rows takes the tables of its caller.
      for (const record of this.records.slice(first)) if (record.near.length === 0) record.near = tables;
      this.known.set(events, actions);
    }
    return actions;
  }

  private list(events: readonly Event<TraceFact>[], scope: Scope): Action[] {
    const actions = events.flatMap((event) => this.ofEvent(event, scope));
    // What a closure does belongs to the function that spells it, whoever calls it.
    return actions.map((action) => {
      const literal = action.spelledIn?.literal;
      if (!literal || action.spelledIn?.declaration !== scope.func.declaration) return action;
      const { spelledIn: _, ...arrived } = action;
      return arrived;
    });
  }

  private ofEvent(event: Event<TraceFact>, scope: Scope): Action[] {
    switch (event.kind) {
      case "fact":
        return this.ofFact(event, scope);
      case "call":
        return this.ofCall(event, scope);
      case "loop":
        return this.list(event.events, scope);
      case "branch": {
        const checker = codeOf(scope.func)?.checker;
        const heads = event.arms.flatMap(({ head }) => this.list(head, scope));
        const arms = event.arms.map(({ arm, events }) => ({ arm, actions: this.list(events, scope) }));
        const open = event.arms.filter(({ isRuledOut }) => !isRuledOut);
        const acting = arms.filter(({ actions }) => actions.length > 0);
        // An arm that jumps away is an alternative to all that follows it.
        const excludes =
          acting.length > 1 || (open.length === arms.length && acting.some(({ arm }) => endsInJump(arm.body)));
        return heads.concat(
          acting.flatMap(({ arm, actions }) => {
            if (!excludes || !checker) return actions;
            const alternative = { choice: event, call: null, label: armLabel(checker, arm) };
            return actions.map((action) => ({ ...action, when: [alternative, ...action.when] }));
          }),
        );
      }
      default:
        return [];
    }
  }

  private ofFact({ site, mode, fact, visits }: FactEvent<TraceFact>, scope: Scope): Action[] {
    const offsets = [offsetOf(site)];
    this.records.push(...fact.records.map((record) => ({ ...record, near: [] })));
    const { path = null, servers = [] } = fact.rpc ?? {};
    const served = servers.flatMap(({ handler, middleware }) => {
      const when = servers.length > 1 ? [{ choice: fact, call: path, label: handler.name }] : [];
      const steps = [
        ...middleware.map((each) => this.entryStep(each, "middleware")),
        this.entryStep(handler, "handler"),
      ];
      return steps.map((step) => ({ ...step, rpc: path, mode, offsets, when }));
    });
    return [
      ...fact.effects.map((effect) => ({ ...effect, offsets, when: [] })),
      ...served,
      ...visits.flatMap((visit) => this.ofVisit(visit, { site, mode, callback: "certain" }, scope, false)),
    ];
  }

  private ofCall(event: CallEvent<TraceFact>, scope: Scope): Action[] {
    const plain = event.visits.map((visit) => this.ofVisit(visit, event, scope, false));
    const acting = event.visits.filter((_, index) => plain[index]?.length);
    const via = interfaceAt(event.site);
    // "One of" lists all of the project's implementations, though a few of them touch nothing.
    const listsAll = acting.length > 0 && via && !isExternal(via) && event.visits.length - acting.length <= MAX_IDLE;
    const shown = listsAll ? event.visits : acting;
    if (new Set(shown.map(({ func }) => func)).size < 2) return plain.flat();
    const name = calledName(event.site.call);
    const call = via ? `${shortName(via)}.${name}` : name || "a function value";
    const inLoop = isOnEachElement(event.site);
    return shown.flatMap((visit) => {
      const alternative = { choice: event, call, label: shortName(visit.func), ...(inLoop && { inLoop }) };
      return this.ofVisit(visit, event, scope, true).map((action) => ({
        ...action,
        when: [alternative, ...action.when],
      }));
    });
  }

  private ofVisit(
    visit: Visit<TraceFact>,
    { site, mode, callback }: Pick<CallEvent<TraceFact>, "site" | "mode" | "callback">,
    scope: Scope,
    isAlternative: boolean,
  ): Action[] {
    const { func, frame } = visit;
    const offsets = [offsetOf(site)];
    const handles = isOpenApiAdapter(outermost(scope.func)) && func.name === outermost(scope.func).name;
    const owner = ownerOf(func);
    const all = this.actionsOf(visit, handles ? { role: "handler", owner } : scope.entry);
    const inMode = (action: Action): Action => (isStep(action) && mode && !action.mode ? { ...action, mode } : action);
    if (func.literal && func.declaration === scope.func.declaration && !isAlternative) return all.map(inMode);
    if (func.literal && !isAlternative && isRunning(func, frame))
      return all.map((each) => inMode({ spelledIn: func, ...each }));
    const passing = all.filter(({ spelledIn }) => spelledIn);
    // Opening a connection on its first use, or putting a store together, is no part of a request.
    const setsUp = givesConnection(func) || givesLayer(func);
    const actions = all.filter(
      (each) => !each.spelledIn && (!setsUp || hasEffect(each, ({ kind }) => kind !== "storage")),
    );
    const isCollaborator =
      !callback && !setsUp && !isGetter(func) && isOnCollaborator(site) && owner !== ownerOf(scope.func);
    const isOwn = func.declaration?.package === scope.func.declaration?.package;
    const steps = actions.filter(isStep);
    const isShown =
      owner && !func.literal
        ? isCollaborator ||
          actions.some(reachesOut) ||
          (steps.length > 0 &&
            (isOnKeptValue(site) ||
              owner === scope.entry.owner ||
              steps.some(({ kind }) => kind === "store" || kind === "client")))
        : !func.literal &&
          (actions.some((each) => !isStep(each) && reachesOut(each)) || (!isOwn && steps.some(reachesOut)));
    if (!(handles || isAlternative || (isShown && !givesConnection(func)))) {
      // Far from any step, calls that touch nothing are the inner workings of a helper.
      const kept = actions.filter((each) => isOwn || !isStep(each) || hasEffect(each, () => true));
      return [...kept.map((each) => inMode({ ...each, offsets })), ...passing];
    }
    const via = callback ? null : interfaceAt(site);
    const isHelper = owner !== null && owner === scope.entry.owner && !configuredLayer(owner);
    const role = handles ? "handler" : isHelper ? scope.entry.role : null;
    const { layer, kind } = role ? { layer: role, kind: role } : layersOf(func, via, actions);
    const step: Step = {
      callable: callable(func, frame),
      role: handles ? "handler" : null,
      via,
      rpc: null,
      mode,
      layer,
      kind,
      owner,
      offsets,
      when: [],
      actions: withoutInternals(kind, actions),
    };
    return [step, ...passing];
  }
}

/** Whether the function that spells a literal is among the callers. */
function isRunning(literal: Func, frame: Visit<TraceFact>["frame"]): boolean {
  for (let entry = frame?.entry; entry; entry = entry.caller?.entry)
    if (entry.site.checker.declaration === outermost(literal).declaration) return true;
  return false;
}
