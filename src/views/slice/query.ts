// Checks what a section's `query` claims: that it is well formed, ends in time, and captures something.
import { closest, distance } from "fastest-levenshtein";
import type { Code } from "../../analysis/slice/code.ts";
import { QUERY_SECONDS, type QueryResult, runQuery } from "../../analysis/slice/query.ts";
import { shortName } from "../../resolve/symbols.ts";
import type { Span } from "../../syntax/tree.ts";
import type { Problem, ViewContext } from "../view.ts";

export function checkedCaptures(context: ViewContext, code: Code, query: string, at: Problem["at"]): Span[] {
  const result = runQuery(code, query);
  const captures = result.kind === "captures" ? result.captures : [];
  if (result.kind === "captures" && result.unread !== null) {
    const { line } = code.checker.declaration.position(result.unread);
    context.warn(`tree-sitter cannot read line ${line} of ${shortName(code.func)}, so the query may miss code there`);
  }
  if (captures.length === 0) context.report({ at, ...whyNoCapture(result, query, shortName(code.func)) });
  return captures;
}

function whyNoCapture(result: QueryResult, query: string, name: string): Omit<Problem, "at"> {
  switch (result.kind) {
    case "captures":
      return { message: `the query captures nothing in ${name}` };
    case "no-capture-name":
      return { message: "the query captures nothing", hint: 'Name what to keep, as in "(go_statement) @keep".' };
    case "too-slow":
      return {
        message: `the query passes the time limit of ${QUERY_SECONDS} seconds on ${name}`,
        hint: "Use fewer wildcards, and no regular expression that repeats a repetition.",
      };
    case "too-wide":
      return { message: `the query matches ${name} in too many ways`, hint: "Use fewer wildcards." };
    case "malformed": {
      const { cause, offset, unknown } = result;
      const word = unknown?.word.slice(0, 100) ?? "";
      const nearest = unknown && closest(word, unknown.known);
      const isNear = nearest && distance(word, nearest) <= Math.max(2, nearest.length / 2);
      return {
        message: `the query is malformed: ${cause}${offset === null ? "" : placeIn(query, offset)}`,
        hint: isNear ? `Did you mean "${nearest}"?` : undefined,
      };
    }
  }
}

function placeIn(query: string, offset: number): string {
  const [rest = ""] = query.slice(offset).trim().split("\n");
  return rest === "" ? " at its end" : ` at "${rest.slice(0, 40)}"`;
}
