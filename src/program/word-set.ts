// The words of one file, as hashes. It may claim a word that the file lacks, and denies none that it has.
import { isWordCharacter } from "../syntax/scanner.ts";

/** All ones for a byte of a word, so that the hashing loop needs no branch. */
const MASKS = Int32Array.from({ length: 256 }, (_, code) => (isWordCharacter(code) ? -1 : 0));
const STRETCH = 8192;
const endings = new Int32Array(STRETCH + 1);

/** Spreads a word's sum over all bits. Never 0, which marks an empty slot. */
function spread(sum: number): number {
  const mixed = Math.imul(sum, 0x9e3779b1);
  return mixed ^ (mixed >>> 15) || 1;
}

/** A word that is sought in many files. */
export class Word {
  readonly bytes: Buffer;
  readonly hash: number;

  constructor(readonly text: string) {
    this.bytes = Buffer.from(text);
    let sum = 0;
    for (const byte of this.bytes) sum = (Math.imul(sum, 129) + byte) | 0;
    this.hash = spread(sum);
  }
}

/** Leaves the sums of the words that end in the stretch in `endings`, and after them that of a word still open. */
function sumWords(bytes: Uint8Array, from: number, to: number, open: number): number {
  const masks = MASKS;
  const sums = endings;
  let sum = open;
  let before = from > 0 ? (masks[bytes[from - 1] ?? 0] ?? 0) : 0;
  let count = 0;
  for (let at = from; at < to; at++) {
    const byte = bytes[at] ?? 0;
    const mask = masks[byte] ?? 0;
    sums[count] = sum;
    count += before & ~mask & 1;
    sum = ((sum << 7) + sum + byte) & mask;
    before = mask;
  }
  sums[count] = sum;
  return count;
}

function slotOf(slots: Int32Array, hash: number): number {
  const last = slots.length - 1;
  let slot = hash & last;
  while (slots[slot] !== hash && slots[slot] !== 0) slot = (slot + 1) & last;
  return slot;
}

export class WordSet {
  /** The hashes, among zeros. */
  slots = new Int32Array(256);
  size = 0;

  constructor(bytes: Uint8Array) {
    let open = 0;
    for (let from = 0; from < bytes.length; from += STRETCH) {
      const count = sumWords(bytes, from, Math.min(from + STRETCH, bytes.length), open);
      for (let at = 0; at < count; at++) this.add(spread(endings[at] ?? 0));
      open = endings[count] ?? 0;
    }
    this.add(spread(open));
  }

  has({ hash }: Word): boolean {
    return this.slots[slotOf(this.slots, hash)] === hash;
  }

  private add(hash: number): void {
    const { slots } = this;
    const slot = slotOf(slots, hash);
    if (slots[slot] === hash) return;
    slots[slot] = hash;
    if (++this.size * 4 > slots.length * 3) this.grow();
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at++) {
      const hash = old[at] ?? 0;
      if (hash !== 0) slots[slotOf(slots, hash)] = hash;
    }
    this.slots = slots;
  }
}
