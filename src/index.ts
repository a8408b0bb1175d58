// The library: open a project, then run a view, build, check or watch. It prints nothing; mistakes are data.
import { type Graph, graphOf } from "./tools/graph/queries.ts";

export { openProject } from "./api/project.ts";
export type {
  AnyTrace,
  Cancellable,
  ContextOptions,
  Project,
  SectionProse,
  ViewData,
  ViewName,
  ViewOptions,
  WatchUpdate,
} from "./api/types.ts";
export { type Mistake, MistakeError } from "./notes/mistake.ts";
export type { BuildResult, CheckResult, Difference, VerifyResult, Watcher } from "./publish/results.ts";
export type { GraphData } from "./tools/graph/format.ts";
export type { AcceptResult, CodeChange, Commit, ProseToReview, ReviewResult } from "./tools/review/prose/types.ts";
export type { Graph };

/** Reads what `yeahwoogo graph` wrote: a JSON or YAML file, or a folder of `--split`. Throws a MistakeError for anything else. */
export async function loadGraph(path: string): Promise<Graph> {
  return graphOf(await (await import("./tools/graph/load.ts")).readGraph(path));
}
