import { againstNode, memory, ours } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

export function* figures() {
  const routes = ours(standardTree(), ["routes", "./..."], "/debug/pprof/profile", 3);
  yield againstNode("cold routes of the whole tree", routes, 20);
  yield memory("routes", routes, 400);
  const trace = ours(
    standardTree(),
    ["trace", "GET /debug/pprof/profile", "--in", "net/http/pprof"],
    "pprof.Profile",
    3,
  );
  yield againstNode("cold trace", trace, 20);
  yield memory("trace", trace, 400);
}
