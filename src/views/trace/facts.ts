// What a stamp covers of a trace: its route or entry, which step leads to which, and what each touches. Of a branch it covers only
// that there is one. Stored data: see docs/stamps.md.
import { type Fact, shownFact } from "../../analysis/fingerprint/facts.ts";
import { entryFact } from "../entries/facts.ts";
import { routeFact } from "../routes/facts.ts";
import type { StepData, TraceData } from "./data.ts";

function effectWords(effect: StepData["effects"][number]): string[] {
  switch (effect.kind) {
    case "table":
      return [`${effect.access}s table`, effect.name];
    case "env":
      return ["reads variable", effect.name];
    case "outbound":
      return ["requests", effect.method, effect.target];
    case "event":
      return ["publishes", effect.broker, effect.topic];
  }
}

export function traceFacts({ route, entry, steps, models, tables, env, outbound, events }: TraceData): Fact[] {
  const branch = ({ when }: Pick<StepData, "when">) => when.some(({ call }) => call === null) && "in a branch";
  const above: string[] = [];
  const stepFacts = steps.flatMap((step) => {
    above[step.depth] = step.id;
    return [
      shownFact(
        above[step.depth - 1] ?? (route ? "the route" : "the start"),
        "leads to",
        step.id,
        step.mode,
        branch(step),
      ),
      ...step.effects.map((effect) => shownFact(step.id, ...effectWords(effect), branch(effect))),
    ];
  });
  return [
    ...(route ? [routeFact(route)] : entry ? [entryFact(entry)] : []),
    ...stepFacts,
    ...models.map(({ id, table }) => shownFact("model", id, table)),
    ...tables.map(({ name, access }) => shownFact(`${access}s table`, name)),
    ...env.map((name) => shownFact("reads variable", name)),
    ...outbound.map(({ method, target }) => shownFact("requests", method, target)),
    ...events.map(({ broker, topic }) => shownFact("publishes", broker, topic)),
  ];
}
