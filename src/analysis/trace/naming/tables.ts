// Names the table of a model: as the model itself says, or else as its ORM is set up to.
import type { Naming } from "../../../libraries/call.ts";
import type { Program } from "../../../program/program.ts";
import type { TypeName } from "../../../resolve/symbols.ts";
import { textsReturnedBy } from "../../naming.ts";
import { entityTable } from "../ent-types.ts";
import { fieldsIn, marksOf, structIn, tagOf } from "../models.ts";
import { namersOf } from "./settings.ts";

/** bun and go-pg read the table from a tag, and ignore `TableName`. */
function taggedTable(symbol: TypeName): string[] {
  return fieldsIn(symbol).flatMap((field) => {
    if (field.name !== "tableName" && field.name !== "BaseModel") return [];
    const [first = "", ...options] = (tagOf(field, "bun") || tagOf(field, "pg") || tagOf(field, "sql")).split(",");
    const option = [first, ...options].find((each) => each.startsWith("table:"))?.slice("table:".length);
    return option || (!first.includes(":") && first) || [];
  });
}

function named(program: Program, name: string, naming: Naming, isJoin: boolean): string[] {
  const [only, ...others] = new Set(namersOf(program, naming).map((namer) => namer(name, isJoin)));
  // gorm reads a name by bytes, and garbles a word that ends in a letter outside ASCII.
  const isGarbled = naming.endsWith("gorm") && /\P{ASCII}(?:[A-Z]|$)/u.test(name);
  return [only && others.length === 0 && !isGarbled ? only : `<table of ${name}>`];
}

/** Several where `TableName` has several results. One that is not known is a gap in angle brackets. */
export function tablesOfModel(model: TypeName, naming: Naming): string[] {
  const own = naming === "bun" ? taggedTable(model) : textsReturnedBy(model, "TableName");
  const program = model.declaration?.package.program;
  return own.length > 0 || !program ? own : named(program, model.name, naming, false);
}

export function joinTables(program: Program, name: string, naming: Naming): string[] {
  return named(program, name, naming, true);
}

/** The namings that a struct's tags and bases point to. */
function namingsOf(symbol: TypeName, depth = 0): Naming[] {
  const bases = (depth < 3 ? fieldsIn(symbol) : []).flatMap(
    (field) => (field.embedded && structIn(field.type())) || [],
  );
  return [
    ...marksOf(symbol).flatMap(({ naming }) => naming ?? []),
    ...bases.flatMap((base) => namingsOf(base, depth + 1)),
  ];
}

/** Null for a model whose table only its queries tell. */
export function tableOf(symbol: TypeName): string | null {
  const namings = namingsOf(symbol);
  const packages = namings.includes("jinzhu-gorm") ? (symbol.declaration?.package.program.packages() ?? []) : [];
  const imports = (path: string): boolean => packages.some((each) => each.importPaths().includes(path));
  // Both versions of gorm have the same tag.
  const naming = imports("github.com/jinzhu/gorm") && !imports("gorm.io/gorm") ? "jinzhu-gorm" : namings[0];
  const [only = null, other] = naming ? tablesOfModel(symbol, naming) : textsReturnedBy(symbol, "TableName");
  return entityTable(symbol) ?? (other ? null : only);
}

/** False if a model's table follows only from the model's name. */
export function namesItsTable(symbol: TypeName): boolean {
  return !!entityTable(symbol) || taggedTable(symbol).length + textsReturnedBy(symbol, "TableName").length > 0;
}
