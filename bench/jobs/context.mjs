import { againstNode, memory, ours } from "../measure.mjs";
import { standardTree } from "../trees.mjs";

export function* figures() {
  const args = ["context", "net/http.(*Client).Do", "--max-tokens", "20000"];
  const context = ours(standardTree(), args, "func (c *Client) do(", 3);
  yield againstNode("context of 20,000 tokens", context, 15);
  yield memory("context", context, 300);
}
