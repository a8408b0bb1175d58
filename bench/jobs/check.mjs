import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { againstNode, CACHE, CLI, measure, memory, ours } from "../measure.mjs";
import { once, standardTree } from "../trees.mjs";

/** As in CI, or after any edit of the code. `docs --check` succeeds only when all pages are current, so they are built first. */
export const check = once((tree) => {
  measure(tree, [process.execPath, CLI, "docs"], "");
  for (const name of readdirSync(CACHE)) if (name.includes("-answers-")) rmSync(join(CACHE, name));
  return ours(tree, ["docs", "--check"], "", 1);
});

export function* figures() {
  const tree = standardTree();
  yield againstNode("cold docs --check, no answers kept", check(tree), 30);
  yield memory("docs --check", check(tree), 500);
  measure(tree, [process.execPath, CLI, "docs"], "");
  yield againstNode("cold docs --check after docs", ours(tree, ["docs", "--check"], "", 5), 30);
}
