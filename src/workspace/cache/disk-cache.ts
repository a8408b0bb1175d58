// The files that the command keeps between runs. Each belongs to one build of yeahwoogo. They lie in the user's
// cache folder and never in a project, which could then bring its own. Whatever goes wrong is a miss.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Environment } from "../../program/toolchain.ts";

/** The hash of the built command, which scripts/build.mjs fills in. */
declare const YEAHWOOGO_BUILD: string;

const MAX_AGE_MS = 30 * 24 * 3600 * 1000;
const OUR_FILES = /^[0-9a-f]{12}-.*\.yeahwoogo(?:\.\d+)?$/;

function folderIn(env: Environment): string | null {
  if (env.YEAHWOOGO_CACHE) return env.YEAHWOOGO_CACHE === "off" ? null : env.YEAHWOOGO_CACHE;
  const base = env.XDG_CACHE_HOME || systemFolder(env);
  const folder = base ? join(base, "yeahwoogo") : null;
  return folder && !isAnotherUsers(folder) ? folder : null;
}

/** On Windows, HOME is only what some shell has set. */
function systemFolder({ HOME, LOCALAPPDATA, USERPROFILE }: Environment): string | undefined {
  if (process.platform === "win32") return LOCALAPPDATA || (USERPROFILE && join(USERPROFILE, "AppData/Local"));
  return HOME && join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** sudo may leave HOME as it was. Root must neither run that user's cached code, nor leave files there that are root's. */
function isAnotherUsers(folder: string): boolean {
  if (process.geteuid?.() !== 0) return false;
  try {
    return statSync(folder).uid !== 0;
  } catch {
    return dirname(folder) !== folder && isAnotherUsers(dirname(folder));
  }
}

/** Null where the user wants none, or has no home. A relative path would lead into the project. */
export function openDiskCache(env: Environment): DiskCache | null {
  const folder = folderIn(env);
  return folder && isAbsolute(folder) ? new DiskCache(folder, YEAHWOOGO_BUILD) : null;
}

/** A file holds its content twice, which shows damage sooner than Node could load a library for checksums. */
export class DiskCache {
  constructor(
    private readonly folder: string,
    private readonly build: string,
  ) {}

  read(name: string): Buffer | null {
    try {
      const both = readFileSync(this.pathOf(name));
      const content = both.subarray(0, both.length / 2);
      return content.length > 0 && content.equals(both.subarray(content.length)) ? content : null;
    } catch {
      return null;
    }
  }

  /** `content` is asked for only if it can be written. */
  write(name: string, content: () => Uint8Array[]): void {
    const temporary = `${this.pathOf(name)}.${process.pid}`;
    try {
      try {
        mkdirSync(this.folder, { recursive: true, mode: 0o700 });
        writeFileSync(temporary, "", { flag: "wx", mode: 0o600 });
        const parts = content();
        writeFileSync(temporary, Buffer.concat([...parts, ...parts]));
        renameSync(temporary, this.pathOf(name));
        this.removeOld();
      } finally {
        rmSync(temporary, { force: true });
      }
    } catch {
      // The next run is merely as slow as this one.
    }
  }

  private removeOld(): void {
    for (const name of readdirSync(this.folder).filter((each) => OUR_FILES.test(each))) {
      const path = join(this.folder, name);
      if (Date.now() - statSync(path).mtimeMs > MAX_AGE_MS) rmSync(path);
    }
  }

  private pathOf(name: string): string {
    return join(this.folder, `${this.build}-${name}.yeahwoogo`);
  }
}
