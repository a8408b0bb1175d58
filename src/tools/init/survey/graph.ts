// The project's calls, by types alone, worked out as far as they are asked for. A call on one of the project's interfaces
// leads to every implementation, and a call on a gRPC client to its server. Blind to where a function value or a library's
// interface leads: a function that is handed on counts for the code that names it.
import { grpcCallAt } from "../../../analysis/rpc/grpc-link.ts";
import { edgesFrom, referencesFrom, spanOf } from "../../../engine/callgraph/edges.ts";
import { isFake } from "../../../engine/references/fakes.ts";
import type { CallSite } from "../../../engine/references/sites.ts";
import { candidatesOf } from "../../../engine/walk/effects.ts";
import type { Package } from "../../../program/package.ts";
import { isInterface } from "../../../resolve/instances.ts";
import { type Func, isExternal, type TypeName } from "../../../resolve/symbols.ts";
import { typeNameOf } from "../../../resolve/types.ts";
import type { Call, Expr } from "../../../syntax/tree.ts";
import { likelihoodOf } from "./likelihood.ts";
import { largest, sum } from "./ranking.ts";
import { isLogging, type Touch, type TouchKind, touchAt } from "./touches.ts";

export interface Use {
  kind: "static" | "interface" | "grpc" | "reference" | "value" | "library";
  /** What is called or handed on. */
  expr: Expr;
  /** Null for a function that is handed on. */
  site: CallSite | null;
  /** The function or the interface's method that the code names. */
  named: Func | null;
  /** The project's written functions that it may run. */
  targets: Func[];
  touch: Touch | null;
  /** The project's types that the call passes as interfaces. */
  passed?: TypeName[];
  /** See likelihood.ts. */
  likelihood: number;
}

export interface Body {
  /** In the order of the code. */
  uses: Use[];
  logging: CallSite[];
  lines: number;
  /** How much there is to learn in its own code: its length, and what it does outside the process. */
  weight: number;
}

/** In lines of code that teach as much. Changing the world says more about a flow than looking at it. */
const TOUCH_WEIGHTS: Record<TouchKind, number> = {
  database: 20,
  writes: 30,
  reads: 8,
  system: 20,
  http: 20,
  broker: 40,
  remote: 20,
  process: 30,
  listens: 40,
};
const LONGEST = 120;

function passedAt({ checker, call }: CallSite, callee: Func): TypeName[] {
  const params = callee.signature()?.params ?? [];
  return call.args.flatMap((arg, at) => {
    const wanted = params[at]?.type();
    const isOpen = wanted?.kind === "named" && !isExternal(wanted.symbol) && isInterface(wanted);
    const given = isOpen ? typeNameOf(checker.typeOf(arg)) : null;
    return given && !isInterface(given.type()) ? given : [];
  });
}

export class CallGraph {
  private readonly bodies = new Map<Func, Body>();
  private readonly touches = new Map<Func, number[]>();
  private readonly packages: ReadonlySet<Package>;

  /** `handlers` are where other work starts. Code that only registers one does not lead to it. */
  constructor(
    packages: readonly Package[],
    private readonly handlers: ReadonlySet<Func>,
  ) {
    this.packages = new Set(packages);
  }

  isOwn(func: Func): boolean {
    const { declaration } = func;
    return !!declaration?.package && this.packages.has(declaration.package) && !declaration.file.isGenerated;
  }

  bodyOf(func: Func): Body {
    const body = this.bodies.get(func) ?? this.read(func);
    this.bodies.set(func, body);
    return body;
  }

  /** The weightiest touch that a call makes on its usual way, within `depth` further calls. */
  touchWithin({ touch, targets }: Use, depth: number): number {
    if (touch || depth === 0) return touch ? TOUCH_WEIGHTS[touch.kind] : 0;
    return largest(
      targets.map((func) => {
        const byDepth = this.touches.get(func) ?? [];
        this.touches.set(func, byDepth);
        const { uses } = this.bodyOf(func);
        byDepth[depth] ??= largest(uses.map((use) => (use.likelihood > 0.5 ? this.touchWithin(use, depth - 1) : 0)));
        return byDepth[depth];
      }),
    );
  }

  private written(funcs: readonly Func[]): Func[] {
    return funcs.filter((each) => this.isOwn(each) && each.role !== "abstract" && !each.literal && !isFake(each));
  }

  private read(func: Func): Body {
    const { start, end } = spanOf(func);
    const inner = [...this.handlers].filter((each) => each.literal && each.declaration === func.declaration);
    const apart = inner.map(spanOf).filter((span) => span.start > start && span.end <= end);
    const isHere = (expr: Expr): boolean => !apart.some((span) => span.start < expr.end && expr.end <= span.end);
    const uses: Use[] = [];
    const logging: CallSite[] = [];
    const isLogged = ({ open }: Call): boolean => logging.some(({ call }) => call.open < open && open < call.end);
    for (const site of edgesFrom(func).filter(({ call }) => isHere(call.fun))) {
      if (isLogging(site)) logging.push(site);
      else if (!site.callee?.literal && !isLogged(site.call))
        uses.push(this.useAt(site, likelihoodOf(site.checker, site.call.fun, start)));
    }
    for (const { checker, expr, named } of referencesFrom(func)) {
      if (!isHere(expr) || !this.isOwn(named.func)) continue;
      const targets = this.handlers.has(named.func) ? [] : this.written([named.func]);
      const likelihood = likelihoodOf(checker, expr, start);
      uses.push({ kind: "reference", expr, site: null, named: named.func, targets, touch: null, likelihood });
    }
    uses.sort((a, b) => a.expr.end - b.expr.end);
    const { text = "", codeStart = 0 } = func.declaration ?? {};
    const linesIn = (from: number, to: number): number => text.slice(from, to).split("\n").length;
    const lines = linesIn(Math.max(start, codeStart), end);
    const ownLines = lines - sum(apart, (span) => linesIn(span.start, span.end));
    const kinds = new Set(uses.flatMap(({ touch }) => touch?.kind ?? []));
    const weight = Math.max(1, Math.min(ownLines, LONGEST)) + sum(kinds, (kind) => TOUCH_WEIGHTS[kind]);
    return { uses, logging, lines, weight };
  }

  private useAt(site: CallSite, likelihood: number): Use {
    const { checker, call } = site;
    const callee = checker.callee(call);
    const named = "func" in callee ? callee.func : null;
    const use = { expr: call.fun, site, named, targets: [], touch: null, likelihood };
    if (callee.kind === "dynamic") return { ...use, kind: "value" };
    const remote = named?.receiver ? grpcCallAt(checker.declaration.package.program, site) : null;
    if (remote) {
      const targets = this.written(remote.servers.map(({ handler }) => handler.func));
      return { ...use, kind: "grpc", targets, touch: { kind: "remote", library: "google.golang.org/grpc" } };
    }
    if (!named || isExternal(named)) return { ...use, kind: "library", touch: touchAt(site) };
    const targets = this.written(candidatesOf(site));
    return {
      ...use,
      kind: callee.kind === "interface" ? "interface" : "static",
      targets,
      passed: passedAt(site, named),
    };
  }
}
