// Reads the commits, trees and blobs of a git repository. Only plumbing is run, and nothing is written.
import { resolve } from "node:path";
import { git, refuse } from "../git.ts";

/** How many commits are searched for the one that changed a name. */
const MAX_SEARCHED_COMMITS = 500;

export interface TreeEntry {
  /** From the top of the repository, with forward slashes. */
  path: string;
  kind: "file" | "link" | "submodule";
  hash: string;
}

const KINDS: Record<string, TreeEntry["kind"]> = { "120000": "link", "160000": "submodule" };

export class Repository {
  /** The real path of the working tree. */
  readonly top: string;

  /** Throws a MistakeError where there is no git, or no repository. */
  constructor(folder: string) {
    const { output, failure } = git(folder, ["rev-parse", "--show-toplevel"]);
    if (failure !== null)
      refuse(/^not a git repo/.test(failure) ? `${folder} is not in a git repository` : `git says: ${failure}`);
    this.top = resolve(output.toString().replace(/\n$/, ""));
  }

  /** The commit that a user names. `main...` is where the present branch left `main`. */
  commitCalled(revision: string): string {
    if (revision.startsWith("-")) refuse(`"${revision}" is no revision: a revision cannot start with a dash`);
    const [, base] = /^(.+)\.\.\.(?:HEAD)?$/.exec(revision) ?? [];
    const commit = base ? this.lineOf(["merge-base", this.commitCalled(base), "HEAD"]) : this.commitOrNull(revision);
    if (commit) return commit;
    if (revision.includes("..") && !base)
      refuse(`"${revision}" is a range`, "Name one revision. It is compared with the working tree.");
    if (!base)
      return refuse(`unknown revision "${revision}"`, this.fetchHint(revision) ?? "Name a branch, a tag or a commit.");
    return refuse(
      `"${base}" and HEAD have no commit in common`,
      this.fetchHint(base) ?? `To compare with its tip, name "${base}".`,
    );
  }

