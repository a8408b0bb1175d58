// Finds a word in Go text. A file that is searched often gets a Bloom filter of its words, after which
// a miss costs two bit tests. Words in strings and comments count: callers confirm by parsing.
import { isWordCharacter } from "../syntax/scanner.ts";

const IN_WORD = Uint8Array.from({ length: 256 }, (_, code) => (isWordCharacter(code) ? 1 : 0));
const SEED = 0x811c9dc5 | 0;
const PRIME = 0x01000193;

/** A word with what a search needs, worked out once for all files. */
export interface Word {
  text: string;
  bytes: Buffer;
  hash: number;
}

export function wordOf(text: string): Word {
  const bytes = Buffer.from(text);
  let hash = SEED;
  for (const byte of bytes) hash = Math.imul(hash ^ byte, PRIME);
  return { text, bytes, hash };
}

export class WordFilter {
  private readonly bits: Uint8Array;
  private readonly mask: number;

  constructor(bytes: Uint8Array) {
    const size = 2 ** Math.min(17, Math.max(7, Math.ceil(Math.log2(bytes.length / 12 + 1))));
    const bits = new Uint8Array(size);
    const mask = size * 8 - 1;
    let hash = SEED;
    for (let i = 0; i <= bytes.length; i++) {
      const byte = i < bytes.length ? (bytes[i] ?? 0) : 0;
      if (IN_WORD[byte] === 1) {
        hash = Math.imul(hash ^ byte, PRIME);
      } else if (hash !== SEED) {
        const first = hash & mask;
        const second = (hash >>> 12) & mask;
        bits[first >> 3] = (bits[first >> 3] ?? 0) | (1 << (first & 7));
        bits[second >> 3] = (bits[second >> 3] ?? 0) | (1 << (second & 7));
        hash = SEED;
      }
    }
    this.bits = bits;
    this.mask = mask;
  }

  mayHold({ hash }: Word): boolean {
    return this.isSet(hash & this.mask) && this.isSet((hash >>> 12) & this.mask);
  }

  private isSet(bit: number): boolean {
    return ((this.bits[bit >> 3] ?? 0) & (1 << (bit & 7))) !== 0;
  }
}

/** The first place at or after `from` where `word` stands whole, or -1. */
export function findWord(text: string, word: string, from = 0): number {
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isWordCharacter(text.charCodeAt(at - 1)) && !isWordCharacter(text.charCodeAt(at + word.length))) return at;
  }
  return -1;
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\w\u0080-\uffff]+/g));
}
