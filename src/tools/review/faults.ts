// Finds the values in a note that name something which is not there: a function or type, a name inside a function,
// or packages.

import { answer } from "../../notes/answer.ts";
import { offsetOf, type Spot, type TextFile } from "../../notes/mistake.ts";
import { readNote } from "../../notes/note.ts";
import type { Section } from "../../notes/section.ts";
import { type Scalar, type Value, valueAt } from "../../notes/value.ts";
import { mentionMistakes, parseAll, resolveMentions } from "../../pages/mentions.ts";
import type { Program } from "../../program/program.ts";
import type { BuildOverrides } from "../../program/settings.ts";
import { findSymbol, type Sought } from "../../resolve/names.ts";
import { packagesMatching } from "../../resolve/patterns.ts";
import type { Problem } from "../../views/view.ts";

export interface Fault {
  /** Where its error is reported: the YAML value with any quotes, or what stands between `[[` and `]]`. */
  spot: Spot;
  text: string;
  within: "value" | "link";
  what: { sought: Sought } | { insideOf: string; shared: boolean } | { packages: true };
  /** True if it is only a warning, as for a name in `hide`. Not every section that shares the name need have had it. */
  isOptional?: boolean;
  /** That of its section. */
  build?: BuildOverrides;
}

/** The options whose values are spelled as in the section's function. */
const SPELLING_OPTIONS = new Set(["focus", "of", "explain", "hide", "whole"]);

export async function faultsIn(program: Program, file: TextFile): Promise<Fault[]> {
  const { sections, summary } = await readNote(file);
  const under = ({ build }: Section, find: (own: Program) => Fault[]): Fault[] =>
    find(program.under(build)).map((fault) => ({ ...fault, build }));
  const failing = sections.flatMap((section) =>
    under(section, (own) => {
      const { problems, doubts = [] } = answer(own, section);
      const faultsOf = (list: Problem[]) => list.flatMap((problem) => faultOf(own, section, problem) ?? []);
      return [...faultsOf(problems), ...faultsOf(doubts).map((fault) => ({ ...fault, isOptional: true }))];
    }),
  );
  const uses = countsOf(sections.flatMap(({ written }) => scalarsIn(written)));
  const failures = countsOf(failing.map(({ spot }) => spot));
  for (const { spot, what } of failing) {
    // Through defaults or an alias, the same focus may also serve another section, in which it is correct.
    if ("shared" in what) what.shared = (uses.get(spot.start) ?? 0) > (failures.get(spot.start) ?? 0);
  }
  return [
    ...failing,
    ...linkFaults(program, file, summary ? [summary] : []),
    ...sections.flatMap((section) => under(section, (own) => linkFaults(own, file, section.prose))),
  ];
}

/** By where each starts in the note. */
function countsOf(spots: readonly Spot[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { start } of spots) counts.set(start, (counts.get(start) ?? 0) + 1);
  return counts;
}

function scalarsIn(value: Value): Scalar[] {
  if (value.kind === "scalar") return [value];
  return (value.kind === "list" ? value.items : [...value.entries.values()].map((entry) => entry.value)).flatMap(
    scalarsIn,
  );
}

function faultOf(program: Program, { view, written }: Section, { at }: Problem): Fault | null {
  const spot = valueAt(written, at);
  const position = at.findLastIndex((step) => typeof step === "string");
  const key = String(at[position]);
  if (spot.kind !== "scalar" || !spot.file) return null;
  const found = { spot, text: spot.text.trim(), within: "value" as const };
  if (SPELLING_OPTIONS.has(key)) {
    const subject = valueAt(written, [...at.slice(0, position), "subject"]);
    return subject.kind === "scalar" ? { ...found, what: { insideOf: subject.text.trim(), shared: false } } : null;
  }
  if (key === "in" || (key === "subject" && view.subject.kind === "pattern"))
    return packagesMatching(program, found.text).length > 0 ? null : { ...found, what: { packages: true } };
  const sought = key === "subject" ? view.subject.kind : key === "from" ? "function" : null;
  if (sought !== "function" && sought !== "type") return null;
  return findSymbol(program, found.text, sought).found ? null : { ...found, what: { sought } };
}

function linkFaults(program: Program, file: TextFile, prose: readonly Scalar[]): Fault[] {
  const mentions = resolveMentions(program, parseAll(prose));
  const name = /(?<=\[\[)[^|\n]+?(?=\||\]\](?!\]))/y;
  const starts = new Set(mentionMistakes(prose, mentions).map((mistake) => offsetOf(file, mistake)));
  return [...starts].flatMap((start): Fault[] => {
    name.lastIndex = start;
    const [text] = name.exec(file.text) ?? [];
    if (text === undefined) return [];
    const spot = { file, start, end: start + text.length };
    return [{ spot, text: text.trim(), within: "link", what: { sought: "either" } }];
  });
}
