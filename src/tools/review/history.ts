// Searches a project's git history for the last commit in which a lookup, such as that of a name, still succeeded.
import type { Config } from "../../notes/config.ts";
import { destination } from "../../notes/confinement.ts";
import { type Mistake, MistakeError } from "../../notes/mistake.ts";
import { disk } from "../../program/files.ts";
import { slashed } from "../../program/layout.ts";
import type { Program } from "../../program/program.ts";
import { Repository } from "./repository.ts";
import { programAt } from "./revision.ts";

/** Opening a commit may cost a read of the whole tree. */
const MAX_OPENED_COMMITS = 12;
const MAX_KEPT_PROGRAMS = 3;

export class History {
  /** Why there is no history: git is missing, or the project is in no repository. */
  readonly absent: readonly Mistake[] = [];
  private readonly repository: Repository | null = null;
  private readonly programs = new Map<string, Program>();

  constructor(readonly config: Config) {
    try {
      this.repository = new Repository(config.program.root);
    } catch (error) {
      if (!(error instanceof MistakeError)) throw error;
      this.absent = error.mistakes;
    }
  }

  async head(): Promise<Program | null> {
    const commit = this.repository?.commitOrNull("HEAD");
    return this.repository && commit ? this.open(this.repository, commit) : null;
  }

  /** `pattern` matches the lines whose change may have made `find` fail. The note's own last commit is tried last. */
  async lastWith<T>(pattern: string, note: string, find: (old: Program) => T | null): Promise<T | null> {
    const { repository } = this;
    if (!repository) return null;
    for (const commit of this.commits(repository, pattern, note)) {
      const found = commit ? find(await this.open(repository, commit)) : null;
      if (found) return found;
    }
    return null;
  }

  /** The code at the oldest commit since which the note has always passed the test. Null if it fails at HEAD. */
  async whenWritten(note: string, passes: (text: string) => boolean): Promise<Program | null> {
    const { repository } = this;
    if (!repository) return null;
    let oldest: string | null = null;
    for (const { commit, text } of repository.versionsOf(slashed(repository.top, disk.realPath(note) ?? note))) {
      if (text === null || !passes(text)) break;
      oldest = commit;
    }
    return oldest === null ? null : this.open(repository, oldest);
  }

  /** The committed texts of a note, which may be gone, the newest first. `has` asks after a file at that version's end. */
  *versionsOf(note: string): Generator<{ text: string; has(path: string): boolean }> {
    const { repository } = this;
    if (!repository) return;
    const inside = (path: string): string => slashed(repository.top, destination(path));
    let last = "HEAD";
    for (const { commit, text } of repository.versionsOf(inside(note))) {
      const end = last;
      if (text !== null) yield { text, has: (path) => repository.textAt(end, inside(path)) !== null };
      last = `${commit}^`;
    }
  }

  private *commits(repository: Repository, pattern: string, note: string): Generator<string | null> {
    yield repository.commitOrNull("HEAD");
    let count = 0;
    for (const commit of repository.beforeChangesOf(pattern)) {
      yield commit;
      if (++count === MAX_OPENED_COMMITS) break;
    }
    yield repository.lastCommitOf(slashed(repository.top, disk.realPath(note) ?? note));
  }

  private async open(repository: Repository, commit: string): Promise<Program> {
    const program = this.programs.get(commit) ?? (await programAt(repository, commit, this.config.program));
    this.programs.delete(commit);
    this.programs.set(commit, program);
    for (const stale of [...this.programs.keys()].slice(0, -MAX_KEPT_PROGRAMS)) this.programs.delete(stale);
    return program;
  }
}
