// Answers each text that it is sent with the number of its tokens.
import { parentPort } from "node:worker_threads";
import { countTokens } from "./count.ts";

parentPort?.on("message", (text: string) => parentPort?.postMessage(countTokens(text)));
