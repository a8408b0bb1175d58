// The entries view: where work starts.
import { labelAt } from "../labels.ts";
import { defineView } from "../view.ts";
import { ENTRIES_OPTIONS, entriesData } from "./data.ts";
import { entriesText } from "./text.ts";

export const entriesView = defineView({
  name: "entries",
  description: "List where work starts: programs, commands, routes, reconcilers, consumers and timers",
  subject: { kind: "pattern", default: "./..." },
  options: ENTRIES_OPTIONS,
  examples: ["entries", "entries ./cmd/shop --kinds command,timer", "entries --filter orders --save notes/start.yml"],
  run: entriesData,
  heading: ({ pattern }) => (pattern === "./..." ? "Where work starts" : `Where work starts in \`${pattern}\``),
  text: entriesText,
  declarations: ({ entries }) => entries.flatMap(({ handler: id, file }) => (id ? { id, file } : [])),
  otherLabels: ({ entries }) => entries.flatMap((entry) => labelAt(entry, "handlerName", entry.handler)),
});
