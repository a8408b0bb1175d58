// The collections that a pipeline of Mongo joins. Blind to a stage whose collection is not spelled in a literal.
import { beside, elementsOf, type Value } from "../../../engine/flow/index.ts";
import type { Expr } from "../../../syntax/tree.ts";
import { walk } from "../../../syntax/walk.ts";
import type { Finding } from "../effect.ts";
import { namedBy } from "../tables.ts";
import type { Use } from "../use.ts";

/** What a key is given anywhere inside a document, be that a `bson.M` or a `bson.D`. */
function entriesIn(document: Value, ...keys: string[]): Value[] {
  const found: Value[] = [];
  const take = (name: Expr | undefined, value: Expr | undefined): void => {
    if (name && value && keys.includes(String(document.checker.constantOf(name))))
      found.push(beside(document, value, []));
  };
  walk(document.expr, (node) => {
    if (node.kind === "KeyValue") take(node.key, node.value);
    if (node.kind !== "Composite" || node.elements.length !== 2) return;
    const [name, value] = node.elements.map((each) =>
      each.kind !== "KeyValue" ? each : each.key.kind === "Ident" ? each.value : undefined,
    );
    take(name, value);
  });
  return found;
}

export function joinedCollections(use: Use): Finding[] {
  const { flow } = use;
  const pipeline = use.argument(1);
  return (pipeline ? [pipeline, ...elementsOf(flow, pipeline)] : [])
    .flatMap((each) => flow.origins(each).origins)
    .flatMap((stage) => entriesIn(stage, "$lookup", "$graphLookup"))
    .flatMap((lookup) => entriesIn(lookup, "from"))
    .flatMap((from) => namedBy(use, [from], "read"));
}
