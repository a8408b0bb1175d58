// A trace as a sequence diagram. Each type is a participant, and so are the database and each remote party.
// All middleware shares one participant, since a column for each would leave no room for the rest.
import type { Place, SequenceDiagram, SequenceStep } from "../diagram.ts";
import type { StepData, TraceData } from "./data.ts";
import { byAlternatives, type Choice, type Grouped, type Nested, nested } from "./nesting.ts";

/** Past this, the deepest steps are left to the list under the diagram. */
const MAX_MESSAGES = 60;
const MAX_NOTE = 60;
const CALLER = " caller";

function depthThatFits(steps: readonly StepData[]): number {
  const count = (depth: number): number =>
    steps.reduce((sum, step) => sum + (step.depth <= depth ? 1 + step.effects.length : 0), 0);
  let depth = steps.reduce((most, step) => Math.max(most, step.depth), 0);
  while (depth > 1 && count(depth) > MAX_MESSAGES) depth--;
  return depth;
}

export function traceDiagram(data: TraceData): SequenceDiagram {
  const { route } = data;
  const steps = data.brief ?? data.steps;
  const inner = new Map<string, SequenceDiagram["participants"][number]>([[CALLER, { key: CALLER, label: "Caller" }]]);
  const outer = new Map<string, SequenceDiagram["participants"][number]>();
  let messages: SequenceStep[] = [];
  const maxDepth = depthThatFits(steps);
  const join = (key: string, label: string, place?: Place): string => {
    if (!inner.has(key)) inner.set(key, { key, label, ...(place && { place }) });
    return key;
  };
  const placeOf = ({ file, line }: StepData): Place => ({ file, line });
  /** The function whose actions are being drawn. The arrow of an effect leads there. */
  let doer: Place = { file: null, line: 0 };
  const send = (from: string, party: string, label: string, arrow: "call" | "async" = "call"): void => {
    outer.set(party, { key: ` ${party}`, label: party });
    messages.push({ kind: "message", from, to: ` ${party}`, label, arrow, place: doer });
  };
  const act = (from: string, { step, actions }: Nested): void => {
    const outside = doer;
    doer = placeOf(step);
    draw(from, byAlternatives(actions));
    doer = outside;
  };
  const choose = (from: string, { arms, inLoop }: Choice): void => {
    const outside = messages;
    const branches = arms.flatMap(({ label, items }) => {
      messages = [];
      draw(from, items);
      return messages.length > 0 ? { label, steps: messages } : [];
    });
    messages = outside;
    if (inLoop) messages.push(...branches.map((branch): SequenceStep => ({ kind: "alt", branches: [branch] })));
    else if (branches.length > 0) messages.push({ kind: "alt", branches });
  };
  const draw = (from: string, actions: readonly Grouped[]): void => {
    for (const action of actions) {
      if ("arms" in action) {
        choose(from, action);
        continue;
      }
      if (!("step" in action)) {
        if (action.kind === "table") send(from, "Database", action.label);
        else if (action.kind === "event") send(from, action.broker, action.topic, "async");
        else if (action.kind === "outbound" && !steps.some(({ via }) => via === action.target)) {
          const [, host, path] = /^(?:\w+:\/\/)?([^/]*)(\/.*)?$/s.exec(action.target) ?? [];
          send(from, host || (action.protocol === "grpc" ? "gRPC" : "HTTP"), `${action.method} ${path ?? ""}`.trim());
        }
        continue;
      }
      const { step } = action;
      if (step.depth > maxDepth) continue;
      const label =
        step.layer === "handler" && step.via?.startsWith("/")
          ? `GRPC ${step.via}`
          : step.name.slice(step.name.lastIndexOf(".") + 1);
      if (step.layer === "middleware") {
        act(from, action);
        continue;
      }
      const to = join(step.owner, step.owner, step.ownerPlace);
      messages.push({
        kind: "message",
        from,
        to,
        label,
        arrow: step.mode === "go" ? "async" : "call",
        place: placeOf(step),
      });
      act(to, action);
    }
  };
  let from = CALLER;
  const label = data.name;
  for (const { step, actions } of nested(steps)) {
    const isMiddleware = step.layer === "middleware";
    const to = isMiddleware ? join(" middleware", "Middleware") : join(step.owner, step.owner, step.ownerPlace);
    if (from !== to)
      messages.push({
        kind: "message",
        from,
        to,
        label: from === CALLER ? label : step.name.slice(step.name.lastIndexOf(".") + 1),
        arrow: "call",
        place: placeOf(step),
      });
    const last = messages.at(-1);
    if (isMiddleware && last?.kind === "note" && last.label.length + step.name.length < MAX_NOTE)
      messages.splice(-1, 1, { kind: "note", over: to, label: `${last.label}, ${step.name}` });
    else if (isMiddleware) messages.push({ kind: "note", over: to, label: step.name, place: placeOf(step) });
    act(to, { step, actions });
    from = to;
  }
  if (route) messages.push({ kind: "message", from, to: CALLER, label: "response", arrow: "reply" });
  return { kind: "sequence", participants: [...inner.values(), ...outer.values()], steps: messages };
}
