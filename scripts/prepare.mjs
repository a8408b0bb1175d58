// npm's `prepare`: builds the package. A global install from git, which is what the pre-commit framework does, runs it
// without the development dependencies, so it installs them where they are missing.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
if (!existsSync(join(root, "node_modules/esbuild"))) {
  const here = ["--global=false", "--location=project", "--prefix", root];
  const quietly = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...here, ...quietly], { stdio: ["ignore", 2, 2] });
}
await import("./build.mjs");
