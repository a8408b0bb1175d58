// Reduces the functions that a request runs to the steps that a reader cares about. A function that is not a step hands
// its calls and its effects to the step above it.
import { receiverOf } from "../../resolve/functions.ts";
import { outermost, type TypeName } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Effect } from "./effect.ts";
import {
  configuredLayer,
  connectedLayer,
  givesConnection,
  givesLayer,
  type Layer,
  layerByName,
  layersHeldBy,
  lendsConnection,
  mayUseConnection,
  namedLayer,
} from "./layers.ts";
import { isModel } from "./models.ts";
import { entryOf, type Visit } from "./visit.ts";

export interface Step {
  visit: Visit;
  layer: Layer;
  owner: TypeName | null;
  /** The offsets, in the code of the step above, of the calls that lead to this step. */
  offsets: number[];
  /** What it does, in the order of its code. */
  actions: Action[];
}

export type PlacedEffect = Effect & { offsets: number[] };

type Action = Step | PlacedEffect;

export function isStep(action: Action): action is Step {
  return "visit" in action;
}

function ownerOf({ callable: { func } }: Visit): TypeName | null {
  return func?.declaration ? receiverOf(outermost(func)) : null;
}

function layerOfEffects(effects: readonly Effect[]): Layer | null {
  if (effects.some(({ kind }) => kind === "table" || kind === "storage")) return "store";
  return effects.some(({ kind }) => kind === "outbound" || kind === "event") ? "client" : null;
}

/** `below` are the layers of the steps that it leads to, and `own` the one that its own effects suggest. */
function layerOfType(owner: TypeName, via: TypeName | null, own: Layer | null, below: readonly Layer[]): Layer | null {
  const configured = configuredLayer(owner) ?? (via && configuredLayer(via));
  if (configured) return configured;
  const held = layersHeldBy(owner);
  const connected = connectedLayer(owner);
  const named = layerByName(owner) ?? (via && namedLayer(via.name));
  // A type that holds stores is a service even if it has its own connection, such as for a transaction.
  if (connected && held.length === 0) return connected;
  if (isModel(owner)) return "model";
  const used = [...held, ...below.filter((layer) => layer !== "model")];
  if (used.length === 0) return own ?? named;
  // A cache or a wrapper around generated queries is still a store, and so is a store that also calls a client.
  return named && named !== "model" && (used.includes(named) || own === named) ? named : "service";
}

/** Whether a method makes its own queries, on a connection that a type of the project wraps, and does nothing else. */
function queriesThroughWrapper(owner: TypeName, actions: readonly Action[]): boolean {
  const isOwnWork = ({ layer, owner: other, visit: { callable } }: Step): boolean =>
    layer === "store" && (other === owner || (!!callable.func && lendsConnection(callable.func)));
  const own = actions.flatMap((each) => (isStep(each) && isOwnWork(each) ? each.actions : each));
  return (
    !own.some(isStep) &&
    layerOfEffects(own.filter((each): each is PlacedEffect => !isStep(each))) === "store" &&
    !connectedLayer(owner) &&
    !configuredLayer(owner) &&
    !layerByName(owner) &&
    layersHeldBy(owner).join() === "store"
  );
}

function merged(actions: readonly Action[]): Action[] {
  const byKey = new Map<string, Action>();
  for (const action of actions) {
    const key = isStep(action) ? action.visit.callable.id : JSON.stringify({ ...action, offsets: null });
    const first = byKey.get(key);
    const offsets = [...(first?.offsets ?? []), ...action.offsets];
    const both =
      first && isStep(first) && isStep(action) ? { actions: merged([...first.actions, ...action.actions]) } : {};
    byKey.set(key, { ...(first ?? action), ...both, offsets });
  }
  return [...byKey.values()];
}

/** Whether an action names no table, and sends nothing. */
function isSetUp(action: Action): boolean {
  return isStep(action) ? action.actions.every(isSetUp) : action.kind === "storage";
}

