// Orders the versions of modules, and those of Go, which follow other rules.

function padded(text: string): string {
  return text.replace(/\d+/g, (digits) => digits.padStart(16, "0"));
}

function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Orders versions such as `v1.10.0` and `v1.2.0-rc.1`, newest first. */
export function newestFirst(a: string, b: string): number {
  // A release is newer than its pre-releases, so it ends in "~", which sorts after "-".
  const key = (version: string): string => padded(version.replace(/\+.*/, "")) + (version.includes("-") ? "" : "~");
  return compare(key(b), key(a));
}

export const GO_VERSION = /^([1-9]\d*)\.(0|[1-9]\d*)(?:\.(0|[1-9]\d*))?([a-z]+\d+)?$/;

function goKey(version: string | null): string {
  const [, major, minor, patch, prerelease] = GO_VERSION.exec(version ?? "") ?? [];
  if (major === undefined) return "";
  // Before Go 1.21, a first release had no ".0".
  const release = patch ?? (prerelease === undefined && Number(minor) < 21 ? "0" : undefined);
  return padded(`${major}.${minor}${release === undefined ? (prerelease ?? "") : `~${release}`}`);
}

/** Oldest first: 1.21, 1.21rc1, 1.21.0. Null and what is no version come before all. */
export function compareGo(a: string | null, b: string | null): number {
  return compare(goKey(a), goKey(b));
}

/** `1.22.3` for `go1.22.3` or `go1.22.3-custom`. */
export function versionOfToolchain(name: string): string | null {
  return /^go(\d[\da-z.]*)/.exec(name)?.[1] ?? null;
}
