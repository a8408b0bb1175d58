// Reads Go's environment, and selects a toolchain, as the go command would. Nothing is run or downloaded.
// Of GOFLAGS it heeds only -mod: the build's tags and target come from the configuration.
import { delimiter, isAbsolute, join } from "node:path";
import type { Files } from "./files.ts";
import type { Module } from "./gomod.ts";
import { type Environment, installedGo, isGoRoot, type Machine } from "./installed-go.ts";
import { compareGo, versionOfToolchain } from "./versions.ts";

export type { Environment };

/** All that the environment decides. */
export interface Toolchain {
  /** That of the installed Go, before go.mod selects another. */
  goRoot: string | null;
  /** The `src` of each GOPATH entry. */
  goPaths: string[];
  moduleCache: string | null;
  /** Where the commands of golang.org/dl keep their toolchains. */
  downloads: string | null;
  /** GOTOOLCHAIN. */
  selection: string;
  /** GOWORK. */
  goWork: string;
  /** The value of -mod in GOFLAGS. */
  modFlag: string | null;
}

function machineOf(files: Files, env: Environment, platform: string): Machine {
  const isWindows = platform === "win32";
  // Git Bash sets HOME on Windows too, where Go does not look at it.
  return { files, env, isWindows, home: (isWindows && env.USERPROFILE) || env.HOME || undefined };
}

function settingsIn(files: Files, path: string | null | undefined): Map<string, string> {
  const text = (path && files.read(path)?.toString()) || "";
  return new Map([...text.matchAll(/^([A-Z]\w*)=(.*)$/gm)].map(([, name = "", value = ""]) => [name, value]));
}

/** What `go env -w` wrote. */
function savedSettings({ files, env, home }: Machine, platform: string): Map<string, string> {
  if (env.GOENV) return settingsIn(files, env.GOENV === "off" ? null : env.GOENV);
  const underHome = (path: string): string | undefined => home && join(home, path);
  const byPlatform: Environment = {
    win32: env.APPDATA ?? env.AppData,
    darwin: underHome("Library/Application Support"),
  };
  const folder = platform in byPlatform ? byPlatform[platform] : env.XDG_CONFIG_HOME || underHome(".config");
  return settingsIn(files, folder && join(folder, "go", "env"));
}

/** GOWORK alone, which spares the search for Go. */
export function goWorkSetting(files: Files, env: Environment): string {
  return env.GOWORK || savedSettings(machineOf(files, env, process.platform), process.platform).get("GOWORK") || "";
}

/** `project` is the folder in which the go command would run. */
export function findToolchain(
  files: Files,
  env: Environment,
  project: string,
  platform: string = process.platform,
): Toolchain {
  const machine = machineOf(files, env, platform);
  const { home } = machine;
  const saved = savedSettings(machine, platform);
  const named = env.GOROOT || saved.get("GOROOT");
  const installed = named ? { goRoot: named } : installedGo(machine, project);
  const defaults = settingsIn(files, installed && join(installed.goRoot, "go.env"));
  const setting = (name: string): string => env[name] || (saved.get(name) ?? defaults.get(name) ?? "");
  const goPath = env.GOPATH || installed?.goPath || setting("GOPATH") || (home ? join(home, "go") : "");
  const goPaths = goPath.split(delimiter).filter((path) => isAbsolute(path));
  const moduleCache = setting("GOMODCACHE") || (goPaths[0] ? join(goPaths[0], "pkg", "mod") : "");
  return {
    goRoot: installed && files.realPath(installed.goRoot),
    goPaths: goPaths.flatMap((path) => files.realPath(join(path, "src")) ?? []),
    moduleCache: isAbsolute(moduleCache) ? moduleCache : null,
    downloads: home ? join(home, "sdk") : null,
    // Where no Go is found, a toolchain in the module cache is the only one to read.
    selection: setting("GOTOOLCHAIN") || (installed ? "local" : "auto"),
    goWork: setting("GOWORK"),
    modFlag: [...setting("GOFLAGS").matchAll(/(?:^|\s)["']?--?mod=(\w+)/g)].at(-1)?.[1] ?? null,
  };
}

export interface StandardLibrary {
  /** GOROOT's `src`. */
  folder: string | null;
  /** Null if the installation does not say. */
  version: string | null;
}

/** That of the toolchain which GOTOOLCHAIN and a go.mod or go.work select, or else that of the installed Go. */
export function standardLibraryFor(files: Files, toolchain: Toolchain, main: Module | null): StandardLibrary {
  const { goRoot } = toolchain;
  const local = goRoot && versionOfToolchain(files.read(join(goRoot, "VERSION"))?.toString() ?? "");
  const name = selectedName(toolchain.selection, local, main);
  const selected = name && name !== `go${local}` ? downloadedRoot(files, toolchain, name) : null;
  if (name && selected) return { folder: files.realPath(join(selected, "src")), version: versionOfToolchain(name) };
  return { folder: goRoot && files.realPath(join(goRoot, "src")), version: local };
}

/** Follows Select in cmd/go/internal/toolchain. Null stands for the installed Go. */
function selectedName(selection: string, local: string | null, main: Module | null): string | null {
  const [least = "local", mode] = /^(?:auto|path)$/.test(selection) ? ["local", selection] : selection.split("+");
  let name = least === "local" ? null : least;
  if (!mode || !main || main.toolchain === "default") return name;
  const isNewer = (version: string | null): boolean => compareGo(version, name ? versionOfToolchain(name) : local) > 0;
  if (main.toolchain && isNewer(versionOfToolchain(main.toolchain))) name = main.toolchain;
  if (!main.go || !isNewer(main.go)) return name;
  return /^\d+\.\d+$/.test(main.go) && compareGo(main.go, "1.21") >= 0 ? `go${main.go}.0` : `go${main.go}`;
}

function downloadedRoot(files: Files, { moduleCache, downloads }: Toolchain, name: string): string | null {
  // A name from go.mod is compared with the listings, and never made into a path. Each platform has the same source.
  const fitting = (folder: string | null, fits: (entry: string) => boolean): string[] =>
    folder ? (files.list(folder) ?? []).flatMap((entry) => (fits(entry.name) ? join(folder, entry.name) : [])) : [];
  const isCached = (entry: string): boolean => entry.replace(/\.\w+-\w+$/, "") === `toolchain@v0.0.1-${name}`;
  const roots = [
    ...fitting(moduleCache && join(moduleCache, "golang.org"), isCached),
    ...fitting(downloads, (entry) => entry === name),
  ];
  return roots.find((root) => isGoRoot(files, root)) ?? null;
}
