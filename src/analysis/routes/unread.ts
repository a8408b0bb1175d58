// Finds the places where routes may be added by code that is not read: a library that is handed a router, and a router
// that no description names. Blind to such a router whose paths are nowhere written as literals.
import { constantAt, valueAt } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { libraryCall } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { declarationsMatching } from "../../engine/references/text-search.ts";
import type { Declaration } from "../../program/declaration.ts";
import { isStandard } from "../../program/imports.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { underlying } from "../../resolve/instances.ts";
import { interfaceMethods } from "../../resolve/members.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { type NamedCall, namedCall } from "../handlers/callables.ts";
import { isHandlerType, servingType } from "../handlers/handler-types.ts";
import type { Route } from "../handlers/route.ts";
import { linkAt } from "./chains.ts";
import type { Recognizer } from "./recognize.ts";

export const DESCRIBE = 'under "libraries" in .yeahwoogo.yml';
export const notListed = (name: string): string => `The routes of ${name} are not listed. Describe it ${DESCRIBE}.`;
const PATH = /^(?:[A-Z]+ )?\//;
/** A path as the first or second argument, with more to come. */
const PATH_ARGUMENT = /\w\(\s*(?:[\w."]+,\s*)?(?:[\w.]+\s*\+\s*)?["`](?:[A-Z]+ )?\/[^"`\n]*["`]\s*(?:,|\)\s*\.)/;
const pathArgument = (): RegExp => PATH_ARGUMENT;

function callsOf(declaration: Declaration): CallSite[] {
  const checker = checkerOf(declaration);
  const found: CallSite[] = [];
  walk(checker.tree.root, (call) => {
    if (call.kind === "Call" && call.args.length > 0) found.push({ checker, call });
  });
  return found;
}

function wholeName({ path, type, name }: NamedCall): string {
  return [path, ...(type ? [type] : []), name].join(".");
}

/** Whether a parameter can do more with a router than serve it. */
function canRegister(recognizer: Recognizer, type: Type): boolean {
  if (recognizer.routerType(type)) return true;
  const fields = underlying(type.kind === "pointer" ? type.element : type);
  if (fields.kind === "struct") return true;
  return interfaceMethods(type).some(({ func }) => recognizer.index.operationNames.has(func.name));
}

/** `wrappers` are the functions that are known to be middleware. */
function handedToLibrary(recognizer: Recognizer, site: CallSite, wrappers: ReadonlySet<string>): Gap | null {
  const { checker, call } = site;
  const isRouter = (expr: Expr): boolean => {
    const inner = expr.kind === "Unary" ? expr.x : expr;
    if (inner.kind === "Composite")
      return inner.elements.some((each) => each.kind === "KeyValue" && isRouter(each.value));
    return expr.kind !== "Literal" && expr.kind !== "FuncLit" && recognizer.typeOf(valueAt({ checker, expr })) !== null;
  };
  const index = call.args.findIndex(isRouter);
  const library = index < 0 || recognizer.callAt(site) ? null : libraryCall(site);
  if (!library || isStandard(library.path) || linkAt(valueAt({ checker, expr: call }))) return null;
  if (recognizer.index.adapters.get(library.path, library.name)) return null;
  const callee = checker.callee(call);
  const func = "func" in callee ? callee.func : null;
  const params = func?.signature()?.params;
  const param = params?.[Math.min(index, params.length - 1)]?.type();
  if (param ? !canRegister(recognizer, param) : func && wrappers.has(func.id)) return null;
  const detail = `${wholeName(library)} is given a router, and the routes that it may add are not listed. Describe it ${DESCRIBE}.`;
  return gapAt(site, "unknown-router", detail);
}

/** The call, and those that are chained to it, as in `ws.GET("/a").To(list)`. */
function chainFrom({ checker, call }: CallSite): Call[] {
  const selector = checker.parentOf(call);
  const next = selector?.kind === "Selector" ? checker.parentOf(selector) : null;
  return [call, ...(next?.kind === "Call" && next.fun === selector ? chainFrom({ checker, call: next }) : [])];
}

/** A call that is given a path and a handler, and that no description explains. */
function undescribed(
  recognizer: Recognizer,
  site: CallSite,
  routes: readonly Route[],
  wrappers: ReadonlySet<string>,
): Gap | null {
  const { checker, call } = site;
  const path = call.args
    .slice(0, 2)
    .map((arg) => (arg.kind === "Binary" ? arg.y : arg))
    .map((expr) => (expr.kind === "Literal" ? String(constantAt({ checker, expr })) : ""))
    .find((text) => PATH.test(text));
  if (!path || recognizer.callAt(site)) return null;
  const types = chainFrom(site).flatMap(({ args }) =>
    args.filter(({ kind }) => kind !== "Literal").map((arg) => checker.typeOf(arg)),
  );
  const named = types.some((type) => underlying(type).kind === "signature" || isHandlerType(type)) && namedCall(site);
  const isLibrary = !!named && libraryCall(site) !== null;
  if (!named || (isLibrary && isStandard(named.path))) return null;
  const home = named.path.split("/").slice(0, 3).join("/");
  const takesLibraryType = (type: Type): boolean => {
    const shape = underlying(type);
    return (
      shape.kind === "signature" && shape.params.some((each) => typeNameOf(each.type())?.packagePath.startsWith(home))
    );
  };
  if (isLibrary) {
    const callee = checker.callee(call);
    if ("func" in callee && wrappers.has(callee.func.id)) return null;
    if (!types.some((type) => isHandlerType(type) || takesLibraryType(type))) return null;
  } else {
    const tail = path.replace(/^[A-Z]+ /, "");
    const serves = named.receiver && servingType(valueAt({ checker, expr: named.receiver }));
    if (!serves || !types.some(isHandlerType) || routes.some((route) => route.path.includes(tail))) return null;
  }
  const owner = named.receiver ? [named.path, ...(named.type ? [named.type] : [])].join(".") : wholeName(named);
  return gapAt(site, "unknown-router", notListed(owner));
}

export function unreadRegistrations(
  program: Program,
  recognizer: Recognizer,
  wiring: Iterable<Declaration>,
  routes: readonly Route[],
): (CallSite & { gap: Gap })[] {
  const wrappers = new Set(routes.flatMap(({ middleware }) => middleware.map(({ id }) => id)));
  const found = (declarations: Iterable<Declaration>, gapOf: (site: CallSite) => Gap | null) =>
    [...declarations].flatMap(callsOf).flatMap((site) => {
      const gap = gapOf(site);
      return gap ? { gap, ...site } : [];
    });
  const handed = found(wiring, (site) => handedToLibrary(recognizer, site, wrappers));
  const others = found(declarationsMatching(program.packages(), pathArgument), (site) =>
    handed.some(({ call }) => call === site.call) ? null : undescribed(recognizer, site, routes, wrappers),
  );
  return [...handed, ...others];
}
