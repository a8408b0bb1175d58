// What a stamp covers of a call tree: who calls whom, and how. Stored data: see docs/stamps.md.
import { type Fact, shownFact } from "../../analysis/fingerprint/facts.ts";
import { type CallTree, preorder } from "../../engine/callgraph/tree.ts";

/** A call without an ID is left out: it has only source text to go by, and may be resolved on another machine. */
export function treeFacts(root: CallTree, verb: "calls" | "is called by"): Fact[] {
  return [
    shownFact("root", root.id),
    ...preorder(root).flatMap(({ id, children }) =>
      children.flatMap((child) => (child.id === null ? [] : shownFact(id, verb, child.id, child.mode, child.kind))),
    ),
  ];
}
