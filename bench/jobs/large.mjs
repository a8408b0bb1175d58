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
  yield growth("slice", slice, 1.2);
  yield growth("callers", callers, 12);
  yield growth("docs --check", check, 12);
  yield growth("save to the edit's page", async (tree) => (await saves(tree)).at("page", 0.5), 12);
  yield growth("save to all pages", async (tree) => (await saves(tree)).at("all", 0.5), 12);
}
