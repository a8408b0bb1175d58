// The trace view: one request through its middleware, handler, services, stores and clients.

import { labelOf } from "../../analysis/handlers/route.ts";
import { labelAt } from "../labels.ts";
import { routeLabels } from "../routes/labels.ts";
import { defineView } from "../view.ts";
import { TRACE_OPTIONS, traceData } from "./data.ts";
import { traceDiagram } from "./diagram.ts";
import { traceFacts } from "./facts.ts";
import { traceText } from "./text.ts";

export const traceView = defineView({
  name: "trace",
  description: "Follow one request through its middleware, handler, services, stores and clients",
  subject: { kind: "route" },
  options: TRACE_OPTIONS,
  examples: ["trace 'POST /orders'", "trace /orders/42 --slices", "trace Place --in ./cmd/orders --out place.html"],
  run: traceData,
  heading: ({ route }) => `\`${labelOf(route)}\``,
  text: traceText,
  facts: traceFacts,
  diagrams: (data) => [traceDiagram(data)],
  shows: ({ route, steps, brief }) => [
    ...new Set([route.handler, ...(brief ?? steps).flatMap(({ id, code }) => (code ? id : []))]),
  ],
  otherLabels: ({ route, steps, brief }) => [
    ...routeLabels(route),
    ...[...steps, ...(brief ?? [])].flatMap((step) => [
      ...labelAt(step, "owner", step.ownerId),
      ...labelAt(step, "via", step.viaId),
    ]),
  ],
  declarations: ({ route, steps, brief, models }) => [
    ...(route.implementation ? [route.implementation] : []),
    ...[...steps, ...(brief ?? [])].flatMap((step) => [step, ...step.alike]),
    ...models,
  ],
});
