// The Go code that questions are asked about. It reads what a question needs and no more, and it discards
// the results that a changed path outdates. Any question may throw a SourceError, and then all do until `update`.
import { basename, dirname, isAbsolute, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Cancellation, throwIfCancelled } from "./cancellation.ts";
import type { Change } from "./change.ts";
import { nameAllows } from "./constraints.ts";
import type { Declaration } from "./declaration.ts";
import { EmbeddedFiles } from "./embedded-files.ts";
import { disk, type Files, guarded, type Refusal } from "./files.ts";
import { Folder } from "./folder.ts";
import { GitIgnores } from "./git-ignores.ts";
import type { Module } from "./gomod.ts";
import { Imports } from "./imports.ts";
import { isWithin, Layout, slashed } from "./layout.ts";
import { applyChanges, Input, Inputs, recordReads } from "./memo.ts";
import { memoizeIn } from "./memoize.ts";
import type { Package } from "./package.ts";
import { upwardFrom } from "./paths.ts";
import { matchesIn, Searches, type SearchFilter } from "./searches.ts";
import type { BuildOverrides, ProgramSettings } from "./settings.ts";
import { ShownFiles } from "./shown-files.ts";
import { SourceError } from "./source-error.ts";
import type { SourceFile } from "./source-file.ts";
import { type Environment, findToolchain, goWorkSetting, type Toolchain } from "./toolchain.ts";
import { Variants } from "./variants.ts";
import { WordIndex } from "./word-index.ts";
import { Word } from "./word-set.ts";

export interface ProgramOptions {
  files?: Files;
  /** What `file` sections read, where that is not `files`. */
  shownFiles?: Files;
  /** Where GOROOT, GOPATH and the module cache are looked up. */
  env?: Environment;
  /** Record reads, so that `update` can discard what it outdates. */
  live?: boolean;
}

export async function openProgram(settings: ProgramSettings, options: ProgramOptions = {}): Promise<Program> {
  const globs = settings.exclude.flatMap((glob) => {
    const bare = glob.replace(/^\.\/|\/$/g, "");
    return [bare, `${bare}/**`];
  });
  const excluded = globs.length > 0 ? (await import("picomatch")).default(globs, { dot: true }) : null;
  if (options.live) recordReads();
  return new Program(settings, options.files ?? disk, options.env ?? process.env, excluded, options);
}

const MODULE_FILES = new Set(["go.mod", "go.work", "modules.txt"]);

export class Program {
  readonly root: string;
  /** @internal Like `files`, but what is there and cannot be read throws a SourceError. */
  readonly sources: Files;
  /** What ended a question halfway. Caches may be half filled since, so `update` drops them all. */
  failure: SourceError | null = null;
  /** What could not be read at some time. A watcher takes a path out once it can be. */
  readonly refusedPaths: Set<string>;
  /** The program under the configuration's `build`: this one, unless it came from `under`. */
  readonly configured: Program;
  private readonly variants = new Variants<Program>();
  /** @internal */
  layout: Layout;
  /** @internal */
  readonly embedded: EmbeddedFiles;
  /** @internal */
  readonly shown: ShownFiles;
  private imports: Imports;
  private folders = new Map<string, Folder>();
  private readonly index = new WordIndex(() => this.walkedFolders().flatMap((folder) => folder.candidates()));
  /** The optional folders that the project imports, directly or not. */
  private joined: Set<string> | null = null;
  private foundToolchain: Toolchain | null = null;
  private readonly warningByPath = new Map<string, string>();
  /** Every question reads this. It changes with a go.mod, after which any import may lead elsewhere. */
  private readonly moduleFiles = new Input(true);
  private readonly packageList = new Input();
  private readonly questions = new Inputs();
  /** @internal */
  searches = new Searches();
  private cancellation: Cancellation | null = null;
  private readonly answers = new Map<string, Declaration[]>();
  private readonly importInModule = memoizeIn((module: Module, path: string) => this.findImport(path, module.folder));
  private readonly fail = (error: SourceError): never => {
    this.failure ??= error;
    this.configured.failure ??= error;
    throw error;
  };
  private readonly refuse: Refusal = (path, cause) => {
    const remedy = isWithin(this.root, path) ? 'list it under "exclude"' : 'set "dependencies: ignore"';
    const isSource = !MODULE_FILES.has(basename(path)) && !/[\\/]\.git/.test(path.slice(this.root.length));
    const hint = isSource ? `Make it readable, or ${remedy} in .yeahwoogo.yml.` : undefined;
    this.refusedPaths.add(path);
    this.fail(new SourceError(path, "cannot be read", { cause, hint }));
  };

