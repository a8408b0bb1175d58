// Runs the Go judge and keeps its answers in the temporary folder. The key covers the judge, the Go
// version and the size and time of every source under the root; it is blind to edits in the module cache.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const cache = join(tmpdir(), "yeahwoogo-judge");

const sourcesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /(\.go|go\.mod|go\.work)$/.test(name))
    .sort()
    .map((name) => [name, fs.lstatSync(join(folder, name))])
    .filter(([, stat]) => stat.isFile());

const hash = (value) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 20);

/** Makes `file` unless it is there, through a rename, so that a killed run leaves no half of it. */
function once(file, make) {
  if (fs.existsSync(file)) return file;
  const partial = `${file}.${process.pid}`;
  try {
    make(partial);
    fs.renameSync(partial, file);
  } finally {
    fs.rmSync(partial, { force: true });
  }
  return file;
}

/** Every call by go/types: `{ file, line, column, caller, callee, kind, package, form }`. */
export function judge({ root, patterns = ["./..."], tests = false }) {
  fs.mkdirSync(cache, { recursive: true });
  const version = hash([
    execFileSync("go", ["env", "GOVERSION", "GOFLAGS"], { encoding: "utf8" }),
    sourcesIn(here).map(([name]) => fs.readFileSync(join(here, name), "utf8")),
  ]);
  const program = once(join(cache, `judge-${version}`), (file) =>
    execFileSync("go", ["build", "-o", file, "."], { cwd: here, env: { ...process.env, GOFLAGS: "-buildvcs=false" } }),
  );
  const state = sourcesIn(root).map(([name, stat]) => [name, stat.size, stat.mtimeMs]);
  const key = hash([version, fs.realpathSync(root), patterns, tests, state]);
  const answers = once(join(cache, `${key}.jsonl`), (file) => {
    const out = fs.openSync(file, "w");
    try {
      execFileSync(program, [`-tests=${tests}`, root, ...patterns], { stdio: ["ignore", out, "inherit"] });
    } finally {
      fs.closeSync(out);
    }
  });
  return fs
    .readFileSync(answers, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
