// What a stamp covers of an origin tree: which expression feeds which, and their constants. Types are left out, since
// they may come from a dependency. Stored data: see docs/stamps.md.
import { constantGroups } from "../../analysis/fingerprint/constants.ts";
import { type FactGroup, steadyId, viewGroup } from "../../analysis/fingerprint/facts.ts";
import { Printer } from "../../analysis/fingerprint/printer.ts";
import type { OriginTree } from "../../analysis/origin/origin.ts";
import { levelOrder } from "../../engine/callgraph/tree.ts";
import type { Value } from "../../engine/flow/index.ts";
import type { Const } from "../../resolve/symbols.ts";

/** `values` has the value of each node. The root needs one only if it has no sources. */
export function originGroups(root: OriginTree, values: ReadonlyMap<OriginTree, Value>): FactGroup[] {
  const constants = new Set<Const>();
  const textOf = (node: OriginTree): string => {
    const value = values.get(node);
    if (!value) return "root";
    const { checker, expr, path } = value;
    const printer = new Printer(checker);
    const { text } = printer.line([expr.kind === "FuncLit" ? expr.type : expr]);
    for (const each of printer.constants) constants.add(each);
    const accesses = path.map((access) => (typeof access === "string" ? `[${access}]` : `.${access.name}`));
    return `${text}${accesses.join("")} in ${steadyId(node.functionId)}`;
  };
  const shownOf = (node: OriginTree): string => `${node.expression} in ${node.function}`;
  const own = (nodes: OriginTree[]) => nodes.filter(({ file }) => file !== null);
  const facts = levelOrder(root, ({ sources }) => own(sources)).flatMap((node) =>
    own(node.sources).map((source) => ({
      text: `${textOf(node)} comes from ${textOf(source)}`,
      shown: `${shownOf(node)} comes from ${shownOf(source)}`,
    })),
  );
  const rootFact = { text: `${textOf(root)} of ${steadyId(root.functionId)}`, shown: shownOf(root) };
  const groups = constantGroups(constants, facts);
  return [viewGroup("origin", shownOf(root), [rootFact, ...facts]), ...groups];
}