/** Replaces the internal steps of a store, a client or a model by their actions. */
function withoutInternals(layer: Layer, actions: Action[]): Action[] {
  if (layer !== "store" && layer !== "client" && layer !== "model") return actions;
  const isInternal = (step: Step): boolean =>
    step.layer === layer &&
    (layer === "model" ||
      step.actions.every((each) => !isStep(each) && each.kind === "storage") ||
      !isExported(step.visit.callable.func?.name ?? ""));
  return merged(
    actions.flatMap((action) =>
      isStep(action) && isInternal(action)
        ? action.actions.map((each) => ({ ...each, offsets: action.offsets }))
        : action,
    ),
  );
}

export function stepsOf(roots: readonly Visit[]): Step[] {
  const known = new Map<Visit, Action[]>();

  function actionsOf(visit: Visit): Action[] {
    const read = visit.sameAs ?? visit;
    if (!known.has(read)) {
      known.set(read, []);
      const effects = read.effects.map(({ at, ...effect }): PlacedEffect => ({ ...effect, offsets: [at] }));
      const all = [...effects, ...read.children.flatMap(reduce)];
      known.set(read, merged(all.sort((a, b) => (a.offsets[0] ?? 0) - (b.offsets[0] ?? 0))));
    }
    return known.get(read) ?? [];
  }

  function layerOf(visit: Visit, owner: TypeName | null, actions: readonly Action[]): Layer | null {
    const { func } = visit.callable;
    const own = layerOfEffects(actions.filter((each): each is PlacedEffect => !isStep(each)));
    const others = actions.filter(isStep).filter((step) => step.visit.role === null);
    const below = others.filter((step) => !owner || step.owner !== owner).map(({ layer }) => layer);
    if (!func || givesConnection(func)) return null;
    const entry = entryOf(visit.parent);
    if (owner && entry && ownerOf(entry) === owner && !configuredLayer(owner))
      return actions.some((each) => isStep(each) || each.kind !== "env") ? entry.role : null;
    if (owner && !(visit.via && configuredLayer(visit.via)) && queriesThroughWrapper(owner, actions)) return "store";
    if (owner) {
      const sibling = others.find((step) => step.owner === owner)?.layer ?? null;
      const layer = layerOfType(owner, visit.via, own ?? sibling, below);
      if (givesLayer(func) && !configuredLayer(owner) && actions.length === 0) return null;
      const does = layer === "model" ? withoutInternals(layer, [...actions]) : actions;
      if (does.length > 0 || configuredLayer(owner)) return layer;
      if (layer === "client" && !connectedLayer(owner) && !isExported(func.name)) return null;
      // A method without actions is a step only if it does the type's own work, as a method of an in-memory store does.
      if (layer === "model") return func.name.startsWith("Valid") ? layer : null;
      const isGetter = connectedLayer(owner) !== null && !namedLayer(owner.name) && !mayUseConnection(func, owner);
      return isGetter || (visit.parent && ownerOf(visit.parent) === owner) ? null : layer;
    }
    const home = func.declaration?.package;
    if (own || home === visit.parent?.callable.func?.declaration?.package) return own;
    const named = namedLayer(home?.name ?? "");
    return below.some((layer) => layer !== "model") ? (named ?? "service") : null;
  }

  function reduce(visit: Visit): Action[] {
    const { func } = visit.callable;
    // Opening a connection on its first use, or putting a store together, is no part of a request.
    const connects = !visit.role && func !== null && (givesConnection(func) || givesLayer(func));
    const actions = actionsOf(visit).filter((each) => !connects || !isSetUp(each));
    const owner = ownerOf(visit);
    const layer = visit.role ?? layerOf(visit, owner, actions);
    const offsets = [visit.at];
    return layer
      ? [{ visit, layer, owner, offsets, actions: withoutInternals(layer, actions) }]
      : actions.map((each) => ({ ...each, offsets }));
  }

  return roots.flatMap(reduce).filter(isStep);
}
