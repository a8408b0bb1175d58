// Keeps the answers to a project's sections from one build to the next, for as long as no file that they came
// from changes. So an edit of a note, or a check after a build, repeats no analysis. Any edit of the code drops all.
import { hash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { type Answer, answer, answerKey } from "../../notes/answer.ts";
import type { Question } from "../../notes/section.ts";
import { disk } from "../../program/files.ts";
import type { Program } from "../../program/program.ts";
import type { ProgramSettings } from "../../program/settings.ts";
import { findToolchain } from "../../program/toolchain.ts";
import type { DiskCache } from "./disk-cache.ts";
import { type FileHashes, RecordingFiles, stillHolds } from "./recording-files.ts";

interface Stored {
  hashes: FileHashes;
  answers: Map<string, Answer>;
  /** A run that takes these answers does not come upon the files that the warnings are about. */
  warnings: string[];
}

function storedIn(bytes: Buffer | null): Stored | null {
  try {
    return bytes && deserialize(bytes);
  } catch {
    return null;
  }
}

export class AnswerCache {
  /** The program must read through these. */
  readonly files: RecordingFiles;
  private readonly name: string;
  private readonly old: Map<string, Answer>;
  private readonly oldWarnings: string[];
  private readonly used = new Map<string, Answer>();

  constructor(
    private readonly diskCache: DiskCache,
    settings: ProgramSettings,
  ) {
    const circumstances = [settings, findToolchain(disk, process.env, settings.root), process.version];
    this.name = `answers-${hash("sha256", JSON.stringify(circumstances)).slice(0, 32)}`;
    const stored = storedIn(diskCache.read(this.name));
    const valid = stored && stillHolds(stored.hashes, disk) ? stored : null;
    this.files = new RecordingFiles(disk, valid?.hashes);
    this.old = valid?.answers ?? new Map();
    this.oldWarnings = valid?.warnings ?? [];
  }

  answer(program: Program, section: Question): Answer {
    // To check a file's hash would cost as much as its excerpt does.
    if (section.view.subject.kind === "path") return answer(program, section);
    const key = answerKey(section);
    if (this.old.has(key)) for (const text of this.oldWarnings) program.setWarning(text, text);
    const found = this.old.get(key) ?? answer(program, section);
    if (found.problems.length === 0) this.used.set(key, found);
    return found;
  }

  save(program: Program): void {
    const isNews = [...this.used.keys()].some((key) => !this.old.has(key));
    if (!isNews || program.failure || !this.files.isConsistent) return;
    const stored: Stored = { hashes: this.files.hashes, answers: this.used, warnings: program.warnings() };
    this.diskCache.write(this.name, () => [serialize(stored)]);
  }
}
