// Lists the Markdown files that `embed` names. It stays out of what git ignores, of dependencies and of our own pages,
// and enters a linked folder only where a glob spells its name.
import { basename, dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import type { Config } from "../notes/config.ts";
import { destination, isConfined } from "../notes/confinement.ts";
import { isMarkdown } from "../notes/markdown-file.ts";
import { type Mistake, mistakeAt, mistakeIn, type Spot } from "../notes/mistake.ts";
import { disk, type Files } from "../program/files.ts";
import { GitIgnores } from "../program/git-ignores.ts";
import { isWithin, slashed } from "../program/layout.ts";

interface Pattern {
  spot: Spot;
  glob: string;
  /** The folder that the glob spells out before its first wildcard. */
  base: string;
  /** How many levels of folders below `base` can hold a match. */
  depth: number;
  isLiteral: boolean;
  matches(path: string): boolean;
}

function patternOf(folder: string, glob: string, spot: Spot): Pattern {
  const { base, glob: rest, isGlob } = picomatch.scan(glob, { unescape: true });
  const start = resolve(folder, base);
  if (!isGlob)
    return { spot, glob, base: dirname(start), depth: 0, isLiteral: true, matches: (path) => path === start };
  const isMatch = picomatch(rest);
  const depth = rest.includes("**") ? Number.POSITIVE_INFINITY : rest.split("/").length - 1;
  const matches = (path: string): boolean => isWithin(start, path) && isMatch(slashed(start, path));
  return { spot, glob, base: start, depth, isLiteral: false, matches };
}

export class EmbedFiles {
  /** Absolute paths, in order. A link counts as the file that it leads to. */
  paths: string[] = [];
  mistakes: Mistake[] = [];
  private readonly wanted: Pattern[] = [];
  private readonly unwanted: Pattern[] = [];
  private ignores: GitIgnores;

  constructor(
    private readonly config: Config,
    private readonly files: Files = disk,
  ) {
    for (const { glob, spot } of config.embed)
      (glob.startsWith("!") ? this.unwanted : this.wanted).push(patternOf(config.folder, glob.replace(/^!/, ""), spot));
    this.ignores = new GitIgnores(config.boundary, disk);
    this.list();
  }

  /** The folders to watch. */
  roots(): string[] {
    const { folder, boundary } = this.config;
    const places = [...this.wanted.map(({ base }) => base), ...this.paths];
    return [places.every((path) => isWithin(folder, path)) ? folder : boundary];
  }

  /** Whether a change of the path may change the list, or a file in it. */
  cares(path: string, isFolder: boolean): boolean {
    if (this.paths.some((known) => isWithin(path, known))) return true;
    if (!isFolder && basename(path) === ".gitignore") return this.cares(dirname(path), true);
    return this.wanted.some((pattern) => (isFolder ? this.leadsOn(pattern, path) : this.takes(pattern, path)));
  }

  /** Looks at the disk again. */
  list(): void {
    const { boundary } = this.config;
    this.ignores = new GitIgnores(boundary, disk);
    this.mistakes = [];
    const paths = new Set<string>();
    const strays = new Set<string>();
    for (const pattern of this.wanted) {
      const found = this.below(pattern, pattern.base);
      for (const path of found) {
        const real = destination(path);
        if (!isConfined(boundary, path) || !isMarkdown(real)) strays.add(path);
        else paths.add(join(boundary, slashed(destination(boundary), real)));
      }
      if (found.length > 0) continue;
      const hint =
        'Paths are relative to this file. What git ignores, node_modules and the pages in "out" are left out.';
      const mistake = mistakeAt(pattern.spot, `"${pattern.glob}" matches no Markdown file`, hint);
      this.mistakes.push({ ...mistake, severity: "warning" });
    }
    for (const path of strays) {
      const message = "a link leads from here to no Markdown file of the repository, so no block in it is kept current";
      this.mistakes.push({ ...mistakeIn(path, message), severity: "warning" });
    }
    this.paths = [...paths].sort();
  }

  private below(pattern: Pattern, folder: string): string[] {
    const refused = (path: string): void => void this.mistakes.push(mistakeIn(path, "cannot list this folder"));
    return (this.files.list(folder, refused) ?? []).flatMap(({ name, kind, link }) => {
      const path = join(folder, name);
      if (kind === "file") return this.takes(pattern, path) ? path : [];
      return !link && this.leadsOn(pattern, path) ? this.below(pattern, path) : [];
    });
  }

  private takes(pattern: Pattern, path: string): boolean {
    if (!isMarkdown(path) || !pattern.matches(path) || this.unwanted.some(({ matches }) => matches(path))) return false;
    return this.leadsOn(pattern, dirname(path)) && !this.isOutput(pattern, path) && !this.ignores.ignores(path);
  }

  /** Whether a folder may hold a match, at any depth. */
  private leadsOn(pattern: Pattern, folder: string): boolean {
    const { base, depth } = pattern;
    if (/(?:^|\/)node_modules(?:\/|$)/.test(slashed(this.config.boundary, folder))) return false;
    if (isWithin(folder, base)) return true;
    if (!isWithin(base, folder) || this.isOutput(pattern, folder)) return false;
    const names = slashed(base, folder).split("/");
    const isForeign = names.some((name) => name.startsWith(".") || name === "vendor");
    return names.length <= depth && !isForeign && !this.ignores.ignores(folder, true);
  }

  /** A team's own file may lie among the pages, if `embed` names it in full. */
  private isOutput({ isLiteral }: Pattern, path: string): boolean {
    return !isLiteral && isWithin(this.config.out, path);
  }
}
