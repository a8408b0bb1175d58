// Says which of the project's files may hold a word. The first few searches ask each file, which a single command
// rarely gets past. Then the files' words are gathered in one table, and a search costs only its hits.
import type { SourceFile } from "./source-file.ts";
import type { Word, WordSet } from "./word-set.ts";

const SEARCHES_BEFORE_TABLE = 16;
/** Files that changed since the table was made are asked one by one. Past this many, it is made again. */
const MAX_CHANGED_FILES = 256;
const FILE_BITS = 20;
const FILE_MASK = 2 ** FILE_BITS - 1;

/** Entries in buckets by the low bits of a word's hash. Each is the hash's high bits, and a file's number. */
class Table {
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;

  constructor(sets: readonly WordSet[]) {
    const size = sets.reduce((sum, set) => sum + set.size, 0);
    const buckets = 2 ** Math.min(FILE_BITS, Math.max(0, Math.ceil(Math.log2(size)) - 3));
    this.starts = new Int32Array(buckets + 1);
    this.entries = new Int32Array(size);
    for (const set of sets) this.count(set.slots);
    let sum = 0;
    for (let bucket = 0; bucket <= buckets; bucket++) {
      sum += this.starts[bucket] ?? 0;
      this.starts[bucket] = sum;
    }
    // Buckets fill from their ends, so the last file goes first.
    for (const [number, set] of [...sets.entries()].reverse()) this.enter(set.slots, number);
  }

  /** In rising order. */
  filesWith({ hash }: Word): number[] {
    const { starts, entries } = this;
    const bucket = hash & (starts.length - 2);
    const found: number[] = [];
    for (let at = starts[bucket] ?? 0, end = starts[bucket + 1] ?? 0; at < end; at++) {
      const file = (entries[at] ?? 0) ^ (hash & ~FILE_MASK);
      if ((file & ~FILE_MASK) === 0 && file !== found[found.length - 1]) found.push(file);
    }
    return found;
  }

  private count(slots: Int32Array): void {
    const { starts } = this;
    for (let at = 0; at < slots.length; at++) {
      const hash = slots[at] ?? 0;
      const bucket = hash & (starts.length - 2);
      if (hash !== 0) starts[bucket] = (starts[bucket] ?? 0) + 1;
    }
  }

  private enter(slots: Int32Array, file: number): void {
    const { starts, entries } = this;
    for (let at = 0; at < slots.length; at++) {
      const hash = slots[at] ?? 0;
      if (hash === 0) continue;
      const bucket = hash & (starts.length - 2);
      const place = (starts[bucket] ?? 0) - 1;
      starts[bucket] = place;
      entries[place] = (hash & ~FILE_MASK) | file;
    }
  }
}

export class WordIndex {
  private searches = 0;
  private files: readonly SourceFile[] | null = null;
  private table: Table | null = null;
  private sets: readonly WordSet[] = [];
  /** The numbers of the files whose words are no longer those in the table. Null when that is to be found out. */
  private changedFiles: number[] | null = [];

  constructor(private readonly list: () => readonly SourceFile[]) {}

  /** Says that files changed. With `relist`, some may also have come or gone. */
  changed(relist: boolean): void {
    this.changedFiles = null;
    if (relist) this.files = this.table = null;
  }

  /** In the order of the list. It may name a file that lacks the word, but misses none that has it. */
  filesWith(word: Word): SourceFile[] {
    this.files ??= this.list();
    const { files } = this;
    if (!this.table && (++this.searches <= SEARCHES_BEFORE_TABLE || files.length > FILE_MASK))
      return files.filter((file) => file.content.mayHold(word));
    this.changedFiles ??= files.flatMap((file, number) => (file.content.words() === this.sets[number] ? [] : number));
    if (!this.table || this.changedFiles.length > MAX_CHANGED_FILES) {
      this.sets = files.map((file) => file.content.words());
      this.table = new Table(this.sets);
      this.changedFiles = [];
    }
    const listed = this.table.filesWith(word);
    const added = this.changedFiles.filter(
      (number) => files[number]?.content.mayHold(word) && !listed.includes(number),
    );
    const numbers = added.length > 0 ? [...listed, ...added].sort((a, b) => a - b) : listed;
    return numbers.map((number) => files[number]).filter((file) => file !== undefined);
  }
}
