// What a trace asks of the walker: the calls into described libraries and to other services, and the calls on a
// request's collaborators.
import { Edge } from "../../engine/callgraph/edges.ts";
import { implementations, receiverValue, type Target, valueAt } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { interfaceOf } from "../../engine/references/mentions.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { inStandardLibrary } from "../../engine/references/standard.ts";
import { candidatesOf, Reach } from "../../engine/walk/effects.ts";
import type { CallContext, Finding, Policy } from "../../engine/walk/events.ts";
import { targetsOf } from "../../engine/walk/targets.ts";
import type { Program } from "../../program/program.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { packagePathOf, typeNameOf } from "../../resolve/types.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import { CONNECT } from "../rpc/connect.ts";
import { type GrpcCall, grpcCallAt } from "../rpc/grpc-link.ts";
import { GRPC } from "../rpc/interceptors.ts";
import { isOnCollaborator } from "./collaborators.ts";
import { connectCallAt } from "./connect-call.ts";
import { describedBehind, isStoreLibrary, mayHoldLibraryType } from "./described.ts";
import type { Effect } from "./effect.ts";
import { typeInContext } from "./generics.ts";
import { gapsHandedOn } from "./handed-on.ts";
import { describedOutcome, isDescribed, isDescribedTarget, outcomeOf } from "./library-effects.ts";
import type { Stored } from "./records.ts";
import { UnreadCode } from "./unread.ts";

export const TRACE_LIMITS = { visits: 20_000, depth: 60, functions: 40, wrappers: 3 };

export interface TraceFact {
  effects: Effect[];
  /** The structs that the call stores, or fills with rows. */
  records: Stored[];
  /** Set for a call to a gRPC or Connect service. */
  rpc: GrpcCall | null;
}

function edgeAt(site: CallSite): Edge | null {
  const callee = site.checker.callee(site.call);
  return callee.kind === "builtin" || callee.kind === "conversion" ? null : new Edge(site, callee);
}

/** An interface of the project that none of its own types answers may stand for a library's type. */
function mayStandForLibrary(edge: Edge): boolean {
  return edge.kind === "interface" && !!edge.callee && !isExternal(edge.callee) && candidatesOf(edge).every(isFake);
}

/** An interface of the project may hold a library's type besides its own, as one for `*sql.Stmt` and a stand-in does. */
function mayAlsoBeLibrary({ resolved }: Edge): boolean {
  const wanted = resolved.kind === "interface" ? interfaceOf(resolved) : null;
  const symbol = wanted && typeNameOf(wanted);
  return !!symbol && !isExternal(symbol) && mayHoldLibraryType(symbol);
}

/** Whether a middleware's call passes the request on. The route already lists what comes next. */
function callsNext({ checker, call }: CallSite): boolean {
  const { kind } = checker.callee(call);
  if (calledName(call) === "ServeHTTP") return kind !== "static" || libraryCall({ checker, call }) !== null;
  const type = checker.typeOf(call.fun);
  const library = packagePathOf(type) ?? "";
  return kind === "dynamic" && (isHandlerType(type) || library === GRPC || CONNECT.test(library));
}

/** In one call context of `Send[C]`, a `Handler[C]` is the handler of that command alone. */
function targetsByTypeArguments({ checker, call }: CallSite, { frame, flow }: CallContext): Target[] | null {
  const callee = checker.callee(call);
  const wanted = callee.kind === "interface" ? interfaceOf(callee) : null;
  const filled = wanted && typeInContext(flow("quick"), wanted, frame);
  if (callee.kind !== "interface" || !filled || filled === wanted) return null;
  const [func, other] = implementations(checker.declaration.package.program, filled, callee.func).filter(
    (each) => !isFake(each),
  );
  const receiver = receiverValue(valueAt({ checker, expr: call.fun }, frame), callee);
  return func && !other ? [{ func, receiver, closure: null }] : null;
}

function cached(test: (site: CallSite) => boolean): (site: CallSite) => boolean {
  const answers = new Map<CallSite["call"], boolean>();
  return (site) => {
    const answer = answers.get(site.call) ?? test(site);
    answers.set(site.call, answer);
    return answer;
  };
}

