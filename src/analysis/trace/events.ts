// The topics that a described call publishes or subscribes to.
import { beside, fieldOf } from "../../engine/flow/index.ts";
import type { CallEntry } from "../../libraries/call.ts";
import { type Finding, gapIn, isBlank } from "./effect.ts";
import { stringsIn, type Use } from "./use.ts";

/** One call with more topics than this is a shared helper whose caller value flow has lost. */
const MAX_TOPICS = 16;

const UNKNOWN_TOPIC =
  "A message is published whose topic is not known. Give the function that sends it a fixed `publishes` under `libraries`.";

export function topicFindings(use: Use, kind: "event" | "subscription", topics: readonly string[]): Finding[] {
  const broker = use.entry?.broker ?? "";
  const isTold = topics.length > 0 && (kind === "subscription" || new Set(topics).size <= MAX_TOPICS);
  const named = isTold ? topics : ["<topic>"];
  const isUnknown = kind === "event" && named.some(isBlank);
  return [
    ...named.map((topic) => ({ kind, broker, topic })),
    ...(isUnknown ? [gapIn(use, "unknown-topic", UNKNOWN_TOPIC)] : []),
  ];
}

export function eventsAt(use: Use, { publishes, subscribes }: CallEntry): Finding[] {
  return [
    ...(publishes === undefined ? [] : topicFindings(use, "event", use.strings(publishes))),
    ...(subscribes === undefined ? [] : topicFindings(use, "subscription", use.strings(subscribes))),
  ];
}

/** For a call that gives a channel of messages, as in `producer.Input() <- message`. */
export function sentMessage(use: Use): Finding[] {
  const { flow, value, call } = use;
  const statement = value.checker.parentOf(call);
  const topics = statement?.kind === "Send" ? fieldOf(flow, beside(value, statement.value, []), "Topic") : [];
  return topicFindings(
    use,
    "event",
    topics.flatMap((each) => stringsIn(flow, each)),
  );
}
