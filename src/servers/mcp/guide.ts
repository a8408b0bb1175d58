// The guide's notes and pages as they are now, without a build. Listing them runs no view.
import type { Mistake } from "../../notes/mistake.ts";
import { LinkIndex } from "../../pages/link-index.ts";
import type { Cancellation } from "../../program/cancellation.ts";
import { slashed } from "../../program/layout.ts";
import { findNotes } from "../../workspace/note-files.ts";
import type { PageSet } from "../../workspace/note-set.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import type { Workspace } from "../../workspace/workspace.ts";

export const GUIDE = "yeahwoogo://guide/";

export interface GuideFile {
  source: SectionFile;
  /** From the configuration's folder. */
  file: string;
  title: string;
  /** Null for the team's own Markdown, which has live blocks and no page. */
  uri: string | null;
}

/** `path` lies under `out`, so that the relative links between pages hold between resources too. */
export function uriOf(path: string): string {
  return GUIDE + path.split("/").map(encodeURIComponent).join("/");
}

/** The notes in reading order, and then the files with live blocks. */
export async function guideFiles(workspace: Workspace, mistakes: Mistake[] = []): Promise<GuideFile[]> {
  const { config } = workspace;
  const { pages } = findNotes(config);
  const entries = (await workspace.sections(mistakes)).map((source) => {
    const file = slashed(config.folder, source.file.path);
    const page = pages.get(source.file.path);
    const title = source.title ?? page ?? file;
    const listing = page === undefined ? null : { page, title, order: source.order, sections: [] };
    return { listing, entry: { source, file, title, uri: listing && uriOf(`${page}.md`) } };
  });
  const { order } = new LinkIndex(entries.flatMap(({ listing }) => listing ?? []));
  const rankOf = ({ listing }: (typeof entries)[number]): number => (listing ? order.indexOf(listing) : order.length);
  return entries.sort((a, b) => rankOf(a) - rankOf(b)).map(({ entry }) => entry);
}

/** A page's links depend on every note, so all are worked out. A note with an error keeps its place among the others. */
export async function printGuide(workspace: Workspace, cancellation: Cancellation): Promise<PageSet> {
  const notes = await workspace.notes();
  await notes.prepare(cancellation);
  return notes.print({ hasPage: () => true });
}

/** Those of one note, and those of no note, such as a template's. */
export function mistakesFor({ config }: Workspace, { mistakes }: PageSet, note: string | null): Mistake[] {
  const { pages, mistakes: refusals } = findNotes(config);
  const notes = new Set([...pages.keys(), ...refusals.map(({ file }) => file)]);
  return mistakes.filter(({ file }) => file === note || !notes.has(file));
}