  constructor(
    readonly settings: ProgramSettings,
    readonly files: Files,
    private readonly env: Environment,
    private readonly excluded: ((path: string) => boolean) | null,
    { configured, shownFiles = files }: { configured?: Program; shownFiles?: Files } = {},
  ) {
    this.configured = configured ?? this;
    this.refusedPaths = configured?.refusedPaths ?? new Set();
    this.shown = configured?.shown ?? new ShownFiles(settings, shownFiles);
    this.root = settings.root;
    this.sources = guarded(files, this.refuse);
    this.embedded = new EmbeddedFiles(this.sources);
    [this.layout, this.imports] = this.survey();
  }

  /** The same tree under other settings, which reads every file anew. `exclude` can only be emptied. */
  withSettings(changes: { build?: ProgramSettings["build"]; exclude: [] }): Program {
    return new Program({ ...this.settings, ...changes }, this.files, this.env, null);
  }

  /**
   * The same project under a section's `build`. The configured program passes its updates and its cancellation on to
   * the result, and takes over its failure and warnings. Keep the result only inside a Memo, or until the next update.
   */
  under(overrides: BuildOverrides | undefined): Program {
    const { configured } = this;
    if (!overrides) return configured;
    const build = { ...configured.settings.build, ...overrides };
    if (isDeepStrictEqual(build, configured.settings.build)) return configured;
    const open = () =>
      new Program({ ...configured.settings, build }, this.files, this.env, this.excluded, { configured });
    return configured.variants.get(JSON.stringify(build), open);
  }

  /** This program, and those that `under` has opened and that are still in use. */
  everyBuild(): Program[] {
    return [this, ...this.variants.all()];
  }

  get toolchain(): Toolchain {
    this.foundToolchain ??= findToolchain(this.files, this.env, this.root);
    return this.foundToolchain;
  }

  /** A go.work that GOWORK names may have any name, and lie anywhere. */
  private get namedWorkspace(): string | undefined {
    return this.env.GOWORK;
  }

  modules(): Module[] {
    this.moduleFiles.read();
    return this.imports.modules();
  }

  /** The project's packages, by folder. Opens every one; `packageFolders` reads no file. */
  packages(): Package[] {
    return this.packageFolders().flatMap((folder) =>
      [folder.package, folder.testPackage].filter((each) => each.exists),
    );
  }

  /** The project's folders that hold Go files. */
  packageFolders(): Folder[] {
    this.moduleFiles.read();
    this.packageList.read();
    return this.walkedFolders();
  }

  /** The folders with Go files that are no part of the project, because git ignores them and nothing imports them. */
  ignoredFolders(): Folder[] {
    const own = new Set(this.packageFolders());
    return [...this.layout.all().optional].sort().flatMap((path) => {
      const folder = this.folderAt(path);
      return own.has(folder) ? [] : folder;
    });
  }

  /** The package in a folder, given as an absolute path. */
  packageIn(path: string): Package | null {
    this.moduleFiles.read();
    const found = this.folderAt(path).package;
    return found.exists ? found : null;
  }

  /** What an import path means in a package, or at the root. Null when its source is not on the machine. */
  importPackage(path: string, from: Package | null): Package | null {
    this.moduleFiles.read();
    if (path === "C" || path === "" || (!from && this.leadsOutside(path))) return null;
    // Any other path means the same all over a module.
    const module = path.startsWith(".") ? null : from?.module;
    return module ? this.importInModule(module, path) : this.findImport(path, from?.folder.path ?? this.root);
  }

  /** The project's declarations whose code spells a word, if only in a string or a comment. */
  mentioning(word: string, filter?: SearchFilter): Declaration[] {
    if (!filter) return this.search(`"${word}`, word, (file) => file.mentioning(word));
    const found = this.gather(word, (file) => matchesIn(file, word, filter));
    this.searches.read(word, filter, found);
    return found;
  }

  /** The project's functions, methods, types, variables and constants of a name. */
  declarationsNamed(name: string): Declaration[] {
    for (const key of [name, `.${name}`]) this.questions.read(key);
    return this.gather(name, (file) => file.named(name).filter(({ names }) => names.includes(name)));
  }

  /** The project's methods of a name. */
  methodsNamed(name: string): Declaration[] {
    return this.search(`.${name}`, name, (file) => file.methodsNamed(name, null));
  }

  /** The go.mod, go.work and .gitignore files that hold for the root but lie outside it. Never throws. */
  filesOutside(): string[] {
    const { root, files } = this;
    const nearest = (name: string): string[] => {
      const paths = upwardFrom(root).map((folder) => join(folder, name));
      return paths.filter((path) => files.realPath(path) !== null).slice(0, 1);
    };
    const goWork = goWorkSetting(files, this.env);
    const gitIgnores = new GitIgnores(root, files);
    gitIgnores.open();
    const paths = [...nearest("go.mod"), ...(isAbsolute(goWork) ? [goWork] : nearest("go.work"))];
    return [...paths, ...gitIgnores.filesAbove].filter((path) => !isWithin(root, path));
  }

