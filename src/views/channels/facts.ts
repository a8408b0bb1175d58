// What a stamp covers of a conversation: each channel, and each thing that a goroutine does, under its loops and
// conditions. Stored data: see docs/stamps.md.
import { type Conversation, conversationOf } from "../../analysis/channels/conversation.ts";
import type { Step } from "../../analysis/channels/script.ts";
import { constantGroups } from "../../analysis/fingerprint/constants.ts";
import { type FactGroup, shownFact, steadyId, viewGroup } from "../../analysis/fingerprint/facts.ts";
import { Printer } from "../../analysis/fingerprint/printer.ts";
import type { Program } from "../../program/program.ts";
import { type Const, type Func, shortName } from "../../resolve/symbols.ts";

/** One line for each step. `channel` and `goroutine` say what an ID stands for. */
function linesOf(steps: readonly Step[], channel: (id: string) => string, goroutine: (id: string) => string): string[] {
  const under = (head: string, inside: readonly Step[]): string[] => [
    head,
    ...linesOf(inside, channel, goroutine).map((line) => `${head} > ${line}`),
  ];
  return steps.flatMap((step): string | string[] => {
    if ("channels" in step) return `${step.kind} ${step.channels.map(channel).join(" or ")} ${step.text ?? ""}`.trim();
    if ("to" in step) return step.kind;
    if (step.kind === "start") return `start ${goroutine(step.goroutine)}`;
    if (step.kind === "wait") return `wait ${step.text}`;
    if (step.kind === "loop") return under(step.label, step.over ? [step.over, ...step.steps] : step.steps);
    if (step.kind !== "call")
      return step.alternatives.flatMap(({ label, guard, steps }) => under(label, guard ? [guard, ...steps] : steps));
    const deferred = linesOf(step.deferred, channel, goroutine).map((line) => `defer ${line}`);
    return [...linesOf(step.steps, channel, goroutine), ...deferred];
  });
}

function spelled({ goroutines, channels }: Conversation, isForReader: boolean): string[] {
  const channel = (id: string): string => (isForReader && channels.find((each) => each.id === id)?.label) || id;
  const goroutine = (id: string): string => {
    const found = goroutines.find((each) => each.id === id);
    return `${isForReader ? found?.name : steadyId(found?.function ?? "?")}${found?.many ? " (many)" : ""}`;
  };
  return [
    ...channels.flatMap(({ id, kind, type, buffer, elsewhere }) => [
      `channel ${channel(id)} ${kind === "made" ? `of ${type}, buffer ${buffer ?? "varies"}` : kind}`,
      ...Object.entries(elsewhere).flatMap(([what, names]) => names.map((name) => `${name}: ${what} ${channel(id)}`)),
    ]),
    ...goroutines.flatMap(({ id, steps }) =>
      linesOf(steps, channel, goroutine).map((line) => `${goroutine(id)}: ${line}`),
    ),
  ];
}

/** The labels of `shown` are excerpts of the source, so the walk is made again with code in the stamp's spelling. */
export function conversationGroups(program: Program, func: Func, depth: number, shown: Conversation): FactGroup[] {
  const constants = new Map<string, Const[]>();
  const steady = conversationOf(program, func, depth, (checker, node) => {
    const printer = new Printer(checker);
    const { text } = printer.line([node]);
    constants.set(text, [...(constants.get(text) ?? []), ...printer.constants]);
    return text;
  });
  const readable = spelled(shown, true);
  const facts = spelled(steady, false).map((text, index) => ({ text, shown: readable[index] ?? text }));
  // The walk also quotes code that it then leaves out.
  const used = [...constants].flatMap(([quoted, all]) => (facts.some(({ text }) => text.includes(quoted)) ? all : []));
  const groups = constantGroups(used, facts);
  return [viewGroup("channels", shortName(func), [shownFact("root", func.id), ...facts]), ...groups];
}
