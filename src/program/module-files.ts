// Finds the go.mod of a folder and the go.work of the root, and judges which faults in them are errors.
import { dirname, isAbsolute, join } from "node:path";
import type { Files } from "./files.ts";
import { MAX_MODULE_FILE_BYTES, type Module, parseModule } from "./gomod.ts";
import { isWithin, slashed, upwardFrom } from "./paths.ts";
import { SourceError } from "./source-error.ts";

export interface ModuleContext {
  root: string;
  files: Files;
  /** The value of GOWORK. */
  goWork(): string;
  fail(error: SourceError): never;
  warn(path: string, warning: string): void;
}

export class ModuleFiles {
  private readonly byFolder = new Map<string, Module | null>();
  private foundWorkspace: Module | null | undefined;

  constructor(private readonly context: ModuleContext) {}

  /** The module that holds a folder, inside the project or not. */
  moduleOf(folder: string): Module | null {
    let module = this.byFolder.get(folder);
    if (module === undefined) {
      const parent = dirname(folder);
      const own = this.read(join(folder, "go.mod"), false);
      if (own && isWithin(folder, this.context.root)) this.refuseFault(own);
      module = own ?? (parent === folder ? null : this.moduleOf(parent));
      this.byFolder.set(folder, module);
    }
    return module;
  }

  /** Saves looking for a go.mod in a folder whose listing has none. */
  noteNoneIn(folder: string): void {
    const outer = this.byFolder.get(dirname(folder));
    if (outer !== undefined && !this.byFolder.has(folder)) this.byFolder.set(folder, outer);
  }

  /** Whether a go.mod at or below `path` was read. */
  knowsAnyBelow(path: string): boolean {
    return [...this.byFolder].some(([folder, module]) => module?.folder === folder && isWithin(path, folder));
  }

  /**
   * The module of a go.mod that a walk of the project came upon. Go does not read one that lies inside another module,
   * where it is often empty or a template, so a fault there is only a warning.
   */
  foundIn(folder: string): Module | null {
    const module = this.moduleOf(folder);
    if (!module?.fault || module.fault.line === 0) return module;
    if (!this.moduleOf(dirname(folder))) this.refuseFault(module);
    const { line, message } = module.fault;
    this.context.warn(module.file, `${slashed(this.context.root, module.file)}:${line} is passed over: ${message}`);
    return module;
  }

  /** The go.work that GOWORK names, or the nearest at or above the root. */
  workspace(): Module | null {
    if (this.foundWorkspace === undefined) {
      const found = this.findWorkspace();
      for (const module of found ? [found, ...this.usedBy(found)] : []) this.refuseFault(module);
      this.foundWorkspace = found;
    }
    return this.foundWorkspace;
  }

  usedBy(workspace: Module): Module[] {
    return workspace.uses.flatMap((folder) => {
      const module = this.moduleOf(folder);
      return module?.folder === folder ? module : [];
    });
  }

  private findWorkspace(): Module | null {
    const { root, fail } = this.context;
    const setting = this.context.goWork();
    if (setting === "off") return null;
    if (setting !== "" && setting !== "auto") {
      const hint = 'Set GOWORK to the absolute path of a go.work file, or to "off".';
      const named = isAbsolute(setting) ? this.read(join(setting), true) : null;
      const cause = isAbsolute(setting) ? "there is no such file" : "the path is not absolute";
      return named ?? fail(new SourceError(null, `GOWORK names ${setting}, but ${cause}`, { hint }));
    }
    for (const folder of upwardFrom(root)) {
      const found = this.read(join(folder, "go.work"), true);
      if (found) return found;
    }
    return null;
  }

  private read(file: string, isWorkspace: boolean): Module | null {
    const bytes = this.context.files.read(file);
    if (bytes && bytes.length > MAX_MODULE_FILE_BYTES) {
      const message = `the file is too large: it may have ${MAX_MODULE_FILE_BYTES / 2 ** 20} MiB`;
      this.context.fail(new SourceError(file, message));
    }
    return bytes && parseModule(file, bytes, isWorkspace);
  }

  private refuseFault({ file, fault }: Module): void {
    if (fault) this.context.fail(new SourceError(file, fault.message, { line: fault.line }));
  }
}
