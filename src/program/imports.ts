// Says where an import may live: the main modules, `vendor/`, `replace`, the module cache, GOPATH and GOROOT. It departs
// from Go in two ways. All modules of a tree share one version of each dependency, as they do in a workspace, so that
// its types are the same types to each of them. And a module of the tree stands for its own copy in `vendor/`.
import { dirname, join, sep } from "node:path";
import { BuildList } from "./build-list.ts";
import type { Files } from "./files.ts";
import type { Module } from "./gomod.ts";
import { isWithin, type Layout, slashed } from "./layout.ts";
import { type StandardLibrary, standardLibraryFor, type Toolchain } from "./toolchain.ts";
import { compareGo, newestFirst } from "./versions.ts";

export interface ImportContext {
  files: Files;
  toolchain(): Toolchain;
  readsDependencies: boolean;
  warn(key: string, warning: string): void;
}

export interface Location {
  folder: string;
  /** The package's path, where its folder does not tell. */
  path?: string;
  /** To be given if the package is found here, since Go would read another copy. */
  warning?: string;
}

function restOf(importPath: string, modulePath: string): string | null {
  if (modulePath === "std") return isStandard(importPath) ? importPath : null;
  if (importPath === modulePath) return "";
  return importPath.startsWith(`${modulePath}/`) ? importPath.slice(modulePath.length + 1) : null;
}

export function isStandard(importPath: string): boolean {
  return !(importPath.split("/", 1)[0] ?? "").includes(".");
}

/** The module paths that could provide a package, the longest first. */
function prefixesOf(importPath: string): string[] {
  const names = importPath.split("/");
  return names.map((_, index) => names.slice(0, names.length - index).join("/"));
}

function standInWarning({ path }: Module): string {
  const cause = `${path} is read from the project, since the version that go.mod requires is not on this machine`;
  return `${cause}. Run "go mod download", or add the module to go.work.`;
}

export class Imports {
  private projectModules: Module[] | null = null;
  private standard: StandardLibrary | null = null;
  private shared: BuildList | null = null;
  /** By the go.work, or by the go.mod that stands alone. */
  private readonly builds = new Map<Module, BuildList>();
  private readonly vendorFolders = new Map<BuildList, string | null>();

  constructor(
    private readonly layout: Layout,
    private readonly context: ImportContext,
  ) {}

  /** The import path of a folder of the project, or null for its root when there is no module. */
  pathOf(folder: string): string | null {
    const module = this.layout.moduleOf(folder);
    const rest = slashed(module?.folder ?? this.layout.root, folder);
    if (!module || module.path === "std" || module.path === "") return rest || null;
    return rest ? `${module.path}/${rest}` : module.path;
  }

  /** The folders to try, best first. They are produced lazily, since the later ones need a walk of the tree. */
  *locations(importPath: string, from: string): Generator<Location> {
    const { layout } = this;
    if (/^\.\.?(?:\/|$)/.test(importPath)) {
      yield { folder: join(from, importPath) };
      return;
    }
    if (importPath.split("/").some((name) => name === ".." || name === "")) return;
    const importer = layout.moduleOf(from);
    if (importer?.path === "std" || importer?.path === "cmd") {
      const prefix = importer.path === "cmd" ? "cmd/vendor" : "vendor";
      if (!isStandard(importPath))
        yield { folder: join(importer.folder, "vendor", importPath), path: `${prefix}/${importPath}` };
    }
    const { readsDependencies } = this.context;
    const enclosing = this.enclosingModules(layout.holds(from) ? from : layout.root);
    const isGo = enclosing.some(({ path }) => path === "std");
    yield* this.inModules(importPath, isGo ? enclosing : enclosing.slice(0, 1));
    const standard = readsDependencies && isStandard(importPath) ? this.standardLibrary() : null;
    if (standard) yield { folder: join(standard, importPath), path: importPath };
    if (isGo && isStandard(importPath)) return;

    const modules = [...new Set([...enclosing, ...this.modules()])];
    const build = this.buildOf(enclosing[0] ?? null);
    yield* this.inModules(importPath, build.mains);
    const provided = [...this.provided(importPath, build)];
    yield* provided.filter(({ folder }) => layout.holds(folder));
    const vendor = this.vendorFolderOf(build);
    if (vendor) yield { folder: join(vendor, importPath), path: importPath };
    if (readsDependencies) yield* provided;

    // From here on, Go would download the package or refuse the import.
    const isRequired = readsDependencies && provided.length > 0;
    for (const module of modules) {
      const warning = isRequired ? standInWarning(module) : undefined;
      for (const { folder } of this.inModules(importPath, [module])) yield { folder, warning };
    }
    const workspace = layout.workspace();
    const others = [...this.provided(importPath, this.sharedBuild())];
    if (provided.length === 0) yield* others.filter(({ folder }) => layout.holds(folder));
    for (const { folder } of workspace ? [workspace, ...modules] : modules) {
      yield { folder: join(folder, "vendor", importPath), path: importPath };
    }
    if (readsDependencies && provided.length === 0) {
      yield* others;
      if (importer && !modules.includes(importer)) yield* this.provided(importPath, this.buildOf(importer));
    }
    if (enclosing.length === 0) yield* this.withoutModule(importPath, from);
  }

