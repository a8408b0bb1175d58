// The Go programs that the bench runs. They are installed once, into the temporary folder.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BIN = join(tmpdir(), "yeahwoogo-bench-tools");
const SOURCES = {
  gopls: "golang.org/x/tools/gopls@v0.23.0",
  callgraph: "golang.org/x/tools/cmd/callgraph@v0.54.0",
  usage: ".",
};

export function go(...args) {
  const cwd = fileURLToPath(new URL("usage", import.meta.url));
  return execFileSync("go", args, { cwd, env: { ...process.env, GOBIN: BIN }, encoding: "utf8" }).trim();
}

export function tool(name) {
  const path = join(BIN, name);
  if (!existsSync(path)) go("install", "-buildvcs=false", SOURCES[name]);
  return path;
}
