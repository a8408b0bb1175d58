// Names a message of AMQP as `exchange/key`, or by the key alone on the default exchange, where it is a queue's name.
import { beside } from "../../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../../engine/references/library-call.ts";
import { callsIn } from "../../../engine/references/sites.ts";
import type { CallEntry } from "../../../libraries/call.ts";
import type { Finding } from "../effect.ts";
import { topicFindings } from "../events.ts";
import { Use } from "../use.ts";

function routesOf(exchanges: readonly string[], keys: readonly string[]): string[] {
  // Which exchange goes with which key is not known where both vary.
  const paired = exchanges.length > 1 && keys.length > 1 ? ["<exchange>"] : exchanges;
  return paired.flatMap((exchange) => keys.map((key) => [exchange, key].filter(Boolean).join("/")));
}

/** `q.Name` is the name that `QueueDeclare` was given. */
function queuesAt(use: Use, index: number): string[] {
  const value = use.argument(index);
  const queue = value?.expr.kind === "Selector" && value.expr.name.name === "Name" && beside(value, value.expr.x);
  const declared = (queue ? use.chain(queue) : []).filter(({ name }) => name.startsWith("QueueDeclare"));
  return declared.length > 0 ? declared.flatMap((each) => each.strings(0)) : use.strings(index);
}

/** A queue that the broker names stands for what the same function binds it to. */
function boundIn({ flow, value }: Use): string[] {
  return callsIn(value.checker.declaration).flatMap((site) => {
    if (calledName(site.call) !== "QueueBind" || !libraryCall(site)) return [];
    const bind = new Use(flow, beside(value, site.call, []), site.call);
    return queuesAt(bind, 0).some(Boolean) ? [] : routesOf(bind.strings(2), bind.strings(1));
  });
}

export function amqpTopics(use: Use, { publishes, subscribes }: CallEntry): Finding[] {
  if (typeof publishes === "number")
    return topicFindings(use, "event", routesOf(use.strings(publishes), queuesAt(use, publishes + 1)));
  const queues = typeof subscribes === "number" ? queuesAt(use, subscribes).filter(Boolean) : [];
  return topicFindings(use, "subscription", queues.length > 0 ? queues : boundIn(use));
}
