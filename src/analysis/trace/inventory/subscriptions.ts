// A service's subscriptions to message brokers, each with its handler.
import { Flow } from "../../../engine/flow/index.ts";
import { type CallSite, funcAround } from "../../../engine/references/sites.ts";
import type { Program } from "../../../program/program.ts";
import { select } from "../../../resolve/members.ts";
import { outermost } from "../../../resolve/symbols.ts";
import { type Callable, callable, middlewareOf } from "../../handlers/callables.ts";
import { findingsAt } from "../readers/index.ts";
import type { Use } from "../use.ts";
import { CallSearch, callContextsOf, type Packages, useAt } from "./sites.ts";

const SUBSCRIBES = new CallSearch(({ subscribes }) => subscribes !== undefined);

export interface Subscription {
  broker: string;
  topic: string;
  /** The callback, or else the function that reads the messages. */
  handler: Callable;
  site: CallSite;
}

function handlerOf(use: Use): Callable | null {
  const { handler, handlerMethod } = use.entry ?? {};
  const given = handler === undefined ? null : use.argument(handler);
  if (!given || !handlerMethod) return (given && middlewareOf(use.flow, given)[0]) ?? null;
  const [only, other] = new Set(use.structs(handler));
  const member = only && !other ? select(only.type(), handlerMethod, null)?.member : null;
  return member?.kind === "func" ? callable(member) : null;
}

export function subscriptionsIn(program: Program, packages: Packages): Subscription[] {
  return SUBSCRIBES.sitesIn(packages).flatMap((inner) =>
    callContextsOf(new Flow(program), inner).flatMap(({ frame, site }) => {
      const use = useAt(program, inner, frame);
      const handler = (use && handlerOf(use)) ?? callable(outermost(funcAround(site)));
      return (use ? findingsAt(use) : []).flatMap((each) =>
        each.kind === "subscription" ? { broker: each.broker, topic: each.topic, handler, site } : [],
      );
    }),
  );
}
