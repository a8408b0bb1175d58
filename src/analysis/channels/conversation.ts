// The communication between the goroutines that a function starts, as plain data: the goroutines, their channels, and
// which goroutine may send to which. It says what the code can do, not what happens in any one execution, nor in which
// order.
import { valueAt } from "../../engine/flow/index.ts";
import type { Gap } from "../../engine/gaps.ts";
import { type Site, siteOf } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { type Func, outermost, placeOf } from "../../resolve/symbols.ts";
import { excerpt } from "../../syntax/excerpt.ts";
import { type Goroutine, Goroutines, type Quote } from "./goroutines.ts";
import { type Channel, channelsOf } from "./identity.ts";
import { makerOf, nameBeside, tellApart } from "./names.ts";
import { CONVERSATION_LIMITS } from "./policy.ts";
import { reachOfChannel } from "./reach.ts";
import { allSteps, isOperation, markRepeats, type Operation, operationsIn, pruned, type Step } from "./script.ts";
import { type Shape, shapeOfChannel } from "./shape.ts";
import { holderName, type SourceKind } from "./sources.ts";

export interface GoroutineData {
  id: string;
  /** The ID of the function that it runs. Null where that is not known. */
  function: string | null;
  name: string;
  file: string | null;
  line: number;
  /** Where the goroutine is started. Null for the goroutine that runs the subject. */
  site: Site | null;
  /** Whether the goroutine is started in a loop, by recursion, or by a goroutine that is itself `many`. */
  many: boolean;
  steps: Step[];
}

export interface ChannelData extends Shape {
  id: string;
  name: string;
  /** The name, with a prefix or a number if other channels have the same name. */
  label: string;
  /** `given` means that the channel's `make` was not found. */
  kind: SourceKind;
  site: Site;
  /** The IDs of goroutines. */
  senders: string[];
  receivers: string[];
  closers: string[];
  /** The short names of the project's functions that use it outside the conversation. */
  elsewhere: Record<Operation["kind"], string[]>;
  /** Whether code that the analysis cannot see may also use the channel. */
  open: boolean;
  warning: string | null;
}

export interface Conversation {
  goroutines: GoroutineData[];
  channels: ChannelData[];
  /** A `close` is a message only on a channel that nobody sends on. */
  messages: { from: string; to: string; channel: string; kind: "send" | "close" }[];
  limits: string[];
  gaps: Gap[];
}

export function conversationOf(
  program: Program,
  subject: Func,
  depth: number,
  quote: Quote | null = null,
): Conversation {
  const walked = fittingWalk(program, subject, depth, quote);
  // Nearly every context is cancelled at some time. That is worth showing only if a goroutine receives from `Done()`.
  const heard = channelsOf(walked.operations, walked.made).filter(
    ({ sources: [{ kind }], operations }) => kind !== "context" || operations.some((each) => each.kind === "receive"),
  );
  const ids = new Set(heard.map(({ id }) => id));
  const goroutines = walked.all.map((each) =>
    goroutineData(
      each,
      subject,
      pruned(each.steps, (step) => !isOperation(step) || step.channels.some((id) => ids.has(id))),
    ),
  );
  markMany(goroutines);
  for (const { steps } of goroutines) markRepeats(steps);
  const channels = heard.map((channel) => channelData(program, channel, goroutines, walked));
  tellApart(goroutines, "name", () => "");
  tellApart(channels, "label", (index) => makerOf(heard[index]));
  const messages = channels.flatMap(({ id, senders, closers, receivers }) =>
    (senders.length > 0 ? senders : closers).flatMap((from) =>
      hearers(receivers, from).map((to) => ({
        from,
        to,
        channel: id,
        kind: senders.length > 0 ? ("send" as const) : ("close" as const),
      })),
    ),
  );
  const limits = [...walked.limits].sort();
  const site = subject.declaration?.position(subject.at.start) ?? { file: null, line: 0, column: 0 };
  const cut = limits.map((name): Gap => {
    const remedy = name === "depth" ? "Raise `depth` to see more." : "Ask about a function further down to see more.";
    return {
      reason: "limit",
      detail: `Some of the conversation may be missing: it hit the limit of \`${name}\`. ${remedy}`,
      site,
    };
  });
  return { goroutines, channels, messages, limits, gaps: [...walked.gaps, ...cut] };
}

