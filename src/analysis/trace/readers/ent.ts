// The tables of a query that ent's generated builders run: the entity's own, and those of the edges that the chain of
// calls follows, loads, tests or sets. Blind to hooks, interceptors and privacy rules, and to predicates written in SQL.
import { argumentsFrom, beside, type Flow, typeOfValue, type Value } from "../../../engine/flow/index.ts";
import { callsIn } from "../../../engine/references/sites.ts";
import type { CallEntry } from "../../../libraries/call.ts";
import type { Package } from "../../../program/package.ts";
import { type Func, isExternal, type TypeName } from "../../../resolve/symbols.ts";
import { typeNameOf } from "../../../resolve/types.ts";
import { walk } from "../../../syntax/walk.ts";
import { type Access, type Finding, gapIn } from "../effect.ts";
import { entityNamed, entityTable, entPartOf, packageOfEntity, tableConstant } from "../ent-types.ts";
import { UNKNOWN_TABLES } from "../tables.ts";
import { Use } from "../use.ts";

const MAX_LINKS = 200;

function entityOf(value: Value | null): TypeName | null {
  const symbol = value && typeNameOf(typeOfValue(value));
  const home = symbol?.declaration?.package;
  return symbol && home ? (entPartOf(symbol)?.entity ?? entityNamed(home, symbol.name)) : null;
}

function generatedAt({ checker, expr }: Value): Func | null {
  const callee = expr.kind === "Call" ? checker.callee(expr) : null;
  return callee?.kind === "static" && !isExternal(callee.func) && callee.func.declaration?.file.isGenerated
    ? callee.func
    : null;
}

/** The generated calls that make a builder and its predicates, and those in the options that it is given. */
function linksBehind(flow: Flow, start: Value): Use[] {
  const links = new Map<unknown, Use>();
  const pending = [start];
  const add = (value: Value): void => {
    if (value.expr.kind !== "Call" || !generatedAt(value) || links.has(value.expr) || links.size > MAX_LINKS) return;
    const link = new Use(flow, value, value.expr, null);
    links.set(value.expr, link);
    const symbol = link.receiver && typeNameOf(typeOfValue(link.receiver));
    if (link.receiver && symbol && (entPartOf(symbol)?.described.name ?? "Client") !== "Client")
      pending.push(link.receiver);
    if (/^(?:Where|And|Or|Not|Has\w+|With\w+|CreateBulk)$/.test(link.name))
      pending.push(...argumentsFrom(flow, value, link.call, 0));
  };
  const stop = (value: Value): boolean => {
    const { checker, expr } = value;
    // A builder is changed in place, so `query.WithPets()` counts as a statement of its own too.
    const variable = expr.kind === "Ident" && entityOf(value) ? checker.meaning(expr) : null;
    for (const { call, callee } of variable ? callsIn(checker.declaration) : []) {
      const isOnIt = callee.kind === "static" && callee.receiver && checker.meaning(callee.receiver) === variable;
      if (isOnIt && call.end <= expr.start) add(beside(value, call, []));
    }
    if (expr.kind === "FuncLit") walk(expr, (node) => void (node.kind === "Call" && add(beside(value, node, []))));
    add(value);
    return generatedAt(value) !== null;
  };
  for (const value of pending) flow.origins(value, { stop });
  return [...links.values()];
}

/** `Pets` for `AddPets`, and for `AddPetIDs`, which that method calls. */
function edgeSetBy(link: Use, home: Package | null): string | null {
  const [, verb, rest = ""] = /^(Add|Remove|Clear|SetNillable|Set)(\w+)$/.exec(link.name) ?? [];
  const func = generatedAt(link.value);
  const edges = (verb && home ? home.declarations() : []).flatMap(
    ({ name }) => /^(\w+?)(?<!Inverse)Table$/.exec(name)?.[1] ?? [],
  );
  const isCalledBy = (edge: string): boolean => {
    const method = func?.declaration?.package.method(func.receiver?.name ?? "", `${verb}${edge}`);
    return !!method && callsIn(method).some(({ callee }) => "func" in callee && callee.func === func);
  };
  return edges.find((edge) => rest === edge || rest === `${edge}ID` || isCalledBy(edge)) ?? null;
}

function edgeTables(link: Use): { name: string | null; access: Access }[] {
  const entity = entityOf(link.receiver);
  const home = entity ? packageOfEntity(entity) : (generatedAt(link.value)?.declaration?.package ?? null);
  const set = edgeSetBy(link, home);
  if (set) return [{ name: tableConstant(home, `${set}Table`), access: "write" }];
  const [, verb, edge, deep] = /^(Query|With(?:Named)?|Has)(\w+?)(With)?$/.exec(link.name) ?? [];
  if (!edge || !tableConstant(home, `${edge}Table`)) return [];
  const isFromQuery = verb === "Query" && generatedAt(link.value)?.receiver?.name === `${entity?.name}Query`;
  const constants = [isFromQuery && "Table", `${edge}Table`, (verb !== "Has" || deep) && `${edge}InverseTable`];
  return constants.map((each) => ({ name: each ? tableConstant(home, each) : null, access: "read" }));
}

export function entTables(use: Use, { writes }: CallEntry): Finding[] {
  const model = entityOf(use.receiver);
  const table = model && entityTable(model);
  if (!model || !table || !use.receiver) return [gapIn(use, "unknown-query", UNKNOWN_TABLES)];
  return [
    { kind: "table", name: table, access: writes === undefined ? "read" : "write" },
    { kind: "record", model, table },
    ...linksBehind(use.flow, use.receiver)
      .flatMap(edgeTables)
      .flatMap(({ name, access }): Finding[] => (name ? [{ kind: "table", name, access }] : [])),
  ];
}
