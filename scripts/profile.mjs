// Runs the built command under V8's profiler, and prints self time by source file and by function. It writes a profile
// for each thread to .cache/profile/, with source positions in place of built ones, for DevTools or speedscope.
// Usage: npm run profile -- ARGUMENTS. YEAHWOOGO_DIST names a build other than dist/.
// Blind to inlining: V8 may count a small function's time as its caller's.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

const ROWS = 20;
const root = fileURLToPath(new URL("..", import.meta.url));
const dist = resolve(process.env.YEAHWOOGO_DIST ?? join(root, "dist"));
const folder = join(root, ".cache/profile");
const maps = new Map();

const pathOf = (url) => (url.startsWith("file:") ? fileURLToPath(url) : url);

function mapOf(url) {
  if (!maps.has(url)) {
    const file = `${pathOf(url)}.map`;
    const isMapped = isAbsolute(file) && existsSync(file);
    maps.set(url, isMapped ? new TraceMap(readFileSync(file, "utf8"), pathToFileURL(file).href) : null);
  }
  return maps.get(url);
}

/** Times by line are dropped, because V8 gives them no column to map. */
function inSource(node) {
  const { url, lineNumber, columnNumber, functionName } = node.callFrame;
  const map = lineNumber >= 0 && mapOf(url);
  if (!map) return node;
  const { source, line, column, name } = originalPositionFor(map, { line: lineNumber + 1, column: columnNumber });
  if (source === null) return node;
  // esbuild tells functions of one name apart by a number.
  const written = functionName.replace(/\d+$/, "") === name ? name : functionName;
  const callFrame = { scriptId: "0", functionName: written, url: source, lineNumber: line - 1, columnNumber: column };
  return { ...node, callFrame, positionTicks: undefined };
}

/** Each sample's frame, with the microseconds until the next sample. */
function samplesOf({ nodes, samples, timeDeltas }) {
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  return samples.map((id, index) => ({ ...frames.get(id), time: timeDeltas[index + 1] ?? 0 }));
}

function fileOf({ url, functionName }) {
  if (url === "") return functionName.startsWith("(") ? functionName : "(native)";
  return isAbsolute(pathOf(url)) ? relative(root, pathOf(url)).replaceAll("\\", "/") : url;
}

function functionOf(frame) {
  const name = frame.functionName || "(anonymous)";
  return frame.url === "" ? name : `${name} ${fileOf(frame)}:${frame.lineNumber + 1}`;
}

function printTable(title, samples, keyOf) {
  const times = new Map();
  for (const sample of samples) {
    const key = keyOf(sample);
    times.set(key, (times.get(key) ?? 0) + sample.time);
  }
  const total = samples.reduce((sum, { time }) => sum + time, 0);
  console.log(`\n${title}`);
  for (const [key, time] of [...times].sort((a, b) => b[1] - a[1]).slice(0, ROWS))
    console.log(`${(time / 1000).toFixed(1).padStart(9)} ms ${((100 * time) / total).toFixed(1).padStart(5)}%  ${key}`);
}

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
// Ctrl-C ends a watch, and its profile is still wanted.
process.on("SIGINT", () => {});
const flags = ["--cpu-prof", `--cpu-prof-dir=${folder}`, "--cpu-prof-interval=250"];
const { status } = spawnSync(process.execPath, [...flags, join(dist, "cli.js"), ...process.argv.slice(2)], {
  // npm runs a script in the package's folder, and says here where it was called.
  cwd: process.env.INIT_CWD,
  stdio: ["inherit", "ignore", "inherit"],
});

const files = readdirSync(folder).map((name) => join(folder, name));
const profiles = files.map((file) => {
  const built = JSON.parse(readFileSync(file, "utf8"));
  const profile = { ...built, nodes: built.nodes.map(inSource) };
  writeFileSync(file, JSON.stringify(profile));
  return profile;
});
const samples = profiles.flatMap(samplesOf).filter(({ functionName }) => functionName !== "(idle)");
printTable("Self time by file", samples, fileOf);
printTable("Self time by function", samples, functionOf);
console.log(`\n${files.map((file) => `Wrote ${file}`).join("\n")}`);
process.exitCode = status ?? 1;
