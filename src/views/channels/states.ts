// Draws one goroutine as a state diagram. A state is an operation, a `select` or the head of a loop.
import { allSteps, isOperation, type Step } from "../../analysis/channels/script.ts";
import type { StateDiagram } from "../diagram.ts";
import type { Wording } from "./wording.ts";

/** A transition whose target state is not known yet. */
interface OpenTransition {
  from: string | null;
  label?: string;
}

/** A construct that `break`, `continue` or `return` can leave. */
interface JumpTarget {
  kind: "call" | "loop" | "choice";
  name: string | null;
  left: OpenTransition[];
  continued: OpenTransition[];
}

export function statesOf(steps: readonly Step[], wording: Wording): StateDiagram {
  const builder = new StateBuilder(wording);
  builder.connect(builder.run(steps, [{ from: null }]), null);
  return builder.diagram;
}

class StateBuilder {
  readonly diagram: StateDiagram = { kind: "state", states: [], transitions: [] };
  private readonly targets: JumpTarget[] = [];

  constructor(private readonly wording: Wording) {}

  /** Returns the transitions that are still open after the last step. */
  run(steps: readonly Step[], incoming: OpenTransition[]): OpenTransition[] {
    return steps.reduce((open, step) => (open.length > 0 ? this.step(step, open) : open), incoming);
  }

  /** Connects open transitions to `to`. Several transitions from one state become one arrow. */
  connect(incoming: readonly OpenTransition[], to: string | null): void {
    for (const from of new Set(incoming.map((transition) => transition.from))) {
      const labels = [...new Set(incoming.filter((transition) => transition.from === from).map(({ label }) => label))];
      const label = labels.includes(undefined)
        ? undefined
        : labels.slice(0, 2).join(", ") + (labels.length > 2 ? ", …" : "");
      this.diagram.transitions.push({ from, to, label });
    }
  }

  private state(label: string, incoming: readonly OpenTransition[]): string {
    const key = String(this.diagram.states.length);
    this.diagram.states.push({ key, label });
    this.connect(incoming, key);
    return key;
  }

  private step(step: Step, incoming: OpenTransition[]): OpenTransition[] {
    if (isOperation(step)) return [{ from: this.state(this.wording.operation(step), incoming) }];
    switch (step.kind) {
      case "start":
        return [{ from: this.state(`${step.how} ${this.wording.goroutine(step.goroutine)}`, incoming) }];
      case "wait":
        return [{ from: this.state(step.text, incoming) }];
      case "call": {
        const { ends, left } = this.inside("call", null, () => this.run(step.steps, incoming));
        return this.run(step.deferred, [...ends, ...left]);
      }
      case "loop":
        return this.loop(step, incoming);
      case "select":
      case "switch":
      case "if":
        return this.choice(step, incoming);
      default:
        return this.jump(step, incoming);
    }
  }

  private loop(
    { label, name, over, endless, steps }: Extract<Step, { kind: "loop" }>,
    incoming: OpenTransition[],
  ): OpenTransition[] {
    const first = allSteps(steps).find(({ kind }) => kind !== "call");
    const needsHead = !endless || !first || (first.kind !== "select" && !("site" in first));
    const head = String(this.diagram.states.length);
    if (needsHead) this.state(over ? this.wording.operation(over) : label, incoming);
    const { ends, left, continued } = this.inside("loop", name, () =>
      this.run(steps, needsHead ? [{ from: head }] : incoming),
    );
    this.connect([...ends, ...continued], head);
    return endless ? left : [{ from: head, label: over ? "closed" : "done" }, ...left];
  }

  private choice(
    { kind, name, exhaustive, alternatives }: Extract<Step, { alternatives: unknown }>,
    incoming: OpenTransition[],
  ): OpenTransition[] {
    const starts = kind === "select" ? [{ from: this.state("select", incoming) }] : incoming;
    const runAll = (): OpenTransition[] =>
      alternatives.flatMap(({ label, steps }) => {
        // A transition keeps its first label, which says how it left its state.
        const named = starts.map(
          (transition: OpenTransition): OpenTransition => ({ from: transition.from, label: transition.label ?? label }),
        );
        return this.run(steps, kind === "select" || steps.length > 0 ? named : starts);
      });
    const { ends, left } = kind === "if" ? { ends: runAll(), left: [] } : this.inside("choice", name, runAll);
    return distinct([...ends, ...left, ...(exhaustive ? [] : starts)]);
  }

  private jump({ kind, to }: Extract<Step, { to: unknown }>, incoming: OpenTransition[]): OpenTransition[] {
    const isTarget = (each: JumpTarget): boolean =>
      kind === "return" ? each.kind === "call" : to ? each.name === to : kind === "break" || each.kind === "loop";
    this.targets.findLast(isTarget)?.[kind === "continue" ? "continued" : "left"].push(...incoming);
    return [];
  }

  private inside(
    kind: JumpTarget["kind"],
    name: string | null,
    work: () => OpenTransition[],
  ): JumpTarget & { ends: OpenTransition[] } {
    const target: JumpTarget = { kind, name, left: [], continued: [] };
    this.targets.push(target);
    const ends = work();
    this.targets.pop();
    return { ...target, ends };
  }
}

function distinct(transitions: readonly OpenTransition[]): OpenTransition[] {
  return [...new Map(transitions.map((transition) => [`${transition.from} ${transition.label}`, transition])).values()];
}
