import { againstNode, ours } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

export const slice = (tree) => ours(tree, ["slice", "net/http.(*conn).serve", "--focus", "req"], "req := w.req", 11);

export function* figures() {
  yield againstNode("cold slice", slice(standardTree()), 2.5);
}
