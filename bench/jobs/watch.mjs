import { setTimeout as sleep } from "node:timers/promises";
import { againstNode, emptyNode, memory, percentile } from "../measure.mjs";
import { once, standardTree } from "../trees.mjs";
import { watching } from "../watcher.mjs";

export const saves = once((tree, edited) =>
  watching(
    tree,
    async (watcher) => {
      const times = [];
      const node = [];
      for (let n = 0; n < 60; n++) {
        await sleep(100);
        if (n % 6 === 0) node.push(emptyNode(tree));
        times.push(await watcher.save());
      }
      const { mib } = await watcher.memory();
      const at = (key, share) => ({
        ms: percentile(
          times.map((time) => time[key]),
          share,
        ),
        node: percentile(node, 0.5),
      });
      return { at, mib };
    },
    edited,
  ),
);

export async function* figures() {
  const result = await saves(standardTree());
  yield againstNode("save to the edit's page, median", result.at("page", 0.5), 0.5);
  yield againstNode("save to the edit's page, 95th percentile", result.at("page", 0.95), 2);
  yield againstNode("save to all pages, median", result.at("all", 0.5), 0.5);
  yield againstNode("save to all pages, 95th percentile", result.at("all", 0.95), 2);
  yield memory("watching 50 notes", result, 300);
}
