// Draws one goroutine as a state diagram. A state is an operation, a `select` or the head of a loop.
import { allSteps, isOperation, type Step } from "../../analysis/channels/script.ts";
import type { StateDiagram } from "../diagram.ts";
import type { Wording } from "./wording.ts";

/** A transition whose target state is not known yet. */
interface Way {
  from: string | null;
  label?: string;
}

/** A construct that `break`, `continue` or `return` can leave. */
interface Enclosure {
  kind: "call" | "loop" | "choice";
  name: string | null;
  left: Way[];
  continued: Way[];
}

export function statesOf(steps: readonly Step[], wording: Wording): StateDiagram {
  const machine = new Machine(wording);
  machine.lead(machine.run(steps, [{ from: null }]), null);
  return machine.diagram;
}

class Machine {
  readonly diagram: StateDiagram = { kind: "state", states: [], transitions: [] };
  private readonly enclosures: Enclosure[] = [];

  constructor(private readonly wording: Wording) {}

  /** Returns the transitions that are still open after the last step. */
  run(steps: readonly Step[], ways: Way[]): Way[] {
    return steps.reduce((open, step) => (open.length > 0 ? this.step(step, open) : open), ways);
  }

  /** Connects open transitions to `to`. Several transitions from one state become one arrow. */
  lead(ways: readonly Way[], to: string | null): void {
    for (const from of new Set(ways.map((way) => way.from))) {
      const labels = [...new Set(ways.filter((way) => way.from === from).map(({ label }) => label))];
      const label = labels.includes(undefined)
        ? undefined
        : labels.slice(0, 2).join(", ") + (labels.length > 2 ? ", …" : "");
      this.diagram.transitions.push({ from, to, label });
    }
  }

  private state(label: string, ways: readonly Way[]): string {
    const key = String(this.diagram.states.length);
    this.diagram.states.push({ key, label });
    this.lead(ways, key);
    return key;
  }

  private step(step: Step, ways: Way[]): Way[] {
    if (isOperation(step)) return [{ from: this.state(this.wording.operation(step), ways) }];
    switch (step.kind) {
      case "start":
        return [{ from: this.state(`${step.how} ${this.wording.goroutine(step.goroutine)}`, ways) }];
      case "wait":
        return [{ from: this.state(step.text, ways) }];
      case "call": {
        const { ends, left } = this.inside("call", null, () => this.run(step.steps, ways));
        return this.run(step.deferred, [...ends, ...left]);
      }
      case "loop":
        return this.loop(step, ways);
      case "select":
      case "switch":
      case "if":
        return this.choice(step, ways);
      default:
        return this.jump(step, ways);
    }
  }

  private loop({ label, name, over, endless, steps }: Extract<Step, { kind: "loop" }>, ways: Way[]): Way[] {
    const first = allSteps(steps).find(({ kind }) => kind !== "call");
    const needsHead = !endless || !first || (first.kind !== "select" && !("site" in first));
    const head = String(this.diagram.states.length);
    if (needsHead) this.state(over ? this.wording.operation(over) : label, ways);
    const { ends, left, continued } = this.inside("loop", name, () =>
      this.run(steps, needsHead ? [{ from: head }] : ways),
    );
    this.lead([...ends, ...continued], head);
    return endless ? left : [{ from: head, label: over ? "closed" : "done" }, ...left];
  }

  private choice(
    { kind, name, exhaustive, alternatives }: Extract<Step, { alternatives: unknown }>,
    ways: Way[],
  ): Way[] {
    const starts = kind === "select" ? [{ from: this.state("select", ways) }] : ways;
    const runAll = (): Way[] =>
      alternatives.flatMap(({ label, steps }) => {
        // A transition keeps its first label, which says how it left its state.
        const named = starts.map((way: Way): Way => ({ from: way.from, label: way.label ?? label }));
        return this.run(steps, kind === "select" || steps.length > 0 ? named : starts);
      });
    const { ends, left } = kind === "if" ? { ends: runAll(), left: [] } : this.inside("choice", name, runAll);
    return distinct([...ends, ...left, ...(exhaustive ? [] : starts)]);
  }

  private jump({ kind, to }: Extract<Step, { to: unknown }>, ways: Way[]): Way[] {
    const isTarget = (each: Enclosure): boolean =>
      kind === "return" ? each.kind === "call" : to ? each.name === to : kind === "break" || each.kind === "loop";
    this.enclosures.findLast(isTarget)?.[kind === "continue" ? "continued" : "left"].push(...ways);
    return [];
  }

  private inside(kind: Enclosure["kind"], name: string | null, work: () => Way[]): Enclosure & { ends: Way[] } {
    const enclosure: Enclosure = { kind, name, left: [], continued: [] };
    this.enclosures.push(enclosure);
    const ends = work();
    this.enclosures.pop();
    return { ...enclosure, ends };
  }
}

function distinct(ways: readonly Way[]): Way[] {
  return [...new Map(ways.map((way) => [`${way.from} ${way.label}`, way])).values()];
}