  /** Whether a change to this path could matter. */
  cares(path: string, isFolder: boolean): boolean {
    return this.shown.holds(path) || this.everyBuild().some((program) => program.mayRead(path, isFolder));
  }

  private mayRead(path: string, isFolder: boolean): boolean {
    const folder = isFolder ? path : dirname(path);
    const name = basename(path);
    const isSetting = !isFolder && (MODULE_FILES.has(name) || name === ".gitignore");
    if (isSetting && isWithin(folder, this.root)) return true;
    if (this.embedded.holds(path) || path === this.failure?.path || (!isFolder && path === this.namedWorkspace))
      return true;
    if (this.layout.gitIgnores.indexFiles.includes(path)) return true;
    if (!this.layout.reaches(folder) || this.layout.isExcluded(path)) return false;
    // A watch starts before any question has asked for an embedded file.
    return isFolder || isSetting || name.endsWith(".sql") || nameAllows(name, this.settings.build);
  }

  /** Takes the absolute paths of files and folders that changed, came or went. */
  update(paths: readonly string[]): void {
    const builds = this.everyBuild();
    const isCode = (path: string): boolean =>
      !this.shown.holds(path) || path.endsWith(".go") || builds.some((program) => program.mayRead(path, false));
    const code = paths.filter(isCode);
    this.variants.dropUnused();
    this.shown.changed(paths);
    // The configured program comes last, since the failure of another is also its own.
    for (const program of this.everyBuild().reverse()) program.updateCode(code);
  }

  private updateCode(paths: readonly string[]): void {
    try {
      if (!this.failure) applyChanges(() => this.reload(paths));
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
    }
    // The next question that needs the path meets the error again, if it still stands.
    if (this.failure) this.reset();
  }

  /** Runs `work`, which throws Cancelled at its next checkpoint once the cancellation says so. */
  cancellable<T>(cancellation: Cancellation | undefined, work: () => T): T {
    const outer = this.cancellation;
    this.cancellation = cancellation ?? outer;
    try {
      this.checkpoint();
      return work();
    } finally {
      this.cancellation = outer;
    }
  }

  /** Call this only where no cache is half filled: between declarations, never inside the resolver. */
  checkpoint(): void {
    if (this.failure) throw this.failure;
    throwIfCancelled(this.cancellation ?? this.configured.cancellation);
  }

  private reload(paths: readonly string[]): void {
    this.embedded.changed(paths);
    const touched = new Map<string, Set<string> | null>();
    const { layout } = this;
    let isWalkOld = false;
    for (const path of paths) {
      if (path.endsWith(".go")) {
        const names = touched.get(dirname(path));
        if (names !== null) touched.set(dirname(path), (names ?? new Set<string>()).add(basename(path)));
        continue;
      }
      const name = basename(path);
      if (name === ".gitignore" || layout.gitIgnores.indexFiles.includes(path)) {
        isWalkOld = true;
        continue;
      }
      const isSetting = MODULE_FILES.has(name) || name === "vendor" || path === this.namedWorkspace;
      const below = isSetting || layout.moduleFiles.knowsAnyBelow(path) ? null : layout.walk(path);
      if (!below || below.hasGoMod) {
        this.reset();
        return;
      }
      // A folder may have come with a .gitignore of its own.
      isWalkOld ||= below.folders.size > 0;
      for (const folder of [...this.folders.keys(), ...below.folders.keys()])
        if (isWithin(path, folder)) touched.set(folder, null);
    }
    const changes: Change[] = [];
    for (const [path, names] of touched) {
      const isOwn = this.layout.holds(path);
      if (!isOwn && !this.folders.has(path)) continue;
      const folder = this.folderAt(path);
      const change = folder.reload(names);
      if (change) changes.push(change);
      isWalkOld ||= isOwn && !this.layout.lists(path) && folder.candidates().length > 0;
      // Whether git ignores a folder depends on which files it has.
      isWalkOld ||= change?.relisted === true && layout.gitIgnores.hasRules;
    }
    // An import or a walk may read a new folder before its event comes, and `reload` then finds nothing changed.
    const arrived = isWalkOld && layout.isWalked ? layout.walkAgain() : [];
    if (!arrived || (this.joined && !isDeepStrictEqual(this.joined, this.importedOptionalFolders()))) {
      this.reset();
      return;
    }
    for (const path of arrived) {
      if (layout.all().optional.has(path)) this.packageList.change();
      else changes.push(this.folderAt(path).arrival());
    }
    this.announce(changes);
  }

