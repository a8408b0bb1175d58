// The index for links between pages: the reading order, each section's anchor, and where each function is shown.
import { slug } from "github-slugger";
import { noteLinkOf, sectionCalled } from "./note-links.ts";
import type { Site } from "./sites.ts";

/** A note, as other pages see it. */
export interface Listing {
  /** The page's path under `out`, less ".md". */
  page: string;
  title: string;
  order: number | null;
  sections: { heading: string; shows: readonly string[] }[];
}

export interface Branch {
  /** A folder's name, or the note's. */
  name: string;
  /** For a folder, the note beside it that has its name, which makes it a chapter. */
  listing: Listing | null;
  children: Branch[];
}

export interface Showing {
  listing: Listing;
  /** -1 for the page as a whole. */
  section: number;
  /** What a link to it is called. */
  title: string;
}

/**
 * An anchor is derived from its heading alone, so it stays the same when other sections are added, removed or moved.
 */
export function anchorsOf(listing: Listing, site: Site): (string | null)[] {
  const used = new Set<string>();
  const anchorFor = (heading: string): string => {
    const text = heading.replace(/`([^`]+)`/g, "$1").replace(/\s+/g, " ");
    // kramdown accepts only ASCII IDs that begin with a letter.
    const ascii = (): string =>
      slug(text.normalize("NFKD").replace(/\p{M}/gu, ""))
        .replace(/[^\w-]/gu, (character) => `u${character.codePointAt(0)?.toString(16)}`)
        .replace(/^(?![a-z])/, "s");
    const base = site.anchors === "slug" ? slug(text) : ascii();
    let anchor = base;
    for (let count = 1; used.has(anchor); count++) anchor = `${base}-${count}`;
    used.add(anchor);
    return anchor;
  };
  anchorFor(listing.title);
  return listing.sections.map(({ heading }) => (heading === "" ? null : anchorFor(heading)));
}

function firstOrder({ listing, children }: Branch): number {
  return listing?.order ?? Math.min(...children.map(firstOrder));
}

/** Sorts the numbers in names by value, without depending on the host's locale. */
function sortKey(name: string): string {
  return `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"))}\0${name}`;
}

/** Sorts by `order` (a folder takes its note's, or the lowest inside it), then notes before folders, then by name. */
function branchesOf(listings: readonly Listing[], depth: number): Branch[] {
  const branches: Branch[] = [];
  const folders = new Map<string, Listing[]>();
  for (const listing of listings) {
    const [name = "", ...deeper] = listing.page.split("/").slice(depth);
    if (deeper.length === 0) branches.push({ name, listing, children: [] });
    else folders.set(name, [...(folders.get(name) ?? []), listing]);
  }
  for (const [name, inside] of folders) {
    const children = branchesOf(inside, depth + 1);
    const chapter = branches.find((branch) => branch.name === name);
    if (chapter) chapter.children = children;
    else branches.push({ name, listing: null, children });
  }
  return branches.sort(
    (a, b) =>
      firstOrder(a) - firstOrder(b) ||
      Number(!a.listing) - Number(!b.listing) ||
      (sortKey(a.name) < sortKey(b.name) ? -1 : 1),
  );
}

export class LinkIndex {
  readonly tree: Branch[];
  readonly order: Listing[];
  private readonly showings = new Map<string, (Showing & { rank: number })[]>();

  constructor(listings: readonly Listing[]) {
    const flat = ({ listing, children }: Branch): Listing[] => [
      ...(listing ? [listing] : []),
      ...children.flatMap(flat),
    ];
    this.tree = branchesOf(listings, 0);
    this.order = this.tree.flatMap(flat);
    for (const listing of this.order)
      for (const [section, { shows }] of listing.sections.entries())
        for (const [rank, id] of shows.entries())
          this.showings.set(id, [...(this.showings.get(id) ?? []), { listing, section, title: listing.title, rank }]);
  }

  /** The note of the nearest chapter that holds a page. */
  chapterOf(page: string): Listing | null {
    return this.order.findLast((each) => page.startsWith(`${each.page}/`)) ?? null;
  }

  isChapter(page: string): boolean {
    return this.order.some((each) => each.page.startsWith(`${page}/`));
  }

  /**
   * The section that shows an ID most prominently, other than the given `section` of `page`. A tie goes to `page`.
   * `note:pay/refund#heading` stands for that section, or for the page while an error hides its sections.
   */
  showing(id: string, page: string, section: number): Showing | null {
    const link = noteLinkOf(id, page);
    if (link) {
      const listing = this.order.find((each) => each.page === link.page);
      const at = listing && link.heading !== null ? sectionCalled(listing, link.heading) : -1;
      return listing ? { listing, section: at, title: listing.sections[at]?.heading ?? listing.title } : null;
    }
    const others = this.showings.get(id)?.filter((each) => each.listing.page !== page || each.section !== section);
    const away = ({ listing }: Showing): number => Number(listing.page !== page);
    return others?.sort((a, b) => a.rank - b.rank || away(a) - away(b))[0] ?? null;
  }
}