  /** How to get a revision, and the history up to it, that a clone may have left out. */
  private fetchHint(revision: string): string | null {
    const isShallow = this.isShallow();
    const remotes = this.lineOf(["remote"])?.split("\n") ?? [];
    const name = revision.replace(/[~^].*/, "").replace(/^(?:refs\/)?remotes\//, "");
    const named = remotes.find((each) => name.startsWith(`${each}/`));
    const remote = named ?? remotes.find((each) => each === "origin") ?? remotes[0];
    // The hint is pasted into a shell.
    if (remote === undefined || !/^\w[\w.-]*$/.test(remote)) return null;
    const fetch = `git fetch${isShallow ? " --unshallow" : ""}`;
    const branch = name.slice(remote.length + 1);
    // A clone of one branch fetches no other unless it is named, along with where to keep it.
    if (named && branch !== "HEAD" && /^[\w./-]+$/.test(branch)) {
      if (!isShallow && this.commitOrNull(name)) return null;
      return `This clone ${isShallow ? "is shallow" : "may lack that branch"}. Try "${fetch} ${remote} +refs/heads/${branch}:refs/remotes/${name}".`;
    }
    if (!named && !this.commitOrNull(name) && this.commitOrNull(`${remote}/${name}`))
      return `Did you mean "${remote}/${revision}"?`;
    if (!isShallow) return null;
    const everything = `${fetch} --tags ${remote} "+refs/heads/*:refs/remotes/${remote}/*"`;
    const isKnown = this.commitOrNull(name) !== null;
    return `This clone is shallow. Try: ${everything}${isKnown ? "" : `\nThen name a branch as ${remote}/BRANCH.`}`;
  }

  commitOrNull(revision: string): string | null {
    // In two steps, since a suffix would become part of the pattern in `:/text`.
    const object = this.lineOf(["rev-parse", "--verify", "--quiet", revision]);
    return object && /^\w+$/.test(object)
      ? this.lineOf(["rev-parse", "--verify", "--quiet", `${object}^{commit}`])
      : null;
  }

  entriesOf(commit: string): TreeEntry[] {
    return this.fields(["ls-tree", "-r", "-z", commit]).map((line) => {
      const [, mode = "", hash = "", path = ""] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
      return { path, kind: KINDS[mode] ?? "file", hash };
    });
  }

  /** The files and folders of the working tree that git is told not to keep. */
  ignored(): string[] {
    const paths = this.fields(["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
    return paths.map((path) => path.replace(/\/$/, ""));
  }

  blobs(hashes: readonly string[]): Map<string, Buffer> {
    const { output, failure } = git(this.top, ["cat-file", "--batch"], hashes.map((hash) => `${hash}\n`).join(""));
    const found = new Map<string, Buffer>();
    let at = 0;
    for (const hash of hashes) {
      const start = output.indexOf("\n", at) + 1;
      const size = Number(output.toString("latin1", at, start).split(" ")[2]);
      if (failure !== null || Number.isNaN(size))
        refuse(`git does not have the object ${hash}`, "A partial clone lacks old files, and nothing is fetched here.");
      found.set(hash, output.subarray(start, start + size));
      at = start + size + 1;
    }
    return found;
  }

  /** The parents of the recent commits that add or remove a line of Go that fits a POSIX pattern, newest first. */
  *beforeChangesOf(pattern: string): Generator<string> {
    const recent = ["rev-list", "--no-merges", `--max-count=${MAX_SEARCHED_COMMITS}`, "HEAD", "--", "*.go"];
    const commits = git(this.top, recent).output.toString().split("\n").filter(Boolean);
    const search = ["diff-tree", "--stdin", "-r", "--name-only", "--no-ext-diff", "--no-textconv", `-G${pattern}`];
    // The change is most often among the last few, and searching the rest takes long.
    for (let size = 8; commits.length > 0; size *= 2) {
      const batch = commits.splice(0, size);
      const lines = git(this.top, [...search, "--", "*.go"], `${batch.join("\n")}\n`).output.toString();
      for (const commit of batch) {
        const parent = lines.includes(commit) && this.commitOrNull(`${commit}^`);
        if (parent) yield parent;
      }
    }
  }

  lastCommitOf(path: string): string | null {
    return this.lineOf(["rev-list", "--max-count=1", "HEAD", "--", `:(literal)${path}`]);
  }

  /** The commits that changed a file, the newest first, each with the file's text. That is null if it was removed. */
  *versionsOf(path: string): Generator<{ commit: string; text: string | null }> {
    const listing = ["rev-list", "--first-parent", `--max-count=${MAX_SEARCHED_COMMITS}`, "HEAD", "--"];
    for (const commit of this.lineOf([...listing, `:(literal)${path}`])?.split("\n") ?? [])
      yield { commit, text: this.textAt(commit, path) };
  }

  textAt(commit: string, path: string): string | null {
    return this.lineOf(["cat-file", "blob", `${commit}:${path}`]);
  }

  isShallow(): boolean {
    return this.lineOf(["rev-parse", "--is-shallow-repository"]) === "true";
  }

  describe(hash: string): { hash: string; subject: string; date: string } {
    const text = this.lineOf(["rev-list", "--max-count=1", "--date=short", "--format=%ad %s", hash]) ?? "";
    const [, date = "", subject = ""] = /\n(\S+) ?(.*)/.exec(text) ?? [];
    return { hash, subject, date };
  }

  /** The commits that change how often some files hold a text, the newest first, each with those files. */
  *commitsThatCount(text: string, pathspecs: readonly string[]): Generator<{ commit: string; files: string[] }> {
    const commits = this.lineOf(["rev-list", "--no-merges", "HEAD", "--", ...pathspecs])?.split("\n") ?? [];
    const search = ["diff-tree", "--stdin", "--root", "-r", "-z", "--name-only", "--no-ext-diff", "--no-textconv"];
    for (let size = 16; commits.length > 0; size *= 2) {
      const batch = new Set(commits.splice(0, size));
      const { output } = git(this.top, [...search, `-S${text}`, "--", ...pathspecs], `${[...batch].join("\n")}\n`);
      const found: { commit: string; files: string[] }[] = [];
      for (const field of output.toString().split("\0").filter(Boolean)) {
        if (batch.has(field)) found.push({ commit: field, files: [] });
        else found.at(-1)?.files.push(field);
      }
      yield* found;
    }
  }

  /** The parents of the last commits, up to `newest`, that changed some files. */
  beforeCommitsOf(newest: string, pathspecs: readonly string[], count: number): string[] {
    const commits = this.lineOf(["rev-list", `--max-count=${count}`, newest, "--", ...pathspecs])?.split("\n") ?? [];
    return commits.flatMap((commit) => this.commitOrNull(`${commit}^`) ?? []);
  }

  /** The commits of the present branch that came after one, the oldest first. A merged branch counts as its merge. */
  commitsAfter(commit: string): string[] {
    const listed = (flag: string) => this.lineOf(["rev-list", flag, "HEAD", `^${commit}`])?.split("\n") ?? [];
    const descendants = new Set(listed("--ancestry-path"));
    return listed("--first-parent")
      .filter((each) => descendants.has(each))
      .reverse();
  }

  private lineOf(args: readonly string[]): string | null {
    const { output, failure } = git(this.top, args);
    return (failure === null && output.toString().trim()) || null;
  }

  private fields(args: readonly string[]): string[] {
    const { output, failure } = git(this.top, args);
    if (failure !== null) refuse(`git says: ${failure}`);
    return output.toString().split("\0").filter(Boolean);
  }
}
