// Draws a conversation as one sequence diagram. A message is drawn once, where it is sent, and each goroutine's steps
// are put after the first message that it waits for. This is only one plausible order, since goroutines run
// concurrently.
import { type ChannelData, type GoroutineData, hearers } from "../../analysis/channels/conversation.ts";
import {
  type Alternative,
  allSteps,
  isOperation,
  isRepeat,
  type Operation,
  operationsIn,
  type Step,
} from "../../analysis/channels/script.ts";
import type { SequenceDiagram, SequenceStep } from "../diagram.ts";
import type { Wording } from "./wording.ts";

/** If more outside functions than this use a channel, they are drawn as one participant. */
const MAX_OUTSIDERS = 2;

export function sequenceOf(wording: Wording): SequenceDiagram {
  const { goroutines } = wording.conversation;
  const builder = new SequenceBuilder(wording);
  const steps = goroutines.flatMap((goroutine) => builder.draw(goroutine));
  const participants = [
    ...goroutines.map(({ id, file, line }) => ({ key: id, label: wording.goroutine(id), place: { file, line } })),
    ...[...builder.outsiders].map((label) => ({ key: ` ${label}`, label })),
  ];
  return { kind: "sequence", participants, steps };
}

/** Inlines the top-level calls, since other goroutines' messages may come between the steps of a call. */
function inlined(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) =>
    step.kind === "call" && !step.occurrence ? inlined([...step.steps, ...step.deferred]) : step,
  );
}

/** A goroutine's first operation, or the cases of its first `select`. Non-blocking receives are skipped. */
function firstOffers({ steps }: GoroutineData): Step[] {
  const all = allSteps(steps);
  const polls = all.filter((step) => step.kind === "select" && step.alternatives.some(({ guard }) => !guard));
  const passed = new Set(allSteps(polls).filter(({ kind }) => kind === "select" || kind === "receive"));
  const first = all.find(
    (step) => !passed.has(step) && (isOperation(step) || step.kind === "wait" || step.kind === "select"),
  );
  return first?.kind === "select" ? first.alternatives.flatMap(({ guard }) => guard ?? []) : first ? [first] : [];
}

class SequenceBuilder {
  readonly outsiders = new Set<string>();
  private readonly drawn = new Set<string>();
  /** Maps each goroutine whose start has been drawn to the goroutine that starts it. */
  private readonly starters = new Map<string, string>();
  /** The channels that something has been sent on, or that are closed. */
  private readonly signalled = new Set<string>();

  constructor(private readonly wording: Wording) {}

  draw(goroutine: GoroutineData): SequenceStep[] {
    const { id, steps } = goroutine;
    if (this.drawn.has(id)) return [];
    this.drawn.add(id);
    return inlined(steps).flatMap((step) => [...this.before(step, id), ...this.steps([step], id)]);
  }

  /** What to draw before a step: the goroutines that `self` started and that can go on, and the ones it waits for. */
  private before(step: Step, self: string): SequenceStep[] {
    const operations = operationsIn([step]);
    if (operations.length === 0 && step.kind !== "wait") return [];
    const awaited = operations.every(({ kind }) => kind === "receive")
      ? operations.flatMap(({ channels }) => channels)
      : [];
    const isAwaited = (other: GoroutineData): boolean =>
      operationsIn(other.steps).some(
        ({ kind, channels }) => kind !== "receive" && channels.some((id) => awaited.includes(id)),
      );
    const earlier: SequenceStep[] = [];
    for (;;) {
      const waiting = this.wording.conversation.goroutines.filter(
        ({ id }) => this.starters.has(id) && !this.drawn.has(id),
      );
      const own = waiting.filter(({ id }) => this.starters.get(id) === self);
      const next =
        own.find((each) => firstOffers(each).some(({ kind }) => kind === "send")) ??
        own.find((each) => step.kind !== "close" && this.canGoOn(each)) ??
        (step.kind === "wait" ? own.find((each) => firstOffers(each)[0]?.kind !== "wait") : waiting.find(isAwaited));
      if (!next) return earlier;
      earlier.push(...this.draw(next));
    }
  }

  private canGoOn(goroutine: GoroutineData): boolean {
    const isFed = ({ id, kind, senders, closers }: ChannelData): boolean =>
      this.signalled.has(id) || (kind !== "context" && senders.length + closers.length === 0);
    return firstOffers(goroutine).some((step) =>
      step.kind === "receive" ? this.wording.channelsOf(step).some(isFed) : step.kind !== "wait",
    );
  }

