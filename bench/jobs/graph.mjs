import { callgraph, ours, ratio } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

export function* figures() {
  const graph = ours(standardTree(), ["graph", "cmd/go/..."], "cmd/go.main", 1);
  yield ratio("callgraph -algo=cha / cold graph of cmd/go", callgraph().ms, graph.ms, "ms", { least: 3 });
  yield ratio("callgraph -algo=cha / graph, memory", callgraph().mib, graph.mib, "MiB", { least: 1 });
}
