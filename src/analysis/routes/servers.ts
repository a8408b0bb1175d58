// Finds the handlers that are given to a field of a server or a router, run by a chain, or returned by the function that
// made their router, since middleware is also wrapped around a whole router there.
import { returnsOf, type Value, valueAt } from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { funcAround } from "../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import { linkAt } from "./chains.ts";
import type { Recognizer } from "./recognize.ts";
import type { Event } from "./replay.ts";

const serverWords: PatternFor = ({ imports, folder }) => {
  const { serverFields, chainMethods, types } = descriptionsOf(folder.program).routers;
  const words = imports.flatMap(({ path }) => [
    ...serverFields.namesIn(path).map((type) => {
      const field = serverFields.get(path, type);
      return String.raw`\b${type}\s*\{[\s\S]*?\b${field}\s*:|\.${field}\s*=[^=]`;
    }),
    ...types
      .namesIn(path)
      .flatMap((type) => types.get(path, type)?.fallbackFields.map((field) => `\\.${field}\\s*=`) ?? []),
    ...chainMethods
      .namesIn(path)
      .flatMap((name) => (chainMethods.get(path, name)?.does === "serve" ? `\\.${name}\\(` : [])),
  ]);
  return words.length > 0 ? new RegExp(words.join("|")) : null;
};

export interface Handed {
  handler: Value;
  /** The router whose other requests the handler gets. Null for a server. */
  fallbackOf: Value | null;
}

export function handedHandlers(program: Program, recognizer: Recognizer): Handed[] {
  return declarationsMatching(program.packages(), serverWords).flatMap((declaration) => {
    const checker = checkerOf(declaration);
    const found: Handed[] = [];
    const add = (struct: Expr, field: Expr, expr: Expr | undefined): void => {
      if (field.kind !== "Ident" || !expr) return;
      const [holder, handler] = [valueAt({ checker, expr: struct }), valueAt({ checker, expr })];
      const type = typeNameOf(checker.typeOf(struct));
      if (type && recognizer.index.serverFields.get(type.packagePath, type.name) === field.name)
        found.push({ handler, fallbackOf: null });
      else if (recognizer.typeOf(holder)?.kind.fallbackFields.includes(field.name))
        found.push({ handler, fallbackOf: holder });
    };
    walk(checker.tree.root, (node) => {
      if (node.kind === "Composite") {
        for (const each of node.elements) if (each.kind === "KeyValue") add(node, each.key, each.value);
      } else if (node.kind === "Assign" && node.left[0]?.kind === "Selector") {
        add(node.left[0].x, node.left[0].name, node.right[0]);
      } else if (node.kind === "Call" && recognizer.index.chainServers.has(calledName(node))) {
        const link = linkAt(valueAt({ checker, expr: node }));
        if (link?.does === "serve" && link.receiver)
          found.push({ handler: valueAt({ checker, expr: link.receiver }), fallbackOf: null });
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
