// Says which of many files may hold a word. The first few searches scan the text, which a single command
// rarely gets past. Then the words are hashed once, and a search costs only its hits.
import { isWordCharacter } from "../syntax/scanner.ts";
import type { SourceFile } from "./source-file.ts";

/** Hashing costs about ten scans, and a command that gets past these few mostly goes on to hundreds. */
const SCANS_BEFORE_INDEX = 4;
/** Files that changed since the index was made are scanned. Past this many, it is made again. */
const MAX_UNINDEXED_FILES = 64;

const IN_WORD = Uint8Array.from({ length: 256 }, (_, code) => (isWordCharacter(code) ? 1 : 0));
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;
const RECENT = new Int32Array(4096);

/** A hash table with chains. Each entry is three numbers: a word's hash, a file's number, and the next entry. */
class Table {
  private readonly heads: Int32Array;
  private entries: Int32Array;
  private size = 3;

  constructor(files: number) {
    // Room that is never written to takes no memory, whereas growing leaves the old copy behind.
    this.entries = new Int32Array(3 * 1024 * (files + 1));
    this.heads = new Int32Array(2 ** Math.min(20, Math.ceil(Math.log2(files + 1)) + 8));
  }

  addFile(file: number, bytes: Uint8Array): void {
    RECENT.fill(SEED);
    let hash = SEED;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i] ?? 0;
      if (IN_WORD[byte] === 1) hash = Math.imul(hash ^ byte, PRIME);
      else if (hash !== SEED) {
        if (RECENT[(hash >>> 8) & 4095] !== hash) this.add(hash, file);
        hash = SEED;
      }
    }
    this.add(hash, file);
  }

  /** The last that was added comes first, and a file may come more than once. */
  filesWith(bytes: Uint8Array): number[] {
    const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, PRIME), SEED);
    const { entries, heads } = this;
    const found: number[] = [];
    for (let at = heads[hash & (heads.length - 1)] ?? 0; at !== 0; at = entries[at + 2] ?? 0) {
      if (entries[at] === hash) found.push(entries[at + 1] ?? 0);
    }
    return found;
  }

  private add(hash: number, file: number): void {
    RECENT[(hash >>> 8) & 4095] = hash;
    if (this.size === this.entries.length) {
      const larger = new Int32Array(this.size * 2);
      larger.set(this.entries);
      this.entries = larger;
    }
    const bucket = hash & (this.heads.length - 1);
    this.entries[this.size] = hash;
    this.entries[this.size + 1] = file;
    this.entries[this.size + 2] = this.heads[bucket] ?? 0;
    this.heads[bucket] = this.size;
    this.size += 3;
  }
}

export class WordIndex {
  private scans = 0;
  private table: Table | null = null;
  private indexed: readonly SourceFile[] = [];
  private readonly versions = new Map<SourceFile, number>();
  private current: {
    files: readonly SourceFile[];
    order: Map<SourceFile, number> | null;
    unindexed: SourceFile[] | null;
  } | null = null;

  constructor(private readonly list: () => readonly SourceFile[]) {}

  /** Says that files changed. With `relist`, some may also have come or gone. */
  changed(relist: boolean): void {
    if (relist) this.current = null;
    else if (this.current) this.current.unindexed = null;
  }

  /** In the order of the list. It may name a file that lacks the word, but misses none that has it. */
  filesWith(word: string): SourceFile[] {
    this.current ??= { files: this.list(), order: null, unindexed: null };
    const { current } = this;
    const bytes = Buffer.from(word);
    const scan = (files: readonly SourceFile[]): SourceFile[] => files.filter((file) => file.holds(word, bytes));
    if (++this.scans <= SCANS_BEFORE_INDEX) return scan(current.files);
    current.unindexed ??= current.files.filter((file) => this.versions.get(file) !== file.version);
    if (!this.table || current.unindexed.length > MAX_UNINDEXED_FILES) {
      this.table = this.index(current.files);
      current.unindexed = [];
    }
    current.order ??= new Map(current.files.map((file, index) => [file, index]));
    const { order } = current;
    const found = new Set(scan(current.unindexed));
    for (const number of this.table.filesWith(bytes)) {
      const file = this.indexed[number];
      if (file && order.has(file)) found.add(file);
    }
    return [...found].sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
  }

  private index(files: readonly SourceFile[]): Table {
    const table = new Table(files.length);
    this.indexed = files;
    this.versions.clear();
    for (const [number, file] of files.entries()) {
      table.addFile(number, file.bytes());
      this.versions.set(file, file.version);
    }
    return table;
  }
}