/** `handler` is the route's. Below middleware, it is not entered, and neither is a function that fails `reads`. */
export function tracePolicy(
  program: Program,
  handler: Func | null,
  role: "handler" | "middleware",
  reads: (func: Func) => boolean,
): Policy<TraceFact> {
  const home = handler?.declaration?.package;
  const enters = (func: Func): boolean =>
    !!func.declaration &&
    !isExternal(func) &&
    (func.declaration.package === home || !inStandardLibrary(func)) &&
    (role === "handler" || func !== handler) &&
    reads(func);
  const unread = new UnreadCode(program);
  const rpcAt = (site: CallSite): GrpcCall | null => grpcCallAt(program, site) ?? connectCallAt(program, site);
  const reachesOut = cached((site: CallSite) => {
    const edge = edgeAt(site);
    return !!edge && (isDescribed(edge) || rpcAt(edge) !== null || unread.gapAt(edge) !== null);
  });
  const mayReport = cached((site: CallSite) => {
    const edge = edgeAt(site);
    const tests = [reachesOut, mayStandForLibrary, mayAlsoBeLibrary, mayReachDescribed, isOnCollaborator];
    return !!edge && tests.some((test) => test(edge));
  });
  const outward = new Reach({ enters, mayReport: reachesOut }, true);

  const mayReachDescribed = (edge: Edge): boolean =>
    !!program.settings.libraries?.length && (edge.kind === "dynamic" || candidatesOf(edge).some(isDescribedTarget));

  /** For an interface or a function value that leads to a function that the user describes. Other targets run as usual. */
  function describedTargets(edge: Edge, context: CallContext): Finding<TraceFact>[] {
    const { targets, gap } = mayReachDescribed(edge) ? targetsOf(edge, context) : { targets: [], gap: null };
    const others = targets.filter(({ func }) => !isDescribedTarget(func) && enters(func));
    return targets
      .filter(({ func }) => isDescribedTarget(func))
      .map(({ func }, index) => {
        const { effects, records, gaps } = outcomeOf(context.flow("moderate"), edge, context.frame, func);
        return {
          fact: { effects, records, rpc: null },
          runs: index === 0 ? others : [],
          gaps: gap ? [...gaps, gap] : gaps,
        };
      });
  }

  function findings(site: CallSite, context: CallContext): Finding<TraceFact>[] {
    const edge = edgeAt(site);
    if (!edge) return [];
    const rpc = rpcAt(edge);
    if (rpc) {
      const effect: Effect = { kind: "outbound", protocol: "grpc", method: "GRPC", target: rpc.path };
      return [{ fact: { effects: [effect], records: [], rpc }, runs: [] }];
    }
    if (!isDescribed(edge) && !mayStandForLibrary(edge)) {
      const behind = mayAlsoBeLibrary(edge) ? describedBehind(edge, context.frame, true) : null;
      if (behind) {
        const { effects, records, gaps } = describedOutcome(context.flow("moderate"), edge, context.frame, behind);
        const runs = targetsOf(edge, context).targets.filter(({ func }) => enters(func));
        return [{ fact: { effects, records, rpc: null }, runs, gaps }];
      }
      const gap = unread.gapAt(edge);
      return gap ? [{ fact: { effects: [], records: [], rpc: null }, gaps: [gap] }] : describedTargets(edge, context);
    }
    const { effects, records, hooks, gaps } = outcomeOf(context.flow("moderate"), edge, context.frame);
    const runs = hooks.length > 0 ? hooks.map((func) => ({ func, receiver: null, closure: null })) : undefined;
    return [{ fact: { effects, records, rpc: null }, runs, gaps }];
  }

  return {
    enters,
    mayReport,
    findings,
    targets: (site, context, find) =>
      role === "middleware" && callsNext(site) ? [] : (targetsByTypeArguments(site, context) ?? find()),
    possibleCallbacks(site, func) {
      if (runsInTransaction(site)) return "enter";
      // A handler is being registered for later requests, unless the library wraps it and hands it back.
      const signature = func.signature();
      const isRegistered =
        signature && isHandlerType(signature) && site.checker.parentOf(site.call)?.kind === "ExprStmt";
      return !isRegistered && outward.mayAct(func) ? "gap" : "ignore";
    },
    gapsIn: (func) => gapsHandedOn(func, outward),
    sharesVisits: true,
    limits: TRACE_LIMITS,
  };
}

/** A database's library runs the function that it is handed, as a transaction or a scope, before the statement ends. */
function runsInTransaction(site: CallSite): boolean {
  return isStoreLibrary(site.checker.declaration.package.program, libraryCall(site)?.path ?? "");
}
