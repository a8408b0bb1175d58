// The paths view: every call path to a function, or to the calls that fit indicators.

import { labelAt, labelOfId } from "../labels.ts";
import { defineView } from "../view.ts";
import { pathsData } from "./data.ts";
import { pathsDiagram } from "./diagram.ts";
import { pathsFacts } from "./facts.ts";
import { NO_FUNCTION, PATHS_OPTIONS } from "./options.ts";
import { edgesCsv, pathsText } from "./text.ts";

export const pathsView = defineView({
  name: "paths",
  description: "show every call path to a function, or to the calls that fit indicators",
  subject: { kind: "function", default: NO_FUNCTION },
  options: PATHS_OPTIONS,
  examples: [
    "paths payments.Client.Refund",
    "paths os.OpenFile --params name --include ./internal/... --simple",
    "paths payments.Client.Charge --from api.Handler.placeOrder --slices",
    "paths --indicators wally.yaml --out paths.html",
    "paths --from main.main --format csv",
  ],
  run: pathsData,
  heading: ({ function: func, walk }) => {
    const [first, last] = [walk?.steps[0], walk?.steps.at(-1)];
    if (first && last) return `From \`${first.name}\` to \`${last.next.name}\``;
    return func ? `The paths to \`${func.name}\`` : "The paths to the matching calls";
  },
  text: pathsText,
  facts: pathsFacts,
  diagrams: (data) => (data.matches.length > 0 ? [pathsDiagram(data)] : []),
  declarations: (data) => [
    ...(data.function ? [data.function] : []),
    ...(data.walk?.steps ?? []).flatMap((step) => [step, step.next]),
    ...data.matches.flatMap(({ callee, paths }) => [callee, ...paths.flatMap(({ steps }) => steps)]),
  ],
  otherLabels: ({ matches }) =>
    matches.flatMap(({ enclosing, paths }) => [
      ...paths.flatMap(({ steps }) => steps).flatMap((step) => labelAt(step, "through", step.throughId)),
      ...[enclosing, ...paths.flatMap(({ recoveredBy }) => recoveredBy ?? [])].map(labelOfId),
    ]),
  formats: { csv: edgesCsv },
});
