// Picks the calls that are steps of a request though they touch nothing outside the process, such as those on a store in
// memory. It goes by how the value is kept and by what its type holds, never by names.
import { type CallSite, funcAround } from "../../engine/references/sites.ts";
import { candidatesOf } from "../../engine/walk/effects.ts";
import { codeOf, receiverOf } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { walk } from "../../syntax/walk.ts";
import { configuredLayer, connectedLayer, mayUseConnection } from "./layers.ts";
import { isModel } from "./models.ts";

/** Whether a method only returns a field. */
export function isGetter(func: Func): boolean {
  const code = func.receiver && func.signature()?.params.length === 0 ? codeOf(func) : null;
  const [only, other] = code?.body.kind === "Block" ? code.body.body : [];
  const [result] = only?.kind === "Return" && !other ? only.results : [];
  const field = result?.kind === "Selector" ? code?.checker.meaning(result) : null;
  return field?.kind === "var" && field.role === "field";
}

/**
 * Whether a call's receiver outlives the request: a field, also from a getter, a package variable, or a variable that a
 * closure captured.
 */
export function isOnKeptValue(site: CallSite): boolean {
  const callee = site.checker.callee(site.call);
  const receiver = "receiver" in callee ? callee.receiver : null;
  if (receiver?.kind === "Call" && receiver.args.length === 0)
    return candidatesOf({ checker: site.checker, call: receiver }).some((func) => !isExternal(func) && isGetter(func));
  const variable = receiver && site.checker.meaning(receiver);
  if (variable?.kind !== "var") return false;
  return (
    variable.role === "field" ||
    variable.role === "package" ||
    variable.at.start < (funcAround(site).literal?.node.start ?? 0)
  );
}

/** Whether a method uses a map or a channel of its own struct. */
function usesState(method: Func): boolean {
  const shape = receiverOf(method)?.underlying();
  const state = (shape?.kind === "struct" ? shape.fields : []).filter((field) =>
    /^(?:map|chan)$/.test(coreType(field.type()).kind),
  );
  const code = state.length > 0 ? codeOf(method) : null;
  let isUsed = false;
  if (code)
    walk(code.body, (node) => {
      isUsed ||= node.kind === "Selector" && state.some(({ name }) => name === node.name.name);
    });
  return isUsed;
}

/** A model's method that gives only an error checks the model. */
function checksModel(method: Func): boolean {
  const { params = [], results = [] } = method.signature() ?? {};
  const [only, other] = results;
  return params.length === 0 && !!only && !other && typeNameOf(only.type())?.id === "error";
}

export function isOnCollaborator(site: CallSite): boolean {
  const callee = site.checker.callee(site.call);
  if ((callee.kind !== "interface" && callee.kind !== "static") || !callee.func.receiver || isExternal(callee.func))
    return false;
  const { func } = callee;
  const owner = receiverOf(func);
  if (owner && configuredLayer(owner)) return true;
  if (callee.kind === "interface") return isOnKeptValue(site);
  if (!owner) return false;
  if (connectedLayer(owner)) return mayUseConnection(func, owner);
  return isModel(owner) ? checksModel(func) : isOnKeptValue(site) && usesState(func);
}
