// Asks go/parser about texts, and finds GOROOT.
import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const GO_SOURCE = realpathSync(join(execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim(), "src"));

/** For each text, `{ error, declarations }`. The error is empty when it parses. */
export function goParse(texts) {
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  const input = JSON.stringify(texts);
  return JSON.parse(execFileSync("go", ["run", "-buildvcs=false", "."], { cwd, input, maxBuffer: 2 ** 30 }).toString());
}
