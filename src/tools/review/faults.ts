// Finds the values in a note that name something which is not there: a declaration, a name inside a function, a route
// or packages. Also lists the literals that go by a number, which may have come to mean another literal.

import { answer } from "../../notes/answer.ts";
import { offsetOf, type Spot, type TextFile } from "../../notes/mistake.ts";
import { readNote } from "../../notes/note.ts";
import type { Section } from "../../notes/section.ts";
import { type Scalar, type Value, valueAt } from "../../notes/value.ts";
import { mentionMistakes, parseAll, resolveMentions } from "../../pages/mentions.ts";
import type { Program } from "../../program/program.ts";
import type { BuildOverrides } from "../../program/settings.ts";
import { linkablesNamed } from "../../resolve/link-names.ts";
import { findSymbol, type Sought, symbolsNamed } from "../../resolve/names.ts";
import { packagesMatching } from "../../resolve/patterns.ts";
import { valuesNamed } from "../../resolve/value-names.ts";
import type { Problem } from "../../views/view.ts";

export interface Fault {
  /** Where its error is reported: the YAML value with any quotes, or what stands between `[[` and `]]`. */
  spot: Spot;
  text: string;
  within: "value" | "link";
  what:
    | { sought: Sought | "value" }
    | { insideOf: string; shared: boolean }
    | { memberOf: string }
    | { routeIn: string }
    | { packages: true }
    | { file: true }
    | { numbered: true }
    | { note: true };
  /** True if it counts only where the history has something to offer, as for a name in `hide`, or for a route. */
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
    ...doubtfulLinks(program, file, summary ? [summary] : []),
    ...sections.flatMap((section) => under(section, (own) => doubtfulIn(own, file, section))),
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
    if (view.subject.kind === "type" && subject.kind === "scalar")
      return { ...found, what: { memberOf: subject.text.trim() } };
    return subject.kind === "scalar" ? { ...found, what: { insideOf: subject.text.trim(), shared: false } } : null;
  }
  if (key === "in" || (key === "subject" && view.subject.kind === "pattern"))
    return packagesMatching(program, found.text).length > 0 ? null : { ...found, what: { packages: true } };
  const sought = key === "subject" ? view.subject.kind : key === "from" ? "function" : null;
  if (sought === "value") return valuesNamed(program, found.text).length === 1 ? null : { ...found, what: { sought } };
  if (sought === "path") return { ...found, what: { file: true } };
  if (sought === "route") {
    const within = written.entries.get("in")?.value;
    return { ...found, what: { routeIn: within?.kind === "scalar" ? within.text.trim() : "./..." }, isOptional: true };
  }
  if (sought !== "function" && sought !== "type") return null;
  // Any name fits a dependency whose source is missing, also a name that used to be the project's.
  const symbol = findSymbol(program, found.text, sought).found;
  return symbol?.declaration ? null : { ...found, what: { sought }, isOptional: symbol !== null };
}

function numbered(program: Program, spot: Spot, text: string, within: Fault["within"]): Fault[] {
  const fits = /^\S+\$\d/.test(text) && symbolsNamed(program, text, "function").length === 1;
  return fits ? [{ spot, text, within, what: { numbered: true }, isOptional: true }] : [];
}

/** Any name fits a dependency whose source is missing. If the project has a package of that name, it may be meant. */
function guessed(program: Program, spot: Spot, text: string): Fault[] {
  const [target] = linkablesNamed(program, text);
  const isGuess = target && "declaration" in target && target.declaration === null;
  const hasNamesake = isGuess && program.packages().some(({ name }) => text.startsWith(`${name}.`));
  return hasNamesake ? [{ spot, text, within: "link", what: { sought: "either" }, isOptional: true }] : [];
}

/** The links that may be wrong, though the code alone gives no error for them. */
function doubtfulLinks(program: Program, file: TextFile, prose: readonly Scalar[]): Fault[] {
  return prose.flatMap(({ start, end }) =>
    [...file.text.slice(start, end).matchAll(/(?<=\[\[)[^|\n[\]]+(?=\||\]\])/g)].flatMap(
      ({ 0: text, index }): Fault[] => {
        const spot = { file, start: start + index, end: start + index + text.length };
        if (text.startsWith("note:")) return [{ spot, text, within: "link", what: { note: true }, isOptional: true }];
        return [...numbered(program, spot, text, "link"), ...guessed(program, spot, text)];
      },
    ),
  );
}

function doubtfulIn(program: Program, file: TextFile, { written, prose }: Section): Fault[] {
  const values = [...new Set(scalarsIn(written))].filter((scalar) => scalar.file && !prose.includes(scalar));
  return [
    ...values.flatMap((scalar) => numbered(program, scalar, scalar.text.trim(), "value")),
    ...doubtfulLinks(program, file, prose),
  ];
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
