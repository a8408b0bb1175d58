// A section's fingerprint: the facts that its prose can rest on, and the stamp that stands for them. Stamps are stored
// data, and docs/stamps.md gives their format. Call this inside a memo, and the memo lasts as long as the stamp does.
import { createHash } from "node:crypto";
import { distance } from "fastest-levenshtein";
import { declarationGroups } from "../analysis/fingerprint/declarations.ts";
import { type Fact, type FactGroup, viewGroup } from "../analysis/fingerprint/facts.ts";
import type { Program } from "../program/program.ts";
import { findLinkable, type Linkable } from "../resolve/link-names.ts";
import type { Answer } from "./answer.ts";
import type { Question } from "./section.ts";

export type { Fact, FactGroup };

export interface Fingerprint {
  /** What to write after `reviewed:`. It never needs quotes. */
  stamp: string;
  /** The section's own come first. Between two versions of the code, pair groups by `key` and compare facts by `text`. */
  groups: FactGroup[];
}

export interface FingerprintInput {
  /** The configured program. A section's own `build` is applied here. */
  program: Program;
  section: Question;
  /** The names in the `[[name]]` links of the section's prose. Links to notes are passed over. */
  links: readonly string[];
  /** The sections of its note, with or without itself. */
  siblings: readonly Question[];
  /** A workspace's `answer`, or `(question) => answer(program, question)`. */
  answerTo(question: Question): Answer;
}

/** Null while the section, one of its links, or the slice that a link counts as, has an error. */
export function fingerprintOf(input: FingerprintInput): Fingerprint | null {
  const { program, section, links, answerTo } = input;
  const { data, groups: own = [] } = answerTo({ ...section, withFacts: true });
  if (data === null) return null;
  const { view } = section;
  const shown = view.facts?.(data);
  const groups = [...own];
  if (shown) groups.push(viewGroup(view.name, view.heading(data), shown));
  for (const name of [...new Set(links)].filter((each) => !each.startsWith("note:")).sort()) {
    const { found } = findLinkable(program.under(section.build), name);
    const linked = found && linkedGroups(found, own, input);
    if (!linked) return null;
    groups.push(...linked);
  }
  const distinct = new Map(groups.map((group) => [textOf(group), group]));
  return { stamp: stampOf([...distinct.keys()]), groups: [...distinct.values()] };
}

/** A function that the note slices counts as those slices. */
function linkedGroups(target: Linkable, own: readonly FactGroup[], input: FingerprintInput): FactGroup[] | null {
  if (!("kind" in target) || target.kind !== "func") return declarationGroups(target);
  const { program, section, siblings, answerTo } = input;
  const isIt = ({ key, id }: FactGroup): boolean => key.startsWith("slice ") && id === target.id;
  if (own.some(isIt)) return [];
  const slices: FactGroup[] = [];
  for (const other of siblings) {
    if (!other.view.slices || JSON.stringify(other.build) !== JSON.stringify(section.build)) continue;
    const { data, groups = [] } = answerTo({ ...other, withFacts: true });
    const names = (subject: string) => findLinkable(program.under(other.build), subject).found === target;
    if (data === null && subjectsOf(other.request).some(names)) return null;
    // The groups of a slice's constants follow the slice's own.
    let inside = false;
    for (const group of groups) {
      if (group.key.startsWith("slice ")) inside = isIt(group);
      if (inside) slices.push(group);
    }
  }
  return slices.length > 0 ? slices : declarationGroups(target);
}

function subjectsOf({ subject, options }: Question["request"]): string[] {
  const nested = [options.into, options.from].flatMap((each) => (Array.isArray(each) ? each : []));
  return [subject, ...nested.flatMap(subjectsOf)];
}

function textOf({ key, facts }: FactGroup): string {
  return `${key}\n${facts.map(({ text }) => `\t${text}\n`).join("")}`;
}

/** A new spelling of facts needs a new version, and `stampFit` must then try the earlier ones too. */
const VERSION = "yeahwoogo stamp 1\n";

/** The last digit is a letter, so that no YAML reader or formatter takes the stamp for a number. */
function stampOf(groups: readonly string[]): string {
  const digest = createHash("sha256")
    .update(VERSION + groups.toSorted().join(""))
    .digest("hex");
  return digest.slice(0, 7) + "abcd".charAt(Number.parseInt(digest.charAt(7), 16) % 4);
}

/** Takes the text as the note has it (`Scalar.text`), and not the number that YAML may make of that. */
export function isStamp(written: string): boolean {
  return /^[0-9a-f]{8}$/i.test(written);
}

/** "mistyped" is for what is no stamp at all, and for one that is a single slip away from the stamp that fits. */
export function stampFit(written: string, { stamp }: Fingerprint): "fits" | "changed" | "mistyped" {
  const given = written.toLowerCase();
  if (given === stamp) return "fits";
  const isSwap = [...stamp].some(
    (digit, at) => given === stamp.slice(0, at) + stamp.charAt(at + 1) + digit + stamp.slice(at + 2),
  );
  return !isStamp(written) || isSwap || distance(given, stamp) === 1 ? "mistyped" : "changed";
}
