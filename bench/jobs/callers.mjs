import { readFileSync } from "node:fs";
import { join } from "node:path";
import { measure, ours, ratio } from "../measure.mjs";
import { tool } from "../tools.mjs";
import { SCRATCH, standardTree } from "../trees.mjs";

const A_CALLER = "DumpRequestOut";

export const callers = (tree) => ours(tree, ["callers", "net/http.ReadRequest", "--depth", "1"], A_CALLER, 3);

export function* figures() {
  const tree = standardTree();
  const lines = readFileSync(join(tree, "src/net/http/request.go"), "utf8").split("\n");
  const place = `net/http/request.go:${lines.findIndex((line) => line.startsWith("func ReadRequest(")) + 1}:6`;
  const emptyCache = { GOPLSCACHE: join(SCRATCH, "gopls") };
  const gopls = measure(tree, [tool("gopls"), "call_hierarchy", place], A_CALLER, emptyCache);
  const { ms, mib } = callers(tree);
  yield ratio("gopls call_hierarchy / cold callers", gopls.ms, ms, "ms", { least: 20 });
  yield ratio("gopls call_hierarchy / cold callers, memory", gopls.mib, mib, "MiB", { least: 5 });
}
