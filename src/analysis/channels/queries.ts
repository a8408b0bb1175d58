// Gives each of a replay's many questions to value flow a budget of its own, so that a hard one spoils no other.
import { Flow } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";

const CHEAP_QUERY_STEPS = 200;

export class FlowQueries {
  /** The names of the limits that were hit. */
  readonly limits = new Set<string>();

  constructor(private readonly program: Program) {}

  /** For what is known to belong to the conversation. */
  thorough<T>(search: (flow: Flow) => T): T {
    const flow = new Flow(this.program);
    const answer = search(flow);
    if (flow.limit) this.limits.add(flow.limit);
    return answer;
  }

  /** For contexts and function values, which go everywhere and seldom matter. What is not near is passed over. */
  cheap<T>(search: (flow: Flow) => T): T {
    return search(new Flow(this.program, CHEAP_QUERY_STEPS));
  }
}
