// Tells the types that ent generates into a project, by the names that its generator gives them. The tables are the
// constants of the package that it generates for each entity, so they are right however the schema names them.
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { symbolIn } from "../../resolve/declared.ts";
import type { TypeName } from "../../resolve/symbols.ts";

export const ENT_GRAPH = "entgo.io/ent/dialect/sql/sqlgraph";
const PART = /^(.*?)(Client|Tx|Query|Select|GroupBy|(?:Create|Upsert)(?:Bulk)?|(?:Update|Delete|Upsert)(?:One)?)$/;

export interface EntPart {
  /** `entgo.io/ent` and `Query`, for `UserQuery`. */
  described: { path: string; name: string };
  /** Null for the client of the whole schema. */
  entity: TypeName | null;
}

const isGenerated = memoize((home: Package): boolean => !home.external && home.importPaths().includes(ENT_GRAPH));

export function entityNamed(home: Package, name: string): TypeName | null {
  const [declaration] = isGenerated(home) && home.method(`${name}Query`, "sqlAll") ? home.lookup(name) : [];
  const symbol = declaration && symbolIn(declaration, name);
  return symbol?.kind === "type" ? symbol : null;
}

export function entPartOf({ name, declaration }: TypeName): EntPart | null {
  const [, prefix = "", part] = PART.exec(name) ?? [];
  if (!part || !declaration?.file.isGenerated || !isGenerated(declaration.package)) return null;
  const entity = entityNamed(declaration.package, prefix);
  return entity || prefix === "" ? { described: { path: "entgo.io/ent", name: part }, entity } : null;
}

/** The package of an entity's constants and predicates. */
export function packageOfEntity({ declaration, name }: TypeName): Package | null {
  const home = declaration?.package;
  return home ? home.program.importPackage(`${home.path}/${name.toLowerCase()}`, home) : null;
}

/** A constant such as `Table` or `PetsTable`. */
export function tableConstant(home: Package | null, name: string): string | null {
  const [declaration] = home?.lookup(name) ?? [];
  const symbol = declaration && symbolIn(declaration, name);
  const value = symbol?.kind === "const" ? symbol.value() : null;
  return typeof value === "string" ? value : null;
}

/** Null for a struct that is no entity. */
export function entityTable(symbol: TypeName): string | null {
  const home = symbol.declaration?.package;
  return home && entityNamed(home, symbol.name) ? tableConstant(packageOfEntity(symbol), "Table") : null;
}
