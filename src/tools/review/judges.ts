// Asks the history what a name in a note meant, and says what that is called today. Function and type names, and the
// names inside a function, are in mend.ts.
import type { TextFile } from "../../notes/mistake.ts";
import { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { isOwn, type Linkable, linkableName, linkablesNamed } from "../../resolve/link-names.ts";
import { findSymbol, qualifiedName } from "../../resolve/names.ts";
import { findValue } from "../../resolve/value-names.ts";
import type { History } from "./history.ts";
import { entriesCalled, nextEntry } from "./renames/entry.ts";
import { nextLinkable } from "./renames/linkable.ts";
import { nextRoute, routesCalled } from "./renames/route.ts";
import { NO_VERDICT, successorOf, type Verdict } from "./renames/successor.ts";

export type Past = Pick<History, "head" | "lastWith" | "whenWritten" | "versionsOf" | "config">;

/** `note` is the path of the file that holds the name. */
export interface Inquiry {
  program: Program;
  history: Past;
  note: string;
}

/** For git's POSIX patterns, in which a letter outside ASCII is several bytes. */
export function wordPattern(word: string): string {
  return word.replace(/\W+/g, ".*");
}

/** Matches the lines that may declare a part of a name: its package, its member, or the name of a literal. */
export function declaringLines(name: string): string {
  const [base = "", ...steps] = name.replace(/#\d+|\[.*\]|[()*]/g, "").split("$");
  const parts = base
    .replace(/^.*[/:]/, "")
    .split(".")
    .map(wordPattern);
  const named = steps.filter((step) => !/^\d/.test(step)).map(wordPattern);
  return [
    `(^func|^type|^var|^const|\\)|^|,)[[:space:]]+${parts.at(-1)}([[:space:]([,]|$)`,
    `^package[[:space:]]+${parts[0]}`,
    ...(steps.length > 0 ? [`${named.at(-1) ?? ""}.*func[[:space:]]*\\(`] : []),
  ].join("|");
}

/** The one thing of the project's own that a link's name meant, at the last commit in which it meant any. */
export function formerLinkable({ history, note }: Inquiry, name: string): Promise<Linkable | null> {
  return history.lastWith(declaringLines(name), note, (old) => {
    const [only, other] = linkablesNamed(old, name);
    return only && !other && isOwn(only) ? only : null;
  });
}

export function namedVerdict(program: Program, old: Linkable | null): Verdict<string> {
  const { sure, candidates } = old ? nextLinkable(old, program) : NO_VERDICT;
  return {
    sure: sure && linkableName(program, sure),
    candidates: candidates.map((each) => linkableName(program, each)),
  };
}

export async function valueVerdict({ program, history, note }: Inquiry, name: string): Promise<Verdict<string>> {
  const old = await history.lastWith(declaringLines(name), note, (each) => findValue(each, name).found);
  return old && isOwn(old) ? namedVerdict(program, old) : NO_VERDICT;
}

/** For a name in a type's `focus`. `formerType` is what the note called the type before this run. */
export async function memberVerdict(
  inquiry: Inquiry,
  member: string,
  type: string,
  formerType = type,
): Promise<Verdict<string>> {
  const { program } = inquiry;
  const old = await formerLinkable(inquiry, `${formerType}.${member}`);
  const { sure, candidates } = old ? nextLinkable(old, program) : NO_VERDICT;
  const ownName = (each: Linkable | null): string[] => {
    const name = !each || each instanceof Package ? null : each.kind === "field" ? each.field.name : each.name;
    return name !== null && linkablesNamed(program, `${type}.${name}`).length > 0 ? [name] : [];
  };
  return { sure: ownName(sure)[0] ?? null, candidates: candidates.flatMap(ownName) };
}

export async function routeVerdict(
  { program, history, note }: Inquiry,
  subject: string,
  within: string,
): Promise<Verdict<string>> {
  const words = subject.match(/(?<=\/)[\w.-]+/g) ?? [];
  const lines = words.length > 0 ? words.map((word) => `["/ ]${wordPattern(word)}["/]`).join("|") : '/"';
  const old = await history.lastWith(lines, note, (each) =>
    routesCalled(each, subject, within).length > 0 ? each : null,
  );
  return old ? nextRoute(subject, within, old, program) : NO_VERDICT;
}

export async function entryVerdict(
  { program, history, note }: Inquiry,
  subject: string,
  within: string,
): Promise<Verdict<string>> {
  if (entriesCalled(program, subject, within).length > 0) return NO_VERDICT;
  // The words of a command line are spelled in different places, and a schedule has no words.
  const lines = (subject.match(/[A-Za-z]\w*/g) ?? [subject]).map(wordPattern).join("|");
  const old = await history.lastWith(lines, note, (each) =>
    entriesCalled(each, subject, within).length > 0 ? each : null,
  );
  return old ? nextEntry(subject, within, old, program) : NO_VERDICT;
}

/**
 * For a literal's number that still fits some literal. It meant what it did in the commit that last changed any number
 * of that function in the note. An uncommitted change of those numbers, such as an earlier `--fix`, is taken as right.
 */
export async function numberVerdict(
  { program, history }: Inquiry,
  name: string,
  file: TextFile,
): Promise<Verdict<string>> {
  const holder = name.replace(/\$.*/s, "$").replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const numbersIn = (text: string): string => text.match(new RegExp(`${holder}[\\p{L}\\p{N}_$]+`, "gu"))?.join() ?? "";
  const old = await history.whenWritten(file.path, (text) => numbersIn(text) === numbersIn(file.text));
  const meant = old && findSymbol(old, name, "function").found;
  const { sure, candidates } = meant ? successorOf(meant, program) : NO_VERDICT;
  if (sure === findSymbol(program, name, "function").found) return NO_VERDICT;
  return {
    sure: sure && qualifiedName(program, sure),
    candidates: candidates.map((each) => qualifiedName(program, each)),
  };
}
