// Sends a command's result to stdout, or to the file that `--out` names. A file that a person wrote is not replaced.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Config } from "../notes/config.ts";
import { askedPath, destination } from "../notes/confinement.ts";
import { MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { decodedText } from "../notes/text-file.ts";
import { type FileContent, writeAtomically, writeContent } from "../publish/atomic.ts";
import { handwrittenKind } from "./handwritten.ts";
import { printPart, withNewline } from "./terminal.ts";

const DESCRIPTOR = /^\/dev\/(?:stderr|fd\/\d+)$/;
/** How much of a file is read to tell what it is. */
const HEAD_BYTES = 1024 * 1024;

export function deliver(config: Config, content: FileContent, out: string | null | undefined): void {
  const whole = typeof content === "string" ? withNewline(content) : content;
  if (out && out !== "/dev/stdout") write(config, askedPath(config.boundary, out), whole);
  else for (const piece of [whole].flat()) printPart(typeof piece === "string" ? piece : Buffer.from(piece).toString());
}

function headOf(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return decodedText(head.subarray(0, readSync(descriptor, head)));
  } finally {
    closeSync(descriptor);
  }
}

function refuseHandwritten(config: Config, path: string, content: FileContent): void {
  // A graph comes in many pieces, and its first record is the fourth.
  const pieces = [content].flat().slice(0, 4);
  const fresh = pieces.map((piece) => Buffer.from(piece.slice(0, HEAD_BYTES)).toString()).join("");
  const old = headOf(path);
  const kind = handwrittenKind(config, destination(path), old, fresh) ?? handwrittenKind(config, path, old, fresh);
  if (kind === null) return;
  const save = kind === "a note" ? " To add a view's section to a note, use --save." : "";
  const hint = `Name another file, or remove this one first.${save}`;
  throw new MistakeError([mistakeIn(path, `--out would replace ${kind}, so nothing is written`, hint)], 2);
}

function write(config: Config, path: string, content: FileContent): void {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    // A device, a named pipe or the log that a descriptor leads to is written to, never replaced.
    if (DESCRIPTOR.test(path) || stats?.isFile() === false) writeContent(path, content, "a");
    else {
      if (stats) refuseHandwritten(config, path, content);
      writeAtomically(destination(path), content);
    }
  } catch (error) {
    if (error instanceof MistakeError) throw error;
    throw new MistakeError([mistakeIn(path, `cannot write the file: ${reasonOf(error)}`)], 1);
  }
}
