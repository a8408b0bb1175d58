import { callgraph, memory, ours, ratio } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

export function* figures() {
  const args = ["paths", "os.OpenFile", "--include", "cmd/go/...", "--max-paths", "100"];
  const paths = ours(standardTree(), args, "cmd/go/internal/", 1);
  yield ratio("callgraph -algo=cha / 100 paths in cmd/go", callgraph().ms, paths.ms, "ms", { least: 3 });
  yield memory("paths", paths, 500);
}
