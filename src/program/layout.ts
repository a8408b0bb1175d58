// Knows which folders make up the project and which module each belongs to. The tree is walked only
// when a question is about all of it.
import { dirname, join, relative, sep } from "node:path";
import type { Entry, Files, Refusal } from "./files.ts";
import { GitIgnores } from "./git-ignores.ts";
import type { Module } from "./gomod.ts";
import { type ModuleContext, ModuleFiles } from "./module-files.ts";
import { childOf, isWithin, slashed, upwardFrom } from "./paths.ts";

export { childOf, isWithin, slashed };

/** Matches a name whose folder is never the project's, or a slashed path with one. */
const SKIPPED = /(?:^|\/)(?:[._]|(?:testdata|node_modules)(?:\/|$))/;

export interface Walked {
  /** The folders that hold Go files, each with the names of its Go files. */
  folders: Map<string, string[]>;
  /** Those of `folders` that count only when imported: git ignores them, or they lie below a package named vendor. */
  optional: Set<string>;
  modules: Module[];
}

export interface LayoutContext extends ModuleContext {
  /** Takes a path relative to the root. Null if nothing is. */
  excluded: ((path: string) => boolean) | null;
  /** Ends the work, for a folder that cannot be listed. */
  refuse: Refusal;
}

export class Layout {
  readonly root: string;
  readonly moduleFiles: ModuleFiles;
  gitIgnores: GitIgnores;
  private readonly files: Files;
  private walked: Walked | null = null;

  constructor(private readonly context: LayoutContext) {
    this.root = context.root;
    this.files = context.files;
    this.moduleFiles = new ModuleFiles(context);
    this.gitIgnores = new GitIgnores(this.root, this.files);
  }

  /** The module that holds a folder, inside the project or not. */
  moduleOf(folder: string): Module | null {
    return this.moduleFiles.moduleOf(folder);
  }

  workspace(): Module | null {
    return this.moduleFiles.workspace();
  }

  /** Whether a folder is the project's own or in one of its vendor folders. Reads nothing. */
  reaches(folder: string): boolean {
    return folder === this.root || (isWithin(this.root, folder) && !SKIPPED.test(slashed(this.root, folder)));
  }

  /** Whether a folder is the project's own: under the root, not one that Go ignores, and no vendored package. */
  holds(folder: string): boolean {
    if (!this.reaches(folder)) return false;
    if (!this.isBelowVendor(folder)) return true;
    return !this.isVendorFolder(dirname(folder)) && this.holds(dirname(folder));
  }

  isExcluded(path: string): boolean {
    const { excluded } = this.context;
    return excluded !== null && isWithin(this.root, path) && path !== this.root && excluded(slashed(this.root, path));
  }

  all(): Walked {
    this.walked ??= this.walk(this.root);
    return this.walked;
  }

  get isWalked(): boolean {
    return this.walked !== null;
  }

  /** Whether the last walk, if there was one, came upon Go files in this folder. */
  lists(folder: string): boolean {
    return this.walked?.folders.has(folder) ?? true;
  }

  /** Returns the folders with Go files that the walk before did not have. Null if git now judges the others otherwise. */
  walkAgain(): string[] | null {
    const before = this.all();
    this.walked = null;
    this.gitIgnores = new GitIgnores(this.root, this.files);
    const now = this.all();
    const folders = [...now.folders.keys()];
    const isRejudged =
      before.modules.length !== now.modules.length ||
      before.modules.some((module, index) => module !== now.modules[index]) ||
      folders.some((folder) => before.folders.has(folder) && before.optional.has(folder) !== now.optional.has(folder));
    return isRejudged ? null : folders.filter((folder) => !before.folders.has(folder));
  }

