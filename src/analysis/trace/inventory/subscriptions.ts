// A service's subscriptions to message brokers, each with its handler.
import { Flow, typeOfValue } from "../../../engine/flow/index.ts";
import { type CallSite, funcAround } from "../../../engine/references/sites.ts";
import type { PatternFor } from "../../../engine/references/text-search.ts";
import type { Program } from "../../../program/program.ts";
import { coreType } from "../../../resolve/instances.ts";
import { select } from "../../../resolve/members.ts";
import { outermost } from "../../../resolve/symbols.ts";
import { typeNameOf } from "../../../resolve/types.ts";
import { type Callable, callable, middlewareOf } from "../../handlers/callables.ts";
import { structsOf } from "../chain.ts";
import type { Use } from "../effect.ts";
import { eventEffects, isBroker, SUBSCRIBE_CALL } from "../events.ts";
import { callContextsOf, type Packages, sitesMatching, useAt } from "./sites.ts";

const subscribing: PatternFor = () => SUBSCRIBE_CALL;

export interface Subscription {
  broker: string;
  topic: string;
  /** The callback, or else the function that reads the messages. */
  handler: Callable;
  site: CallSite;
}

/** A consumer group of sarama hands its messages to a method of the value that it is given. */
function claimerOf(use: Use): Callable | null {
  const [only, other] = use.library.name === "Consume" ? new Set(structsOf(use, 2)) : [];
  const member = only && !other ? select(only.type(), "ConsumeClaim", null)?.member : null;
  return member?.kind === "func" ? callable(member) : null;
}

export function subscriptionsIn(program: Program, packages: Packages): Subscription[] {
  const sites = sitesMatching(
    [...packages].filter((each) => each.importPaths().some(isBroker)),
    subscribing,
  );
  return sites.flatMap((inner) =>
    callContextsOf(new Flow(program), inner).flatMap(({ frame, site }) => {
      const use = useAt(program, inner, frame);
      const values = inner.call.args.flatMap((_, index) => use?.argument(index) ?? []);
      const callback = values.find(
        (each) =>
          coreType(typeOfValue(each)).kind === "signature" ||
          /Handler$/.test(typeNameOf(typeOfValue(each))?.name ?? ""),
      );
      const handler =
        (use && (claimerOf(use) ?? (callback && middlewareOf(use.flow, callback)[0]))) ||
        callable(outermost(funcAround(site)));
      return (use ? eventEffects(use, "subscribe") : []).flatMap((each) =>
        each.kind === "event" ? { broker: each.broker, topic: each.topic, handler, site } : [],
      );
    }),
  );
}
