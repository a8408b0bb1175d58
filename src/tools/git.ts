// Runs git, never through a shell. Every setting by which a repository could start a program of its choice is turned
// off: no file monitor, pager or fetch. Callers must use only commands that read, and that run no filter.
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { errorCode, MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";

const SAFE_FLAGS = [
  "--no-pager",
  "--no-optional-locks",
  "-c",
  "core.fsmonitor=false",
  "-c",
  "safe.bareRepository=explicit",
];
/** A git hook that runs yeahwoogo has these variables set for the hook's own repository. */
const UNSET = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
const SAFE_ENVIRONMENT = { ...UNSET, GIT_ALLOW_PROTOCOL: "", GIT_NO_LAZY_FETCH: "1", LC_ALL: "C" };

export function refuse(message: string, hint?: string): never {
  throw new MistakeError([mistakeIn(null, message, hint)], 2);
}

/** Throws a MistakeError where git cannot be run at all. */
export function git(folder: string, args: readonly string[], input = ""): { output: Buffer; failure: string | null } {
  const { stdout, stderr, status, error } = spawnSync("git", ["-C", folder, ...SAFE_FLAGS, ...args], {
    input,
    // Windows looks for a program in the working directory first.
    cwd: dirname(process.execPath),
    env: { ...process.env, ...SAFE_ENVIRONMENT },
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (errorCode(error) === "ENOENT") refuse("git is not installed, or not on the PATH");
  if (error && status === null) refuse(`cannot run git: ${reasonOf(error)}`);
  return {
    output: stdout,
    failure:
      status === 0
        ? null
        : stderr
            .toString()
            .trim()
            .replace(/^fatal: /, ""),
  };
}