  /** Links are followed last, and only to folders not seen otherwise, so a loop or a second name adds nothing. */
  walk(top: string): Walked & { hasGoMod: boolean } {
    const folders = new Map<string, string[]>();
    const optional = new Set<string>();
    const modules: Module[] = [];
    const links: string[] = [];
    let hasGoMod = false;
    const visit = (folder: string, outer: Module | null): void => {
      const entries = this.list(folder);
      const isModule = entries.some(({ name }) => name === "go.mod");
      hasGoMod ||= isModule;
      const isLeftOut = (name: string): boolean => this.isGitIgnored(childOf(folder, name));
      const isOwnModule = isModule && !this.isBelowVendor(folder) && !isLeftOut("go.mod");
      const own = isOwnModule ? this.moduleFiles.foundIn(folder) : null;
      if (own) modules.push(own);
      if (!isModule) this.moduleFiles.noteNoneIn(folder);
      const names = entries.filter(({ name, kind }) => kind === "file" && name.endsWith(".go")).map(({ name }) => name);
      if (names.length > 0) folders.set(folder, names);
      if (names.length > 0 && (this.isBelowVendor(folder) || names.every(isLeftOut))) optional.add(folder);
      if (this.isVendorFolder(folder)) return;
      const module = isModule ? own : outer;
      for (const { name, kind, link } of entries) {
        if (kind !== "folder" || SKIPPED.test(name)) continue;
        const path = childOf(folder, name);
        if (this.isExcluded(path) || isIgnoredBy(module, path)) continue;
        if (!link) visit(path, module);
        else if (!isLeftOut(name)) links.push(path);
      }
    };
    visit(top, this.moduleOf(top === this.root ? top : dirname(top)));
    const realRoot = this.files.realPath(this.root) ?? this.root;
    const followed: string[] = [];
    for (let link = links.sort().shift(); link; link = links.sort().shift()) {
      const real = this.files.realPath(link);
      if (!real || isWithin(real, realRoot) || this.holds(join(this.root, relative(realRoot, real)))) continue;
      if (followed.some((other) => isWithin(other, real) || isWithin(real, other))) continue;
      followed.push(real);
      visit(link, this.moduleOf(dirname(link)));
    }
    // Rules that ignore all of the code do not say what the project is.
    if (top === this.root && optional.size === folders.size) optional.clear();
    return {
      folders: new Map([...folders].sort(([a], [b]) => inOrder(a, b))),
      optional,
      modules: modules.sort((a, b) => inOrder(a.folder, b.folder)),
      hasGoMod,
    };
  }

  /** What git ignores need not be readable: a database's folder often belongs to another user. */
  private list(folder: string): Entry[] {
    const refuse: Refusal = (path, error) => {
      if (!this.isGitIgnored(path, path === folder)) this.context.refuse(path, error);
    };
    const entries = this.files.list(folder, refuse) ?? [];
    this.gitIgnores.noteListing(folder, entries);
    return entries;
  }

  private isGitIgnored(path: string, isFolder = false): boolean {
    return this.files.isGitIgnored?.(path, isFolder) ?? this.gitIgnores.ignores(path, isFolder);
  }

  private isBelowVendor(folder: string): boolean {
    return folder.includes(`${sep}vendor${sep}`, this.root.length - 1);
  }

  /** Within a module, only the vendor folder beside go.mod holds copies of dependencies. */
  private isVendorFolder(folder: string): boolean {
    if (folder === this.root || !folder.endsWith(`${sep}vendor`)) return false;
    const parent = dirname(folder);
    // The go.mod of an ignored checkout must not be read, so the test is only whether it exists.
    const isModule = (each: string): boolean => this.files.realPath(childOf(each, "go.mod")) !== null;
    return parent === this.root || (upwardFrom(parent).find(isModule) ?? parent) === parent;
  }
}

function inOrder(a: string, b: string): number {
  return (sep === "/" ? a < b : a.replaceAll(sep, "/") < b.replaceAll(sep, "/")) ? -1 : 1;
}

/** The `ignore` directive of go.mod: `./x` is one folder, and `x` that name at any depth. */
function isIgnoredBy(module: Module | null, folder: string): boolean {
  if (!module || module.ignores.length === 0) return false;
  const path = `/${slashed(module.folder, folder)}/`;
  return module.ignores.some((each) => {
    const pattern = `/${each.replace(/^\.?\/|\/$/g, "")}/`;
    return each.startsWith("./") ? path.startsWith(pattern) : path.includes(pattern);
  });
}
