// Writes a site into a folder. Like the Markdown pages, it touches no file without the generated mark and no
// copy of a page, leaves unchanged files alone, and lets a note with an error keep its last good page.
import { existsSync, lstatSync, rmdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isConfined } from "../notes/confinement.ts";
import { mistakeIn, reasonOf } from "../notes/mistake.ts";
import { disk } from "../program/files.ts";
import { slashed } from "../program/layout.ts";
import { removeFile, writeGenerated } from "../publish/atomic.ts";
import type { BuildResult } from "../publish/results.ts";
import { isHidden } from "../workspace/note-files.ts";
import type { NoteSet, Progress } from "../workspace/note-set.ts";
import { isMarked } from "./assets.ts";
import { keptIn } from "./kept-page.ts";
import type { SearchEntry } from "./shapes.ts";
import { type EarlierSite, SEARCH_INDEX, Site } from "./site.ts";
import { isFromNotes, isInPlace, stamped } from "./site-stamp.ts";

/** Follows no links, and passes over a folder with assets of its own: that is another site. */
function filesBelow(folder: string): string[] {
  return (disk.list(folder) ?? []).flatMap(({ name, kind, link }) => {
    const path = join(folder, name);
    if (link || isHidden(name)) return [];
    if (kind === "file") return /\.(?:html|css|js)$/.test(name) ? [path] : [];
    return disk.realPath(join(path, "assets/preview.js")) ? [] : filesBelow(path);
  });
}

/** Undefined where there is no file, and null where there is one that is not ours. */
function ownContent(path: string, folder: string): string | null | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  const content = stats?.isFile() ? String(disk.read(path)) : "";
  return stats && (isMarked(content) && isInPlace(content, slashed(folder, path)) ? content : null);
}

function remove(path: string, top: string): void {
  removeFile(path);
  for (let folder = dirname(path); folder !== top && disk.list(folder)?.length === 0; folder = dirname(folder))
    rmdirSync(folder);
}

/** Empty where the index is missing or damaged. */
function writtenEntries(folder: string): SearchEntry[] {
  try {
    return JSON.parse(/ = (\[.*\]);\s*$/s.exec(ownContent(join(folder, SEARCH_INDEX), folder) ?? "")?.[1] ?? "[]");
  } catch {
    return [];
  }
}

function earlierSite(folder: string): EarlierSite {
  let entries: SearchEntry[] | null = null;
  const entriesOf = (name: string): SearchEntry[] => {
    entries ??= writtenEntries(folder);
    const own = name.split("/").map(encodeURIComponent).join("/");
    return entries.filter(({ address }) => address.split("#")[0] === own);
  };
  const page = (name: string): string => ownContent(join(folder, name), folder) ?? "";
  return {
    has: (name) => page(name) !== "",
    title: (name) => entriesOf(name)[0]?.title ?? null,
    article: (name) => keptIn(page(name), entriesOf(name)),
  };
}

/** `folder` is absolute. */
export function writeSite(notes: NoteSet, folder: string, progress?: Progress): BuildResult {
  const site = new Site(notes, null, earlierSite(folder), progress);
  const { pages, mistakes, holds } = site.pageSet;
  const result: BuildResult = { pages: pages.length, blocks: 0, written: [], removed: [], mistakes: [...mistakes] };
  if (notes.program.failure) return result;
  const names = site.paths();
  const wanted = new Set(names.map((name) => join(folder, name)));
  let path = folder;
  const { config } = notes;
  const from = `${slashed(config.folder, config.notes) || "."}/`;
  try {
    const index = notes.isEmpty && ownContent(join(folder, "index.html"), folder);
    if (index && !(isFromNotes(index, from) ?? existsSync(config.notes))) {
      const message = `${from} holds no notes, and the site was made from another folder, so it is kept`;
      const hint = 'Correct "notes" in the configuration. If it is right, delete the old site.';
      return { ...result, mistakes: [...mistakes, mistakeIn(config.file, message, hint)] };
    }
    const unwanted = filesBelow(folder).filter((file) => !wanted.has(file) && ownContent(file, folder));
    const isHeld = (file: string): boolean => holds(slashed(folder, file).replace(/\.html$/, ".md"));
    // The page of a note that cannot even be listed stays as it is, and may link to any source page.
    const keepsSources = unwanted.some(isHeld);
    for (path of unwanted) {
      if (isHeld(path) || (keepsSources && slashed(folder, path).startsWith("source/"))) continue;
      remove(path, folder);
      result.removed.push(path);
    }
    for (const [index, name] of names.entries()) {
      progress?.(`[${index + 1}/${names.length}] ${name}`);
      path = join(folder, name);
      if (!isConfined(folder, dirname(path))) throw new Error("a symbolic link leads outside the site's folder");
      const old = ownContent(path, folder);
      if (old === null) {
        const cause = isMarked(String(disk.read(path))) ? "is a copy of another page" : "has no generated mark";
        const message = `this file ${cause}, so it is not overwritten`;
        result.mistakes.push(mistakeIn(path, message, "Move it away, or give --html another folder."));
        continue;
      }
      const fresh = site.file(name);
      const content = fresh && stamped(fresh, name, from);
      if (content === null || content === old) continue;
      writeGenerated(path, content);
      result.written.push(path);
    }
  } catch (error) {
    result.mistakes.push(mistakeIn(path, `cannot write the site: ${reasonOf(error)}`));
  }
  return result;
}
