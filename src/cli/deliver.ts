// Sends a command's result to stdout, or to the file that `--out` names.
import { statSync } from "node:fs";
import type { Config } from "../notes/config.ts";
import { askedPath, destination } from "../notes/confinement.ts";
import { MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { type FileContent, writeAtomically, writeContent } from "../publish/atomic.ts";
import { printPart, withNewline } from "./terminal.ts";

const DESCRIPTOR = /^\/dev\/(?:stderr|fd\/\d+)$/;

export function deliver({ boundary }: Config, content: FileContent, out: string | null | undefined): void {
  const whole = typeof content === "string" ? withNewline(content) : content;
  if (out && out !== "/dev/stdout") write(askedPath(boundary, out), whole);
  else for (const piece of [whole].flat()) printPart(typeof piece === "string" ? piece : Buffer.from(piece).toString());
}

function write(path: string, content: FileContent): void {
  try {
    // A device, a named pipe or the log that a descriptor leads to is written to, never replaced.
    if (DESCRIPTOR.test(path) || statSync(path, { throwIfNoEntry: false })?.isFile() === false)
      writeContent(path, content, "a");
    else writeAtomically(destination(path), content);
  } catch (error) {
    throw new MistakeError([mistakeIn(path, `cannot write the file: ${reasonOf(error)}`)], 1);
  }
}
