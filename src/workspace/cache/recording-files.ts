// Stands between a program and the disk, and keeps a hash of each answer that the disk gave. If the disk still
// gives all of those answers, whatever was worked out from them still holds.
import { hash } from "node:crypto";
import type { Entry, Files, Refusal } from "../../program/files.ts";

type Question = "read" | "list" | "realPath";
type Answer = ReturnType<Files[Question]>;

/** For each kind of question, the hash of its answer by path. */
export type FileHashes = Record<Question, Map<string, string>>;

const QUESTIONS: readonly Question[] = ["list", "realPath", "read"];

/** Other files, such as the pages and the notes, come and go without changing the program. */
function mayMatter({ name, kind }: Entry): boolean {
  return kind === "folder" || /\.(?:go|mod|work|git|gitignore)$/.test(name);
}

function hashOf(answer: Answer): string {
  if (answer === null) return "";
  return hash("sha256", Array.isArray(answer) ? JSON.stringify(answer.filter(mayMatter)) : answer, "base64");
}

/** Asks the disk. The hash tells a path that cannot be read from one that is absent. */
function hashed<T extends Answer>(ask: (refused: Refusal) => T) {
  const refusals: Parameters<Refusal>[] = [];
  const answer = ask((...refusal) => void refusals.push(refusal));
  return { answer, refusals, hash: hashOf(answer) + "!".repeat(refusals.length) };
}

export function stillHolds(hashes: FileHashes, files: Files): boolean {
  return QUESTIONS.every((question) =>
    [...hashes[question]].every(([path, was]) => hashed((refused) => files[question](path, refused)).hash === was),
  );
}

export class RecordingFiles implements Files {
  /** False once the disk has given two answers to one question. */
  isConsistent = true;

  constructor(
    private readonly files: Files,
    readonly hashes: FileHashes = { read: new Map(), list: new Map(), realPath: new Map() },
  ) {}

  read(path: string, refused?: Refusal): Buffer | null {
    return this.noted("read", path, (hear) => this.files.read(path, hear), refused);
  }

  list(folder: string, refused?: Refusal): Entry[] | null {
    return this.noted("list", folder, (hear) => this.files.list(folder, hear), refused);
  }

  realPath(path: string): string | null {
    return this.noted("realPath", path, () => this.files.realPath(path));
  }

  private noted<T extends Answer>(question: Question, path: string, ask: (hear: Refusal) => T, refused?: Refusal): T {
    const { answer, refusals, hash: now } = hashed(ask);
    const known = this.hashes[question];
    if ((known.get(path) ?? now) !== now) this.isConsistent = false;
    known.set(path, now);
    for (const refusal of refusals) refused?.(...refusal);
    return answer;
  }
}
