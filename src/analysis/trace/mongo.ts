// The collections that a call to Mongo reads or writes. Blind to a stage whose collection is not spelled in a literal.
import { beside, elementsOf, stringsOf, type Value } from "../../engine/flow/index.ts";
import type { Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { chainOf } from "./chain.ts";
import type { Access, Effect, Use } from "./effect.ts";

export const MONGO = /^go\.mongodb\.org\/mongo-driver(?:\/v\d+)?\/mongo$/;
const MONGO_READS = /^(?:Find|Aggregate|Count|EstimatedDocumentCount|Distinct|Watch)/;
const MONGO_WRITES = /^(?:Insert|Update|Replace|Delete|BulkWrite|Drop|FindOneAnd)/;

export function collectionsOf(use: Use): string[] {
  return chainOf(use, MONGO).flatMap((link) => (link.library.name === "Collection" ? link.strings(0) : []));
}

/** What a key is given anywhere inside a document, be that a `bson.M` or a `bson.D`. */
function entriesIn(document: Value, key: RegExp): Value[] {
  const found: Value[] = [];
  const take = (name: Expr | undefined, value: Expr | undefined): void => {
    if (name && value && key.test(document.checker.declaration.source(name))) found.push(beside(document, value, []));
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

/** The collections that a pipeline's `$lookup` stages join. */
function joinedBy(use: Use): string[] {
  const { flow } = use;
  const pipeline = use.library.name === "Aggregate" ? use.argument(1) : null;
  return (pipeline ? [pipeline, ...elementsOf(flow, pipeline)] : [])
    .flatMap((each) => flow.origins(each).origins)
    .flatMap((stage) => entriesIn(stage, /^"\$(?:lookup|graphLookup)"$/))
    .flatMap((lookup) => entriesIn(lookup, /^"from"$/))
    .flatMap((from) => stringsOf(flow, from));
}

/** GoFr's Mongo is given the name of the collection in each call. */
export function mongoTables(use: Use, isGofr: boolean): Effect[] {
  const { name } = use.library;
  const tables = (access: Access, names: readonly string[]): Effect[] =>
    names.map((table) => ({ kind: "table", name: table, access }));
  const own = (): string[] => (isGofr ? use.strings(1) : collectionsOf(use));
  return [
    ...(MONGO_READS.test(name) ? tables("read", [...own(), ...joinedBy(use)]) : []),
    ...(MONGO_WRITES.test(name) ? tables("write", own()) : []),
  ];
}
