// Follows a request from its handler through the project's code, breadth first, each call in its own call context, and
// records each function's effects outside the process. Code of other modules is not entered. Blind to work that is
// handed on through a channel or a queue.
import { edgesFrom, spanOf } from "../../engine/callgraph/edges.ts";
import { valueAt } from "../../engine/flow/index.ts";
import { modeOf } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { coreType } from "../../resolve/instances.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { callable, functionsAt } from "../handlers/callables.ts";
import { isOpenApiAdapter } from "../handlers/openapi.ts";
import { grpcCallAt } from "../rpc/grpc-link.ts";
import { ArgumentFlow } from "./argument-flow.ts";
import { connectCallAt } from "./connect-call.ts";
import type { Effect } from "./effect.ts";
import { isInert, isPromising } from "./inert.ts";
import { givesLayer } from "./layers.ts";
import { isDescribed, outcomeOf } from "./library-effects.ts";
import { isDependency, mayNameSibling, targetsOf } from "./targets.ts";
import { TRACE_LIMITS, type Visit, visitOf } from "./visit.ts";

/** Whether what a function does may depend on its arguments or its receiver in a way that a trace shows. */
function variesByContext(func: Func): boolean {
  if (func.signature()?.typeParams.length || receiverOf(func)?.typeParams.length) return true;
  const shapes = func.signature()?.params.map((param) => param.type()) ?? [];
  return shapes.some((type) => {
    const shape = coreType(type);
    if (shape.kind === "interface") return !["context.Context", "error"].includes(typeNameOf(type)?.id ?? "");
    return shape.kind === "signature" || (shape.kind === "basic" && shape.name === "string");
  });
}

export class Walk {
  /** In the order in which they were read. */
  readonly visits: Visit[] = [];
  truncated = false;
  private readonly visitsByFunc = new Map<Func, Visit[]>();
  /** The functions whose arguments were seen to name a table, a URL, a topic or a variable. */
  private readonly argumentSensitive = new Set<Func>();

  constructor(
    private readonly program: Program,
    roots: readonly Visit[],
    limit: number,
    /** For a walk below middleware: the handler, which an adapter calls and which has its own walk. */
    private readonly handler: Func | null = null,
  ) {
    const queue = [...roots];
    // How a store is put together seldom matters, so that is read with what is left of the limit.
    const last: Visit[] = [];
    const repeats: Visit[] = [];
    // A skipped repeat must be read after all if its function's arguments matter, which is known only once the earlier
    // visits are read to their ends.
    const misjudged = (): Visit | undefined => {
      const index = repeats.findIndex(({ callable: { func } }) => func && this.argumentSensitive.has(func));
      if (index >= 0 && this.visits.length >= limit) this.truncated = true;
      return index < 0 || this.visits.length >= limit ? undefined : repeats.splice(index, 1)[0];
    };
    for (let visit = queue.shift(); visit; visit = queue.shift() ?? last.shift() ?? misjudged()) {
      const { func } = visit.callable;
      if (!func || isExternal(func)) continue;
      const all = this.visitsByFunc.get(func) ?? [];
      const earlier = all.filter(({ holder }) => !func.receiver || holder === visit.holder);
      const isRepeat = !visit.sameAs && earlier.length >= (variesByContext(func) ? TRACE_LIMITS.repeats : 1);
      const isRecursive = ancestorsOf(visit).some((each) => each.callable.func === func);
      if (isRepeat || isRecursive) {
        visit.sameAs = earlier[0] ?? all[0] ?? null;
        if (!isRecursive) repeats.push(visit);
      } else if (this.visits.length >= limit || visit.distance > TRACE_LIMITS.distance) this.truncated = true;
      else {
        visit.sameAs = null;
        this.visitsByFunc.set(func, [...all, visit]);
        this.visits.push(visit);
        this.read(visit, func);
        (givesLayer(func) ? last : queue).push(...visit.children);
      }
    }
  }

  private read(visit: Visit, func: Func): void {
    const { frame } = visit.callable;
    for (const edge of edgesFrom(func)) {
      const flow = new ArgumentFlow(this.program, "quick", visit.holder);
      // A call comes after those in its arguments, but before those in a literal that it is given.
      const { args, open, end } = edge.call;
      const at = args.some(({ kind }) => kind === "FuncLit") ? open : end - 1;
      const details = { parent: visit, at, mode: modeOf(edge, spanOf(func)) };
      const note = (effects: readonly Effect[]): void => {
        for (const effect of effects) visit.effects.push({ ...effect, at: details.at });
        if (effects.some(({ kind }) => kind !== "storage"))
          for (const each of flow.passedTo) this.argumentSensitive.add(each);
      };
      const rpc = grpcCallAt(this.program, edge) ?? connectCallAt(this.program, edge);
      if (rpc) {
        note([{ kind: "outbound", protocol: "grpc", method: "GRPC", target: rpc.path }]);
        for (const { handler, middleware } of rpc.servers) {
          for (const each of middleware)
            visit.children.push(visitOf(each, { ...details, role: "middleware", rpc: rpc.path }));
          visit.children.push(visitOf(handler, { ...details, role: "handler", rpc: rpc.path }));
        }
        continue;
      }
      const targets = targetsOf(flow, edge, visit).filter(
        (target) =>
          !(edge.kind === "static" ? isInert(target.func, func) : isExternal(target.func)) &&
          !(edge.kind === "dynamic" && target.func === this.handler) &&
          !isWithin(target.func, visit),
      );
      const isLibrary = isDescribed(edge) || (edge.kind === "interface" && targets.length === 0);
      const { effects = [], records = [], hooks = [] } = isLibrary ? outcomeOf(flow, edge, frame) : {};
      note(effects);
      visit.records.push(...records);
      for (const hook of hooks) visit.children.push(visitOf(callable(hook), details));
      const via =
        edge.resolved.kind === "interface"
          ? typeNameOf(edge.resolved.selection?.on ?? edge.checker.typeOf(edge.call))
          : null;
      for (const target of targets) {
        const context = { entry: { site: edge, target, caller: frame }, pins: null };
        const staysInPackage = visit.distance === 0 && target.func.packagePath === func.packagePath;
        const distance = staysInPackage || isDependency(edge) || isPromising(target.func) ? 0 : visit.distance + 1;
        const handles = isOpenApiAdapter(func) && target.func.name === func.name;
        const place = handles ? { role: "handler" as const } : { distance };
        visit.children.push(visitOf(callable(target.func, context), { via, ...place, ...details }));
      }
      if (targets.length > 0) continue;
      // A function that is handed to code that is not read, as in `group.Go(s.load)`, is taken to be called there.
      for (const expr of edge.call.args.filter((arg) => mayNameSibling(edge, arg))) {
        const handed = functionsAt(flow, valueAt({ checker: edge.checker, expr }, frame));
        for (const each of handed) visit.children.push(visitOf(each, details));
      }
    }
  }
}

function ancestorsOf({ parent }: Visit): Visit[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** Whether a literal lies in a function on the visit's stack. The literal's calls were then read with that function. */
function isWithin({ literal, declaration }: Func, visit: Visit): boolean {
  return [visit, ...ancestorsOf(visit)].some(({ callable: { func } }) => {
    const { start = 0, end = 0 } = func ? spanOf(func) : {};
    return !!literal && func?.declaration === declaration && start <= literal.node.start && literal.node.end <= end;
  });
}
