// The folder of pages: what in it differs from a page set, and how to make it the same. It touches no file
// without the generated mark, and nothing outside the repository.
import { closeSync, lstatSync, openSync, readSync, rmdirSync, rmSync, type Stats } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Config } from "../notes/config.ts";
import { destination, isConfined } from "../notes/confinement.ts";
import { type Mistake, MistakeError, mistakeAt, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { originOf } from "../pages/frame.ts";
import type { Page } from "../pages/printer.ts";
import { PICTURE_PATH } from "../pages/section.ts";
import { disk } from "../program/files.ts";
import { slashed } from "../program/layout.ts";
import { isHidden } from "../workspace/note-files.ts";
import type { PageSet } from "../workspace/note-set.ts";
import { isAbandoned, writeAtomically } from "./atomic.ts";
import type { Difference } from "./results.ts";

const MARK_BYTES = 4096;

function statOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function originAt(path: string): string | null {
  if (!statOf(path)?.isFile()) return null;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const head = Buffer.alloc(MARK_BYTES);
    return originOf(head.toString("utf8", 0, readSync(descriptor, head)));
  } catch {
    return null;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function isGenerated(path: string): boolean {
  return originAt(path) !== null;
}

/** Throws a MistakeError if the pages would go outside the repository. */
export function checkOut(config: Config): void {
  if (isConfined(config.outBoundary, config.out)) return;
  const hint =
    "Pages stay inside the repository, or without git in the configuration's folder. To write elsewhere, pass --out.";
  throw new MistakeError(
    [mistakeAt(config.outSpot, `"out" leads outside the project, to ${destination(config.out)}`, hint)],
    2,
  );
}

export class Output {
  /** What each page held when it was last seen, so that an untouched file is not read again. */
  private readonly seen = new Map<string, { stamp: string; markdown: string }>();

  /** Throws a MistakeError for a folder outside the repository. */
  constructor(private readonly config: Config) {
    checkOut(config);
  }

  /** Whether a page, given by its path under `out` less ".md", has been written. */
  readonly hasPage = (page: string): boolean => isGenerated(join(this.config.out, `${page}.md`));

  /** Without `thorough`, the folder is searched for what is left over only if a page may have let go of a picture. */
  compare(pageSet: PageSet, mistakes: Mistake[], thorough = true): Difference[] {
    const differences = pageSet.pages.flatMap((page) => this.comparePage(page, mistakes) ?? []);
    const pictures = new Map(
      pageSet.pages.flatMap(({ figures }) => figures.map(({ picture, text }) => [picture, text])),
    );
    for (const [picture, expected] of pictures) {
      const path = picture && join(this.config.out, picture);
      if (path && !statOf(path)) differences.push({ kind: "missing", path, actual: null, expected });
    }
    if (!thorough && (differences.length === 0 || this.config.diagrams === "mermaid")) return differences;
    const files = this.list(this.config.out).map((path) => ({
      path,
      name: slashed(this.config.out, path).normalize("NFC"),
    }));
    const printed = new Set(pageSet.pages.map(({ path }) => path));
    const held = files.filter(({ name }) => pageSet.holds(name) && !printed.has(name));
    const heldText = held.map(({ path }) => disk.read(path)?.toString()).join("");
    for (const { path, name } of files) {
      const isPicture = PICTURE_PATH.test(name);
      const unused = isPicture ? !pictures.has(name) && !heldText.includes(basename(name)) : !pageSet.holds(name);
      if (!unused || !(isPicture || (name.endsWith(".md") && isGenerated(path)))) continue;
      differences.push({ kind: "left over", path, actual: isPicture ? null : String(disk.read(path)), expected: null });
    }
    return differences;
  }

  /** Returns false after adding a mistake. */
  write(path: string, content: string | Uint8Array, mistakes: Mistake[]): boolean {
    return this.attempt(path, "write", mistakes, () => writeAtomically(path, content));
  }

  remove(path: string, mistakes: Mistake[]): boolean {
    this.seen.delete(path);
    if (!this.attempt(path, "remove", mistakes, () => rmSync(path, { force: true }))) return false;
    try {
      for (let folder = dirname(path); folder !== this.config.out; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The folder holds other files.
    }
    return true;
  }

  /** Removes the temporary files of builds that were killed. */
  sweep(): void {
    for (const path of this.list(this.config.out)) if (isAbandoned(basename(path))) this.remove(path, []);
  }

  private attempt(path: string, verb: string, mistakes: Mistake[], work: () => void): boolean {
    try {
      if (!isConfined(this.config.outBoundary, dirname(path)))
        throw new Error("a symbolic link leads outside the project");
      work();
      return true;
    } catch (error) {
      mistakes.push(mistakeIn(path, `cannot ${verb} the file: ${reasonOf(error)}`));
      return false;
    }
  }

  private comparePage({ path: name, markdown }: Page, mistakes: Mistake[]): Difference | null {
    const path = join(this.config.out, name);
    const stats = statOf(path);
    if (!stats) return { kind: "missing", path, actual: null, expected: markdown };
    const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
    const seen = this.seen.get(path);
    if (seen?.stamp === stamp && seen.markdown === markdown) return null;
    // git may have checked the page out with CRLF, and an editor may have given it a byte-order mark.
    const actual = stats.isFile()
      ? disk
          .read(path)
          ?.toString()
          .replace(/^\uFEFF/, "")
          .replaceAll("\r\n", "\n")
      : undefined;
    if (actual === undefined || originOf(actual) === null) {
      const message = "this file has no generated mark, so it is not overwritten";
      mistakes.push(mistakeIn(path, message, 'Move it away, rename the note, or set another "out".'));
      return null;
    }
    if (actual !== markdown) return { kind: "stale", path, actual, expected: markdown };
    this.seen.set(path, { stamp, markdown });
    return null;
  }

  /** Follows no links, and passes over a folder with an index of its own: that is another project's. */
  private list(folder: string): string[] {
    const entries = (disk.list(folder) ?? []).filter(({ link }) => !link).sort((a, b) => (a.name < b.name ? -1 : 1));
    const isIndex = (name: string) =>
      /^(?:README|_?index)\.md$/.test(name) && originAt(join(folder, name))?.endsWith("/");
    if (folder !== this.config.out && entries.some(({ name }) => isIndex(name))) return [];
    return entries.flatMap(({ name, kind }) => {
      if (kind === "file") return join(folder, name);
      return isHidden(name) ? [] : this.list(join(folder, name));
    });
  }
}
