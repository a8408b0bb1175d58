// Runs the jobs that are named, or the usual ones, and prints each figure against its target. Exits 1 when
// a target is missed or a job fails. docs/benchmarks.md has the method.
import { cpus } from "node:os";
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
  "whole",
  "large",
];
const JOBS = [...USUAL, "large-graph"];

const asked = process.argv.slice(2).flatMap((name) => (name === "all" ? JOBS : name));
const unknown = asked.find((name) => !JOBS.includes(name));
if (unknown) {
  console.error(`There is no job "${unknown}". The jobs are: ${JOBS.join(", ")}, or all.`);
  process.exit(2);
}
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
    for await (const { what, measured = "", value, unit, most, least } of figures()) {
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
