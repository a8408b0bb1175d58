// Times whole processes, and makes figures of the times. A run counts only if it succeeds and prints what
// it should.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tool } from "./tools.mjs";
import { once, SCRATCH, standardTree } from "./trees.mjs";

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

export const CACHE = join(SCRATCH, "cache");

/** With no `NODE_*` variable, since one can make Node's own start several times slower. */
export function environment(tree) {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_"));
  return { ...Object.fromEntries(kept), GOROOT: tree, GOFLAGS: "", GOTOOLCHAIN: "local", YEAHWOOGO_CACHE: CACHE };
}

/** One run in the tree's `src`: `{ ms, cpu, mib }`. */
export function measure(tree, command, expected, variables = {}) {
  const [report, output] = [join(SCRATCH, "usage.json"), join(SCRATCH, "output")];
  const out = openSync(output, "w");
  const options = {
    cwd: join(tree, "src"),
    env: { ...environment(tree), ...variables },
    stdio: ["ignore", out, "pipe"],
  };
  const { status, stderr } = spawnSync(tool("usage"), [report, ...command], options);
  closeSync(out);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr.toString().slice(0, 2000)}`);
  // The largest graph is more than a buffer can hold.
  if (expected && spawnSync("grep", ["-qF", "--", expected, output]).status !== 0)
    throw new Error(`${command.join(" ")} did not print "${expected}"`);
  return JSON.parse(readFileSync(report, "utf8"));
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const emptyNode = (tree) => measure(tree, [process.execPath, "-e", "0"], "").ms;

/** The median of some runs of our command, each a new process, taken in turn with runs of `node -e 0`. */
export const ours = once((tree, args, expected, runs) => {
  const samples = [];
  const node = [];
  for (let run = 0; run < runs; run++) {
    node.push(emptyNode(tree), emptyNode(tree));
    samples.push(measure(tree, [process.execPath, CLI, ...args], expected));
  }
  const median = (key) =>
    percentile(
      samples.map((sample) => sample[key]),
      0.5,
    );
  const mib = Math.max(...samples.map((sample) => sample.mib));
  return { ms: median("ms"), cpu: median("cpu"), mib, node: percentile(node, 0.5) };
});

/** The faster of two runs, since the first also fills Go's build cache. */
export const callgraph = once(() => {
  const run = () => measure(standardTree(), [tool("callgraph"), "-algo=cha", "cmd/go"], "cmd/go.main");
  return [run(), run()].sort((a, b) => a.ms - b.ms)[0];
});

export function ratio(what, above, below, unit, target) {
  const measured = `${Math.round(above)} / ${Math.round(below)} ${unit}`;
  return { what, measured, value: above / below, unit: "×", ...target };
}

export const againstNode = (what, { ms, node }, most) => ratio(`${what} / node -e 0`, ms, node, "ms", { most });

export const memory = (what, { mib }, most) => ({ what: `${what}, peak memory`, value: mib, unit: " MiB", most });
