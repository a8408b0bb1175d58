// A folder that may hold a package, and its external test package. One exists for every place that was
// looked at, so that a package which appears there later is noticed.
import { type Change, effectsOf } from "./change.ts";
import { nameAllows } from "./constraints.ts";
import type { Declaration } from "./declaration.ts";
import { childOf } from "./layout.ts";
import { Input } from "./memo.ts";
import { Package } from "./package.ts";
import type { Program } from "./program.ts";
import { SourceFile } from "./source-file.ts";

interface Contents {
  name: string | null;
  files: SourceFile[];
  testFiles: SourceFile[];
}

export class Folder {
  readonly package = new Package(this, false);
  readonly testPackage = new Package(this, true);
  /** Changes when the package comes, goes or is renamed. */
  readonly shape = new Input();
  private listed: SourceFile[] | null = null;
  private sorted: Contents | null = null;

  constructor(
    readonly program: Program,
    readonly path: string,
    /** Relative to the root. Null for external code. */
    readonly relative: string | null,
    /** Null for the root of a tree with no module, which goes by its package's name. */
    readonly importPath: string | null,
  ) {}

  /** The files whose names allow them, none of them read yet. `names` saves listing the folder again. */
  candidates(names?: readonly string[]): SourceFile[] {
    this.listed ??= this.list(names).map((name) => new SourceFile(this, name, childOf(this.path, name)));
    return this.listed;
  }

  /** Where files disagree on the package's name, as while one is being typed, the most common wins. */
  contents(): Contents {
    if (this.sorted) return this.sorted;
    const building = this.candidates().filter((file) => file.builds);
    const own = building.filter((file) => file.package === this.package);
    const counts = new Map<string | null, number>();
    for (const { header } of own) counts.set(header.packageName, (counts.get(header.packageName) ?? 0) + 1);
    const name = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
    const files = own.filter(({ header }) => header.packageName === name);
    this.sorted = { name, files, testFiles: building.filter((file) => file.package === this.testPackage) };
    return this.sorted;
  }

  includes(file: SourceFile): boolean {
    const { files, testFiles } = this.contents();
    return files.includes(file) || testFiles.includes(file);
  }

  /** Reads the named files again, or all. Null if nothing changed. */
  reload(only: ReadonlySet<string> | null): Change | null {
    const before = this.sorted;
    const old = new Map((this.listed ?? []).map((file) => [file.name, file]));
    const count = old.size;
    const changes: (Declaration[] | null)[] = [];
    this.listed = this.list().map((name) => {
      const known = old.get(name);
      old.delete(name);
      const file = known ?? new SourceFile(this, name, childOf(this.path, name));
      if (!known || !only || only.has(name)) changes.push(file.reload(false));
      return file;
    });
    for (const file of old.values()) changes.push(file.reload(true));
    if (changes.every((change) => change === null)) return null;
    this.sorted = null;
    const now = this.contents();
    const reshaped = before?.name !== now.name || before.testFiles.length > 0 !== now.testFiles.length > 0;
    const declarations = changes.flatMap((change) => change ?? []);
    if (reshaped) {
      this.shape.change();
      declarations.push(...this.listed.flatMap((file) => file.declarations()));
    }
    const change = { ...effectsOf(declarations), reshaped, relisted: old.size > 0 || this.listed.length !== count };
    this.package.changed(change);
    this.testPackage.changed(change);
    return change;
  }

  /** What it means for the whole project's questions that they now cover this folder. */
  arrival(): Change {
    return { ...effectsOf(this.candidates().flatMap((file) => file.declarations())), reshaped: true, relisted: true };
  }

  private list(names?: readonly string[]): string[] {
    const { sources, settings, layout } = this.program;
    const target = this.relative === null ? { ...settings.build, tests: false } : settings.build;
    if (layout.isExcluded(this.path)) return [];
    const all = names ?? (sources.list(this.path) ?? []).filter(({ kind }) => kind === "file").map(({ name }) => name);
    return all.filter((name) => nameAllows(name, target) && !layout.isExcluded(childOf(this.path, name))).sort();
  }
}
