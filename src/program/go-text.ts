// The content of a Go file, and why a file that the compiler would refuse cannot be read.
import { isAscii, isUtf8 } from "node:buffer";
import { type Header, readHeader } from "../syntax/outline.ts";
import { Scanner } from "../syntax/scanner.ts";
import { firstFrom } from "../syntax/sorted.ts";
import { type Word, WordSet } from "./word-set.ts";

export const MAX_GO_FILE_BYTES = 64 * 1024 * 1024;

export interface Fault {
  /** Follows the file's name. */
  message: string;
  isFatal: boolean;
}

function hasEarlyZero(bytes: Buffer): boolean {
  for (let at = 0; at < 8; at++) if (bytes[at] === 0) return true;
  return false;
}

export function faultOf(bytes: Buffer): Fault | null {
  const leftOut = (cause: string): Fault => ({ message: `is left out: ${cause}`, isFatal: true });
  if (bytes.length > MAX_GO_FILE_BYTES) return leftOut(`a Go file may have ${MAX_GO_FILE_BYTES / 2 ** 20} MiB`);
  if (hasEarlyZero(bytes)) return leftOut("it is UTF-16 or binary, and Go source is UTF-8");
  if (!bytes.includes(10) && bytes.includes(13))
    return leftOut("its lines end in a bare carriage return, which Go does not accept");
  if (isUtf8(bytes)) return null;
  return { message: "is not valid UTF-8, as Go source must be: it seems to be in a legacy code page", isFatal: false };
}

const NOT_ASCII = /[^\0-\x7f]/;

/** Text as `GoText.raw` spells it. */
export function toRaw(text: string): string {
  return NOT_ASCII.test(text) ? Buffer.from(text).toString("latin1") : text;
}

const [SHORT_HEAD, LONG_HEAD] = [1024, 8192];
/** Hashing a file's words costs about as much as twenty scans, and most files that get past these go on to hundreds. */
const SCANS_BEFORE_HASHING = 8;

function rawOf(bytes: Buffer, end = bytes.length): string {
  const raw = bytes.toString("latin1", 0, end);
  return raw.includes("\r\n") ? raw.replaceAll("\r\n", "\n") : raw;
}

/** One version of a file. Most are only ever searched for a word, and stay bytes. */
export class GoText {
  private content: Buffer | string;
  private knownHeader: Header | null = null;
  private wordSet: WordSet | null = null;
  private scans = 0;
  /** If so, `raw` is the text itself. */
  readonly isAscii: boolean;
  private lineStarts: number[] | null = null;

  /** What is not UTF-8 must have been replaced. */
  constructor(bytes: Buffer) {
    this.content = bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes;
    this.isAscii = isAscii(this.content);
  }

  /**
   * One character for each byte, with LF line ends and no byte-order mark. Decoded, a single "é" would make
   * V8 keep the whole file at two bytes a character.
   */
  get raw(): string {
    if (typeof this.content !== "string") this.content = rawOf(this.content);
    return this.content;
  }

  /** Its `end` is an offset in `raw`. */
  get header(): Header {
    this.knownHeader ??= this.decodedHeader(
      this.headerWithin(SHORT_HEAD) ?? this.headerWithin(LONG_HEAD) ?? readHeader(this.raw),
    );
    return this.knownHeader;
  }

  /** The text of a piece of `raw`. */
  decoded(piece: string): string {
    return this.isAscii || !NOT_ASCII.test(piece) ? piece : Buffer.from(piece, "latin1").toString();
  }

  /** False only if the word is not in the text. */
  mayHold(word: Word): boolean {
    if (this.wordSet || ++this.scans > SCANS_BEFORE_HASHING) return this.words().has(word);
    return typeof this.content === "string"
      ? this.content.includes(toRaw(word.text))
      : this.content.includes(word.bytes);
  }

  words(): WordSet {
    this.wordSet ??= new WordSet(typeof this.content === "string" ? Buffer.from(this.content, "latin1") : this.content);
    return this.wordSet;
  }

  /** Of an offset in `raw`. Both count from 1, and the column counts bytes. */
  place(offset: number): { line: number; column: number } {
    const { raw } = this;
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = raw.indexOf("\n"); at >= 0; at = raw.indexOf("\n", at + 1)) this.lineStarts.push(at + 1);
    }
    const line = firstFrom(this.lineStarts, (start) => start, offset + 1);
    return { line, column: offset - (this.lineStarts[line - 1] ?? 0) + 1 };
  }

  private decodedHeader(header: Header): Header {
    if (this.isAscii) return header;
    const { packageName, preamble, doc, imports, end } = header;
    return {
      packageName: packageName && this.decoded(packageName),
      preamble: this.decoded(preamble),
      doc: this.decoded(doc),
      imports: imports.map(({ name, path }) => ({ name: name && this.decoded(name), path: this.decoded(path) })),
      end,
    };
  }

  /** The header, if it surely ends within the file's first bytes. Most files are never needed beyond it. */
  private headerWithin(bytes: number): Header | null {
    if (typeof this.content === "string") return null;
    const head = rawOf(this.content, bytes);
    const header = readHeader(head);
    const scanner = new Scanner(head);
    scanner.at = header.end;
    scanner.skipBlank();
    const comment = head.lastIndexOf("/*", scanner.at);
    if (comment >= 0 && !head.includes("*/", comment + 2)) return null;
    return header.packageName !== null && /^(?:func|type|var|const)[ (]/.test(head.slice(scanner.at)) ? header : null;
  }
}
