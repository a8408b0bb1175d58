// Finds what an entry other than a route is called in another version of the project: by the new entry that has the same
// handler, or that handler's successor.
import { entriesIn } from "../../../analysis/entries/entries.ts";
import type { Entry } from "../../../analysis/entries/entry.ts";
import { entriesNamed, OTHER_KINDS } from "../../../analysis/entries/match.ts";
import type { Program } from "../../../program/program.ts";
import { packagesMatching } from "../../../resolve/patterns.ts";
import { successorOf, type Verdict } from "./successor.ts";

function entriesOf(program: Program, within: string): Entry[] {
  return entriesIn(program, packagesMatching(program, within), OTHER_KINDS).entries.filter(({ handler }) => handler);
}

export function entriesCalled(program: Program, subject: string, within: string): Entry[] {
  return entriesNamed(entriesOf(program, within), subject);
}

/** `subject` names entries in `old`, and none in `now`. */
export function nextEntry(subject: string, within: string, old: Program, now: Program): Verdict<string> {
  const gone = entriesCalled(old, subject, within);
  const handlers = new Set(gone.map(({ handler }) => handler?.func && successorOf(handler.func, now).sure?.id));
  const known = new Set(entriesOf(old, within).map(({ name }) => name));
  const served = entriesOf(now, within).filter(
    ({ kind, handler }) => handlers.has(handler?.id) && gone.some((each) => each.kind === kind),
  );
  const fresh = served.filter(({ name }) => !known.has(name));
  const [only, other] = new Set(fresh.map(({ name }) => name));
  const isSure = only !== undefined && other === undefined && handlers.size === 1;
  return { sure: isSure ? only : null, candidates: [...new Set([...fresh, ...served].map(({ name }) => name))] };
}
