// Rewrites the links of one page for HTML. Of the repository's files, the HTML includes only the project's Go files and
// the files and images that a note shows. A link to any other uses `links` if that is a web address, or else is dropped.
import { dirname, extname, join, posix } from "node:path";
import type { Config } from "../notes/config.ts";
import { isConfined } from "../notes/confinement.ts";
import { decoded, sourceLinker } from "../pages/links.ts";
import { type Dialect, SITES } from "../pages/sites.ts";
import { disk } from "../program/files.ts";
import { isWithin, slashed } from "../program/layout.ts";
import type { Program } from "../program/program.ts";
import type { Place } from "../views/diagram.ts";
import { goFileAt } from "./listing.ts";

/** A hidden name, which no note can have. */
export const INDEX = ".index";
const SOURCE = "/@source/";
/** The Markdown that HTML is made from. */
export const DIALECT: Dialect = {
  site: { ...SITES.github, index: INDEX },
  links: `${SOURCE}{path}#L{line}`,
  diagrams: "mermaid",
  scrolls: true,
};

const IMAGE_TYPES: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};

/** The addresses that differ between a site and a single HTML file. */
export interface Destinations {
  /** Takes a page's path under `out`, less ".md". Null where there is no such page. */
  page(page: string): string | null;
  source(file: string, line: number | null): string;
  /** Whether a `file` section of the page shows this file, which may lie outside the root. */
  isShown(file: string): boolean;
}

/** A file on the project's forge. Null unless `links` is a web address. */
export function forgeAddress({ links, program }: Config, place: Place): string | null {
  return /^https?:/.test(links ?? "") ? sourceLinker(links, program.root, program.root)(place) : null;
}

function isElsewhere(address: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)/i.test(address);
}

export class Linker {
  constructor(
    private readonly project: { config: Config; program: Program },
    private readonly page: string,
    private readonly destinations: Destinations,
  ) {}

  leadsHome(address: string): boolean {
    return posix.basename(address) === `${INDEX}.md`;
  }

  place({ file, line }: Place): string | null {
    return file !== null && goFileAt(this.project.program, file) ? this.destinations.source(file, line) : null;
  }

  /** Null for a link that would lead nowhere. */
  link(address: string): string | null {
    if (isElsewhere(address)) return address;
    const { config, program } = this.project;
    const [, path = "", fragment = ""] = /^([^#?]*)[^#]*(.*)$/s.exec(address) ?? [];
    const target = path.startsWith(SOURCE) ? join(program.root, decoded(path.slice(SOURCE.length))) : this.fileAt(path);
    const page = target.endsWith(".md") ? this.destinations.page(slashed(config.out, target).slice(0, -3)) : null;
    if (page !== null) return page + fragment;
    const file = slashed(program.root, target);
    const line = Number(/^#L(\d+)/.exec(fragment)?.[1]) || null;
    if (this.destinations.isShown(file)) return this.destinations.source(file, line);
    if (!isWithin(program.root, target)) return null;
    if (goFileAt(program, file)) return this.destinations.source(file, line);
    return forgeAddress(config, { file, line: line ?? 1 });
  }

  /** An image in the repository is embedded as a data URL. */
  image(address: string): string | undefined {
    if (isElsewhere(address)) return address;
    const path = disk.realPath(this.fileAt(address)) ?? "";
    const type = IMAGE_TYPES[extname(path).toLowerCase()];
    const bytes = type && isConfined(this.project.config.boundary, path) ? disk.read(path) : null;
    return bytes ? `data:${type};base64,${bytes.toString("base64")}` : undefined;
  }

  /** As on GitHub, a leading slash means the repository. */
  private fileAt(path: string): string {
    const { out, boundary } = this.project.config;
    return join(path.startsWith("/") ? boundary : dirname(join(out, `${this.page}.md`)), decoded(path));
  }
}
