// Says where an import may live: the project's modules, go.work, `replace`, `vendor/`, the module cache,
// GOPATH and GOROOT. All modules of a tree share one list of dependencies, as they do in a workspace,
// so that a dependency's types are the same types to each of them.
import { dirname, join, sep } from "node:path";
import { type Module, newestFirst } from "./gomod.ts";
import { isWithin, type Layout, slashed } from "./layout.ts";
import type { Toolchain } from "./toolchain.ts";

export interface Location {
  folder: string;
  /** The package's path, where its folder does not tell. */
  path?: string;
}

function restOf(importPath: string, modulePath: string): string | null {
  if (modulePath === "std") return isStandard(importPath) ? importPath : null;
  if (importPath === modulePath) return "";
  return importPath.startsWith(`${modulePath}/`) ? importPath.slice(modulePath.length + 1) : null;
}

export function isStandard(importPath: string): boolean {
  return !(importPath.split("/", 1)[0] ?? "").includes(".");
}

/** The module cache spells `Azure` as `!azure`. */
function escapeCase(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
}

export class Imports {
  private projectModules: Module[] | null = null;

  constructor(
    private readonly layout: Layout,
    private readonly toolchain: () => Toolchain,
    private readonly readsDependencies: boolean,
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
    const enclosing = this.enclosingModules(isWithin(layout.root, from) ? from : layout.root);
    yield* this.inModules(importPath, enclosing);
    const standard = this.readsDependencies && isStandard(importPath) ? this.toolchain().standardLibrary : null;
    if (standard) yield { folder: join(standard, importPath), path: importPath };
    if (enclosing.some(({ path }) => path === "std") && isStandard(importPath)) return;

    const modules = [...new Set([...enclosing, ...this.modules()])];
    yield* this.replaced(importPath, modules, true);
    yield* this.inModules(importPath, modules);
    const workspace = layout.workspace();
    for (const { folder } of workspace ? [workspace, ...modules] : modules) {
      yield { folder: join(folder, "vendor", importPath), path: importPath };
    }
    if (this.readsDependencies) {
      yield* this.replaced(importPath, modules, false);
      yield* this.cached(importPath, modules);
      if (importer && !modules.includes(importer)) yield* this.cached(importPath, [importer]);
    }
    if (enclosing.length === 0) yield* this.withoutModule(importPath, from);
  }

  /** The project's modules, and those that its go.work adds from elsewhere. */
  modules(): Module[] {
    const { layout } = this;
    this.projectModules ??= [
      ...new Set([
        ...this.enclosingModules(layout.root).slice(0, 1),
        ...(layout.workspace()?.uses ?? []).flatMap((folder) => layout.moduleOf(folder) ?? []),
        ...layout.all().modules,
      ]),
    ];
    return this.projectModules;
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
      if (!this.readsDependencies && !isWithin(this.layout.root, folder)) continue;
      const owner = this.layout.moduleOf(folder);
      if (owner === module || this.pathOf(folder) === importPath) yield { folder };
    }
  }

  private *replaced(importPath: string, modules: readonly Module[], inProject: boolean): Generator<Location> {
    const replacements = [this.layout.workspace(), ...modules].flatMap((module) => module?.replaces ?? []);
    const required = modules.flatMap((module) => module.requires);
    for (const { path, version, by } of replacements.sort((a, b) => b.path.length - a.path.length)) {
      const rest = restOf(importPath, path);
      if (rest === null || (version && !required.some((each) => each.path === path && each.version === version)))
        continue;
      const base = "folder" in by ? by.folder : this.cacheFolder(by.path, by.version);
      if (!base || this.layout.holds(base) !== inProject) continue;
      yield { folder: join(base, rest), path: inProject ? undefined : importPath };
    }
  }

  private *cached(importPath: string, modules: readonly Module[]): Generator<Location> {
    const fitting = modules
      .flatMap((module) => module.requires)
      .filter(({ path }) => restOf(importPath, path) !== null)
      .sort((a, b) => b.path.length - a.path.length || newestFirst(a.version, b.version));
    for (const { path, version } of fitting) {
      const base = this.cacheFolder(path, version);
      if (base) yield { folder: join(base, importPath.slice(path.length)), path: importPath };
    }
  }

  private cacheFolder(path: string, version: string): string | null {
    const { moduleCache } = this.toolchain();
    return moduleCache && join(moduleCache, `${escapeCase(path)}@${escapeCase(version)}`);
  }

  private *withoutModule(importPath: string, from: string): Generator<Location> {
    const { root } = this.layout;
    for (let folder = from; isWithin(root, folder) && folder !== sep; folder = dirname(folder)) {
      yield { folder: join(folder, "vendor", importPath), path: importPath };
      if (folder === root) break;
    }
    for (const source of this.toolchain().goPaths) {
      const folder = join(source, importPath);
      if (this.readsDependencies || isWithin(root, folder)) yield { folder, path: importPath };
    }
    yield { folder: join(root, importPath) };
  }
}
