// Rules out the branches that a call context does not take, and with them their writes and their `return` statements.
import type { Clause, Node } from "../../syntax/tree.ts";
import { controlFlowOf, type Guard, guardsOf } from "../body/control-flow.ts";
import { funcAround, type Place } from "../references/sites.ts";
import { clausesTaken, truthOf } from "./conditions.ts";
import { Flow } from "./flow.ts";
import { type Entry, frameOf, numberOf, type Value } from "./value.ts";

/** The values that a condition may have, or the clauses that may run, with null for none of them. */
type Outcomes = ReadonlySet<boolean | Clause | null>;

export class Guards {
  private readonly outcomes = new Map<string, Outcomes>();
  private asked: [Entry, number][] = [];
  /** Conditions have a budget of their own. They search for no callers, and rule out no branches in turn. */
  private readonly conditions: Flow;

  constructor(private readonly flow: Flow) {
    this.conditions = new Flow(flow.program, "moderate", {
      onArgument: (entry, index) => this.asked.push([entry, index]),
      leavesOpen: () => true,
      takesAllBranches: true,
    });
  }

  /** `at` supplies the checker and the call context. */
  mayHold(guard: Guard, { checker, frame: inner }: Pick<Value, "checker" | "frame">): boolean {
    const { statement } = guard;
    const frame = frameOf(inner, funcAround({ checker, expr: statement }));
    const key = `${numberOf(statement)} ${numberOf(frame)}`;
    const outcomes = this.outcomes.get(key) ?? this.decide(statement, { checker, frame });
    this.outcomes.set(key, outcomes);
    return outcomes.has(guard.kind === "if" ? guard.holds : guard.clause);
  }

  private decide(statement: Guard["statement"], { checker, frame }: Pick<Value, "checker" | "frame">): Outcomes {
    const { start, end } = statement;
    const at: Value = { checker, expr: { kind: "Bad", start, end }, result: 0, path: [], frame };
    let outcomes: (boolean | Clause | null)[];
    let count = 2;
    this.asked = [];
    if (statement.kind === "If") {
      const truth = truthOf(this.conditions, { ...at, expr: statement.condition });
      outcomes = truth === null ? [true, false] : [truth];
    } else {
      const none: Clause = { kind: "Clause", values: [], communication: null, colon: end, body: [], start, end };
      const clauses = [...statement.clauses, none];
      outcomes = clausesTaken(this.conditions, at, { ...statement, clauses }).map((each) =>
        each === none ? null : each,
      );
      count = clauses.length;
    }
    for (const [entry, index] of this.asked) this.flow.options.onArgument?.(entry, index, outcomes.length === count);
    return new Set(outcomes);
  }
}

/** Whether some code stands in a branch that its call context does not take. */
export function isRuledOut(flow: Flow, value: Place<Node> & Pick<Value, "frame">): boolean {
  const mayHold = flow.branchesIn(value);
  return !!mayHold && !guardsOf(controlFlowOf(funcAround(value)).blockAt(value.expr.start)).every(mayHold);
}
