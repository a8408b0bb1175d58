// What decides which Go code a program holds.
import type { LibraryEntry } from "../libraries/entry.ts";

export interface BuildTarget {
  goos: string;
  goarch: string;
  cgo: boolean;
  tags: readonly string[];
  tests: boolean;
}

/** What a section changes of the configured target. Its `tags` replace the configured ones. */
export type BuildOverrides = Partial<BuildTarget>;

/** Never taken from the host, so that every machine makes the same pages. */
export const DEFAULT_TARGET: BuildTarget = { goos: "linux", goarch: "amd64", cgo: true, tags: [], tests: false };

export interface ProgramSettings {
  /** The absolute path of the Go tree. */
  root: string;
  /** The configuration's folder, where the paths of `file` sections start. Without it, `root`. */
  folder?: string;
  build: BuildTarget;
  dependencies: "read" | "ignore";
  /** File globs, relative to `root`. */
  exclude: readonly string[];
  /** Regular expressions on `pkg.Type`, which overrule the layer that `trace` would judge. */
  layers: Partial<Record<"service" | "store" | "client" | "model", readonly string[]>>;
  /** The user's descriptions. `descriptionsOf` adds the built-in ones. */
  libraries?: readonly LibraryEntry[];
}
