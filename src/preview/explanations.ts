// Which sections of a site explain a declaration: those that list it as shown, and those that quote its code.
import { anchorsOf, type LinkIndex, type Listing } from "../pages/link-index.ts";
import type { Page } from "../pages/printer.ts";
import type { Declaration } from "../program/declaration.ts";
import { checkerOf } from "../resolve/checker.ts";
import type { Card } from "./cards.ts";
import { DIALECT } from "./linker.ts";
import { goFileIn } from "./listing.ts";
import { html, type Markup, phrased } from "./markup.ts";
import type { NamedFile } from "./names.ts";
import { quotesOf } from "./quoted-code.ts";
import { address, pathOf } from "./site-paths.ts";

interface SectionPlace {
  listing: Listing;
  section: number;
}

/** What stands for an ID in the link index: see pages/other-build.ts. */
function keyOf(id: string, declaration: Declaration | null): string {
  const [program, file] = [declaration?.package.program, declaration?.file.relative];
  if (!program || !file || program === program.configured || goFileIn(program.configured, file)) return id;
  // The index tells only functions and types apart by their files.
  return declaration?.keyword === "const" || declaration?.keyword === "var" ? id : `${id} in ${file}`;
}

function idsOf(declaration: Declaration): string[] {
  return declaration.names.map((name) => {
    const symbol = checkerOf(declaration).declared(name);
    return symbol && "id" in symbol ? symbol.id : `${declaration.package.path}.${name}`;
  });
}

export class Explanations {
  private readonly anchors = new Map<Listing, (string | null)[]>();

  /** `pages` are by their names in `linkIndex`. */
  constructor(
    private readonly linkIndex: LinkIndex,
    private readonly pages: ReadonlyMap<string, Page>,
  ) {}

  /** The section to which a name leads from a path of the site. Never the one in which the name stands. */
  sectionOf(
    { id, declaration }: Card,
    path: string,
    page = "",
    section = -1,
  ): { address: string; title: string } | null {
    const shown = id !== null && this.linkIndex.showing(keyOf(id, declaration), page, section);
    return shown ? this.linkTo(shown, path) : null;
  }

  /** For the source page at `path`: the links to put above each declaration, by its line. */
  remarksOn({ file, declarations }: NamedFile, path: string): Map<number, Markup> {
    const sections = this.linkIndex.order.flatMap((listing) => {
      const quotes = quotesOf(this.pages.get(listing.page)?.quoted ?? []).filter(
        ({ quote: { origin } }) => origin.kind !== "external" && origin.file === file.relative,
      );
      return listing.sections.map(({ shows }, section) => {
        const lines = quotes.flatMap((each) => (each.section === section ? each.quote.line : []));
        return { listing, section, shows, lines };
      });
    });
    const spelled = sections.flatMap(({ shows }) => shows).join("\n");
    const remarks = new Map<number, Markup>();
    let above = "";
    for (const { declaration } of declarations) {
      const lineAt = (offset: number): number => declaration.position(offset).line;
      const [first, last] = [lineAt(0), lineAt(declaration.text.length)];
      // Spares parsing the declarations that no section can mean.
      const ids = declaration.names.some((name) => spelled.includes(`.${name}`)) ? idsOf(declaration) : [];
      const keys = ids.map((id) => keyOf(id, declaration));
      const links = sections
        .filter(
          ({ shows, lines }) =>
            keys.some((key) => shows.includes(key)) || lines.some((line) => first <= line && line <= last),
        )
        .map((place) => this.linkTo(place, path))
        .map(({ address, title }) => html`<a href="${address}">${phrased(title)}</a>`);
      const remark = html`Explained in ${links}`;
      // The constants of a group share one remark.
      const isRepeat = declaration.keyword === "const" && declaration.iota > 0 && remark.text === above;
      if (links.length > 0 && !isRepeat) remarks.set(lineAt(declaration.codeStart), remark);
      above = remark.text;
    }
    return remarks;
  }

  private linkTo({ listing, section }: SectionPlace, from: string): { address: string; title: string } {
    const anchors = this.anchors.get(listing) ?? anchorsOf(listing, DIALECT.site);
    this.anchors.set(listing, anchors);
    const [anchor, heading] = [anchors[section], listing.sections[section]?.heading];
    return {
      address: address(from, pathOf(listing.page)) + (anchor ? `#${anchor}` : ""),
      title: heading && heading !== listing.title ? `${listing.title} › ${heading}` : listing.title,
    };
  }
}
