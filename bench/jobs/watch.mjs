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
      return { ms: percentile(times, 0.5), slow: percentile(times, 0.95), node: percentile(node, 0.5), mib };
    },
    edited,
  ),
);

export async function* figures() {
  const result = await saves(standardTree());
  yield againstNode("save to page, median", result, 0.5);
  yield againstNode("save to page, 95th percentile", { ...result, ms: result.slow }, 2);
  yield memory("watching 50 notes", result, 300);
}
