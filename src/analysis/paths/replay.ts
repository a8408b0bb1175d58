// Checks that a chain of links can run one after the other. A wrapper calls the closure that its own caller
// passed and no other, so the chain is replayed through value flow, each function in the run that the link
// before it starts.
import type { Program } from "../../program/program.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { Flow, type FlowLimit } from "../flow/flow.ts";
import { functionsOf, type Targets } from "../flow/targets.ts";
import { type Frame, frameOf, numberOf, type Step, type Value, valueAt } from "../flow/value.ts";
import type { Link } from "./link.ts";

/** Runs of one function that are told apart. */
const MAX_FRAMES = 8;

export interface Replay {
  possible: boolean;
  /** Names the parameters of the chain's first function that the answer rests on. Empty if there are none. */
  rests: string;
  /** Whether a caller might narrow the answer in another way: by showing which struct holds the function. */
  narrows: boolean;
  limit: FlowLimit | null;
}

/** Notes what a search needs to know of one function's callers. */
class Probe extends Flow {
  readonly parameters = new Set<string>();
  lostSight = false;

  constructor(
    program: Program,
    private readonly head: Func,
  ) {
    super(program);
  }

  override step(value: Value): Step {
    const { checker, expr, frame, path } = value;
    const { declaration } = checker;
    const symbol = declaration === this.head.declaration && expr.kind === "Ident" ? checker.meaning(expr) : null;
    if (symbol?.kind === "var" && (symbol.role === "param" || symbol.role === "receiver")) {
      const owner = enclosingFunc(declaration, symbol.at);
      const accesses = path.map((each) => (typeof each === "string" ? each : each.name));
      if (frameOf(frame, owner)?.entry?.target.func !== owner)
        this.parameters.add([symbol.at.start, ...accesses].join());
    }
    return super.step(value);
  }

  override nearby(start: Value, rest: number): Value[] | null {
    const found = super.nearby(start, rest);
    this.lostSight ||= found === null;
    return found;
  }
}

function targetsOf(flow: Flow, { checker, call, value }: Link, frame: Frame | null): Targets {
  if (call && !value) return flow.targetsOf({ checker, call }, frame);
  return value
    ? functionsOf(flow, valueAt({ checker, expr: value }, frame))
    : { targets: [], complete: false, outside: true };
}

/** What the first link of a chain leads to in any run. It is the same for every callee, so it is worked out once. */
interface Opening {
  targets: Targets;
  rests: string;
  lostSight: boolean;
  limit: FlowLimit | null;
}

export class Replayer {
  private readonly openings = new Map<number, Opening>();

  constructor(private readonly program: Program) {}

  /** Whether a link can lead to its callee in some run of its caller. */
  alone(link: Link): Replay {
    const key = numberOf(link.value ?? link.call);
    let opening = this.openings.get(key);
    if (!opening) {
      const flow = new Probe(this.program, link.caller);
      const targets = targetsOf(flow, link, null);
      opening = { targets, rests: restsOf(flow), lostSight: flow.lostSight, limit: flow.limit };
      this.openings.set(key, opening);
    }
    return verdict(link, link, opening);
  }

  /** `chain` is outermost first. */
  along(chain: readonly [Link, ...Link[]]): Replay {
    const [first] = chain;
    const flow = new Probe(this.program, first.caller);
    let frames: (Frame | null)[] = [null];
    let result: Replay = { possible: true, rests: "", narrows: false, limit: null };
    for (const link of chain) {
      const { checker, call, callee, kind } = link;
      const runs = frames.map((frame) => ({ frame, ...targetsOf(flow, link, frame) }));
      const targets = { targets: runs.flatMap((run) => run.targets), complete: false, outside: false };
      result = verdict(first, link, { targets, rests: restsOf(flow), lostSight: flow.lostSight, limit: flow.limit });
      if (!result.possible) break;
      const isCalled = call && kind !== "callback" && kind !== "reference";
      const next = runs.flatMap(({ frame, targets }) =>
        targets
          .filter(({ func }) => func === callee)
          .map((target) => (isCalled ? flow.enter({ checker, call }, target, frame) : target.closure)),
      );
      frames = next.length > 0 && next.length <= MAX_FRAMES ? [...new Set(next)] : [null];
    }
    return result;
  }
}

function restsOf(flow: Probe): string {
  return [...flow.parameters].sort().join(" ");
}

function verdict(first: Link, link: Link, { targets, rests, lostSight, limit }: Opening): Replay {
  const funcs = new Set(targets.targets.map(({ func }) => func));
  const isInterface = link.kind === "interface";
  // Value flow knows no callers in external code, and no function whose source is missing.
  const isBlind = (isExternal(first.caller) && rests !== "") || !link.callee.declaration;
  const possible = link.kind === "static" || funcs.has(link.callee) || isBlind || (limit !== null && !isInterface);
  return {
    possible,
    rests: isInterface && funcs.size < 2 ? "" : rests,
    narrows: lostSight && funcs.size > 1 && limit === null,
    limit: isInterface ? null : limit,
  };
}
