// Compares the facts behind two stamps, as short patches. What a stamp leaves out is not shown, so every line that is
// marked is a reason why the stamp no longer fits.
import { diffArrays } from "diff";
import type { Fact, FactGroup } from "../../../notes/fingerprint.ts";
import type { CodeChange } from "./types.ts";

const CONTEXT_LINES = 2;
/** Comparing takes the square of this in steps. Past it, all is shown as replaced. */
const MAX_DIFFERING_FACTS = 2000;

interface Row {
  mark: "+" | "-" | " ";
  fact: Fact;
}

function rowsOf(before: Fact[], after: Fact[], comparator: (a: Fact, b: Fact) => boolean): Row[] {
  const parts = diffArrays(before, after, { comparator, maxEditLength: MAX_DIFFERING_FACTS }) ?? [
    { added: false, removed: true, value: before },
    { added: true, removed: false, value: after },
  ];
  return parts.flatMap(({ added, removed, value }) =>
    value.map((fact): Row => ({ mark: added ? "+" : removed ? "-" : " ", fact })),
  );
}

const isMarked = ({ mark }: Row): boolean => mark !== " ";

/** `context` rows stay on either side of a marked one. */
function patchOf(rows: readonly Row[], context: number): string[] {
  const lines: string[] = [];
  let last = -1;
  for (const [at, { mark, fact }] of rows.entries()) {
    if (!rows.slice(Math.max(0, at - context), at + context + 1).some(isMarked)) continue;
    if (context > 0 && last >= 0 && at > last + 1) lines.push("@@");
    lines.push(...fact.shown.split("\n").map((line) => mark + line));
    last = at;
  }
  return lines;
}

function changeOf(before: FactGroup | undefined, after: FactGroup | undefined): CodeChange[] {
  const group = after ?? before;
  if (!group) return [];
  const [old, now] = [before?.facts ?? [], after?.facts ?? []];
  // One new local renumbers the later ones in `text`, and a renamed local changes only `shown`. Neither is the change.
  let rows = rowsOf(old, now, (a, b) => a.text === b.text || a.shown === b.shown);
  const isRenamed = before !== undefined && after !== undefined && before.key !== after.key;
  if (!rows.some(isMarked) && !isRenamed) rows = rowsOf(old, now, (a, b) => a.text === b.text);
  if (!rows.some(isMarked) && before?.key === after?.key) return [];
  const first = rows.findIndex(isMarked);
  const present = rows.find(({ mark, fact }, at) => at >= first && mark !== "-" && fact.line !== undefined);
  const file = after?.file ?? null;
  const formerName = !isRenamed ? null : before.name === after.name ? before.id : before.name;
  // The facts of a view have no order, so their neighbours say nothing.
  const lines = patchOf(rows, group.id === null ? 0 : CONTEXT_LINES);
  return [{ name: group.name, formerName, file, line: file ? (present?.fact.line ?? group.line) : null, lines }];
}

export function factChanges(before: readonly FactGroup[], after: readonly FactGroup[]): CodeChange[] {
  const left = [...before];
  const take = (test: (group: FactGroup) => boolean): FactGroup | undefined =>
    left.some(test) ? left.splice(left.findIndex(test), 1)[0] : undefined;
  const textOf = ({ facts }: FactGroup): string => facts.map(({ text }) => text).join("\n");
  const kindOf = ({ key }: FactGroup): string => key.split(" ")[0] ?? "";
  // A function that is sliced twice has two groups of one key, so those that did not change are paired first.
  const changed = after.filter((group) => !take((old) => old.key === group.key && textOf(old) === textOf(group)));
  const twins = changed.map((group) => take((old) => old.key === group.key));
  const isRenamed = (group: FactGroup) => (old: FactGroup) =>
    kindOf(old) === kindOf(group) &&
    /^(?:slice|func|type)$/.test(kindOf(group)) &&
    (textOf(old) === textOf(group) || (old === before[0] && group === after[0]));
  return [
    ...changed.flatMap((group, at) => changeOf(twins[at] ?? take(isRenamed(group)), group)),
    ...left.flatMap((group) => changeOf(group, undefined)),
  ];
}
