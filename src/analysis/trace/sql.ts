// Reads the tables that SQL text names. The text may have gaps and be of any dialect, which no parser accepts, so
// this goes by the words before a name. Blind to views, triggers and stored procedures.
import type { Access } from "./effect.ts";

const NAME = String.raw`(?:"[^"]*"|\x60[^\x60]*\x60|\[[^\]]*\]|<[A-Za-z_][^<>\n]*(?<! )>|[\w$\x80-\uffff]+)`;
const TOKEN = new RegExp(String.raw`--.*|/\*[\s\S]*?\*/|'(?:[^']|'')*'|${NAME}(?:\.?${NAME})*|\S`, "g");
const STATEMENT = /^(?:select|insert|update|delete|with|replace|merge|truncate|upsert)$/;
const FILLER = /^(?:only|lateral|ignore|low_priority|or|replace|rollback|abort|fail|table|if|not|exists)$/;
const CLAUSE =
  /^(?:where|set|on|join|inner|left|right|full|cross|natural|group|order|limit|having|union|using|values|select|returning|for|window|except|intersect)$/;

/** The statements whose tables are all in their text. Another, such as `CALL`, may touch any. */
const READABLE =
  /^(?:select|insert|update|delete|with|replace|merge|truncate|upsert|create|alter|drop|values|explain|begin|start|commit|end|rollback|savepoint|release|set|reset|pragma|vacuum|analyze|show|use|lock|unlock|listen|unlisten|notify)$/i;

/** Without comments, and without the double quotes of dbx: `{{table}}` and `[[column]]`. */
function tokensOf(text: string): string[] {
  const plain = text.replace(/\{\{([^{}]*)\}\}|\[\[([^[\]]*)\]\]/g, "$1$2");
  return (plain.match(TOKEN) ?? []).filter((token) => !/^(?:--|\/\*)/.test(token));
}

export function isSql(text: string): boolean {
  return READABLE.test(tokensOf(text).find((token) => token !== "(") ?? "");
}

/** Whether an unknown part of a statement stands where it may name a table: not in quotes, after a dot, or in an order or a limit. */
export function mayHideTables(text: string): boolean {
  let isHarmless = false;
  for (const token of tokensOf(text)) {
    if (/^(?:order|limit|offset)$/i.test(token)) isHarmless = true;
    else if (/^(?:\)|;|select|union)$/i.test(token)) isHarmless = false;
    else if (!isHarmless && /^(?!['"`[])[^<]*(?<!\.)<[^\s=>]/.test(token)) return true;
  }
  return false;
}

export function tablesInSql(text: string): { name: string; access: Access }[] {
  const tokens = tokensOf(text);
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
    else if (word === "table" && /^(?:create|alter|drop|temp|temporary|virtual)$/.test(before))
      take(index + 1, "write", before === "drop");
    else if (word === "update" && !/^(?:for|do|key|on|then)$/.test(before)) take(index + 1, "write", false);
    else if (word === "join" || (word === "using" && (statement === "delete" || statement === "merge")))
      take(index + 1, "read", false);
    else if (word === "from" && statement && before !== "distinct")
      take(index + 1, before === "delete" ? "write" : "read", true);
  }
  return found;
}

/** The table of a text such as `users AS u`, or the tables of a subquery that stands in its place. */
export function tablesNamed(text: string, access: Access): { name: string; access: Access }[] {
  if (/^\s*</.test(text) && !/^\s*<[A-Za-z_]/.test(text)) return [{ name: text, access }];
  const found = tablesInSql(`SELECT * FROM ${/^\w+$/.test(text) ? `"${text}"` : text}`);
  return found.map(({ name }, index) => ({ name, access: index === 0 ? access : "read" }));
}
