// One process that keeps a project open. "Flat" is taken as at most a tenth more.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { environment, ratio } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

const CLIENT = fileURLToPath(new URL("../library-client.mjs", import.meta.url));

export function* figures() {
  const tree = standardTree();
  const output = execFileSync(process.execPath, ["--expose-gc", CLIENT, tree], { env: environment(tree) });
  const { first, again, branches, modules } = JSON.parse(output);
  yield ratio("the same trace again / the first time", again, first, "ms", { most: 0.1 });
  yield ratio("live heap after 50 branch switches / before", branches[1], branches[0], "MiB", { most: 1.1 });
  yield ratio("live heap after 50 edits of go.mod / before", modules[1], modules[0], "MiB", { most: 1.1 });
}