  private announce(changes: readonly Change[]): void {
    for (const change of changes) {
      this.index.changed(change.relisted);
      if (change.reshaped) this.packageList.change();
      for (const key of change.keys) {
        this.answers.delete(key);
        this.questions.change(key);
      }
    }
    for (const change of changes) this.searches.changed(change);
  }

  warnings(): string[] {
    return [...new Set(this.everyBuild().flatMap((program) => [...program.warningByPath.values()]))].sort();
  }

  /** @internal */
  setWarning(path: string, warning: string | null): void {
    if (warning) this.warningByPath.set(path, warning);
    else this.warningByPath.delete(path);
  }

  /** A name in a note or from an agent must not reach other code on the machine, as `../other.Func` would. */
  private leadsOutside(path: string): boolean {
    if (path.includes("\\")) return true;
    const folder = join(this.root, path);
    if (!path.startsWith(".") || isWithin(this.root, folder)) return false;
    return !this.modules().some((module) => isWithin(module.folder, folder));
  }

  private findImport(path: string, from: string): Package | null {
    for (const location of this.imports.locations(path, from)) {
      const found = this.folderAt(location.folder, location.path).package;
      if (!found.exists) continue;
      if (location.warning) this.setWarning(location.warning, location.warning);
      return found;
    }
    return null;
  }

  private search(key: string, word: string, find: (file: SourceFile) => Declaration[]): Declaration[] {
    this.moduleFiles.read();
    this.questions.read(key);
    const found = this.answers.get(key) ?? this.gather(word, find);
    this.answers.set(key, found);
    return found;
  }

  private gather(word: string, find: (file: SourceFile) => Declaration[]): Declaration[] {
    this.moduleFiles.read();
    const found: Declaration[] = [];
    for (const file of this.index.filesWith(new Word(word))) {
      this.checkpoint();
      const hits = find(file);
      if (hits.length > 0 && file.folder.includes(file)) for (const hit of hits) found.push(hit);
    }
    return found;
  }

  private walkedFolders(): Folder[] {
    const { folders, optional } = this.layout.all();
    this.joined ??= this.importedOptionalFolders();
    const { joined } = this;
    return [...folders.keys()].flatMap((path) =>
      optional.has(path) && !joined.has(path) ? [] : this.listedFolder(path),
    );
  }

  private listedFolder(path: string): Folder {
    const folder = this.folderAt(path);
    folder.candidates(this.layout.all().folders.get(path));
    return folder;
  }

  /** Generated code is often ignored by git, and yet a search for callers or for a field's writes must cover it. */
  private importedOptionalFolders(): Set<string> {
    const { folders, optional } = this.layout.all();
    const imported = new Set<string>();
    if (optional.size === 0) return imported;
    const pending = [...folders.keys()].filter((path) => !optional.has(path));
    const seen = new Set<string>();
    for (const from of pending) {
      const { package: owner, testPackage } = this.listedFolder(from);
      for (const path of [...owner.importPaths(), ...testPackage.importPaths()]) {
        const key = `${path.startsWith(".") ? from : owner.module?.folder} ${path}`;
        if (seen.has(key)) continue;
        seen.add(key);
        // This test opens no dependency.
        if (![...this.imports.locations(path, from)].some(({ folder }) => optional.has(folder))) continue;
        const target = this.findImport(path, from)?.folder.path;
        if (!target || !optional.has(target) || imported.has(target)) continue;
        imported.add(target);
        pending.push(target);
      }
    }
    return imported;
  }

  /** Any folder, whether or not it holds a package. */
  folderAt(path: string, importPath?: string): Folder {
    let folder = this.folders.get(path);
    if (!folder) {
      const own = this.layout.holds(path);
      const known = own ? undefined : importPath;
      folder = new Folder(this, path, own ? slashed(this.root, path) : null, known ?? this.imports.pathOf(path));
      this.folders.set(path, folder);
    }
    return folder;
  }

  private survey(): [Layout, Imports] {
    const { sources: files, excluded, fail, refuse } = this;
    const warn = (key: string, warning: string): void => this.setWarning(key, warning);
    const goWork = (): string => goWorkSetting(this.files, this.env);
    const layout = new Layout({ root: join(this.root, "."), files, excluded, goWork, fail, refuse, warn });
    const readsDependencies = this.settings.dependencies === "read";
    return [layout, new Imports(layout, { files, toolchain: () => this.toolchain, readsDependencies, warn })];
  }

  private reset(): void {
    this.failure = this.joined = null;
    [this.layout, this.imports] = this.survey();
    this.folders = new Map();
    this.searches = new Searches();
    this.index.changed(true);
    this.answers.clear();
    this.warningByPath.clear();
    this.moduleFiles.change();
    this.questions.changeAll();
    this.packageList.change();
  }
}
