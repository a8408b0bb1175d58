// Gives each of a replay's many value-flow queries its own budget, so that an expensive query cannot starve the others.
import { Flow } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";

export class FlowQueries {
  /** The names of the limits that were hit. */
  readonly limits = new Set<string>();

  constructor(private readonly program: Program) {}

  /** A query with the full budget, for values that are known to belong to the conversation. */
  thorough<T>(search: (flow: Flow) => T): T {
    const flow = new Flow(this.program);
    const answer = search(flow);
    if (flow.limit) this.limits.add(flow.limit);
    return answer;
  }

  /**
   * A query with a small budget, for contexts and function values, which go everywhere and seldom matter. Distant
   * sources are missed, and no limit is reported.
   */
  cheap<T>(search: (flow: Flow) => T): T {
    return search(new Flow(this.program, "quick"));
  }
}