/**
 * If a conversation is too large, lowers the depth, so that the deepest calls are dropped instead of the last calls.
 */
function fittingWalk(program: Program, subject: Func, depth: number, quote: Quote | null): Goroutines {
  const walked = new Goroutines(program, subject, depth, quote);
  const hit = Object.keys(CONVERSATION_LIMITS).filter((name) => walked.limits.has(name));
  if (hit.length === 0 || depth <= 1) return walked;
  const shallower = fittingWalk(program, subject, depth - 1, quote);
  if (shallower.operations.size === 0) return walked;
  shallower.limits.delete("depth");
  for (const name of hit) shallower.limits.add(name);
  return shallower;
}

/** A goroutine is taken to send to itself only if it is the channel's only receiver. */
export function hearers(receivers: readonly string[], sender: string): readonly string[] {
  return receivers.length > 1 ? receivers.filter((id) => id !== sender) : receivers;
}

function goroutineData({ id, func, site }: Goroutine, subject: Func, steps: Step[]): GoroutineData {
  const written = site ? excerpt(site.checker.declaration.source(site.call.fun)) : "";
  const literal =
    func?.literal && func.declaration
      ? valueAt({ checker: checkerOf(func.declaration), expr: func.literal.node })
      : null;
  return {
    id,
    function: func?.id ?? null,
    name: (literal && holderName(literal)) ?? (func ? nameBeside(subject, func) : written),
    ...(func ? placeOf(func) : { file: null, line: 0 }),
    site: site && siteOf(site),
    many: false,
    steps,
  };
}

/** Each goroutine comes after the one that starts it. */
function markMany(goroutines: GoroutineData[]): void {
  const startedIn = (steps: readonly Step[]): string[] =>
    allSteps(steps).flatMap((step) => (step.kind === "start" ? step.goroutine : []));
  const starts = goroutines.flatMap(({ steps }) => startedIn(steps));
  const repeated = new Set(starts.filter((id, index) => starts.indexOf(id) < index));
  for (const goroutine of goroutines) {
    goroutine.many = repeated.has(goroutine.id);
    const steps = goroutine.many ? goroutine.steps : allSteps(goroutine.steps).filter(({ kind }) => kind === "loop");
    for (const id of startedIn(steps)) repeated.add(id);
  }
}

function channelData(
  program: Program,
  { id, sources }: Channel,
  goroutines: GoroutineData[],
  walked: Goroutines,
): ChannelData {
  const [{ kind, name, value }] = sources;
  const who = (wanted: Operation["kind"]): string[] =>
    goroutines.flatMap(({ id: goroutine, steps }) =>
      operationsIn(steps).some((each) => each.kind === wanted && each.channels.includes(id)) ? goroutine : [],
    );
  const reach =
    kind === "made"
      ? reachOfChannel(
          program,
          sources.map((source) => source.value),
        )
      : { uses: [], open: true };
  const walkedNodes = new Set([...walked.operations.values()].map(({ at }) => at));
  const others = (wanted: Operation["kind"]): string[] => [
    ...new Set(
      reach.uses.flatMap(({ kind, at, func }) =>
        kind === wanted && !walkedNodes.has(at) ? nameBeside(walked.subject, outermost(func)) : [],
      ),
    ),
  ];
  const isNever = (wanted: Operation["kind"]): boolean =>
    !reach.open && who(wanted).length === 0 && !reach.uses.some((use) => use.kind === wanted);
  const unsent = isNever("send") && isNever("close");
  const lacks = [...(unsent ? ["sends on"] : []), ...(isNever("receive") ? ["receives from"] : [])];
  return {
    id,
    name,
    label: name,
    kind,
    ...shapeOfChannel(program, sources),
    site: siteOf(value),
    senders: who("send"),
    receivers: who("receive"),
    closers: who("close"),
    elsewhere: { send: others("send"), receive: others("receive"), close: others("close") },
    open: reach.open,
    warning: lacks.length > 0 ? `nobody ${lacks.join(" or ")} it` : null,
  };
}
