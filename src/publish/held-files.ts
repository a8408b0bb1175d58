// Waits for a file that another program holds open. Windows refuses to replace or remove such a file, and virus
// scanners, indexers and site builders open every new page for a moment.
import { closeSync, openSync } from "node:fs";
import { errorCode, type Mistake, mistakeIn } from "../notes/mistake.ts";

export const HELD_OPEN = "another program holds it open";

const PATIENCE_MS = 3000;
const LONGEST_PAUSE_MS = 100;

/** Windows gives the same codes for a file that is held and for a lack of rights. */
export function mayBeHeld(error: unknown): boolean {
  return process.platform === "win32" && ["EBUSY", "EPERM", "EACCES"].includes(errorCode(error));
}

/** Opens the file with no sharing, which fails with EBUSY only while another program has it open. */
function isHeld(path: string): boolean {
  const UV_FS_O_EXLOCK = 0x10000000;
  try {
    closeSync(openSync(path, UV_FS_O_EXLOCK));
    return false;
  } catch (error) {
    return errorCode(error) === "EBUSY";
  }
}

/** Waits for a file that another program has locked even against reading. Returns a mistake if the lock stays. */
export function awaitReadable(path: string): Mistake | null {
  if (process.platform !== "win32") return null;
  try {
    whenReleased(path, () => closeSync(openSync(path, "r")));
  } catch (error) {
    if (errorCode(error) === "EBUSY") return mistakeIn(path, `cannot read the file: ${HELD_OPEN}`);
  }
  return null;
}

/** Repeats `work` on the file at `path` until Windows allows it. Blocks the thread meanwhile. */
export function whenReleased<T>(path: string, work: () => T, patienceMs = PATIENCE_MS): T {
  for (let waited = 0, pause = 5; ; waited += pause, pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return work();
    } catch (error) {
      if (!mayBeHeld(error)) throw error;
      if (waited >= patienceMs) throw isHeld(path) ? Object.assign(new Error(HELD_OPEN), { code: "EBUSY" }) : error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
