// Says which paths under a root git ignores: those that a .gitignore file matches and git does not track. It is
// deliberately blind to a user's global rules, to .git/info/exclude and to core.ignoreCase, which differ by machine.
import { dirname, join } from "node:path";
import { type Entry, type Files, guarded } from "./files.ts";
import { gitFolderOf, trackedPaths } from "./git-index.ts";
import { IgnoreFile } from "./ignore-file.ts";
import { childOf, isWithin, slashed, upwardFrom } from "./paths.ts";

interface Rules {
  folder: string;
  patterns: IgnoreFile;
}

/** What holds inside one folder. */
interface Scope {
  /** The top of the innermost repository. */
  repository: string | null;
  /** The innermost first. Null where the rules ignore the folder, and so all below it. */
  rules: readonly Rules[] | null;
}

export class GitIgnores {
  /** The files above the root that count. They need not exist. */
  readonly filesAbove: string[] = [];
  /** The index files that were read. */
  readonly indexFiles: string[] = [];
  hasRules = false;
  private readonly scopes = new Map<string, Scope>();
  private readonly listings = new Map<string, readonly Entry[]>();
  private readonly tracked = new Map<string, Set<string>>();
  private readonly asked = new Map<string, { repository: string; isTracked: boolean }>();

  constructor(
    private readonly root: string,
    private readonly files: Files,
  ) {}

  /** Saves looking for the folder's .gitignore and .git. */
  noteListing(folder: string, entries: readonly Entry[]): void {
    this.listings.set(
      folder,
      entries.filter(({ name }) => name.startsWith(".git")),
    );
  }

  /** A link counts as a file, as it does to git. */
  ignores(path: string, isFolder = false): boolean {
    if (path === this.root || !isWithin(this.root, path)) return false;
    const { rules, repository } = this.scopeOf(dirname(path));
    // A rule such as "data/*" leaves the folder itself alone, so the test is of a Go file in it.
    const inner = isFolder && rules ? this.rulesEntering(rules, path) : rules;
    const matches = inner === null || matchedBy(inner, isFolder ? childOf(path, "any.go") : path, "");
    return matches && !this.isTracked(repository, path);
  }

  /** Whether git has since begun or ceased to track a path that the rules match. Never throws. */
  isOutdated(): boolean {
    const now = new GitIgnores(
      this.root,
      guarded(this.files, () => {}),
    );
    return [...this.asked].some(([path, { repository, isTracked }]) => now.isTracked(repository, path) !== isTracked);
  }

  /** Reads the rules that hold for the root. */
  open(): void {
    this.scopeOf(this.root);
  }

  private scopeOf(folder: string): Scope {
    let scope = this.scopes.get(folder);
    if (!scope) {
      scope = folder === this.root ? this.rootScope() : this.innerScope(folder, this.scopeOf(dirname(folder)));
      this.scopes.set(folder, scope);
    }
    return scope;
  }

  private rootScope(): Scope {
    const upward = upwardFrom(this.root);
    const top = upward.findIndex((folder) => this.has(folder, ".git"));
    let rules: readonly Rules[] | null = [];
    for (const folder of upward.slice(1, top + 1).reverse()) {
      this.filesAbove.push(childOf(folder, ".gitignore"));
      rules &&= this.rulesEntering(rules, folder);
      rules &&= this.withOwn(rules, folder);
    }
    // A project that lies in an ignored folder is no part of the repository around it.
    rules &&= this.rulesEntering(rules, this.root);
    return { repository: upward[top] ?? null, rules: this.withOwn(rules ?? [], this.root) };
  }

  private innerScope(folder: string, outer: Scope): Scope {
    const rules = outer.rules && this.rulesEntering(outer.rules, folder);
    // A submodule has only its own rules. Another checkout in an ignored folder stays ignored.
    if (this.has(folder, ".git") && (rules || this.isTracked(outer.repository, folder)))
      return { repository: folder, rules: this.withOwn([], folder) };
    return { repository: outer.repository, rules: rules && this.withOwn(rules, folder) };
  }

  /** Null if the rules ignore the folder. */
  private rulesEntering(rules: readonly Rules[], folder: string): readonly Rules[] | null {
    if (matchedBy(rules, folder, "/")) return null;
    // An inner file may take back what an outer one ignores. The outer one would still match all below the folder.
    for (const { folder: owner, patterns } of rules.slice(1)) patterns.takeBack(`${slashed(owner, folder)}/`);
    return rules;
  }

  private withOwn(rules: readonly Rules[], folder: string): readonly Rules[] {
    const text = this.has(folder, ".gitignore") ? this.files.read(childOf(folder, ".gitignore"))?.toString() : null;
    if (!text) return rules;
    this.hasRules = true;
    return [{ folder, patterns: new IgnoreFile(text) }, ...rules];
  }

  private has(folder: string, name: string): boolean {
    const listed = this.listings.get(folder);
    return listed ? listed.some((entry) => entry.name === name) : this.files.realPath(childOf(folder, name)) !== null;
  }

  /** Of a folder: whether git tracks it as a submodule, or tracks Go code below it. */
  private isTracked(repository: string | null, path: string): boolean {
    if (!repository) return false;
    let paths = this.tracked.get(repository);
    if (!paths) {
      const gitFolder = gitFolderOf(this.files, repository);
      this.indexFiles.push(join(gitFolder, "index"));
      paths = new Set(trackedPaths(this.files, gitFolder).map((each) => each.normalize()));
      for (const file of [...paths].filter((each) => each.endsWith(".go")))
        for (let end = file.indexOf("/"); end > 0; end = file.indexOf("/", end + 1)) paths.add(file.slice(0, end));
      this.tracked.set(repository, paths);
    }
    const isTracked = paths.has(slashed(repository, path).normalize());
    this.asked.set(path, { repository, isTracked });
    return isTracked;
  }
}

/** The innermost .gitignore that speaks of the path decides. `suffix` is "/" for a folder. */
function matchedBy(rules: readonly Rules[], path: string, suffix: string): boolean {
  for (const { folder, patterns } of rules) {
    const verdict = patterns.verdict(slashed(folder, path) + suffix);
    if (verdict !== null) return verdict;
  }
  return false;
}
