import { againstNode, memory, ours } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

/** `docs --check` succeeds only when all fifty pages are current, so they are built first. */
export function check(tree) {
  ours(tree, ["docs"], "", 1);
  return ours(tree, ["docs", "--check"], "", 1);
}

export function* figures() {
  yield againstNode("cold docs --check of 50 notes", check(standardTree()), 30);
  yield memory("docs --check", check(standardTree()), 500);
}
