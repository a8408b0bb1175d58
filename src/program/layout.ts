// Knows which folders make up the project and which module each belongs to. The tree is walked only
// when a question is about all of it.
import { dirname, join, relative, sep } from "node:path";
import type { Files } from "./files.ts";
import { type Module, parseModule } from "./gomod.ts";

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function slashed(from: string, path: string): string {
  const rest = isWithin(from, path) && !from.endsWith(sep) ? path.slice(from.length + 1) : relative(from, path);
  return sep === "/" ? rest : rest.replaceAll(sep, "/");
}

/** Faster than `join`, for a name from a listing of the folder. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** Matches a name that Go ignores, or a slashed path with one. */
const IGNORED = /(?:^|\/)(?:[._]|(?:testdata|vendor|node_modules)(?:\/|$))/;

export interface Walked {
  /** The folders that hold Go files, each with the names of its files. */
  folders: Map<string, string[]>;
  modules: Module[];
}

export class Layout {
  private readonly moduleByFolder = new Map<string, Module | null>();
  private walked: Walked | null = null;
  private foundWorkspace: Module | null | undefined;

  constructor(
    readonly root: string,
    private readonly files: Files,
    /** Takes a path relative to the root. Null if nothing is. */
    private readonly excluded: ((path: string) => boolean) | null,
  ) {}

  /** The module that holds a folder, inside the project or not. */
  moduleOf(folder: string): Module | null {
    let module = this.moduleByFolder.get(folder);
    if (module === undefined) {
      const parent = dirname(folder);
      module = this.read(join(folder, "go.mod")) ?? (parent === folder ? null : this.moduleOf(parent));
      this.moduleByFolder.set(folder, module);
    }
    return module;
  }

  /** The go.work at or above the root. */
  workspace(): Module | null {
    for (let folder = this.root; this.foundWorkspace === undefined; folder = dirname(folder)) {
      const found = this.read(join(folder, "go.work"));
      if (found || dirname(folder) === folder) this.foundWorkspace = found;
    }
    return this.foundWorkspace;
  }

  /** Whether a folder is the project's own: under the root, and not one that Go ignores. */
  holds(folder: string): boolean {
    if (!isWithin(this.root, folder)) return false;
    return folder === this.root || !IGNORED.test(slashed(this.root, folder));
  }

  isExcluded(path: string): boolean {
    if (!this.excluded) return false;
    return isWithin(this.root, path) && path !== this.root && this.excluded(slashed(this.root, path));
  }

  all(): Walked {
    this.walked ??= this.walk(this.root);
    return this.walked;
  }

  /** Whether the last walk, if there was one, came upon Go files in this folder. */
  lists(folder: string): boolean {
    return this.walked?.folders.has(folder) ?? true;
  }

  /** Returns the folders with Go files that the walk before did not have. */
  walkAgain(): string[] {
    const before = this.walked;
    this.walked = null;
    return [...this.all().folders.keys()].filter((folder) => !before?.folders.has(folder));
  }

  /** Whether a go.mod at or below `path` has come or gone since it was last looked for. */
  modulesChangedBelow(path: string, now: Walked): boolean {
    const known = [...this.moduleByFolder].filter(([folder]) => isWithin(path, folder));
    return now.modules.length > 0 || known.some(([folder, module]) => module?.folder === folder);
  }

  /** Links are followed last, and only to folders not seen otherwise, so a loop or a second name adds nothing. */
  walk(top: string): Walked {
    const folders = new Map<string, string[]>();
    const modules: Module[] = [];
    const links: string[] = [];
    const visit = (folder: string, module: Module | null): void => {
      const entries = this.files.list(folder) ?? [];
      const own = entries.some(({ name }) => name === "go.mod") ? this.moduleOf(folder) : null;
      if (own) modules.push(own);
      else if (!this.moduleByFolder.has(folder)) this.moduleByFolder.set(folder, module);
      const names = entries.filter(({ name, kind }) => kind === "file" && name.endsWith(".go")).map(({ name }) => name);
      if (names.length > 0) folders.set(folder, names);
      for (const { name, kind, link } of entries) {
        if (kind !== "folder" || IGNORED.test(name)) continue;
        const path = childOf(folder, name);
        if (this.isExcluded(path) || isIgnoredBy(own ?? module, path)) continue;
        if (link) links.push(path);
        else visit(path, own ?? module);
      }
    };
    visit(top, this.moduleOf(dirname(top)));
    const realRoot = this.files.realPath(this.root) ?? this.root;
    const followed: string[] = [];
    for (let link = links.sort().shift(); link; link = links.sort().shift()) {
      const real = this.files.realPath(link);
      if (!real || isWithin(real, realRoot) || this.holds(join(this.root, relative(realRoot, real)))) continue;
      if (followed.some((other) => isWithin(other, real) || isWithin(real, other))) continue;
      followed.push(real);
      visit(link, this.moduleOf(dirname(link)));
    }
    return {
      folders: new Map([...folders].sort(([a], [b]) => inOrder(a, b))),
      modules: modules.sort((a, b) => inOrder(a.folder, b.folder)),
    };
  }

  private read(file: string): Module | null {
    const bytes = this.files.read(file);
    // PowerShell's redirection writes UTF-16.
    return bytes && parseModule(file, bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8"));
  }
}

function inOrder(a: string, b: string): number {
  return (sep === "/" ? a < b : a.replaceAll(sep, "/") < b.replaceAll(sep, "/")) ? -1 : 1;
}

/** The `ignore` directive of go.mod: `./x` is one folder, and `x` that name at any depth. */
function isIgnoredBy(module: Module | null, folder: string): boolean {
  if (!module || module.ignores.length === 0) return false;
  const path = `/${slashed(module.folder, folder)}`;
  return module.ignores.some((each) => (each.startsWith("./") ? path === each.slice(1) : path.endsWith(`/${each}`)));
}
