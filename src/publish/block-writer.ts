// Writes the live blocks into a team's Markdown file, which someone may be editing at this moment.
import { readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Config } from "../notes/config.ts";
import { destination, isConfined } from "../notes/confinement.ts";
import { editedBytes, editedText } from "../notes/edits.ts";
import { errorCode, type Mistake, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { decodedText } from "../notes/text-file.ts";
import { disk } from "../program/files.ts";
import type { BlockFile } from "../workspace/open-blocks.ts";
import { withFolderLock } from "./folder-lock.ts";
import { replaceIfUnchanged } from "./guarded-write.ts";
import type { Difference } from "./results.ts";

/** A file that changed more recently may be only half saved. */
const QUIET_MS = 50;

export function blockCount(files: readonly BlockFile[]): number {
  return files.reduce((sum, { sound }) => sum + sound, 0);
}

export function blockDifferences(files: readonly BlockFile[]): Difference[] {
  return files.flatMap(({ file: { path, text }, edits }) =>
    edits.length > 0 ? { kind: "stale", path, actual: text, expected: editedText(text, edits) } : [],
  );
}

export class BlockWriter {
  private readonly lastWritten = new Map<string, Buffer>();

  constructor(private readonly config: Config) {}

  /** "overtaken" means that the file was saved after it was read, and is left as it is. "failed" adds a mistake. */
  async write({ file, edits }: BlockFile, mistakes: Mistake[]): Promise<"written" | "overtaken" | "failed"> {
    try {
      const age = Date.now() - statSync(file.path).mtimeMs;
      if (Math.abs(age) < QUIET_MS) await setTimeout(QUIET_MS - age);
      if (!isConfined(this.config.boundary, file.path)) throw new Error("a symbolic link leads outside the project");
      const real = destination(file.path);
      return await withFolderLock(dirname(real), async () => {
        const before = readFileSync(real);
        if (decodedText(before) !== file.text) return "overtaken";
        const after = editedBytes(before, edits);
        if (!(await replaceIfUnchanged(real, before, after))) return "overtaken";
        this.lastWritten.set(file.path, after);
        return "written";
      });
    } catch (error) {
      if (errorCode(error) === "ENOENT") return "overtaken";
      mistakes.push(mistakeIn(file.path, `cannot write the blocks: ${reasonOf(error)}`));
      return "failed";
    }
  }

  /** Whether a file holds just what we last wrote. Once it has held anything else, it no longer counts as ours. */
  isOwnWrite(path: string): boolean {
    const written = this.lastWritten.get(path);
    if (written && disk.read(path)?.equals(written)) return true;
    this.lastWritten.delete(path);
    return false;
  }
}
