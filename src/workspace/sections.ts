// Lists every section of a project, in notes and in live blocks alike, with its file and its positions. It runs none.
// To change one, make edits with `section-edit.ts` and write them with `editSectionFile`.
import type { Config } from "../notes/config.ts";
import { isMarkdown, readSectionFile } from "../notes/markdown-file.ts";
import type { Mistake, TextFile } from "../notes/mistake.ts";
import { type Note, readNote } from "../notes/note.ts";
import type { TextReader } from "../notes/text-file.ts";
import { disk, type Files } from "../program/files.ts";
import { EmbedFiles } from "./embed-files.ts";
import { findNotes } from "./note-files.ts";

/** A section's `written` spans its YAML in `file`, and holds the span of each key and value. */
export interface SectionFile extends Note {
  file: TextFile;
  kind: "note" | "blocks";
}

/** The absolute paths of the notes, and then of the files that `embed` names. */
export function sectionPaths(config: Config, mistakes: Mistake[] = [], files: Files = disk): string[] {
  const [notes, embed] = [findNotes(config, files), new EmbedFiles(config, files)];
  mistakes.push(...notes.mistakes, ...embed.mistakes);
  return [...notes.pages.keys(), ...embed.paths];
}

/** Markdown without marks is left out. `mistakes` gets those of listing and reading. Each file holds those of its text. */
export async function listSections(
  config: Config,
  mistakes: Mistake[],
  files: Files = disk,
  read: TextReader = readSectionFile,
): Promise<SectionFile[]> {
  const found: SectionFile[] = [];
  for (const path of sectionPaths(config, mistakes, files)) {
    const file = read(path, mistakes);
    if (!file) continue;
    const note = await readNote(file);
    const kind = isMarkdown(path) ? "blocks" : "note";
    if (kind === "note" || note.sections.length + note.mistakes.length > 0) found.push({ ...note, file, kind });
  }
  return found;
}
