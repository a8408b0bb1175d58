// Compares `graph --format json` with go/types, call by call. A call is right when its place, caller,
// callee and kind all agree. Calls into C, and calls that do not type-check, are not judged.
//
//   node test/conformance/judge/compare.mjs [--tests] [--without-go] [--samples N] FOLDER [PATTERN...]
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { judge } from "./judge.mjs";

const built = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));

/** The product's calls. Its configuration lies in a folder of its own, so that `root` is never written to. */
export function graphCalls({ root, patterns = ["./..."], tests = false, withoutGo = false, cli = built }) {
  const folder = fs.mkdtempSync(join(tmpdir(), "yeahwoogo-compare-"));
  try {
    const config = { root: resolve(root), build: { tests }, dependencies: withoutGo ? "ignore" : "read" };
    fs.writeFileSync(join(folder, ".yeahwoogo.yml"), JSON.stringify(config));
    const nowhere = join(folder, "nowhere");
    const bare = { PATH: nowhere, HOME: nowhere, GOROOT: nowhere, GOPATH: nowhere, GOMODCACHE: nowhere };
    const out = join(folder, "graph.json");
    execFileSync(process.execPath, [cli, "graph", ...patterns, "--format", "json", "--out", out], {
      cwd: folder,
      env: withoutGo ? bare : process.env,
      stdio: ["ignore", "ignore", "inherit"],
    });
    // To go/types a `range` over a function is no call.
    return JSON.parse(fs.readFileSync(out, "utf8")).calls.filter(({ range }) => !range);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

const placeOf = (call) => `${call.file}:${call.line}:${call.column}`;
const packageOf = (id) => /^(?:\(\*?(.*)\.[^.]+\)|(.*))\.[^.]+$/.exec(id)?.slice(1).find(Boolean);
/** go/types names no function literal, so a claim about one is neither right nor wrong. */
const namesCallee = (call) => Boolean(call?.callee) && !call.callee.includes("$");

function faultOf(expected, actual) {
  if (!actual) return "no call found";
  if (!namesCallee(actual)) return actual.kind;
  if (actual.callee !== expected.callee) return "wrong callee";
  if (actual.kind !== expected.kind) return "wrong kind";
  return actual.caller === expected.caller ? null : "wrong caller";
}

/**
 * Precision is over the calls whose callee the product names, and recall over those whose callee
 * go/types names: with `withinProject`, only those whose callee is in a judged package or module.
 */
export function score(expectedCalls, actualCalls, { withinProject = null } = {}) {
  const expectedAt = new Map(expectedCalls.map((call) => [placeOf(call), call]));
  const actualAt = new Map(actualCalls.map((call) => [placeOf(call), call]));
  const judgedFiles = new Set(expectedCalls.map((call) => call.file));
  const judgedPackages = new Set(expectedCalls.map((call) => packageOf(call.caller)));
  const readFiles = new Set(actualCalls.map((call) => call.file));
  const counts = { expected: 0, found: 0, claimed: 0, right: 0, unjudged: 0 };
  const causes = new Map();
  const miss = (cause, expected, actual) => {
    if (!causes.has(cause)) causes.set(cause, []);
    causes.get(cause).push({ place: placeOf(expected ?? actual), expected, actual });
  };

  for (const expected of expectedCalls) {
    const actual = actualAt.get(placeOf(expected));
    if (expected.kind === "cgo" || expected.kind === "unknown") counts.unjudged++;
    else if (expected.kind === "dynamic") {
      if (namesCallee(actual)) {
        counts.claimed++;
        miss(`invented callee: ${expected.form}`, expected, actual);
      } else if (!withinProject && (!actual || actual.kind === "unresolved")) {
        miss(`(not scored) ${actual ? "unresolved" : "no call found"}: ${expected.form}`, expected, actual);
      }
    } else {
      const fault = faultOf(expected, actual);
      const wanted = !withinProject || judgedPackages.has(expected.package) || withinProject(expected.package ?? "");
      if (namesCallee(actual)) counts.claimed++;
      if (wanted) counts.expected++;
      if (!fault) counts.right++;
      if (!fault && wanted) counts.found++;
      if (fault && (wanted || namesCallee(actual))) {
        miss(readFiles.has(expected.file) ? `${fault}: ${expected.form}` : "file not read", expected, actual);
      }
    }
  }
  for (const actual of actualCalls) {
    if (expectedAt.has(placeOf(actual))) continue;
    // Patterns may reach further in the product, as into a nested module; those packages have no judge.
    if (!judgedFiles.has(actual.file) && !judgedPackages.has(packageOf(actual.caller))) {
      miss("(not scored) package not judged", undefined, actual);
    } else if (namesCallee(actual)) {
      counts.claimed++;
      miss(judgedFiles.has(actual.file) ? "invented call" : "file outside the build", undefined, actual);
    } else if (!withinProject) miss(`(not scored) ${actual.kind}, but no call`, undefined, actual);
  }
  return {
    ...counts,
    precision: counts.right / counts.claimed,
    recall: counts.found / counts.expected,
    misses: [...causes].map(([cause, calls]) => ({ cause, calls })).sort((a, b) => b.calls.length - a.calls.length),
  };
}

/** Takes `{ root, patterns, tests, withoutGo }`. Without Go, recall is of the calls within the project. */
export function compare(options) {
  let withinProject = null;
  if (options.withoutGo) {
    const module = /^module\s+"?([^\s"]+)/m.exec(fs.readFileSync(join(options.root, "go.mod"), "utf8"))?.[1];
    withinProject = (path) => path === module || path.startsWith(`${module}/`);
  }
  return score(judge(options), graphCalls(options), { withinProject });
}

export function report(result, { root, samples = 3 }) {
  const percent = (ratio) => `${(ratio * 100).toFixed(3)}%`;
  const described = (call) => (call ? `${call.kind} ${call.callee ?? ""} in ${call.caller}` : "nothing");
  const lines = [
    `precision ${percent(result.precision)} (${result.right} of ${result.claimed})`,
    `recall    ${percent(result.recall)} (${result.found} of ${result.expected})`,
    `not judged: ${result.unjudged} calls into C or in code that does not type-check`,
  ];
  for (const { cause, calls } of result.misses) {
    lines.push("", `${calls.length} × ${cause}`);
    const shown = Math.min(samples, calls.length);
    for (let i = 0; i < shown; i++) {
      const { place, expected, actual } = calls[Math.floor((i * calls.length) / shown)];
      const { file, line } = expected ?? actual;
      const source = fs.readFileSync(join(root, file), "utf8").split("\n")[line - 1] ?? "";
      lines.push(`  ${place}: ${source.trim().slice(0, 140)}`);
      lines.push(`      want ${described(expected)}`, `      got  ${described(actual)}`);
    }
  }
  return lines.join("\n");
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { tests: { type: "boolean" }, "without-go": { type: "boolean" }, samples: { type: "string" } },
  });
  const [root, ...patterns] = positionals;
  if (!root) {
    console.error("usage: compare.mjs [--tests] [--without-go] [--samples N] FOLDER [PATTERN...]");
    process.exit(2);
  }
  const result = compare({
    root,
    patterns: patterns.length > 0 ? patterns : undefined,
    tests: values.tests,
    withoutGo: values["without-go"],
  });
  console.log(report(result, { root, samples: Number(values.samples ?? 3) }));
}
