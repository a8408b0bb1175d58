// The entries view for the terminal: a list for each kind.
import { ENTRY_KINDS, type EntryKind } from "../../libraries/start.ts";
import { gapsText } from "../gaps.ts";
import { listText } from "../routes/text.ts";
import { placeText } from "../tree-text.ts";
import type { Style } from "../view.ts";
import type { EntriesData, EntryData } from "./data.ts";

const TITLES: Record<EntryKind, string> = {
  main: "Programs",
  command: "Commands",
  route: "Routes",
  reconciler: "Reconcilers",
  consumer: "Consumers",
  timer: "Timers",
};

export function entriesText({ entries, gaps }: EntriesData, style: Style): string {
  const row = (entry: EntryData): [string, string] => [
    entry.name,
    (entry.handlerName ?? style.dim("no function of its own")) +
      (entry.detail && style.cyan(`  ${entry.detail}`)) +
      placeText(entry, style),
  ];
  const lists = ENTRY_KINDS.flatMap((kind) =>
    listText(TITLES[kind], entries.filter((entry) => entry.kind === kind).map(row), style),
  );
  return [...(lists.length > 0 ? lists.slice(1) : ["No entries."]), ...gapsText(gaps, style)].join("\n");
}
