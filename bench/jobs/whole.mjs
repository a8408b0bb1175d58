// "Both cores busy" is taken as one and a half seconds of processor time for each second on the clock.
import { memory, ours, ratio } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

export const wholeGraph = (tree) => ours(tree, ["graph", "./..."], "net/http.ReadRequest", 1);

export function* figures() {
  const graph = wholeGraph(standardTree());
  yield ratio("graph ./..., processor time / wall time", graph.cpu, graph.ms, "ms", { least: 1.5 });
  yield memory("graph ./...", graph, 2048);
}
