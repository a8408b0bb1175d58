// Writes stamps, for `review --accept` and for the key that accepts. Nothing else in a file changes.
import { resolve } from "node:path";
import type { Config } from "../../../notes/config.ts";
import type { Edit } from "../../../notes/edits.ts";
import { suggest } from "../../../notes/fields.ts";
import { readSectionFile } from "../../../notes/markdown-file.ts";
import { hasErrors, type Mistake, MistakeError, mistakeAt, mistakeIn } from "../../../notes/mistake.ts";
import { readNote } from "../../../notes/note.ts";
import type { Section } from "../../../notes/section.ts";
import { sectionKey, stampEdit } from "../../../notes/stamp-edit.ts";
import { disk } from "../../../program/files.ts";
import { isWithin, slashed } from "../../../program/layout.ts";
import { editSectionFile } from "../../../publish/note-writer.ts";
import type { SectionFile } from "../../../workspace/sections.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { type Judged, judge, lineOf } from "./judge.ts";
import type { AcceptResult } from "./types.ts";

/** A file that is saved while it is being stamped is read again. */
const MAX_ATTEMPTS = 5;

const canBeStamped = ({ prose, reviewed }: Section): boolean => prose.length > 0 || reviewed !== undefined;

function refuse(file: string | null, message: string, hint?: string): never {
  throw new MistakeError([mistakeIn(file, message, hint)], 2);
}

/** `name` is a path from `from`, or a note's name as `--save` takes it. A folder stands for all below it. */
function filesCalled(config: Config, notes: readonly SectionFile[], name: string, from: string): SectionFile[] {
  const given = name.replaceAll("\\", "/");
  const stem = resolve(config.notes, given);
  for (const path of [resolve(from, given), `${stem}.yml`, `${stem}.yaml`, stem]) {
    const real = disk.realPath(path) ?? path;
    const found = notes.filter(({ file }) => isWithin(real, disk.realPath(file.path) ?? file.path));
    if (name !== "" && found.length > 0) return found;
  }
  const known = notes.map(({ file }) => slashed(from, file.path));
  const hint = known.length > 0 ? suggest(given, known, "files") : undefined;
  return refuse(null, `"${name}" is no note, and no file with live blocks`, hint);
}

/** A line that only leads up to a section: a block's opening mark, or a dash with at most an anchor. */
const LEAD = /(?:yeahwoogo|^\s*-(?:\s+&\S+)?)\s*$/;

function sectionsAt({ file, sections }: SectionFile, line: number): Section[] {
  const text = file.text.split("\n")[line - 1] ?? "";
  const lastLine = ({ written }: Section): number => file.text.slice(0, written.end).trimEnd().split("\n").length;
  const found = sections.filter((each) => lineOf(each) - (LEAD.test(text) ? 1 : 0) <= line && line <= lastLine(each));
  if (found.some(canBeStamped)) return found;
  const lines = [...new Set(sections.filter(canBeStamped).map(lineOf))];
  const hint = lines.length > 0 ? `Sections with prose start at these lines: ${lines.join(", ")}.` : undefined;
  if (found.length > 0) return refuse(file.path, `the section at line ${line} has no prose to review`, hint);
  const isAlias = /^\s*-\s*\*/.test(text);
  const alias = `line ${line} repeats a section through a YAML alias, and its stamp belongs where the anchor is`;
  return refuse(file.path, isAlias ? alias : `there is no section at line ${line}`, hint);
}

/** The files that `NOTE[:LINE]` arguments name, or all, with their chosen sections. Throws a MistakeError for a wrong one. */
export function choose(config: Config, notes: readonly SectionFile[], places: readonly string[], from: string) {
  if (places.length === 0) return new Map(notes.map((note) => [note, new Set(note.sections)]));
  const chosen = new Map<SectionFile, Set<Section>>();
  for (const place of places) {
    // A column, as errors print it, is passed over.
    const [, name = place, line] = /^(.+?):(\d+)(?::\d+)?:?$/.exec(place) ?? [];
    const files = filesCalled(config, notes, name, from);
    if (line && files.length > 1) refuse(null, `"${name}" is a folder, and has no line ${line}`);
    for (const note of files) {
      const sections = line && !hasErrors(note.mistakes) ? sectionsAt(note, Number(line)) : note.sections;
      chosen.set(note, new Set([...(chosen.get(note) ?? []), ...sections]));
    }
  }
  return chosen;
}

/** The section that says the same in a later version of the file. Among several alike, the one of the same rank. */
function findAgain({ note, section }: Judged, sections: readonly Section[]): Section | undefined {
  const key = sectionKey(section);
  const alike = (all: readonly Section[]) => all.filter((each) => sectionKey(each) === key);
  return alike(sections)[alike(note.sections).indexOf(section)];
}

/** Stamps sections of one file, with the fingerprints that were judged. Returns those that it stamped. */
export async function writeStamps(config: Config, path: string, wanted: readonly Judged[], mistakes: Mistake[]) {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const file = readSectionFile(path, mistakes);
    if (!file) return [];
    const note = await readNote(file);
    const [edits, done, said]: [Edit[], Judged[], Mistake[]] = [[], [], []];
    for (const each of wanted) {
      const section = findAgain(each, note.sections);
      const edit = section && (await stampEdit(file, note, section, each.fingerprint.stamp));
      if (!section) said.push(mistakeAt(each.section.written, "this section was edited meanwhile, and is not stamped"));
      else if (!edit) {
        const hint = `If it is shared through a YAML alias, write it out. The stamp is "reviewed: ${each.fingerprint.stamp}".`;
        said.push(mistakeAt(section.written, "this section cannot be stamped without changing something else", hint));
      } else {
        edits.push(edit);
        done.push(each);
        if (note.sections.some((other) => other !== section && other.written.start === section.written.start)) {
          const message = "this section is repeated through a YAML alias, so its one stamp stands for every use";
          said.push({ ...mistakeAt(section.written, message), severity: "warning" });
        }
      }
    }
    edits.sort((a, b) => a.start - b.start);
    if (edits.length > 0 && !(await editSectionFile(config, file, edits))) continue;
    mistakes.push(...said);
    return done;
  }
  mistakes.push(mistakeIn(path, "the file kept changing while it was being stamped, and is left as it is"));
  return [];
}

/** `places` are as for `choose`. Sections with errors are left alone, and the others are still stamped. */
export async function accept(workspace: Workspace, places: readonly string[], from: string): Promise<AcceptResult> {
  const { config } = workspace;
  const mistakes: Mistake[] = [];
  const chosen = choose(config, await workspace.sections(mistakes), places, from);
  const isChosen = (section: Section, note: SectionFile) => canBeStamped(section) && !!chosen.get(note)?.has(section);
  const judged = judge(workspace, [...chosen.keys()], isChosen, mistakes);
  const stamped: AcceptResult["stamped"] = [];
  for (const note of chosen.keys()) {
    const wanted = judged.filter((each) => each.note === note && each.reason !== null);
    if (wanted.length === 0) continue;
    const path = slashed(config.folder, note.file.path);
    try {
      const done = await writeStamps(config, note.file.path, wanted, mistakes);
      stamped.push(...done.map(({ line, fingerprint: { stamp } }) => ({ path, line, stamp })));
    } catch (error) {
      if (!(error instanceof MistakeError)) throw error;
      mistakes.push(...error.mistakes);
    }
  }
  return { stamped, fitting: judged.filter(({ reason }) => reason === null).length, mistakes };
}
