// Compares the facts behind two stamps, as short patches. A change that no stamp rests on is not shown.
import { diffArrays } from "diff";
import type { Fact, FactGroup } from "../../../notes/fingerprint.ts";
import type { Judged } from "./judge.ts";
import { type Mark, sourceOf, sourcePatch } from "./source-patch.ts";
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

/** `(*example.com/shop/orders.Store).Get` reads as `(*orders.Store).Get`. A route or a URL has a slash in front. */
function withShortIds(line: string): string {
  return line.replace(/(?<=^[+-]|[ (*])(?:\w[\w.~-]*\/)+(?=[\w-]+\.\p{L})/gu, "");
}

/** A closing brace says nothing of its own. */
function marksOf(rows: readonly Row[], before: FactGroup, after: FactGroup): Mark[] {
  return rows.flatMap(({ mark, fact: { line, shown } }) => {
    if (mark === " " || line === undefined || shown === "}") return [];
    const { facts, endLine } = mark === "+" ? after : before;
    return { mark, line, until: facts.find((next) => (next.line ?? 0) > line)?.line ?? endLine + 1 };
  });
}

type Side = Pick<Judged, "program" | "fingerprint">;

function changeOf(before: FactGroup | undefined, after: FactGroup | undefined, sides: [Side, Side]): CodeChange[] {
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
  // A constant is shown by its value, which its line of source may not spell.
  const written =
    before && after && !group.key.startsWith("const ")
      ? sourcePatch(sourceOf(sides[0].program, before), sourceOf(sides[1].program, after), marksOf(rows, before, after))
      : null;
  // The facts of a view have no order, so their neighbours say nothing.
  const isView = group.key.startsWith("view ");
  const lines = written ?? (isView ? patchOf(rows, 0).map(withShortIds) : patchOf(rows, CONTEXT_LINES));
  return [
    {
      name: isView ? "" : group.name,
      formerName,
      file,
      line: file ? (present?.fact.line ?? group.line) : null,
      lines,
    },
  ];
}

export function factChanges(...sides: [before: Side, after: Side]): CodeChange[] {
  const [before, after] = [sides[0].fingerprint.groups, sides[1].fingerprint.groups];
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
    ...changed.flatMap((group, at) => changeOf(twins[at] ?? take(isRenamed(group)), group, sides)),
    ...left.flatMap((group) => changeOf(group, undefined, sides)),
  ];
}
