// The tables that a described call reads or writes: from the text of its statement, or from the names and the structs
// that it is given. Whatever cannot be named is a gap.
import { beside, typeOfValue } from "../../engine/flow/index.ts";
import { callsIn } from "../../engine/references/sites.ts";
import type { CallEntry, Source } from "../../libraries/call.ts";
import { expanded } from "../../libraries/patterns.ts";
import { coreType } from "../../resolve/instances.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { type Access, type Finding, gapIn } from "./effect.ts";
import { tablesOfModel } from "./naming/tables.ts";
import { isSql, mayHideTables, tablesInSql, tablesNamed } from "./sql.ts";
import { statementTexts } from "./statement-text.ts";
import { type Given, heldIn, stringsIn, structsIn, Use } from "./use.ts";

const ADVICE = "Give the function that runs it a fixed `reads` or `writes` under `libraries`.";
export const UNKNOWN_TABLES = `A statement runs whose tables are not known. ${ADVICE}`;
const UNKNOWN_PART = `A part of a statement is not known, and may name more tables. ${ADVICE}`;

type Table = { name: string; access: Access };

export function tableFindings(use: Use, tables: readonly Table[]): Finding[] {
  return tables.flatMap((table): Finding[] => [
    { kind: "table", ...table },
    ...(table.name.includes("<") ? [gapIn(use, "unknown-query", UNKNOWN_TABLES)] : []),
  ]);
}

/** The table of a model, by the naming of the call's library. */
export function modelFindings(use: Use, model: TypeName, access: Access): Finding[] {
  const naming = use.entry?.naming;
  return (naming ? tablesOfModel(model, naming) : []).flatMap((name): Finding[] => [
    ...tableFindings(use, [{ name, access }]),
    { kind: "record", model, table: name },
  ]);
}

/** The tables that some values name: each is a name, perhaps with an alias, or else a model. */
export function namedBy(use: Use, values: readonly Given[], access: Access): Finding[] {
  const { flow } = use;
  const findingsOf = (given: Given): Finding[] => {
    const models = typeof given === "string" ? [] : structsIn(flow, given);
    if (models.length > 0) return models.flatMap((model) => modelFindings(use, model, access));
    const type = typeof given === "string" ? null : coreType(typeOfValue(given));
    const isList = type?.kind === "slice" && coreType(type.element).kind === "basic";
    if (type && type.kind !== "basic" && type.kind !== "unknown" && !isList) return [];
    // xorm takes a table and its alias as a list of two.
    const texts = stringsIn(flow, given).slice(0, isList && use.entry?.naming ? 1 : undefined);
    return tableFindings(
      use,
      texts.flatMap((text) => tablesNamed(text, access)),
    );
  };
  return values.flatMap((given) => {
    const held = typeof given === "string" ? [given] : heldIn(flow, given);
    const found = held.map(findingsOf);
    const isWhole = found.length > 0 && found.every((each) => each.length > 0);
    return [...found.flat(), ...(isWhole ? [] : [gapIn(use, "unknown-query", UNKNOWN_TABLES)])];
  });
}

/** Null if the call is given no statement. Of several places, the first counts that holds one. */
function statementFindings(use: Use, source: Source): Finding[] | null {
  let found: Finding[] | null = null;
  for (const place of [source].flat()) {
    const texts = use
      .values(place)
      .flatMap((given) => (typeof given === "string" ? { text: given, known: true } : statementTexts(use.flow, given)));
    if (texts.length === 0) continue;
    const findings = texts.flatMap(({ text, known }): Finding[] => {
      // The statement's first word may be in a part that is not known, while its tables are.
      const tables = tableFindings(use, isSql(text) || !known ? tablesInSql(text) : []);
      if (!isSql(text)) return [...tables, gapIn(use, "unknown-query", UNKNOWN_TABLES)];
      const isPartial = !known && mayHideTables(text) && !tables.some(({ kind }) => kind === "gap");
      return isPartial ? [...tables, gapIn(use, "unknown-query", UNKNOWN_PART)] : tables;
    });
    if (texts.some(({ text }) => isSql(text))) return findings;
    found ??= findings;
  }
  return found;
}

/** The tables that a part of a statement joins or reads in a subquery. */
export function conditionFindings(use: Use, source: Source | undefined): Finding[] {
  const isText = (given: Given): boolean => typeof given === "string" || coreType(typeOfValue(given)).kind === "basic";
  return use
    .values(source)
    .filter(isText)
    .flatMap((given) => (typeof given === "string" ? { text: given, known: true } : statementTexts(use.flow, given)))
    .flatMap(({ text, known }) => [
      ...tableFindings(
        use,
        tablesInSql(text).filter(({ access }) => access === "read"),
      ),
      ...(!known && mayHideTables(text) ? [gapIn(use, "unknown-query", UNKNOWN_PART)] : []),
    ]);
}

function accessFindings(use: Use, { reads, writes, writesAfter }: CallEntry): Finding[] {
  const isChange = !!writesAfter && use.chain().some(({ name }) => expanded(writesAfter).includes(name));
  const sides: [Source | undefined, Access][] = [
    [reads, isChange ? "write" : "read"],
    [writes, "write"],
  ];
  return sides.flatMap(([source, access]) => {
    const found = source === undefined ? null : namedBy(use, use.values(source), access);
    return found?.length === 0 ? gapIn(use, "unknown-query", UNKNOWN_TABLES) : (found ?? []);
  });
}

/** What the calls of a builder gave its statement. They may have run long before, as in a package's variable. */
function builtFindings(use: Use): Finding[] {
  const namesTable = ({ entry }: Use): boolean =>
    !!entry && !entry.runs && (entry.sql ?? entry.reads ?? entry.writes) !== undefined;
  // A builder that is changed in place gets its tables from statements of their own.
  const { checker } = use.value;
  const setters = callsIn(checker.declaration)
    .map(({ call }) => new Use(use.flow, beside(use.value, call, []), call))
    .filter(namesTable)
    .map(({ name }) => name);
  const chained = use.chain().filter(namesTable);
  const links = chained.length > 0 ? chained : use.chain(use.receiver, setters).filter(namesTable);
  const found = links.flatMap((link) => (link.entry ? tablesAt(link, link.entry) : []));
  return links.length > 0 ? found : [gapIn(use, "unknown-query", UNKNOWN_TABLES)];
}

export function tablesAt(use: Use, entry: CallEntry): Finding[] {
  const { sql, reads, writes, condition, runs } = entry;
  const stated = sql === undefined ? null : statementFindings(use, sql);
  if (stated) return stated;
  if ((reads ?? writes) !== undefined) return accessFindings(use, entry);
  if (sql !== undefined) return [gapIn(use, "unknown-query", UNKNOWN_TABLES)];
  return runs ? builtFindings(use) : conditionFindings(use, condition);
}
