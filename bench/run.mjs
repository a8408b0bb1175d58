// Runs the jobs that are named, or the usual ones, and prints each figure against its target. Exits 1 when
// a target is missed or a job fails. docs/benchmarks.md has the method.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { go } from "./tools.mjs";

const USUAL = [
  "slice",
  "callers",
  "context",
  "routes",
  "paths",
  "graph",
  "check",
  "note",
  "watch",
  "endurance",
  "library",
  "lsp",
  "whole",
  "large",
];
const JOBS = [...USUAL, "large-graph"];

/** These measure a repository whose folder is given, and so are no part of "all". */
const ON_A_FOLDER = ["history"];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { guide: { type: "string" }, commits: { type: "string", default: "100" } },
});
const isJob = (name) => name === "all" || JOBS.includes(name) || ON_A_FOLDER.includes(name);
const asked = positionals.filter(isJob).flatMap((name) => (name === "all" ? JOBS : name));
// npm runs the script in the package's folder, and a path is meant from where the user stands.
const fromUser = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);
const [folder, surplus] = positionals.filter((name) => !isJob(name));
const isUsed = asked.some((job) => ON_A_FOLDER.includes(job));
if (folder && (surplus || !isUsed))
  refuse(`There is no job "${surplus ?? folder}". The jobs are: ${[...JOBS, ...ON_A_FOLDER].join(", ")}, or all.`);
const options = { folder: fromUser(folder), guide: fromUser(values.guide), commits: Number(values.commits) };
for (const path of [options.folder, options.guide])
  if (path && !statSync(path, { throwIfNoEntry: false })?.isDirectory()) refuse(`${path} is no folder.`);
if (!Number.isInteger(options.commits) || options.commits < 1) refuse("--commits needs a whole number above 0.");
// The exit handlers remove the copies of GOROOT.
process.on("SIGINT", () => process.exit(130));

const line = (...cells) =>
  console.log(`| ${cells.map((cell, i) => cell.padEnd([11, 56, 24, 9, 10, 6][i])).join(" | ")} |`);
const rounded = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, ${go("env", "GOVERSION")}\n`);
line("Job", "Figure", "Measured", "Value", "Target", "Result");
line(...Array(6).fill("---"));
for (const job of asked.length > 0 ? asked : USUAL) {
  try {
    const { figures } = await import(`./jobs/${job}.mjs`);
    for await (const { what, measured = "", value, unit, most, least } of figures(options)) {
      if (most === undefined && least === undefined) {
        line(job, what, measured, rounded(value) + unit, "", "");
        continue;
      }
      const met = most === undefined ? value >= least : value <= most;
      const target = most === undefined ? `≥ ${least}` : `≤ ${most}`;
      line(job, what, measured, rounded(value) + unit, target + unit, met ? "met" : "missed");
      if (!met) process.exitCode = 1;
    }
  } catch (error) {
    line(job, "", "", "", "", "failed");
    console.error(error.message);
    process.exitCode = 1;
  }
}
console.log(`\n${Math.round(process.uptime())} s in all`);
