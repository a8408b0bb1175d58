// Finds where a handler is handed to an `http.Server`, run by negroni, or returned by the function that made its
// router, since middleware is also wrapped around a whole router there.
import { returnsOf, type Value, valueAt } from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { funcAround } from "../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import { NEGRONI, stackRunBy } from "./negroni.ts";
import type { Event } from "./replay.ts";

const SERVER = /\bServer\{[\s\S]*?\bHandler:|\.Handler = /;
const SERVER_OR_RUN = new RegExp(String.raw`${SERVER.source}|\.Run\(`);
const serverWords: PatternFor = ({ imports }) => {
  if (imports.some(({ path }) => NEGRONI.test(path))) return SERVER_OR_RUN;
  return imports.some(({ path }) => path === "net/http") ? SERVER : null;
};

export function serverHandlers(program: Program): Value[] {
  return declarationsMatching(program.packages(), serverWords).flatMap((declaration) => {
    const checker = checkerOf(declaration);
    const found: Value[] = [];
    const add = (server: Expr, name: Expr, expr: Expr | undefined): void => {
      if (name.kind !== "Ident" || name.name !== "Handler" || !expr) return;
      if (typeNameOf(checker.typeOf(server))?.id === "net/http.Server") found.push(valueAt({ checker, expr }));
    };
    walk(checker.tree.root, (node) => {
      if (node.kind === "Composite") {
        for (const each of node.elements) if (each.kind === "KeyValue") add(node, each.key, each.value);
      } else if (node.kind === "Assign" && node.left[0]?.kind === "Selector") {
        add(node.left[0].x, node.left[0].name, node.right[0]);
      } else if (node.kind === "Call" && calledName(node) === "Run") {
        const stack = stackRunBy(valueAt({ checker, expr: node }));
        if (stack) found.push(stack);
      }
    });
    return found;
  });
}

/** The handlers that the function around an event returns. */
export function returnedHandlers(event: Event): Value[] {
  const func = funcAround(event);
  const index = func.signature()?.results.findIndex((result) => isHandlerType(result.type())) ?? -1;
  return returnsOf(func).flatMap(({ results }) => {
    const expr = results[index];
    return expr ? valueAt({ checker: event.checker, expr }, event.frame) : [];
  });
}