  /** The project's modules, and those that its go.work adds from elsewhere. */
  modules(): Module[] {
    const { layout } = this;
    if (this.projectModules) return this.projectModules;
    const own = [...this.enclosingModules(layout.root).slice(0, 1), ...layout.all().modules];
    const workspace = layout.workspace();
    const used = workspace ? layout.moduleFiles.usedBy(workspace) : [];
    const applies = own.length === 0 || own.some((module) => used.includes(module));
    this.projectModules = [...new Set([...own.slice(0, 1), ...(applies ? used : []), ...own])];
    return this.projectModules;
  }

  /** GOROOT's `src`, for the toolchain that the project selects. */
  private standardLibrary(): string | null {
    if (this.standard) return this.standard.folder;
    const { files, toolchain, warn } = this.context;
    const build = this.buildOf(this.layout.moduleOf(this.layout.root));
    const main = build.workspace ?? build.mains.toSorted((a, b) => compareGo(b.go, a.go))[0] ?? null;
    this.standard = standardLibraryFor(files, toolchain(), main);
    const { folder, version } = this.standard;
    const language = /^\d+\.\d+/.exec(main?.go ?? "")?.[0] ?? null;
    if (folder && version && compareGo(version, language) < 0) {
      const cause = `the project needs Go ${language}, but the standard library on this machine is that of Go ${version}`;
      warn(folder, `${cause}, so a call of a newer function would be unresolved. Install Go ${language}.`);
    }
    return folder;
  }

  /** A module that go.work does not use is built alone, as with GOWORK=off. Null stands for the whole tree. */
  private buildOf(module: Module | null): BuildList {
    const workspace = this.layout.workspace();
    const isUsed = workspace !== null && (module === null || workspace.uses.includes(module.folder));
    const key = isUsed ? workspace : module;
    if (!key) return this.sharedBuild();
    const build =
      this.builds.get(key) ??
      (isUsed ? this.listOf(this.layout.moduleFiles.usedBy(workspace), workspace) : this.listOf([key], null));
    this.builds.set(key, build);
    return build;
  }

  private sharedBuild(): BuildList {
    this.shared ??= this.listOf(this.modules(), null);
    return this.shared;
  }

  private listOf(mains: readonly Module[], workspace: Module | null): BuildList {
    const { files, toolchain, readsDependencies } = this.context;
    return new BuildList(mains, workspace, files, toolchain, readsDependencies);
  }

  private vendorFolderOf(build: BuildList): string | null {
    if (!this.vendorFolders.has(build)) this.vendorFolders.set(build, build.vendorFolder());
    return this.vendorFolders.get(build) ?? null;
  }

  /** Where the modules that a build requires or replaces would have the package. */
  private *provided(importPath: string, build: BuildList): Generator<Location> {
    for (const path of prefixesOf(importPath)) {
      const version = build.versionOf(path);
      const source = build.replacementOf(path, version);
      const bases = source
        ? ["folder" in source ? source.folder : build.cacheFolder(source)]
        : this.versionsOf(path, version, build).map((each) => build.cacheFolder({ path, version: each }));
      for (const base of bases) if (base) yield { folder: join(base, importPath.slice(path.length)), path: importPath };
    }
  }

  /** The newest version that a module of the tree asks for, and then the build's own. */
  private versionsOf(path: string, own: string | null, build: BuildList): string[] {
    if (own === null) return [];
    const others = this.modules().filter((module) => !build.mains.includes(module));
    const asked = others.flatMap(({ requires }) =>
      requires.flatMap((each) => (each.path === path ? each.version : [])),
    );
    return [...asked.filter((version) => newestFirst(version, own) < 0).sort(newestFirst), own];
  }

  private enclosingModules(folder: string): Module[] {
    const module = this.layout.moduleOf(folder);
    if (!module) return [];
    const nested = isWithin(this.layout.root, module.folder) && module.folder !== this.layout.root;
    return nested || module.path === "cmd" ? [module, ...this.enclosingModules(dirname(module.folder))] : [module];
  }

  private *inModules(importPath: string, modules: readonly Module[]): Generator<Location> {
    for (const module of modules) {
      const rest = restOf(importPath, module.path);
      if (rest === null) continue;
      const folder = join(module.folder, rest);
      if (!this.context.readsDependencies && !isWithin(this.layout.root, folder)) continue;
      const owner = this.layout.moduleOf(folder);
      if (owner === module || this.pathOf(folder) === importPath) yield { folder };
    }
  }

  private *withoutModule(importPath: string, from: string): Generator<Location> {
    const { root } = this.layout;
    for (let folder = from; isWithin(root, folder) && folder !== sep; folder = dirname(folder)) {
      yield { folder: join(folder, "vendor", importPath), path: importPath };
      if (folder === root) break;
    }
    for (const source of this.context.toolchain().goPaths) {
      const folder = join(source, importPath);
      if (this.context.readsDependencies || isWithin(root, folder)) yield { folder, path: importPath };
    }
    yield { folder: join(root, importPath) };
  }
}
