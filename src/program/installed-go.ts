// Finds the Go installation that `go` on the PATH stands for. Nothing is run: a version manager's shim or a wrapper
// script is understood from its files. A project's version file only picks among the versions that are installed.
// Blind to other managers, and to scripts that compute their path: those need GOROOT set.
import { basename, delimiter, dirname, isAbsolute, join } from "node:path";
import type { Files } from "./files.ts";
import { upwardFrom } from "./paths.ts";
import { compareGo } from "./versions.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Machine {
  files: Files;
  env: Environment;
  home: string | undefined;
  isWindows: boolean;
}

export interface Installation {
  goRoot: string;
  /** The GOPATH that a version manager sets when the user has not. */
  goPath?: string;
}

/** Paths are relative to the folder that holds the manager's `shims`. */
interface VersionManager {
  versions: string;
  /** GOROOT within a version's folder. */
  goRoot: string;
  variable: string;
  /** Looked for in the project's folder and above. */
  localFiles: string[];
  globalFile(base: string, home: string, env: Environment): string;
  goPath?(version: string, home: string): string;
}

const MANAGERS: Record<string, VersionManager> = {
  asdf: {
    versions: "installs/golang",
    goRoot: "go",
    variable: "ASDF_GOLANG_VERSION",
    localFiles: [".tool-versions"],
    globalFile: (_, home) => join(home, ".tool-versions"),
    goPath: (version) => join(version, "packages"),
  },
  mise: {
    versions: "installs/go",
    goRoot: ".",
    variable: "MISE_GO_VERSION",
    localFiles: ["mise.local.toml", "mise.toml", ".mise.toml", ".config/mise.toml", ".tool-versions"],
    globalFile: (_, home, env) => join(env.XDG_CONFIG_HOME || join(home, ".config"), "mise/config.toml"),
  },
  goenv: {
    versions: "versions",
    goRoot: ".",
    variable: "GOENV_VERSION",
    localFiles: [".go-version"],
    globalFile: (base) => join(base, "version"),
    goPath: (version, home) => join(home, "go", basename(version)),
  },
  proto: {
    versions: "tools/go",
    goRoot: ".",
    variable: "PROTO_GO_VERSION",
    localFiles: [".prototools"],
    globalFile: (base) => join(base, ".prototools"),
  },
};

/** Matches `golang 1.22.3`, `go = "1.22"`, `go = { version = "1.22" }`, or a version alone on its line. */
const PINNED = /^(?:[ \t]*"?go(?:lang)?"?(?:[ \t]*=[^"'\n]*["']|[ \t]+)([\w.]+)|(\d[\w.]*|system)\r?$)/m;
const MAX_SCRIPT_BYTES = 16_384;

export function isGoRoot(files: Files, folder: string): boolean {
  return files.realPath(join(folder, "src", "runtime")) !== null;
}

export function installedGo(machine: Machine, project: string): Installation | null {
  const { files, env, isWindows } = machine;
  // A relative entry would lead into the project.
  for (const folder of (env.PATH ?? env.Path ?? "").split(delimiter).filter((each) => isAbsolute(each))) {
    for (const name of isWindows ? ["go.exe", "go.cmd"] : ["go"]) {
      const binary = files.realPath(join(folder, name));
      const found =
        binary && (around(files, binary) ?? managed(machine, folder, project) ?? wrapped(machine, folder, binary));
      if (found) return found;
    }
  }
  return null;
}

/** The binary lies in GOROOT's `bin`, or in `bin/GOOS_GOARCH`. */
function around(files: Files, binary: string | null): Installation | null {
  const goRoot = (binary ? upwardFrom(binary).slice(2, 4) : []).find((folder) => isGoRoot(files, folder));
  return goRoot ? { goRoot } : null;
}

function managed({ files, env, home }: Machine, shims: string, project: string): Installation | null {
  if (basename(shims) !== "shims") return null;
  const base = dirname(shims);
  for (const manager of Object.values(MANAGERS)) {
    const versions = join(base, manager.versions);
    const installed = (files.list(versions) ?? [])
      .map(({ name }) => name)
      .filter((name) => isGoRoot(files, join(versions, name, manager.goRoot)))
      .sort((a, b) => compareGo(b, a));
    if (installed.length === 0) continue;
    const local = upwardFrom(project).flatMap((folder) => manager.localFiles.map((name) => join(folder, name)));
    const pinned = env[manager.variable] || pinnedIn(files, [...local, manager.globalFile(base, home ?? base, env)]);
    if (pinned === "system") return null;
    const name = installed.find((each) => each === pinned) ?? installed.find((each) => each.startsWith(`${pinned}.`));
    const version = join(versions, name ?? installed[0] ?? "");
    const goPath = manager.goPath?.(version, home ?? base);
    const hasModules = goPath !== undefined && files.realPath(join(goPath, "pkg", "mod")) !== null;
    return { goRoot: join(version, manager.goRoot), ...(hasModules ? { goPath } : {}) };
  }
  return null;
}

function pinnedIn(files: Files, paths: readonly string[]): string | undefined {
  for (const path of paths) {
    const match = PINNED.exec(files.read(path)?.toString("utf8", 0, MAX_SCRIPT_BYTES) ?? "");
    if (match) return match[1] ?? match[2];
  }
  return undefined;
}

/** Snap's launcher, Scoop's shim, or a script that spells the path of the real `go` or of GOROOT. */
function wrapped({ files, home }: Machine, folder: string, binary: string): Installation | null {
  if (basename(binary) === "snap") return around(files, files.realPath(join(folder, "../go/current/bin/go")));
  const bytes = files.read(binary.replace(/\.exe$/i, ".shim"));
  if (!bytes || bytes.length > MAX_SCRIPT_BYTES) return null;
  const script = bytes.toString().replace(/\$HOME\b|\$\{HOME\}|%USERPROFILE%|~(?=\/)/g, () => home ?? "");
  const words = script.match(/"[^"\n]*"|'[^'\n]*'|[^\s"'=;]+/g) ?? [];
  for (const word of words.map((each) => each.replace(/^["']|["']$/g, "")).filter((each) => isAbsolute(each))) {
    const found = isGoRoot(files, word) ? { goRoot: word } : around(files, files.realPath(word));
    if (found) return found;
  }
  return null;
}