  private steps(steps: readonly Step[], self: string): SequenceStep[] {
    return steps.flatMap((step): SequenceStep[] => {
      if (isOperation(step)) return this.operation(step, self);
      switch (step.kind) {
        case "start":
          this.starters.set(step.goroutine, self);
          return [
            { kind: "message", from: self, to: step.goroutine, label: step.how, arrow: "async", place: step.site },
          ];
        case "wait":
          return [{ kind: "note", over: self, label: step.text, place: step.site }];
        case "call": {
          if (isRepeat(step)) return [{ kind: "note", over: self, label: `${step.callee}, as above` }];
          const inner = this.steps([...step.steps, ...step.deferred], self);
          return step.occurrence && inner.length > 0
            ? [{ kind: "note", over: self, label: `in ${step.callee}` }, ...inner]
            : inner;
        }
        case "loop": {
          const inner = this.steps(step.over ? [step.over, ...step.steps] : step.steps, self);
          return inner.length > 0 ? [{ kind: "loop", label: step.label, steps: inner }] : [];
        }
        case "select":
          return [{ kind: "alt", branches: step.alternatives.flatMap((each) => this.selected(each, self) ?? []) }];
        case "if":
        case "switch": {
          const all = step.alternatives.map(({ label, steps: inner }) => ({ label, steps: this.steps(inner, self) }));
          const branches = all.filter((branch) => branch.steps.length > 0);
          const [first] = branches;
          if (first?.label === "otherwise")
            first.label = `unless ${all
              .slice(0, -1)
              .map(({ label }) => label.slice(3))
              .join(", or ")}`;
          return first ? [{ kind: "alt", branches }] : [];
        }
        default:
          return [];
      }
    });
  }

  /** A case of a `select`, with the jump that ends it. Null for a `default` that does nothing. */
  private selected(
    { label, guard, steps }: Alternative,
    self: string,
  ): { label: string; steps: SequenceStep[] } | null {
    const drawn = this.steps(guard ? [guard, ...steps] : steps, self);
    const last = steps.at(-1);
    const jump =
      last &&
      "to" in last &&
      [last.kind, last.kind === "return" && last.to && "from", last.to].filter(Boolean).join(" ");
    const filler = drawn.length === 0 && guard && (this.wording.partners(guard, self) || this.wording.operation(guard));
    const note = jump || filler;
    if (drawn.length === 0 && !note) return null;
    return { label, steps: note ? [...drawn, { kind: "note", over: self, label: note }] : drawn };
  }

  private operation(operation: Operation, self: string): SequenceStep[] {
    const { wording } = this;
    const place = operation.site;
    const byParty = new Map<string, ChannelData[]>();
    const channels = wording.channelsOf(operation);
    for (const channel of channels) {
      if (operation.kind !== "receive") this.signalled.add(channel.id);
      for (const party of this.partiesOf(operation, channel, self))
        byParty.set(party, [...(byParty.get(party) ?? []), channel]);
    }
    if (byParty.size === 0) {
      const warning = channels.find((channel) => channel.warning)?.warning;
      const label = [wording.operation(operation), warning].filter(Boolean).join(": ");
      return operation.kind === "receive" && !warning ? [] : [{ kind: "note", over: self, label, place }];
    }
    return [...byParty].map(([party, shared]): SequenceStep => {
      const label = wording.operation(operation, shared);
      const news = shared.map((each) =>
        each.kind === "timer" ? "time is up" : each.kind === "context" ? "done" : each.label,
      );
      if (operation.kind === "receive")
        return {
          kind: "message",
          from: party,
          to: self,
          label: [...new Set(news)].join(" or "),
          arrow: "reply",
          place,
        };
      return {
        kind: "message",
        from: self,
        to: party,
        label,
        arrow: operation.kind === "send" ? "call" : "close",
        place,
      };
    });
  }

  /** A receive is drawn only for what comes from outside the conversation. */
  private partiesOf({ kind }: Operation, channel: ChannelData, self: string): string[] {
    const { wording } = this;
    const sending = wording.outsiders(channel, "send");
    const silent = channel.senders.length + sending.length === 0;
    const names =
      kind !== "receive"
        ? wording.outsiders(channel, "receive")
        : silent
          ? wording.outsiders(channel, "close")
          : sending;
    const shown = names.length > MAX_OUTSIDERS ? ["outside"] : names;
    for (const name of shown) this.outsiders.add(name);
    return [...(kind === "receive" ? [] : hearers(channel.receivers, self)), ...shown.map((name) => ` ${name}`)];
  }
}
