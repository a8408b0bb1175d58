// Lists the notes, and gives each its page. Links are followed, but no folder is entered twice.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../notes/config.ts";
import { isConfined } from "../notes/confinement.ts";
import { type Mistake, mistakeIn } from "../notes/mistake.ts";
import { NOTE_EXTENSION } from "../notes/note.ts";
import { readTextFile } from "../notes/text-file.ts";
import { NAMING } from "../pages/page-names.ts";
import { SITES } from "../pages/sites.ts";
import { disk, type Files } from "../program/files.ts";
import { slashed } from "../program/layout.ts";

export interface NoteFiles {
  /** By the note's absolute path: its page's path under `out`, less ".md". */
  pages: Map<string, string>;
  /** Pages whose notes are there but cannot be built, and folders (with a closing slash) that cannot be listed. */
  held: string[];
  mistakes: Mistake[];
}

/** Editors keep their locks and backups under hidden names. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** The errors in a note quote its lines, so a configuration or a link must not pass off the machine's YAML as notes. */
function isForeign(path: string, boundary: string): boolean {
  return !isConfined(boundary, path) && !/^\W*sections\W*:/m.test(readTextFile(path, [])?.text ?? "");
}

export function findNotes({ notes, site, boundary }: Config, files: Files = disk): NoteFiles {
  const found: NoteFiles = { pages: new Map(), held: [], mistakes: [] };
  const { builder, refused, identities } = NAMING[site];
  // Files are compared without case, since the pages are checked out on file systems that ignore it.
  const keysOf = (page: string): string[] => [`file:${page.toLowerCase()}`, ...identities(page)];
  const indexKeys = keysOf(SITES[site].index);
  const owners = new Map<string, string>();
  const add = (path: string, isLink: boolean): void => {
    const page = slashed(notes, path).replace(NOTE_EXTENSION, "").normalize("NFC");
    const keys = keysOf(page);
    const [rival] = keys.flatMap((key, at) => {
      const owner = owners.get(key);
      return owner ? { owner, where: at === 0 ? "" : ` in ${builder}` } : [];
    });
    const reason = refused.find(([pattern]) => pattern.test(page))?.[1];
    const refuse = (message: string, hint?: string): void => {
      found.mistakes.push(mistakeIn(path, message, hint));
      found.held.push(page);
    };
    if (reason) refuse(`${builder} ${reason}`, `Rename the note${page.includes("/") ? " or its folder" : ""}.`);
    else if (keys.some((key) => indexKeys.includes(key)))
      refuse("this note's page would take the place of the index", "Rename the note.");
    else if (rival)
      refuse(`this note and ${slashed(notes, rival.owner)} would share one page${rival.where}`, "Rename one of them.");
    else if (isLink && !NOTE_EXTENSION.test(files.realPath(path) ?? ""))
      refuse("the link does not lead to a YAML file");
    else if (isForeign(path, boundary)) refuse('this file lies outside the project, and has no "sections"');
    else found.pages.set(path, page);
    if (!reason && !rival) for (const key of keys) owners.set(key, path);
  };
  const seen = new Set<string | null>();
  const links: string[] = [notes];
  const visit = (folder: string): void => {
    const real = files.realPath(folder);
    if (seen.has(real)) return;
    seen.add(real);
    const entries = files.list(folder);
    if (!entries && existsSync(folder)) {
      found.mistakes.push(mistakeIn(folder, "cannot list this folder of notes"));
      found.held.push(folder === notes ? "" : `${slashed(notes, folder)}/`);
    }
    for (const { name, kind, link } of entries?.sort((a, b) => (a.name < b.name ? -1 : 1)) ?? []) {
      const path = join(folder, name);
      if (isHidden(name)) continue;
      if (kind === "file") {
        if (NOTE_EXTENSION.test(name)) add(path, link);
      } else if (!link) visit(path);
      // A link up to a folder that holds the notes is a loop too.
      else if (!real?.startsWith(join(files.realPath(path) ?? "", "/"))) links.push(path);
    }
  };
  for (const link of links) visit(link);
  return found;
}
