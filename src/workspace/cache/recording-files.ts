// Stands between a program and the disk, and keeps a hash of each answer that the disk gave. If the disk still
// gives all of those answers, whatever was worked out from them still holds.
import { hash } from "node:crypto";
import type { Entry, Files } from "../../program/files.ts";

type Question = keyof Files;

/** For each kind of question, the hash of its answer by path. */
export type FileHashes = Record<Question, Map<string, string>>;

const QUESTIONS: readonly Question[] = ["list", "realPath", "read"];

/** Other files, such as the pages and the notes, come and go without changing the program. */
function mayMatter({ name, kind }: Entry): boolean {
  return kind === "folder" || /\.(?:go|mod|work)$/.test(name);
}

function hashOf(answer: ReturnType<Files[Question]>): string {
  if (answer === null) return "";
  return hash("sha256", Array.isArray(answer) ? JSON.stringify(answer.filter(mayMatter)) : answer, "base64");
}

export function stillHolds(hashes: FileHashes, files: Files): boolean {
  return QUESTIONS.every((question) =>
    [...hashes[question]].every(([path, was]) => hashOf(files[question](path)) === was),
  );
}

export class RecordingFiles implements Files {
  /** False once the disk has given two answers to one question. */
  isConsistent = true;

  constructor(
    private readonly files: Files,
    readonly hashes: FileHashes = { read: new Map(), list: new Map(), realPath: new Map() },
  ) {}

  read(path: string): Buffer | null {
    return this.noted("read", path, this.files.read(path));
  }

  list(folder: string): Entry[] | null {
    return this.noted("list", folder, this.files.list(folder));
  }

  realPath(path: string): string | null {
    return this.noted("realPath", path, this.files.realPath(path));
  }

  private noted<T extends ReturnType<Files[Question]>>(question: Question, path: string, answer: T): T {
    const now = hashOf(answer);
    const known = this.hashes[question];
    if ((known.get(path) ?? now) !== now) this.isConsistent = false;
    known.set(path, now);
    return answer;
  }
}
