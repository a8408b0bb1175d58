// Runs the channels view on the function `Run` of a fixture, and words what it found.
import { expect } from "vitest";
import { channelsView } from "../../../src/views/channels/view.ts";
import { programOf, runView } from "../../fixture.ts";

export async function talk(fixture, options = {}) {
  const { data, problems } = runView(await programOf(fixture), channelsView, "Run", options);
  expect(problems).toEqual([]);
  const name = (id) => {
    const goroutine = data.goroutines.find((each) => each.id === id);
    return goroutine.name + (goroutine.many ? "*" : "");
  };
  const label = (id) => data.channels.find((each) => each.id === id).label;
  return {
    data,
    goroutines: data.goroutines.map(({ id }) => name(id)),
    messages: data.messages.map(({ from, to, channel }) => `${name(from)} > ${name(to)}: ${label(channel)}`),
    warnings: data.channels.flatMap((each) => (each.warning ? `${each.label}: ${each.warning}` : [])),
    diagrams: channelsView.diagrams(data),
  };
}

/** A sequence diagram as an outline. */
export function drawn({ participants, steps }) {
  const name = (key) => participants.find((each) => each.key === key).label;
  const block = (head, inner) => [head, ...inner.flatMap(lines).map((line) => `  ${line}`)];
  const lines = (step) => {
    if (step.kind === "loop") return block(`loop ${step.label}`, step.steps);
    if (step.kind === "alt") return step.branches.flatMap((each) => block(`alt ${each.label}`, each.steps));
    return step.kind === "note"
      ? `${name(step.over)}: ${step.label}`
      : `${name(step.from)} > ${name(step.to)}: ${step.label}`;
  };
  return `\n${steps.flatMap(lines).join("\n")}\n`;
}
