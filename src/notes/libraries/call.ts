// The keys of a `call` entry of `libraries`.
import type { CallEntry } from "../../libraries/call.ts";
import { argument, goName, mapping } from "./shape.ts";

export const callEntry = mapping<CallEntry>(
  {
    call: [goName("function"), "A function or a method, after its import path."],
    sql: [argument, "The statement that it runs."],
    publishes: [argument, "The topic that it publishes to."],
  },
  ["call"],
);
