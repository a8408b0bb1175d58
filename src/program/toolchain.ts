// Finds GOROOT, GOPATH and the module cache as the go command would, without running it.
// Blind to version managers whose `go` is a shim: those need GOROOT set.
import { delimiter, dirname, join } from "node:path";
import type { Files } from "./files.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Toolchain {
  /** GOROOT's `src`. */
  standardLibrary: string | null;
  /** The `src` of each GOPATH entry. */
  goPaths: string[];
  moduleCache: string | null;
}

export function findToolchain(files: Files, env: Environment): Toolchain {
  const home = env.HOME ?? env.USERPROFILE;
  const saved = savedSettings(files, env, home);
  const setting = (name: string): string | undefined =>
    env[name] || new RegExp(`^${name}=(.+?)\\r?$`, "m").exec(saved)?.[1];
  const goPaths = (setting("GOPATH") ?? (home ? join(home, "go") : "")).split(delimiter).filter(Boolean);
  const goRoot = setting("GOROOT") ?? rootOnPath(files, env);
  return {
    standardLibrary: goRoot ? files.realPath(join(goRoot, "src")) : null,
    goPaths: goPaths.flatMap((path) => files.realPath(join(path, "src")) ?? []),
    moduleCache: setting("GOMODCACHE") ?? (goPaths[0] ? join(goPaths[0], "pkg", "mod") : null),
  };
}

/** What `go env -w` wrote. */
function savedSettings(files: Files, env: Environment, home: string | undefined): string {
  const folders = [
    env.XDG_CONFIG_HOME,
    env.APPDATA,
    home && join(home, ".config"),
    home && join(home, "Library/Application Support"),
  ];
  const candidates = env.GOENV ? [env.GOENV] : folders.flatMap((folder) => (folder ? [join(folder, "go", "env")] : []));
  return candidates.map((path) => files.read(path)?.toString() ?? "").join("\n");
}

function rootOnPath(files: Files, env: Environment): string | undefined {
  for (const folder of (env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean)) {
    const binary = files.realPath(join(folder, env.PATHEXT ? "go.exe" : "go"));
    const root = binary && dirname(dirname(binary));
    if (root && files.realPath(join(root, "src", "runtime"))) return root;
  }
  return undefined;
}
