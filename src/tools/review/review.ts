// Runs every note's sections on a commit and on the working tree, and keeps those whose results differ.
import { join } from "node:path";
import { diffArrays } from "diff";
import { answer, mistakesOf } from "../../notes/answer.ts";
import type { Config } from "../../notes/config.ts";
import { decodeSectionFile } from "../../notes/markdown-file.ts";
import type { Mistake } from "../../notes/mistake.ts";
import { readNote } from "../../notes/note.ts";
import type { Section } from "../../notes/section.ts";
import { mentionMistakes, parseAll, resolveMentions } from "../../pages/mentions.ts";
import { Templates } from "../../pages/templates.ts";
import { disk } from "../../program/files.ts";
import { slashed } from "../../program/layout.ts";
import { openProgram, type Program } from "../../program/program.ts";
import { findSymbol } from "../../resolve/names.ts";
import { shortName } from "../../resolve/symbols.ts";
import type { Style } from "../../views/view.ts";
import { findNotes } from "../../workspace/note-files.ts";
import { listSections } from "../../workspace/sections.ts";
import { type Change, type Comparison, changesOf } from "./changes.ts";
import { type PageSetting, pageChanges } from "./page-change.ts";
import { proseSince } from "./prose/since.ts";
import type { ProseToReview } from "./prose/types.ts";
import { successorOf } from "./renames/successor.ts";
import { Repository } from "./repository.ts";
import { programAt, versionOf } from "./revision.ts";

export interface SectionReview {
  /** Inline code is marked with backticks. */
  heading: string;
  /** `new` has no result in the commit, and `broken` none in the working tree. */
  state: "changed" | "new" | "broken";
  problems: string[];
  changes: Change[];
}

export interface Review {
  revision: string;
  /** Those that the change touches. `path` is relative to the project's folder. */
  notes: { path: string; title: string | null; sections: SectionReview[] }[];
  untouched: number;
  /** The prose that `verify` would fail on. Its `changes` are those since the revision. */
  toReview: ProseToReview[];
}

interface Versions {
  old: Program;
  now: Program;
  plain: Style;
  pages: PageSetting;
}

export async function review(config: Config, revision: string, plain: Style, mistakes: Mistake[]): Promise<Review> {
  const repository = new Repository(config.program.root);
  const old = await programAt(repository, repository.commitCalled(revision), config.program);
  const now = await openProgram(config.program);
  const pages = { config, templates: new Templates(config.templates), old: versionOf(old), now: versionOf(now) };
  const versions = { old, now, plain, pages };
  const result: Review = { revision, notes: [], untouched: 0, toReview: [] };
  const pageNames = findNotes(config).pages;
  for (const note of await listSections(config, mistakes)) {
    const { path } = note.file;
    mistakes.push(...note.mistakes);
    const bytes = old.files.read(disk.realPath(path) ?? path);
    const oldFile = bytes && decodeSectionFile(path, bytes, []);
    const former = formerSections(oldFile ? (await readNote(oldFile)).sections : [], note.sections);
    const prose = proseSince(config, note, pages.old, pages.now);
    result.toReview.push(...prose.values());
    const page = pageNames.get(path);
    const isWritten = page === undefined || disk.read(join(config.out, `${page}.md`)) !== null;
    const sections = note.sections.flatMap(
      (each) =>
        sectionReview(versions, each, former.get(each) ?? [], mistakes) ??
        unshownReview(pages, each, isWritten, prose.get(each)),
    );
    if (sections.length > 0) result.notes.push({ path: slashed(config.folder, path), title: note.title, sections });
    else result.untouched++;
  }
  return result;
}

/** For a section whose result is the same: its page may still differ, or its stamp no longer fit. */
function unshownReview(
  pages: PageSetting,
  section: Section,
  isWritten: boolean,
  prose?: ProseToReview,
): SectionReview[] {
  const changes = pageChanges(pages, section, isWritten);
  if (changes.length === 0 && !prose?.changes.length) return [];
  return [{ heading: headingOf(section, pages.now.answerTo(section).data), state: "changed", problems: [], changes }];
}

function headingOf({ view, request }: Section, data: unknown): string {
  if (view.subject.kind === "prose") return request.heading ?? "Text";
  return request.heading ?? (data === null ? `\`${request.subject}\`` : view.heading(data));
}

/** For each section that was edited since the commit, those of its view that it may have been, the likeliest first. */
function formerSections(before: Section[], after: Section[]): Map<Section, Section[]> {
  const keyOf = ({ view, request, build }: Section): string =>
    JSON.stringify([view.name, request.subject, request.options, build]);
  const parts = diffArrays(before, after, { comparator: (a, b) => keyOf(a) === keyOf(b) });
  const gone = parts.flatMap(({ removed, value }) => (removed ? value : []));
  const edited = parts.flatMap(({ added, value }) => (added ? value : []));
  return new Map(
    edited.map((section) => {
      const ofView = (list: Section[]) => list.filter(({ view }) => view === section.view);
      const position = ofView(edited).indexOf(section);
      return [section, [...ofView(gone).slice(position), ...ofView(gone).slice(0, position)]];
    }),
  );
}

/** A folded tree would show calls as gone that others have only crowded out. */
const UNFOLDED_NODES = 2000;

function unfolded(section: Section): Section {
  const { request } = section;
  if (!section.view.callTree) return section;
  return { ...section, request: { ...request, options: { ...request.options, "max-nodes": UNFOLDED_NODES } } };
}

function sectionReview(
  versions: Versions,
  section: Section,
  former: Section[],
  mistakes: Mistake[],
): SectionReview | null {
  const { view, request } = section;
  const { plain, pages } = versions;
  const [old, now] = [versions.old.under(section.build), versions.now.under(section.build)];
  const answered = pages.now.answerTo(unfolded(section));
  const links = mentionMistakes(section.prose, resolveMentions(now, parseAll(section.prose)));
  mistakes.push(...mistakesOf(section, answered), ...links);
  // An edit that the code forced, as after a rename, is part of the change. Any other edit of the note is not.
  const isRenumbered = ({ request: { subject } }: Section): boolean =>
    /\$\d/.test(subject) && subject !== request.subject;
  const forced = former.filter(
    (each) => isAboutSame(versions, each, section) && (isRenumbered(each) || answer(now, each).data === null),
  );
  let before: unknown = null;
  for (const each of [...forced, section]) before ??= pages.old.answerTo(unfolded(each)).data;
  const after = answered.data;
  const renamed: Comparison["renamed"] = (id) => {
    const { found } = findSymbol(old, id, "function");
    const next = found && successorOf(found, now).sure;
    return next && { id: next.id, name: shortName(next) };
  };
  const changes = after === null ? [] : changesOf({ view, before, after, renamed, plain });
  if (after !== null && changes.length + links.length === 0) return null;
  return {
    heading: headingOf(section, after ?? before),
    state: after === null || links.length > 0 ? "broken" : before === null ? "new" : "changed",
    problems: [...answered.problems, ...links].map(({ message }) => message),
    changes,
  };
}

/** False only where the old section's function or type is known to live on as another than the new section's. */
function isAboutSame({ old, now }: Versions, before: Section, after: Section): boolean {
  const { kind } = after.view.subject;
  if (kind !== "function" && kind !== "type") return true;
  const { found } = findSymbol(old.under(before.build), before.request.subject, kind);
  const next = found && successorOf(found, now.under(after.build)).sure;
  const subject = findSymbol(now.under(after.build), after.request.subject, kind).found;
  const isOld = subject !== null && findSymbol(old.under(after.build), subject.id, kind).found !== null;
  return next ? next === subject : !isOld;
}
