// Lists the paths that git tracks, from its index file, since running git would obey the repository's own settings.
// Blind to what lies in a sparse folder.
import { join, resolve } from "node:path";
import type { Files } from "./files.ts";

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
/** SHA-1, then SHA-256. The file does not say which, but only one of them makes its entries add up. */
const HASH_BYTES = [20, 32];
const EXTENDED_FLAG = 0x4000;
const LENGTH_MASK = 0xfff;
const MAX_PATHS = 10_000_000;

/** In a linked worktree or a submodule, .git is a file that names the folder. */
export function gitFolderOf(files: Files, repository: string): string {
  const path = join(repository, ".git");
  const named = /^gitdir: (.+)/.exec(files.read(path)?.toString() ?? "")?.[1];
  return named ? resolve(repository, named) : path;
}

/** Relative to the top of the repository, with forward slashes. */
export function trackedPaths(files: Files, gitFolder: string): string[] {
  const index = parseIndex(files.read(join(gitFolder, "index")));
  const shared = index?.shared ? parseIndex(files.read(join(gitFolder, `sharedindex.${index.shared}`))) : null;
  return [...(index?.paths ?? []), ...(shared?.paths ?? []).filter((_, position) => !index?.removed.has(position))];
}

interface Index {
  paths: string[];
  /** The hash that names the rest of a split index. */
  shared: string | null;
  /** The positions in that rest of the paths that are no longer tracked. */
  removed: Set<number>;
}

/** The set bits of an EWAH bitmap, in which each run of equal words is followed by some literal words. */
function bitsIn(bitmap: Buffer): Set<number> {
  const bits = new Set<number>();
  const size = bitmap.length < 8 ? 0 : Math.min(bitmap.readUInt32BE(0), MAX_PATHS);
  const end = size && Math.min(8 + bitmap.readUInt32BE(4) * 8, bitmap.length & ~7);
  for (let at = 8, position = 0, literals = 0; at < end && position < size; at += 8) {
    const word = bitmap.readBigUInt64BE(at);
    const isLiteral = literals > 0;
    const length = isLiteral ? 64 : Number((word >> 1n) & 0xffffffffn) * 64;
    for (let bit = 0; bit < length && position + bit < size; bit++)
      if ((isLiteral ? word >> BigInt(bit) : word) & 1n) bits.add(position + bit);
    position += length;
    literals = isLiteral ? literals - 1 : Number(word >> 33n);
  }
  return bits;
}

function parseIndex(bytes: Buffer | null): Index | null {
  if (!bytes || bytes.length < HEADER_BYTES || bytes.toString("latin1", 0, 4) !== "DIRC") return null;
  return HASH_BYTES.reduce<Index | null>((found, hashBytes) => found ?? entriesOf(bytes, hashBytes), null);
}

function entriesOf(bytes: Buffer, hashBytes: number): Index | null {
  const isCompressed = bytes.readUInt32BE(4) === 4;
  const paths: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  let at = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const start = at;
    at += STAT_BYTES + hashBytes;
    if (at + 2 > bytes.length) return null;
    const flags = bytes.readUInt16BE(at);
    at += flags & EXTENDED_FLAG ? 4 : 2;
    // A compressed name begins with how many bytes to drop from the end of the name before.
    let dropped = isCompressed ? -1 : name.length;
    for (let more = isCompressed; more; at++) {
      dropped = (dropped + 1) * 128 + ((bytes[at] ?? 0) & 127);
      more = (bytes[at] ?? 0) > 127;
    }
    const end = bytes.indexOf(0, at);
    if (end < 0 || dropped > name.length) return null;
    name = Buffer.concat([name.subarray(0, name.length - dropped), bytes.subarray(at, end)]);
    if (name.length !== (flags & LENGTH_MASK) && (flags & LENGTH_MASK) !== LENGTH_MASK) return null;
    paths.push(name.toString());
    at = isCompressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
  for (; at + 8 + hashBytes <= bytes.length; at += 8 + bytes.readUInt32BE(at + 4))
    if (bytes.toString("latin1", at, at + 4) === "link")
      return {
        paths,
        shared: bytes.toString("hex", at + 8, at + 8 + hashBytes),
        removed: bitsIn(bytes.subarray(at + 8 + hashBytes)),
      };
  return at + hashBytes === bytes.length ? { paths, shared: null, removed: new Set() } : null;
}
