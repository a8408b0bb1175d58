// Finds a commit in which a stamp fitted, by taking the fingerprint there again: the stamp itself proves that the right code
// was found. Blind to a stamp that fitted only code that was never committed.
import { join } from "node:path";
import type { Config } from "../../../notes/config.ts";
import { stampFit } from "../../../notes/fingerprint.ts";
import { decodeSectionFile } from "../../../notes/markdown-file.ts";
import { MistakeError } from "../../../notes/mistake.ts";
import { readNote } from "../../../notes/note.ts";
import type { Section } from "../../../notes/section.ts";
import { fingerprintIn } from "../../../pages/reviewed.ts";
import { disk } from "../../../program/files.ts";
import { slashed } from "../../../program/layout.ts";
import { SourceError } from "../../../program/source-error.ts";
import { Repository } from "../repository.ts";
import { programAt, type Version, versionOf } from "../revision.ts";
import { factChanges } from "./fact-changes.ts";
import type { Judged } from "./judge.ts";
import type { ProseToReview } from "./types.ts";

export type Past = Pick<ProseToReview, "fitted" | "changedIn" | "changes" | "noHistory">;

export const NO_PAST: Past = { fitted: null, changedIn: null, changes: [], noHistory: null };

/** Where the commit that wrote a stamp does not fit it, as after a rebase, this many before that one are tried. */
const MAX_EARLIER_COMMITS = 8;
/** Each holds a whole program. */
const MAX_OPEN_COMMITS = 4;

export class StampHistory {
  private repository: Repository | null = null;
  /** The least recently used comes first. */
  private readonly versions = new Map<string, Version>();

  constructor(private readonly config: Config) {}

  /** Trouble with git is no error: the result says what it was. */
  async of(judged: Judged): Promise<Past> {
    try {
      this.repository ??= new Repository(this.config.program.root);
      return await this.search(this.repository, judged);
    } catch (error) {
      if (!(error instanceof MistakeError)) throw error;
      const [{ message = "", hint = "" } = {}] = error.mistakes;
      return { ...NO_PAST, noHistory: `The change cannot be shown: ${message}. ${hint}`.trim() };
    }
  }

  private async search(repository: Repository, judged: Judged): Promise<Past> {
    const stamp = judged.section.reviewed?.stamp ?? "";
    const real = disk.realPath(judged.note.file.path) ?? judged.note.file.path;
    const paths = new Set([real]);
    const fitIn = (commit: string) => this.fitIn(repository, commit, judged, paths);
    const found = (commit: string, next: string | undefined, old: Pick<Judged, "program" | "fingerprint">): Past => ({
      fitted: repository.describe(commit),
      changedIn: next ? repository.describe(next) : null,
      changes: factChanges(old, judged),
      noHistory: null,
    });
    const head = repository.commitOrNull("HEAD");
    if (!head) return { ...NO_PAST, noHistory: "The change cannot be shown: nothing is committed yet." };
    const atHead = await fitIn(head);
    if (atHead) return found(head, undefined, atHead);
    const tried = new Set([head]);
    for (const commit of this.candidates(repository, stamp, judged, paths)) {
      const old = tried.has(commit) ? null : await fitIn(commit);
      tried.add(commit);
      if (!old) continue;
      // The stamp fits the first of these and not the last, so halving ends at a commit that made it unfit.
      const line = [commit, ...repository.commitsAfter(commit)];
      let [fits, fails] = [0, line.length - 1];
      while (fails - fits > 1) {
        const middle = (fits + fails) >> 1;
        if (await fitIn(line[middle] ?? head)) fits = middle;
        else fails = middle;
      }
      return found(line[fits] ?? commit, line[fails], old);
    }
    const noHistory = repository.isShallow()
      ? 'The change cannot be shown: this clone is shallow. "git fetch --unshallow" brings the history.'
      : `The change cannot be shown: no commit was found that ${stamp} fits. The stamp may be mistyped, or be of code that was never committed.`;
    return { ...NO_PAST, noHistory };
  }

  /** The likeliest first. Adds to `paths` the files that have held the stamp, since a note may have moved. */
  private *candidates(repository: Repository, stamp: string, { fingerprint }: Judged, paths: Set<string>) {
    let oldest = "HEAD";
    for (const { commit, files } of repository.commitsThatCount(stamp, ["*.yml", "*.yaml", "*.md", "*.mdx"])) {
      for (const file of files) paths.add(join(repository.top, file));
      oldest = commit;
      yield commit;
    }
    const root = disk.realPath(this.config.program.root) ?? this.config.program.root;
    const files = fingerprint.groups.flatMap(({ file }) => (file ? slashed(repository.top, join(root, file)) : []));
    const pathspecs = files.length > 0 ? files.map((file) => `:(literal)${file}`) : ["*.go"];
    yield* repository.beforeCommitsOf(oldest, pathspecs, MAX_EARLIER_COMMITS);
  }

  /** The section is tried as the commit has it, since `--fix` may have renamed its subject since, and as it is today. */
  private async fitIn(repository: Repository, commit: string, { note, section }: Judged, paths: Set<string>) {
    const stamp = section.reviewed?.stamp ?? "";
    try {
      const version = await this.versionOf(repository, commit);
      const readings: [Section, readonly Section[]][] = [];
      for (const path of paths) {
        const bytes = version.program.files.read(path);
        const file = bytes && decodeSectionFile(path, bytes, []);
        const siblings = file?.text.includes(stamp) ? (await readNote(file)).sections : [];
        for (const old of siblings) if (old.reviewed?.stamp === stamp) readings.push([old, siblings]);
      }
      for (const [reading, siblings] of [...readings, [section, note.sections] as const]) {
        const fingerprint = fingerprintIn(reading, { ...version, siblings });
        if (fingerprint && stampFit(stamp, fingerprint) === "fits") return { program: version.program, fingerprint };
      }
    } catch (error) {
      // Code that cannot be read fits no stamp.
      if (!(error instanceof SourceError)) throw error;
    }
    return null;
  }

  private async versionOf(repository: Repository, commit: string): Promise<Version> {
    const version = this.versions.get(commit) ?? versionOf(await programAt(repository, commit, this.config.program));
    this.versions.delete(commit);
    this.versions.set(commit, version);
    for (const old of [...this.versions.keys()].slice(0, -MAX_OPEN_COMMITS)) this.versions.delete(old);
    return version;
  }
}
