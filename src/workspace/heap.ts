// Trades some speed for memory, in work that runs long. The flags hold for the whole process, so only commands set them.
import { setFlagsFromString } from "node:v8";

function setUntilExit(flag: string, value: number, usual: number): void {
  setFlagsFromString(`--${flag}=${value}`);
  // The code cache is written at exit, and holds only under the flags of that moment.
  process.prependOnceListener("exit", () => setFlagsFromString(`--${flag}=${usual}`));
}

/** V8 lets the heap grow to four times what is in use before it collects. */
export function limitHeapGrowth(percent: number): void {
  setUntilExit("heap-growing-percent", percent, 0);
}

/** V8 lets the space for new objects grow to 48 MiB, which a watch would hold all day. */
export function keepNurserySmall(): void {
  setUntilExit("semi-space-growth-factor", 1, 2);
}
