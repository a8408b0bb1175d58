// The keys of a `router` entry of `libraries`.
import type { RouterEntry } from "../../libraries/router.ts";
import { Fields } from "../fields.ts";
import type { Spot } from "../mistake.ts";
import { argument, goName, listOf, mapping, position, type Reading, type Shape, text } from "./shape.ts";

function referToMethod(spot: Spot, method: string, { references }: Reading): void {
  const router = references.findLast(({ kind }) => kind === "type");
  if (router) references.push({ spot, kind: "function", name: `${router.name}.${method}`, positions: [] });
}

const methodName: Shape<string> = {
  schema: text.schema,
  read(value, key, reading) {
    const name = text.read(value, key, reading);
    if (name !== undefined) referToMethod(value, name, reading);
    return name;
  },
};

function byMethod<T>(shape: Shape<T>): Shape<Record<string, T>> {
  return {
    schema: { type: "object", additionalProperties: shape.schema },
    read(value, owner, reading) {
      const result: Record<string, T> = {};
      for (const [name, entry] of new Fields(value, `"${owner}"`, null, reading.mistakes).map.entries) {
        referToMethod(entry.key, name, reading);
        const read = shape.read(entry.value, name, reading);
        if (read !== undefined) result[name] = read;
      }
      return result;
    },
  };
}

export const routerEntry = mapping<RouterEntry>(
  {
    router: [goName("type"), "A router type, after its import path."],
    routes: [
      byMethod(
        mapping({
          method: [argument, "The HTTP method."],
          path: [argument, "The path."],
          handler: [position, "The handler."],
        }),
      ),
      "The methods that add a route.",
    ],
    groups: [byMethod(mapping({ prefix: [argument, "The prefix."] })), "The methods that return a router."],
    middleware: [listOf(methodName), "The methods that add middleware."],
  },
  ["router"],
);
