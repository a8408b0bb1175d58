// `[[note:pay/refund]]` and `[[note:pay/refund#heading]]`: links from prose to a note, or to one of its sections. A note
// is named by its path in the notes' folder. A heading is given as its text, or as the anchor that GitHub makes of it,
// whatever the site.
import { slug } from "github-slugger";
import { nearest, offer } from "../resolve/value-names.ts";
import type { Listing } from "./link-index.ts";

export interface NoteLink {
  page: string;
  heading: string | null;
}

/** Null for the name of something in the code. `from` is the page that `[[note:#heading]]` means. */
export function noteLinkOf(name: string, from: string): NoteLink | null {
  const [whole, note = "", heading] = /^note:\s*([^#]*?)\s*(?:#\s*(.*))?$/s.exec(name) ?? [];
  if (whole === undefined) return null;
  const page = note.replace(/^\.?\/|\.ya?ml$/gi, "").normalize("NFC");
  return { page: page === "" && heading ? from : page, heading: heading || null };
}

export function slugOf(heading: string): string {
  return slug(heading.replaceAll("`", "").replace(/\s+/g, " ").normalize("NFC"));
}

/** What a link calls each section. Empty for one without a heading. */
export function headingNames({ sections }: Listing): string[] {
  const used = new Set<string>();
  return sections.map(({ heading }) => {
    if (heading === "") return "";
    let name = slugOf(heading);
    for (let count = 1; used.has(name); count++) name = `${slugOf(heading)}-${count}`;
    used.add(name);
    return name;
  });
}

/** The section's index, or -1. */
export function sectionCalled(listing: Listing, heading: string): number {
  const wanted = slugOf(heading);
  if (wanted === "") return listing.sections.findIndex((each) => each.heading === heading);
  return headingNames(listing).indexOf(wanted);
}

const MAX_LISTED = 12;

export function listed(title: string, names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? [`and ${names.length - MAX_LISTED} more`] : [];
  return [title, ...names.slice(0, MAX_LISTED), ...more].join("\n  ");
}

/** `notes` has every note by its page. Its listing is null while an error hides what its headings are. */
export function noteLinkProblem(
  { page, heading }: NoteLink,
  notes: ReadonlyMap<string, Listing | null>,
): { message: string; hint: string } | null {
  const listing = notes.get(page);
  if (listing === undefined) {
    const pages = [...notes.keys()].sort();
    const base = (path: string): string => path.replace(/^.*\//, "");
    const near = [...new Set([...nearest(page, pages, String), ...nearest(base(page), pages, base)])];
    const hint = offer(near.map((each) => `note:${each}`)) ?? listed("The notes are:", pages);
    return { message: `no note is named "${page}"`, hint };
  }
  if (heading === null || listing === null || sectionCalled(listing, heading) >= 0) return null;
  const names = headingNames(listing).filter(Boolean);
  const near = offer(nearest(slugOf(heading), names, String).map((name) => `note:${page}#${name}`));
  const hint = near ?? (names.length > 0 ? listed("Its headings are:", names) : "It has no headings.");
  return { message: `the note "${page}" has no heading "${heading}"`, hint };
}
