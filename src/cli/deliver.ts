// Sends a command's result to stdout, or to the file that `--out` names.
import { statSync, writeFileSync } from "node:fs";
import { writeAtomically } from "../build/atomic.ts";
import { askedPath, destination } from "../build/confinement.ts";
import type { Config } from "../notes/config.ts";
import { MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { print, withNewline } from "./terminal.ts";

export function deliver({ boundary }: Config, content: string | Uint8Array, out: string | null | undefined): void {
  const whole = typeof content === "string" ? withNewline(content) : content;
  if (!out || out === "/dev/stdout") print(whole.toString());
  else write(askedPath(boundary, out), whole);
}

function write(path: string, content: string | Uint8Array): void {
  try {
    // A device or a named pipe is written to, never replaced.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) writeFileSync(path, content);
    else writeAtomically(destination(path), content);
  } catch (error) {
    throw new MistakeError([mistakeIn(path, `cannot write the file: ${reasonOf(error)}`)], 1);
  }
}
