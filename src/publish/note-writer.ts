// Writes notes for `--save`, `import` and `--fix`. Nothing that a person or another command wrote is replaced.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { withSection } from "../notes/append.ts";
import type { Config } from "../notes/config.ts";
import { destination, isConfined } from "../notes/confinement.ts";
import { type Edit, editedBytes, editsBetween } from "../notes/edits.ts";
import { encodedLike } from "../notes/encoding.ts";
import { hasErrors, type Mistake, MistakeError, mistakeIn, reasonOf, type TextFile } from "../notes/mistake.ts";
import { NOTE_EXTENSION } from "../notes/note.ts";
import { decodedText, readTextFile } from "../notes/text-file.ts";
import { parseYaml } from "../notes/yaml.ts";
import { disk } from "../program/files.ts";
import { isWithin } from "../program/layout.ts";
import { writeAtomically } from "./atomic.ts";
import { withFolderLock } from "./folder-lock.ts";
import { replaceIfUnchanged } from "./guarded-write.ts";

function refuse(path: string, message: string, hint?: string): never {
  throw new MistakeError([mistakeIn(path, message, hint)], 1);
}

/** A name that ends in .yml or .yaml is a path. One with no extension is a note in the notes folder. */
export function notePath(config: Config, given: string): string {
  const name = given.replaceAll("\\", "/");
  if (NOTE_EXTENSION.test(name))
    return isWithin(config.boundary, resolve(name)) ? confined(config, resolve(name)) : resolve(name);
  if (extname(name) !== "" || !/[^./]$/.test(name)) {
    throw new MistakeError([mistakeIn(null, `"${given}" is no note's name`, "A note is a .yml or .yaml file.")], 2);
  }
  // The shell's `$PWD` may reach the notes folder through a link.
  const path = [resolve(name), destination(resolve(name))].find((each) => isWithin(config.notes, each));
  return noteCalled(config, path ?? join(config.notes, name));
}

/** `stem` is a path with no extension. */
export function noteCalled(config: Config, stem: string): string {
  return confined(config, existsSync(`${stem}.yaml`) ? `${stem}.yaml` : `${stem}.yml`);
}

function confined({ boundary }: Config, path: string): string {
  if (isConfined(boundary, path)) return path;
  return refuse(path, "the note would be written outside the repository", "If that is meant, give its real path.");
}

export function createNote(path: string, text: string): void {
  update(path, () => {
    const isTaken = existsSync(path) && statSync(path).size > 0 && disk.read(path)?.toString() !== text;
    if (isTaken)
      refuse(path, "this note is there already, and is left as it is", "Remove it, or name another with --out.");
    return text;
  });
}

export function appendSection(path: string, section: object): void {
  update(path, () => contentWith(path, section));
}

function contentWith(path: string, section: object): string | Uint8Array {
  const mistakes: Mistake[] = [];
  const exists = existsSync(path);
  const file = exists ? readTextFile(path, mistakes) : { path, text: "" };
  if (file) parseYaml(file, mistakes);
  if (!file || hasErrors(mistakes)) throw new MistakeError([...mistakes, mistakeIn(path, "nothing was saved")], 1);
  const text = withSection(file.text, section);
  if (text === null || !parseYaml({ path, text }, []).sound) {
    refuse(
      path,
      "nothing was saved: the note has no list to add to",
      'Write "sections:" as a list, one "- " a section.',
    );
  }
  return exists ? encodedLike(readFileSync(path), text) : text;
}

/**
 * For a note, or Markdown with live blocks, that the configuration led to. It may be a link to anywhere. No byte outside
 * the edits changes. Returns false, and writes nothing, if the file no longer holds the text of `read`.
 */
export async function editSectionFile(config: Config, read: TextFile, edits: readonly Edit[]): Promise<boolean> {
  return locked(confined(config, read.path), async (real) => {
    const bytes = readFileSync(real);
    return decodedText(bytes) === read.text && replaceIfUnchanged(real, bytes, editedBytes(bytes, edits));
  }).catch((error) => refuse(read.path, `cannot write the note: ${reasonOf(error)}`));
}

/** As `editSectionFile`, given the whole new text. */
export function rewriteNote(config: Config, read: TextFile, text: string): Promise<boolean> {
  return editSectionFile(config, read, editsBetween(read.text, text));
}

/** No other command writes the note between the call of `content` and the write. */
function update(path: string, content: () => string | Uint8Array): void {
  locked(path, (real) => writeAtomically(real, content()));
}

function locked<T>(path: string, work: (real: string) => T): T {
  const real = destination(path);
  try {
    return withFolderLock(dirname(real), () => work(real));
  } catch (error) {
    if (error instanceof MistakeError) throw error;
    return refuse(path, `cannot write the note: ${reasonOf(error)}`);
  }
}
