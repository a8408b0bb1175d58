// "Unchanged" is taken as at most a fifth slower, which is about the noise between two runs.
import { ratio } from "../measure.mjs";
import { largeTree, standardTree } from "../trees.mjs";
import { callers } from "./callers.mjs";
import { check } from "./check.mjs";
import { slice } from "./slice.mjs";
import { saves } from "./watch.mjs";

export async function growth(what, job, most) {
  const [standard, large] = [await job(standardTree()), await job(largeTree())];
  return ratio(`${what}, tenfold tree / plain tree`, large.ms, standard.ms, "ms", { most });
}

export async function* figures() {
  // The plain tree's run may lie minutes back, and a shared machine's speed drifts by more than a fifth in that time.
  const [standard, large] = [slice(standardTree()), slice(largeTree())].map(({ ms, node }) => (100 * ms) / node);
  yield ratio("slice, tenfold tree / plain tree", large, standard, "% of node", { most: 1.2 });
  yield growth("callers", callers, 12);
  yield growth("docs --check", check, 12);
  yield growth("save to the edit's page", async (tree) => (await saves(tree)).at("page", 0.5), 12);
  yield growth("save to all pages", async (tree) => (await saves(tree)).at("all", 0.5), 12);
}
