// Checks that a chain of links can run one after the other. A wrapper calls only the closure that its own caller
// passed, so the chain is replayed through value flow, each function in the call context that the previous link starts.
// The callers of the chain's first function are not examined: a longer chain covers them.
import {
  type Effort,
  Flow,
  type FlowLimit,
  type FlowOptions,
  type Frame,
  functionsOf,
  type Target,
  valueAt,
} from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import type { Bounds } from "./bounds.ts";
import type { Link } from "./link.ts";

/** The most call contexts of one function that are kept apart. */
const MAX_FRAMES = 8;

export type Chain = readonly [Link, ...Link[]];

export interface ChainVerdict {
  /** `if passed`: only a caller of the chain's first function could supply the callee. */
  possible: "yes" | "if passed" | "no";
  /** Names the parameters of the chain's first function that the answer rests on. Empty if there are none. */
  dependsOn: string;
  /** Whether a caller might narrow the answer in another way: by showing which struct holds the function. */
  narrows: boolean;
  limit: FlowLimit | null;
}

/** A query, and the parameters of the chain's first function that it has come to so far. */
interface Probe {
  flow: Flow;
  parameters: Set<string>;
}

function isWithin(inner: Func, outer: Func): boolean {
  for (let func: Func | undefined = inner; func; func = func.literal?.parent) if (func === outer) return true;
  return false;
}

function targetsOf(flow: Flow, { checker, call, value }: Link, frame: Frame | null): Target[] {
  if (value) return functionsOf(flow, valueAt({ checker, expr: value }, frame)).targets;
  return call ? flow.targetsOf({ checker, call }, frame).targets : [];
}

export class Replayer {
  /** Without a call context, a call's targets are the same for all its links, so they are worked out once. */
  private readonly openings = new Map<unknown, { probe: Probe; targets: Target[] }>();

  constructor(
    private readonly program: Program,
    private readonly bounds: Bounds,
  ) {}

  /** Whether a link can lead to its callee in some call context of its caller. */
  alone(link: Link): ChainVerdict {
    const key = link.value ?? link.call;
    let opening = this.openings.get(key);
    if (!opening) {
      const probe = this.probe(link.caller, link.kind !== "interface");
      opening = { probe, targets: targetsOf(probe.flow, link, null) };
      this.openings.set(key, opening);
    }
    return verdict(link, opening.targets, opening.probe);
  }

  /** `chain` is outermost first. `isOpen` says that its last link is not yet known to be possible. */
  along(chain: Chain, isOpen: boolean): ChainVerdict {
    const defers = chain.at(-1)?.kind !== "interface";
    return replay(chain, this.probe(chain[0].caller, defers, isOpen ? "full" : "quick"));
  }

  /** Whether any caller at all passes what the chain needs. Value flow knows no callers in external code. */
  isPassed(chain: Chain): boolean {
    const [{ caller }] = chain;
    return isExternal(caller) || replay(chain, this.probe(caller, false), false).possible !== "no";
  }

  /** With `defers`, the callers that supply the parameters of `head` are not searched for. */
  private probe(head: Func, defers: boolean, effort: Effort = "full"): Probe {
    const parameters = new Set<string>();
    const leavesOpen: FlowOptions["leavesOpen"] = ({ at }, owner, path) => {
      if (!isWithin(head, owner)) return false;
      parameters.add([at.start, ...path.map((each) => (typeof each === "string" ? each : each.name))].join());
      return defers;
    };
    return { flow: new Flow(this.program, effort, { isOutside: this.bounds.isOutside, leavesOpen }), parameters };
  }
}

function replay(chain: Chain, probe: Probe, mayWait = true): ChainVerdict {
  const { flow } = probe;
  let frames: (Frame | null)[] = [null];
  let result: ChainVerdict = { possible: "yes", dependsOn: "", narrows: false, limit: null };
  for (const link of chain) {
    const { checker, call, callee, kind } = link;
    const candidates = frames.flatMap((frame) => targetsOf(flow, link, frame).map((target) => ({ frame, target })));
    const next = verdict(
      link,
      candidates.map(({ target }) => target),
      probe,
      mayWait,
    );
    if (next.possible === "no") return next;
    result = next.possible === "yes" ? { ...next, possible: result.possible } : next;
    const isCalled = call && kind !== "callback" && kind !== "reference";
    const entered = candidates
      .filter(({ target }) => target.func === callee)
      .map(({ frame, target }) => (isCalled ? flow.enter({ checker, call }, target, frame) : target.closure));
    frames = entered.length > 0 && entered.length <= MAX_FRAMES ? [...new Set(entered)] : [null];
  }
  return result;
}

function verdict(
  { kind, callee }: Link,
  targets: readonly Target[],
  { flow, parameters }: Probe,
  mayWait = true,
): ChainVerdict {
  const funcs = new Set(targets.map(({ func }) => func));
  const isInterface = kind === "interface";
  const dependsOn = isInterface && funcs.size < 2 ? "" : [...parameters].sort().join(" ");
  const limit = isInterface ? null : flow.limit;
  // Value flow does not know a function whose source is missing.
  const isFound =
    kind === "static" ||
    funcs.has(callee) ||
    limit !== null ||
    (!!flow.bounds?.unread && !isInterface) ||
    !callee.declaration;
  return {
    possible: isFound ? "yes" : mayWait && dependsOn && !isInterface ? "if passed" : "no",
    dependsOn,
    narrows: flow.missedLiteral && funcs.size > 1 && limit === null,
    limit,
  };
}
