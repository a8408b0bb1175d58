// The disk as an editor sees it: unsaved text stands in for a file, which need not exist yet.
import { basename, dirname } from "node:path";
import { decodeSectionFile, readSectionFile } from "../notes/markdown-file.ts";
import { decodeTextFile, readTextFile, type TextReader } from "../notes/text-file.ts";
import type { Entry, Files, Refusal } from "../program/files.ts";
import { isWithin, slashed } from "../program/layout.ts";

export class UnsavedFiles implements Files {
  constructor(
    private readonly saved: Files,
    private readonly texts = new Map<string, Buffer>(),
  ) {}

  /** The same unsaved text, now and later, over other saved files. */
  over(saved: Files): Files {
    return new UnsavedFiles(saved, this.texts);
  }

  /** Null goes back to the saved file. */
  set(path: string, text: string | null): void {
    if (text === null) this.texts.delete(path);
    else this.texts.set(path, Buffer.from(text));
  }

  read(path: string, refused?: Refusal): Buffer | null {
    return this.texts.get(path) ?? this.saved.read(path, refused);
  }

  readonly readText: TextReader = (path, mistakes) => {
    const unsaved = this.texts.get(path);
    return unsaved ? decodeTextFile(path, unsaved, mistakes) : readTextFile(path, mistakes);
  };

  /** Reads a note, or Markdown with live blocks. */
  readonly readSections: TextReader = (path, mistakes) => {
    const unsaved = this.texts.get(path);
    return unsaved ? decodeSectionFile(path, unsaved, mistakes) : readSectionFile(path, mistakes);
  };

  list(folder: string, refused?: Refusal): Entry[] | null {
    const saved = this.saved.list(folder, refused);
    const below = this.pathsWithin(folder).filter((path) => path !== folder);
    if (below.length === 0) return saved;
    const entries = new Map((saved ?? []).map((entry) => [entry.name, entry]));
    for (const path of below) {
      const isChild = dirname(path) === folder;
      const name = isChild ? basename(path) : (slashed(folder, path).split("/")[0] ?? "");
      if (!entries.has(name)) entries.set(name, { name, kind: isChild ? "file" : "folder", link: false });
    }
    return [...entries.values()];
  }

  realPath(path: string): string | null {
    return this.saved.realPath(path) ?? (this.pathsWithin(path).length > 0 ? path : null);
  }

  private pathsWithin(folder: string): string[] {
    return [...this.texts.keys()].filter((path) => isWithin(folder, path));
  }
}
