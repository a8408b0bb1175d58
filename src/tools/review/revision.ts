// The files of a commit, presented at the paths of the working tree. Files that git does not track are read from the
// disk as they are now: ignored files such as generated code, submodules, and everything outside the repository.
import { basename, dirname, join, resolve } from "node:path";
import { type Answer, answer, answerKey } from "../../notes/answer.ts";
import type { Question } from "../../notes/section.ts";
import { disk, type Entry, type Files, posesAsGo, type Refusal } from "../../program/files.ts";
import { GitIgnores } from "../../program/git-ignores.ts";
import { isWithin, slashed } from "../../program/layout.ts";
import { openProgram, type Program } from "../../program/program.ts";
import type { ProgramSettings } from "../../program/settings.ts";
import type { Repository, TreeEntry } from "./repository.ts";

/** Blobs are fetched one folder at a time. After this many fetches, all the remaining Go files are fetched at once. */
const MAX_FOLDER_FETCHES = 12;
const MAX_LINK_HOPS = 40;

class RevisionFiles implements Files {
  private readonly entries = new Map<string, TreeEntry>();
  private readonly children = new Map<string, Set<string>>();
  private readonly untracked = new Set<string>();
  private readonly contents = new Map<string, Buffer>();
  private fetches = 0;
  readonly commit: Files["commit"];

  constructor(
    private readonly repository: Repository,
    commit: string,
    private readonly gitIgnores: GitIgnores,
  ) {
    const { top } = repository;
    this.commit = { top, paths: () => [...this.entries.keys()].map((path) => slashed(top, path)) };
    for (const entry of repository.entriesOf(commit)) {
      const path = this.added(entry.path);
      if (entry.kind === "submodule") this.untracked.add(path);
      else this.entries.set(path, entry);
    }
    for (const path of repository.ignored()) this.untracked.add(this.added(path));
  }

  /** Untracked files come from today's disk, so today's rules judge them. */
  isGitIgnored(path: string, isFolder: boolean): boolean {
    return !this.entries.has(path) && this.gitIgnores.ignores(path, isFolder);
  }

  read(path: string, refused?: Refusal): Buffer | null {
    const real = this.realPath(path);
    const entry = real && this.entries.get(real);
    return entry ? this.contentOf(real, entry) : real && !this.children.has(real) ? disk.read(real, refused) : null;
  }

  list(folder: string, refused?: Refusal): Entry[] | null {
    const real = this.realPath(folder);
    const names = real && this.children.get(real);
    if (!names) return real && !this.entries.has(real) ? disk.list(real, refused) : null;
    const onDisk = this.isUntracked(real) ? (disk.list(real) ?? []).filter(({ name }) => !names.has(name)) : [];
    const kept = [...names].flatMap((name): Entry[] => {
      const target = this.realPath(join(real, name));
      if (!target || posesAsGo(name, target)) return [];
      const isFolder = this.children.has(target) || (!this.entries.has(target) && disk.list(target) !== null);
      return [{ name, kind: isFolder ? "folder" : "file", link: target !== join(real, name) }];
    });
    return [...kept, ...onDisk];
  }

  realPath(path: string, hops = 0): string | null {
    if (!isWithin(this.repository.top, path)) return disk.realPath(path);
    if (this.children.has(path)) return path;
    const entry = this.entries.get(path);
    if (entry && entry.kind !== "link") return path;
    if (hops > MAX_LINK_HOPS || path === this.repository.top) return null;
    if (entry) return this.realPath(resolve(dirname(path), this.contentOf(path, entry).toString()), hops + 1);
    if (this.isUntracked(path)) return disk.realPath(path);
    const folder = this.realPath(dirname(path), hops);
    return folder && folder !== dirname(path) ? this.realPath(join(folder, basename(path)), hops + 1) : null;
  }

  private isUntracked(path: string): boolean {
    return this.untracked.has(path) || (path !== this.repository.top && this.isUntracked(dirname(path)));
  }

  private added(relative: string): string {
    let path = this.repository.top;
    for (const name of relative.split("/")) {
      this.children.set(path, (this.children.get(path) ?? new Set<string>()).add(name));
      path = join(path, name);
    }
    return path;
  }

  private contentOf(path: string, { hash }: TreeEntry): Buffer {
    if (!this.contents.has(hash)) {
      const isAll = ++this.fetches > MAX_FOLDER_FETCHES;
      const wanted = [...this.entries]
        .filter(([other]) => /\.go$|go\.mod$/.test(other) && (isAll || dirname(other) === dirname(path)))
        .flatMap(([, entry]) => (this.contents.has(entry.hash) ? [] : entry.hash));
      for (const [key, bytes] of this.repository.blobs([...new Set([hash, ...wanted])])) this.contents.set(key, bytes);
    }
    return this.contents.get(hash) ?? Buffer.alloc(0);
  }
}

/** The project as it was in a commit, under today's configuration. */
export function programAt(repository: Repository, commit: string, settings: ProgramSettings): Promise<Program> {
  const root = disk.realPath(settings.root) ?? settings.root;
  const folder = settings.folder && (disk.realPath(settings.folder) ?? settings.folder);
  return openProgram(
    { ...settings, root, folder },
    { files: new RevisionFiles(repository, commit, new GitIgnores(root, disk)) },
  );
}

/** A program that never changes, with its answers. */
export interface Version {
  program: Program;
  answerTo(question: Question): Answer;
}

export function versionOf(program: Program): Version {
  const answers = new Map<string, Answer>();
  const answerTo = (question: Question): Answer => {
    const key = answerKey(question);
    const result = answers.get(key) ?? answer(program, question);
    answers.set(key, result);
    return result;
  };
  return { program, answerTo };
}
