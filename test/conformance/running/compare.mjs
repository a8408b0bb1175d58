// Runs a Go module and compares what happens with `graph` and `trace`. docs/accuracy.md describes the plan.
//
//   node test/conformance/running/compare.mjs FOLDER PATTERN...     the tests of those packages
//   node test/conformance/running/compare.mjs FOLDER --plan FILE    a program, and the requests to send it
//
// `--keep FILE` stores the recording, or uses the stored one. `--cli FILE` judges another build.
import * as fs from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { callsReport, compareCalls } from "./calls.mjs";
import { graphFor } from "./product.mjs";
import { recordProgram, recordTests } from "./record.mjs";
import { compareRequests, requestsReport } from "./requests.mjs";

export function compare({ root, cli, plan }, recording) {
  const project = { root, cli, config: plan ? plan.config : { build: { tests: true } } };
  const graph = graphFor(project, recording);
  return {
    calls: compareCalls(recording, graph),
    routes: plan?.requests?.length ? compareRequests(project, plan, recording, graph) : [],
  };
}

const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

async function main() {
  const options = { plan: { type: "string" }, keep: { type: "string" }, cli: { type: "string" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [root, ...patterns] = positionals;
  if (!root || Boolean(values.plan) === patterns.length > 0)
    throw new Error("usage: compare.mjs [--keep FILE] [--cli FILE] FOLDER (PATTERN... | --plan FILE)");
  const plan = values.plan && readJson(values.plan);
  const record = () => (plan ? recordProgram({ ...plan, root }) : recordTests({ root, patterns }));
  const recording = values.keep && fs.existsSync(values.keep) ? readJson(values.keep) : await record();
  if (values.keep) fs.writeFileSync(values.keep, JSON.stringify(recording));
  for (const each of recording.failed) console.log(`${each} failed. The calls that it made still count.`);
  const { calls, routes } = compare({ root, cli: values.cli, plan }, recording);
  console.log([callsReport(calls), requestsReport(routes)].join("\n").trim());
  return calls.missed.length === 0 && routes.every(({ missed }) => missed.length === 0);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const passed = await main().catch(({ message }) => console.error(message));
  process.exitCode = passed ? 0 : 1;
}
