// Lists the paths that git tracks, from its index file, since running git would obey the repository's own settings.
// Blind to the paths that a split index has since removed, and to what lies in a sparse folder.
import { join } from "node:path";
import type { Files } from "./files.ts";

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
/** SHA-1, then SHA-256. The file does not say which, but only one of them makes its entries add up. */
const HASH_BYTES = [20, 32];
const EXTENDED_FLAG = 0x4000;
const LENGTH_MASK = 0xfff;

/** Relative to the top of the repository, with forward slashes. */
export function trackedPaths(files: Files, gitFolder: string): string[] {
  const index = parseIndex(files.read(join(gitFolder, "index")));
  const shared = index?.shared ? parseIndex(files.read(join(gitFolder, `sharedindex.${index.shared}`))) : null;
  return [...(index?.paths ?? []), ...(shared?.paths ?? [])];
}

interface Index {
  paths: string[];
  /** The hash that names the rest of a split index. */
  shared: string | null;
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
      return { paths, shared: bytes.toString("hex", at + 8, at + 8 + hashBytes) };
  return at + hashBytes === bytes.length ? { paths, shared: null } : null;
}
