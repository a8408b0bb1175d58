// Loads the parser so that V8 optimises it only under heavy use. By default one function's worth of Go is enough
// to set off the optimiser, and Node then waits for it at exit for longer than the whole command took.
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { loadParser } from "../syntax/parser.ts";

/** Roughly the bytes of WebAssembly that a function runs before it is optimised: for the lexer, 70 kB of Go. */
const BUDGET = 2_000_000_000;
/** V8's own, in Node 20 and in later versions. */
const DEFAULT_BUDGETS = [1_800_000, 13_000_000];

export async function loadParserQuickly(): Promise<void> {
  const tag = cachedDataVersionTag();
  setFlagsFromString(`--wasm-tiering-budget=${BUDGET}`);
  await loadParser();
  // Code caches, Node's own among them, hold only under the flags that they were made with.
  for (const budget of DEFAULT_BUDGETS)
    if (cachedDataVersionTag() !== tag) setFlagsFromString(`--wasm-tiering-budget=${budget}`);
}
