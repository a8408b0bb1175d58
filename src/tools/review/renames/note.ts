// Finds where a `[[note:…]]` link should lead after its note was moved or its heading reworded. Blind to default
// headings, which the code decides.
import { join } from "node:path";
import type { Config } from "../../../notes/config.ts";
import { readNote } from "../../../notes/note.ts";
import type { Section } from "../../../notes/section.ts";
import { readTextFile } from "../../../notes/text-file.ts";
import { noteLinkOf, slugOf } from "../../../pages/note-links.ts";
import { findNotes } from "../../../workspace/note-files.ts";
import type { History } from "../history.ts";
import { NO_VERDICT, type Verdict } from "./successor.ts";

const MAX_VERSIONS = 12;

function linesOf(text: string): Set<string> {
  return new Set(text.split("\n").flatMap((line) => (/^\s*(?:sections:)?\s*$/.test(line) ? [] : line.trim())));
}

/** The notes that share more than half of their lines with the old text, and were not there beside it. */
function movedTo(notes: ReadonlyMap<string, string>, old: { text: string; has(path: string): boolean }): string[] {
  const before = linesOf(old.text);
  return [...notes.keys()].filter((path) => {
    const after = linesOf(readTextFile(path, [])?.text ?? "");
    const shared = [...after].filter((line) => before.has(line)).length;
    return 2 * shared > Math.max(before.size, after.size) && !old.has(path);
  });
}

/** The present heading of the section that had `heading` in one of the old texts. */
async function reworded(path: string, heading: string, texts: Iterable<{ text: string }>): Promise<string | null> {
  const sectionsOf = async (text: string): Promise<Section[]> => (await readNote({ path, text })).sections;
  const hasIt = ({ request }: Section): boolean => slugOf(request.heading ?? "") === slugOf(heading);
  const keyOf = ({ view, request }: Section): string => JSON.stringify([view.name, request.subject, request.options]);
  const now = await sectionsOf(readTextFile(path, [])?.text ?? "");
  if (now.some(hasIt)) return null;
  let count = 0;
  for (const { text } of texts) {
    const old = (await sectionsOf(text)).find(hasIt);
    const [only, other] = now.filter((each) => old && keyOf(each) === keyOf(old));
    if (old) return only?.request.heading && !other ? slugOf(only.request.heading) : null;
    if (++count === MAX_VERSIONS) break;
  }
  return null;
}

/** `from` is the path of the file that holds the link. No verdict for a link that is right. */
export async function nextNoteLink(
  name: string,
  from: string,
  config: Config,
  history: Pick<History, "versionsOf">,
): Promise<Verdict<string>> {
  const notes = findNotes(config).pages;
  const link = noteLinkOf(name, notes.get(from) ?? "");
  if (!link) return NO_VERDICT;
  const path = [...notes].find(([, page]) => page === link.page)?.[0];
  if (path) {
    const heading = link.heading && (await reworded(path, link.heading, history.versionsOf(path)));
    return heading ? { sure: name.replace(/#.*/s, () => `#${heading}`), candidates: [] } : NO_VERDICT;
  }
  for (const extension of [".yml", ".yaml"]) {
    const [old] = history.versionsOf(join(config.notes, link.page + extension));
    if (!old) continue;
    const candidates = movedTo(notes, old).map(
      (each) => `note:${notes.get(each)}${link.heading ? `#${link.heading}` : ""}`,
    );
    return { sure: candidates.length === 1 ? (candidates[0] ?? null) : null, candidates };
  }
  return NO_VERDICT;
}
