// Reads the tables that SQL text names. The text may have gaps and be of any dialect, which no parser accepts, so
// this goes by the words before a name. Blind to views, triggers and stored procedures.
import type { Access, Effect } from "./effect.ts";

const NAME = String.raw`(?:"[^"]*"|\x60[^\x60]*\x60|\[[^\]]*\]|<[A-Za-z_][^<>\n]*(?<! )>|[\w$\x80-\uffff]+)`;
const TOKEN = new RegExp(String.raw`--.*|/\*[\s\S]*?\*/|'(?:[^']|'')*'|${NAME}(?:\.?${NAME})*|\S`, "g");
const STATEMENT = /^(?:select|insert|update|delete|with|replace|merge|truncate|upsert)$/;
const FILLER = /^(?:only|lateral|ignore|low_priority|or|replace|rollback|abort|fail|table)$/;
const CLAUSE =
  /^(?:where|set|on|join|inner|left|right|full|cross|natural|group|order|limit|having|union|using|values|select|returning|for|window|except|intersect)$/;

export function isSql(text: string): boolean {
  return /^\s*(?:(?:--.*|\/\*[\s\S]*?\*\/|\()\s*)*(?:select|insert|update|delete|with|replace|merge|truncate|upsert)\s/i.test(
    text,
  );
}

export function tablesInSql(text: string): { name: string; access: Access }[] {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^(?:--|\/\*)/.test(token));
  const words = tokens.map((token) => token.toLowerCase());
  const isDefined = (index: number): boolean =>
    /^(?:with|recursive|,)$/.test(words[index - 1] ?? "") &&
    /^(?:\( [^()]*\) )?as (?:not )?(?:materialized )?\(/.test(words.slice(index + 1, index + 40).join(" "));
  const temporary = new Set(words.filter((_, index) => isDefined(index)));
  const found: { name: string; access: Access }[] = [];
  const take = (start: number, access: Access, isList: boolean): void => {
    let at = start;
    while (FILLER.test(words[at] ?? "")) at++;
    const word = words[at] ?? "";
    if (!/^(?:[a-z_"`[\x80-\uffff]|<.)/.test(word) || CLAUSE.test(word)) return;
    const isFunction = access === "read" && words[at + 1] === "(";
    const name = tokens[at] ?? "";
    if (!isFunction && !temporary.has(word))
      found.push({ name: name.includes("<") ? name : name.replace(/["`[\]]/g, ""), access });
    at += words[at + 1] === "as" ? 3 : /^\w+$/.test(words[at + 1] ?? "") && !CLAUSE.test(words[at + 1] ?? "") ? 2 : 1;
    if (isList && words[at] === ",") take(at + 1, access, isList);
  };
  // For each open parenthesis, the statement inside it. `EXTRACT(day FROM x)` has none.
  const statements = [""];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1] ?? "";
    const statement = statements.at(-1);
    if (word === "(") statements.push("");
    else if (word === ")" && statements.length > 1) statements.pop();
    else if (STATEMENT.test(word) && !(word === "replace" && words[index + 1] === "("))
      statements[statements.length - 1] = word;
    if (word === "into" || word === "truncate") take(index + 1, "write", word === "truncate");
    else if (word === "update" && !/^(?:for|do|key|on|then)$/.test(before)) take(index + 1, "write", false);
    else if (word === "join" || (word === "using" && (statement === "delete" || statement === "merge")))
      take(index + 1, "read", false);
    else if (word === "from" && statement && before !== "distinct")
      take(index + 1, before === "delete" ? "write" : "read", true);
  }
  return found;
}

/** The tables that the subqueries of a part of a statement read, as in `id IN (SELECT id FROM bans)`. */
export function subqueryTables(parts: readonly string[]): Effect[] {
  return parts
    .filter((text) => /\(\s*select\s/i.test(text))
    .flatMap(tablesInSql)
    .flatMap(({ name, access }) => (access === "read" ? { kind: "table", name, access } : []));
}

/** The tables that a builder is given, each perhaps with an alias after it. */
export function named(texts: readonly string[], access: Access): Effect[] {
  return texts
    .flatMap((text) => /^\s*["`]?((?:<[^>]*>|[\w.])+)/.exec(text)?.[1] ?? [])
    .map((name) => ({ kind: "table", name, access }));
}
