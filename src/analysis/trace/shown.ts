// Decides whether a call is a step, and of which layer. Whether it is a step goes by what it does and by what its type
// holds. Names only label the layer.
import { receiverOf } from "../../resolve/functions.ts";
import { select } from "../../resolve/members.ts";
import { type Func, outermost, type TypeName } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import { type Action, hasEffect, isStep, merged, type Step } from "./actions.ts";
import {
  configuredLayer,
  connectedLayer,
  type Layer,
  layerByName,
  layersHeldBy,
  lendsConnection,
  namedLayer,
} from "./layers.ts";
import { isModel } from "./models.ts";

export function ownerOf(func: Func | null): TypeName | null {
  return func?.declaration ? receiverOf(outermost(func)) : null;
}

/** Whether an action leads to a table, a request or an event. Reading the environment makes no step. */
export function reachesOut(action: Action): boolean {
  return hasEffect(action, ({ kind }) => kind !== "env");
}

function layerOfEffects(actions: readonly Action[]): Layer | null {
  const kinds = actions.flatMap((action) => (isStep(action) ? [] : action.kind));
  if (kinds.includes("table") || kinds.includes("storage")) return "store";
  return kinds.includes("outbound") || kinds.includes("event") ? "client" : null;
}

/** With the actions of its own type's methods, and of a wrapper that only lends it a connection. */
function ownWork(owner: TypeName | null, actions: readonly Action[]): Action[] {
  const isOwn = ({ role, callable: { func } }: Step): boolean => {
    if (role !== null || !func) return false;
    const member = owner && select(owner.type(), func.name, func.declaration?.package ?? null)?.member;
    return member?.declaration === func.declaration || lendsConnection(func);
  };
  return actions.flatMap((action) => (isStep(action) && isOwn(action) ? ownWork(owner, action.actions) : action));
}

function kindOf(owner: TypeName | null, work: readonly Action[]): Layer {
  const connected = owner && connectedLayer(owner);
  if (owner && !connected && isModel(owner)) return "model";
  const own = layerOfEffects(work);
  const below = work.filter(isStep).filter(({ role, kind }) => role === null && kind !== "model");
  if (below.length === 0) return connected ?? own ?? "service";
  // Code that only opens a transaction around stores is a service. Code with statements of its own is a store.
  const names = work.some((action) => !isStep(action) && action.kind !== "storage" && action.kind !== "env");
  return own && (!owner || (names && below.every(({ kind }) => kind === own))) ? own : "service";
}

export function layersOf(func: Func, via: TypeName | null, actions: readonly Action[]): Pick<Step, "layer" | "kind"> {
  const owner = ownerOf(func);
  const configured = (owner && configuredLayer(owner)) ?? (via && configuredLayer(via));
  if (configured) return { layer: configured, kind: configured };
  const work = ownWork(owner, actions);
  const kind = kindOf(owner, work);
  if (!owner)
    return { kind, layer: kind === "service" ? (namedLayer(func.declaration?.package.name ?? "") ?? kind) : kind };
  const held = layersHeldBy(owner);
  const connected = connectedLayer(owner);
  if (connected && held.length === 0) return { kind, layer: connected };
  const named = layerByName(owner) ?? (via && namedLayer(via.name));
  const below = work.filter(isStep).filter(({ role }) => role === null);
  const used = [...held, ...below.map(({ layer }) => layer)].filter((layer) => layer !== "model");
  if (kind === "model" || !named) return { kind, layer: kind };
  if (used.length === 0) return { kind, layer: layerOfEffects(work) ?? named };
  // A cache or a wrapper around generated queries is still a store, and so is a store that also calls a client.
  return {
    kind,
    layer: named !== "model" && (used.includes(named) || layerOfEffects(work) === named) ? named : "service",
  };
}

/** Replaces the internal steps of a store, a client or a model by their actions. */
export function withoutInternals(kind: Layer, actions: Action[]): Action[] {
  if (kind !== "store" && kind !== "client" && kind !== "model") return actions;
  const isInternal = (step: Step): boolean =>
    (step.role === null && !reachesOut(step)) ||
    (step.kind === kind &&
      !step.when.some(({ call }) => call) &&
      (kind === "model" ||
        !hasEffect(step, (effect) => effect.kind !== "storage") ||
        !isExported(step.callable.func?.name ?? "")));
  const opened = (action: Action): Action[] =>
    isStep(action) && isInternal(action)
      ? action.actions
          .flatMap(opened)
          .map((each) => ({ ...each, offsets: action.offsets, when: [...action.when, ...each.when] }))
      : [action];
  return merged(actions.flatMap(opened));
}
