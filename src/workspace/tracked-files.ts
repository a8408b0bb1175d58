// Finds what has changed on the disk since a program read it, for a client that has no watcher to say so.
// It costs one `stat` for each file and folder that was read.
import { hash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { disk, type Entry, type Files, type Refusal } from "../program/files.ts";
import { childOf } from "../program/layout.ts";
import { stampFrom, statsOf } from "./stamps.ts";

/** File times may be this coarse, so a second write within it can leave the stamp as it was. */
const CLOCK_TICK_MS = 2000;

/** Null if the path changed so recently that its stamp proves nothing, and the content must be compared. */
function trustedStamp(path: string): string | null {
  const stats = statsOf(path);
  if (!stats) return "";
  return Date.now() - Number(stats.ctimeMs) < CLOCK_TICK_MS ? null : stampFrom(stats);
}

/** A Go file with a trusted stamp needs no hash, since the program compares its text anyway. */
function hashFor(path: string, stamp: string | null, bytes: Buffer | null): string | null {
  if (stamp !== null && path.endsWith(".go")) return null;
  return bytes ? hash("sha256", bytes, "base64") : "";
}

function listingOf(stamp: string | null, entries: Entry[] | null) {
  // What a link leads to can change while its folder does not.
  return { stamp: entries?.some(({ link }) => link) ? null : stamp, entries };
}

/** The entries of one listing that the other lacks. */
function missingFrom(other: readonly Entry[], entries: readonly Entry[]): Entry[] {
  const keyOf = ({ name, kind, link }: Entry): string => `${kind} ${link} ${name}`;
  const known = new Set(other.map(keyOf));
  return entries.filter((entry) => !known.has(keyOf(entry)));
}

/** Each stamp is taken before the content, and the first of several is kept, so that no change falls between two. */
export class TrackedFiles implements Files {
  private readonly contents = new Map<string, { stamp: string | null; hash: string | null }>();
  private readonly listings = new Map<string, ReturnType<typeof listingOf>>();
  private readonly realPaths = new Map<string, string | null>();

  read(path: string, refused?: Refusal): Buffer | null {
    if (this.contents.has(path)) return disk.read(path, refused);
    const stamp = trustedStamp(path);
    const bytes = disk.read(path, refused);
    this.contents.set(path, { stamp, hash: hashFor(path, stamp, bytes) });
    return bytes;
  }

  list(folder: string, refused?: Refusal): Entry[] | null {
    if (this.listings.has(folder)) return disk.list(folder, refused);
    const stamp = trustedStamp(folder);
    const entries = disk.list(folder, refused);
    this.listings.set(folder, listingOf(stamp, entries));
    return entries;
  }

  realPath(path: string): string | null {
    const real = disk.realPath(path);
    if (!this.realPaths.has(path)) this.realPaths.set(path, real);
    return real;
  }

  /** Whether a link that was followed now leads elsewhere. */
  get hasMovedLink(): boolean {
    return [...this.realPaths].some(([path, real]) => disk.realPath(path) !== real);
  }

  /** The paths that came, went or changed since the last call. `matters` picks among a folder's new and lost entries. */
  changedPaths(matters: (path: string, entry: Entry) => boolean): string[] {
    return [...new Set([...this.changedFiles(), ...this.changedEntries(matters)])];
  }

  private *changedFiles(): Generator<string> {
    for (const [path, old] of this.contents) {
      const stamp = trustedStamp(path);
      if (stamp !== null && stamp === old.stamp) continue;
      let isRefused = false;
      const now = hashFor(
        path,
        null,
        disk.read(path, () => (isRefused = true)),
      );
      this.contents.set(path, { stamp, hash: now });
      if (isRefused || now !== old.hash) yield path;
    }
  }

  private *changedEntries(matters: (path: string, entry: Entry) => boolean): Generator<string> {
    for (const [folder, old] of this.listings) {
      const stamp = trustedStamp(folder);
      if (stamp !== null && stamp === old.stamp) continue;
      const refusals: string[] = [];
      const entries = disk.list(folder, (path) => refusals.push(path));
      if (!isDeepStrictEqual(entries, old.entries)) yield* refusals;
      this.listings.set(folder, listingOf(stamp, entries));
      const [before, after] = [old.entries ?? [], entries ?? []];
      for (const entry of [...missingFrom(before, after), ...missingFrom(after, before)])
        if (matters(childOf(folder, entry.name), entry)) yield childOf(folder, entry.name);
    }
  }
}
