// Works out a first configuration, and its text. Notes and pages get folders where they clash with no existing file.
import { basename, join } from "node:path";
import { printYaml } from "../../notes/append.ts";
import type { Config } from "../../notes/config.ts";
import { isConfined } from "../../notes/confinement.ts";
import { SITES } from "../../pages/sites.ts";
import { disk } from "../../program/files.ts";
import { slashed } from "../../program/layout.ts";
import { isGenerated } from "../../publish/output.ts";
import { findNotes } from "../../workspace/note-files.ts";
import { findLinks } from "./forge.ts";
import { findSite } from "./site-kind.ts";

export interface ConfigDraft {
  config: Config;
  text: string;
  /** The file that shows which site there is. */
  evidence: string | null;
}

/** The first of a series of names that is free. */
function firstFree(parent: string, isFree: (path: string) => boolean): string {
  const names = ["notes", "code-notes", "code-notes-2", "code-notes-3"];
  return names.map((name) => join(parent, name)).find(isFree) ?? join(parent, "notes");
}

/** `defaults` is the project as it is without a configuration. */
export function draftConfig(defaults: Config, project: string): ConfigDraft {
  const { folder, boundary } = defaults;
  const nearest = findSite([folder, boundary]);
  const found = nearest && isConfined(boundary, nearest.content) ? nearest : null;
  const site = found?.site ?? "github";
  const isFolderOrAbsent = (path: string): boolean => disk.read(path) === null && isConfined(boundary, path);
  const notes = firstFree(folder, (path) => {
    const isNote = (file: string): boolean => /^sections:/m.test(String(disk.read(file)));
    const isPackage = disk.list(path)?.some(({ name }) => name.endsWith(".go"));
    return (
      isFolderOrAbsent(path) && !isPackage && [...findNotes({ ...defaults, notes: path }).pages.keys()].every(isNote)
    );
  });
  const content = found && found.content !== folder ? found.content : join(folder, "docs");
  const out = firstFree(content, (path) => {
    const theirs = [SITES[site].index, "overview"].map((name) => join(path, `${name}.md`));
    return isFolderOrAbsent(path) && theirs.every((page) => disk.read(page) === null || isGenerated(page));
  });
  const links = findLinks(folder);
  const title = `Inside ${project}`;
  const example = "# Where sources are linked to, such as:\n# links: https://github.com/acme/shop/blob/main/{path}\n";
  const keys = { title, notes: basename(notes), out: slashed(folder, out), site, links: links ?? undefined };
  return {
    config: { ...defaults, title, notes, out, site, links },
    text: printYaml(keys) + (links ? "" : example),
    evidence: found?.evidence ?? null,
  };
}
