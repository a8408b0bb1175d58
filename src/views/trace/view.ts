// The trace view: one request, command or function through its middleware, services, stores and clients.

import { labelAt } from "../labels.ts";
import { routeLabels } from "../routes/labels.ts";
import { defineView } from "../view.ts";
import { TRACE_OPTIONS, traceData } from "./data.ts";
import { traceDiagram } from "./diagram.ts";
import { traceFacts } from "./facts.ts";
import { withImplementationsMerged } from "./one-of.ts";
import { lastingSubject } from "./start.ts";
import { traceText } from "./text.ts";

export const traceView = defineView({
  name: "trace",
  description: "Follow a request, another entry or a function through its services, stores and clients",
  subject: { kind: "route" },
  options: TRACE_OPTIONS,
  examples: [
    "trace 'POST /orders'",
    "trace /orders/42 --slices",
    "trace 'shop orders list' --exclude 'audit.*'",
    "trace Place --in ./cmd/orders --out place.html",
  ],
  run: traceData,
  savedSubject: (program, { subject, options }) => lastingSubject(program, subject, options.in),
  heading: ({ name }) => `\`${name}\``,
  text: traceText,
  facts: traceFacts,
  diagrams: (data) => [withImplementationsMerged(traceDiagram(data), data.brief ?? data.steps)],
  shows: ({ steps, brief }) => [
    ...new Set([
      ...steps
        .filter(({ depth }) => depth === 0)
        .slice(-1)
        .map(({ id }) => id),
      ...(brief ?? steps).flatMap(({ id, code }) => (code ? id : [])),
    ]),
  ],
  otherLabels: ({ route, steps, brief }) => [
    ...(route ? routeLabels(route) : []),
    ...[...steps, ...(brief ?? [])].flatMap((step) => [
      ...labelAt(step, "owner", step.ownerId),
      ...labelAt(step, "via", step.viaId),
    ]),
  ],
  declarations: ({ route, steps, brief, models }) => [
    ...(route?.implementation ? [route.implementation] : []),
    ...[...steps, ...(brief ?? [])].flatMap((step) => [step, ...step.alike]),
    ...models,
  ],
});
