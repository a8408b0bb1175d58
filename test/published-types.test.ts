// The published types, compiled by a consumer that has no other package and checks every declaration.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeTypes } from "../scripts/types.mjs";
import { projectOf, REPOSITORY } from "./project.ts";

const CONSUMER = `
import { loadGraph, MistakeError, openProject } from "yeahwoogo";
import type { BuildResult, CheckResult, Difference, Graph, GraphData, Mistake } from "yeahwoogo";
import type { Project, ViewData, ViewName, ViewOptions, Watcher, WatchUpdate } from "yeahwoogo";
// @ts-expect-error Inner types are not exported.
import type { View } from "yeahwoogo";

const project: Project = await openProject(".");
const options: ViewOptions<"slice"> = { focus: "total", match: "exact" };
const slice = await project.run("slice", "Total", options);
const code: string = slice.data.code;
const warnings: Mistake[] = slice.warnings;
const calls: ViewData<"calls"> = (await project.run("calls", "Total", { depth: 2 })).data;
const built: BuildResult = await project.build();
const checked: CheckResult = await project.check();
const differences: Difference[] = checked.differences;
const watcher: Watcher = await project.watch((update: WatchUpdate) => update.changed.length);
const graph: Graph = await loadGraph("graph.json");
const mistakesOf = (error: unknown): readonly Mistake[] => (error instanceof MistakeError ? error.mistakes : []);
const path: string = (await project.run("trace", "POST /orders")).data.route.path;

// @ts-expect-error A function has no route.
(await project.trace("main.main")).data.route.path;
// @ts-expect-error No such view.
await project.run("slices");
// @ts-expect-error No such choice.
await project.run("slice", "Total", { match: "fuzzy" });
// @ts-expect-error The option is another view's.
await project.run("calls", "Total", { focus: "total" });
// @ts-expect-error The field is another view's.
calls.keptLines;
// @ts-expect-error No such kind of call.
calls.kind === "virtual";
// @ts-expect-error The code is a string.
const count: number = slice.data.code;
// @ts-expect-error No such query.
graph.nothing();
// @ts-expect-error The consumer has no types of Node's.
Buffer;

type IsVague<T> = unknown extends T ? true : [T] extends [never] ? true : false;
type Vague = { [N in ViewName]: IsVague<ViewData<N>> | IsVague<ViewOptions<N>> }[ViewName] | IsVague<GraphData>;
// @ts-expect-error Every view's data and options have a precise type.
const vague: Vague = true;
`;

test("the types compile without skipLibCheck or @types/node, and are precise", () => {
  const consumer = projectOf({
    "package.json": '{ "type": "module" }',
    "main.ts": CONSUMER,
    "node_modules/yeahwoogo/package.json": readFileSync(join(REPOSITORY, "package.json")),
    "node_modules/yeahwoogo/dist/package.json": '{ "type": "commonjs" }',
  });
  writeTypes(REPOSITORY, consumer.path("node_modules/yeahwoogo/dist/types"));
  const tsc = join(REPOSITORY, "node_modules/typescript/bin/tsc");
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const strictest = { strict: true, skipLibCheck: false, types: [], lib: ["es2022"], target: "es2022", noEmit: true };
    const compilerOptions = { ...strictest, module, moduleResolution };
    consumer.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["main.ts"] }));
    const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: consumer.root, encoding: "utf8" });
    expect({ moduleResolution, stdout, status }).toEqual({ moduleResolution, stdout: "", status: 0 });
  }
});
