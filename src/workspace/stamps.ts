// Tells one version of a file from the next without reading it.
import { type BigIntStats, statSync } from "node:fs";

/** Follows links. Null for what is gone or out of reach. */
export function statsOf(path: string): BigIntStats | null {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false }) ?? null;
  } catch {
    return null;
  }
}

export function stampFrom({ ino, size, ctimeNs, mtimeNs }: BigIntStats): string {
  return `${ino} ${size} ${ctimeNs} ${mtimeNs}`;
}

/** Null for a folder, or for what is gone. */
export function stampOf(path: string): string | null {
  const stats = statsOf(path);
  return stats?.isFile() ? stampFrom(stats) : null;
}
