// Asks the product about a module, from a folder of its own, so that the module is never written to.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const built = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));

/** The JSON that a command gives. `config` holds further keys of the configuration. */
export function ask({ root, cli = built, config = {} }, ...args) {
  const cwd = fs.mkdtempSync(join(tmpdir(), "yeahwoogo-ask-"));
  try {
    fs.writeFileSync(join(cwd, ".yeahwoogo.yml"), JSON.stringify({ ...config, root: resolve(root) }));
    const command = [resolve(cli), ...args, "--format", "json", "--out", "answer.json"];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
    if (status !== 0) throw new Error(`yeahwoogo ${args.join(" ")} failed: ${stderr}`);
    return JSON.parse(fs.readFileSync(join(cwd, "answer.json"), "utf8"));
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

export function grouped(list, keyOf) {
  const groups = new Map();
  for (const each of list) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
  return groups;
}

export const placeOf = ({ file, line }) => `${file}:${line}`;

/** The graph of the packages that ran, with its functions found by the recording's numbers and by places. */
export function graphFor(project, { functions, events }) {
  const ran = events.filter(({ kind }) => kind === "call");
  const files = ran.flatMap(({ callee, from }) => [functions[callee].file, from?.file ?? []].flat());
  const graph = ask(project, "graph", ...new Set(files.map((file) => `./${join(file, "..")}`.replace(/\/\.$/, ""))));
  const bodies = graph.functions.filter(({ kind }) => kind !== "initializer");
  const spanOf = (func) => `${placeOf(func)}-${func.endLine}`;
  const [ours, theirs] = [grouped(functions, spanOf), grouped(bodies, spanOf)];
  const byFile = grouped(bodies, ({ file }) => file);
  const calls = grouped(graph.calls, placeOf);
  return {
    /** Functions that start and end on the same lines are paired in source order. */
    numbered(number) {
      const span = spanOf(functions[number]);
      return theirs.get(span)?.[ours.get(span).indexOf(functions[number])] ?? { id: `the function at ${span}` };
    },
    /** Outermost first. */
    around: ({ file, line }) => (byFile.get(file) ?? []).filter((each) => each.line <= line && line <= each.endLine),
    callsAt: (place) => calls.get(placeOf(place)) ?? [],
  };
}
