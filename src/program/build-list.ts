// Says which version of each dependency some main modules are built with, and where its source lies: Go's minimal
// version selection, with `replace` and `exclude`. Blind to the requirements of a go.mod that is not on the machine.
import { join } from "node:path";
import type { Files } from "./files.ts";
import { type Module, type ModuleVersion, parseModule, type Replacement } from "./gomod.ts";
import type { Toolchain } from "./toolchain.ts";
import { compareGo, newestFirst } from "./versions.ts";

/** The module cache spells `Azure` as `!azure`. */
function escapeCase(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
}

/** From Go 1.17, a go.mod lists every module that its packages need. */
function isPruned({ go }: Module): boolean {
  return compareGo(go, "1.17") >= 0;
}

export class BuildList {
  private selected: Map<string, string> | null = null;

  constructor(
    readonly mains: readonly Module[],
    readonly workspace: Module | null,
    private readonly files: Files,
    private readonly toolchain: () => Toolchain,
    private readonly readsDependencies: boolean,
  ) {}

  /** Null for a module that the build does not need. */
  versionOf(path: string): string | null {
    this.selected ??= this.select();
    return this.selected.get(path) ?? null;
  }

  /** go.work overrules go.mod, and a replacement of one version overrules that of all. */
  replacementOf(path: string, version: string | null): Replacement["by"] | null {
    for (const owners of [this.workspace ? [this.workspace] : [], this.mains]) {
      const fitting = owners.flatMap(({ replaces }) => replaces.filter((each) => each.path === path));
      const found = fitting.findLast((each) => each.version === version) ?? fitting.findLast((each) => !each.version);
      if (found) return found.by;
    }
    return null;
  }

  cacheFolder({ path, version }: ModuleVersion): string | null {
    const { moduleCache } = this.toolchain();
    return moduleCache && join(moduleCache, `${escapeCase(path)}@${escapeCase(version)}`);
  }

  /** The vendor folder that Go builds from, if that folder exists. Follows setDefaultBuildMod in cmd/go. */
  vendorFolder(): string | null {
    const main = this.workspace ?? this.mains[0];
    if (!main) return null;
    const folder = join(main.folder, "vendor");
    const { modFlag } = this.toolchain();
    if (modFlag) return modFlag === "vendor" ? folder : null;
    if (compareGo(main.go, "1.14") < 0) return null;
    const head = this.files.read(join(folder, "modules.txt"))?.toString("utf8", 0, 512) ?? "";
    return /^## (?:.*;)? *workspace *(?:[;\r\n]|$)/.test(head) === (this.workspace !== null) ? folder : null;
  }

  private select(): Map<string, string> {
    const { mains } = this;
    const keyOf = ({ path, version }: ModuleVersion): string => `${path}@${version}`;
    const excluded = new Set(mains.flatMap(({ excludes }) => excludes.map(keyOf)));
    // A lone, pruned go.mod already lists the selected versions.
    const isListed = mains.length === 1 && mains.every(isPruned);
    const selected = new Map<string, string>();
    const seen = new Set<string>();
    // A requirement's own go.mod is read if `reach` is "direct", and all that it leads to if `reach` is "all".
    type Reach = "none" | "direct" | "all";
    const pending = mains.map((main): [Module, Reach] => [
      main,
      isListed || !this.readsDependencies ? "none" : isPruned(main) ? "direct" : "all",
    ]);
    for (const [{ requires }, reach] of pending) {
      for (const required of requires) {
        const { path, version } = required;
        if (excluded.has(keyOf(required)) || seen.has(`${reach} ${keyOf(required)}`)) continue;
        seen.add(`${reach} ${keyOf(required)}`);
        if (newestFirst(version, selected.get(path) ?? version) <= 0) selected.set(path, version);
        const module = reach === "none" ? null : this.goModOf(required);
        if (module) pending.push([module, reach === "all" || !isPruned(module) ? "all" : "none"]);
      }
    }
    return selected;
  }

  private goModOf(required: ModuleVersion): Module | null {
    const source = this.replacementOf(required.path, required.version) ?? required;
    const { moduleCache } = this.toolchain();
    const file =
      "folder" in source
        ? join(source.folder, "go.mod")
        : moduleCache &&
          join(moduleCache, "cache/download", escapeCase(source.path), "@v", `${escapeCase(source.version)}.mod`);
    const bytes = file && this.files.read(file);
    return bytes ? parseModule(file, bytes) : null;
  }
}
