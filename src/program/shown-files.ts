// The text files that notes show. Each is read when a section asks for it, and a change outdates only those sections.
import { relative, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Files } from "./files.ts";
import { Input } from "./memo.ts";
import { isWithin, slashed } from "./paths.ts";
import { PublishedFiles, type Refused } from "./published.ts";
import type { ProgramSettings } from "./settings.ts";

const MAX_BYTES = 2 ** 20;

export interface ShownFile {
  /** Relative to the root, which it may lie outside of. */
  file: string;
  /** With LF line ends, and no byte-order mark. */
  text: string;
}

interface Reading {
  result: ShownFile | Refused;
  /** The files whose change may alter the result: the file itself first. They need not exist. */
  paths: string[];
}

function textOf(bytes: Buffer): string | Refused {
  if (bytes.length > MAX_BYTES) return { cause: "it is too large: the limit is 1 MiB" };
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  const binary = { cause: "it is binary", hint: "A note shows text. For a picture, write ![…](path) in a comment." };
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.includes("\0") ? binary : text.replace(/\r*\n|\r/g, "\n");
  } catch {
    return bytes.includes(0) ? binary : { cause: "it is binary, or not valid UTF-8", hint: "Save it as UTF-8." };
  }
}

export class ShownFiles {
  private readonly published: PublishedFiles;
  private readonly readings = new Map<string, Reading & { input: Input }>();
  private readonly root: string;
  private readonly folder: string;

  constructor(
    { root, folder = root }: ProgramSettings,
    private readonly files: Files,
  ) {
    this.root = root;
    this.folder = folder;
    this.published = new PublishedFiles(folder, files);
  }

  /** `name` is a path from the configuration's folder, as a note spells it. */
  read(name: string): ShownFile | Refused {
    const reading = this.readings.get(name) ?? { input: new Input(true), ...this.readNow(name) };
    this.readings.set(name, reading);
    reading.input.read();
    return reading.result;
  }

  /** The names of all files that git tracks. No section may depend on this: it records no read. */
  tracked(): string[] {
    return this.published.tracked();
  }

  /** The files whose change may alter what was read. */
  paths(): string[] {
    return [...this.readings.values()].flatMap(({ paths }) => paths);
  }

  holds(path: string): boolean {
    return this.readings.size > 0 && this.paths().includes(path);
  }

  /** The files that would now be read otherwise, for a watcher to report. */
  outdated(): string[] {
    return [...this.readings].flatMap(([name, { result, paths }]) =>
      isDeepStrictEqual(result, this.readNow(name).result) ? [] : paths.slice(0, 1),
    );
  }

  /** Also forgets the files that no section shows any more. */
  changed(changed: readonly string[]): void {
    for (const [name, { input, paths }] of this.readings) {
      if (input.hasReaders && !paths.some((path) => changed.some((each) => isWithin(each, path)))) continue;
      this.readings.delete(name);
      input.change();
    }
  }

  private readNow(name: string): Reading {
    const paths: string[] = [];
    const real = this.published.locate(name, (path) => paths.push(path));
    if (typeof real !== "string") return { result: real, paths };
    // A watcher names a file by the way that it came, which may lead through a link to the project's folder.
    const path = resolve(this.folder, relative(this.files.realPath(this.folder) ?? this.folder, real));
    paths.push(path);
    const bytes = this.files.read(real);
    const text = bytes ? textOf(bytes) : { cause: "it cannot be read, or is not a regular file" };
    return { result: typeof text === "string" ? { file: slashed(this.root, path), text } : text, paths };
  }
}
