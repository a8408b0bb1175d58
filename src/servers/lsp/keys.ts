// The keys and fixed values that may stand at a cursor. They come from the JSON Schemas, and so from the views' and the
// configuration's own declarations.
import { configSchema, noteSchema } from "../../notes/schema.ts";
import type { Mapping } from "../../notes/value.ts";
import { loadViews } from "../../views/registry.ts";
import type { Cursor } from "./cursor.ts";
import type { OpenFile } from "./session.ts";

/** The part of JSON Schema that ours use. */
export interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  items?: Schema;
  type?: string | string[];
  enum?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
  definitions?: Record<string, Schema>;
  description?: string;
  default?: unknown;
}

let schemas: Promise<{ note: Schema; config: Schema }> | null = null;

/** The alternatives of a schema, with lists replaced by their items. */
function alternatives(schema: Schema, root: Schema): Schema[] {
  const target = schema.$ref ? root.definitions?.[schema.$ref.replace(/^.*\//, "")] : schema.items;
  const inner = target ? [target] : schema.anyOf;
  return inner ? [...new Set(inner.flatMap((each) => alternatives(each, root)))] : [schema];
}

/** Alternatives are told apart by their first required key, as a section is by its view. */
function fitting(all: readonly Schema[], map: Mapping | null): Schema[] {
  const objects = all.filter(({ properties, additionalProperties }) => properties ?? additionalProperties);
  return all.length === 1 ? objects : objects.filter(({ required: [key] = [] }) => !key || map?.entries.has(key));
}

export class Expected {
  private constructor(private readonly here: readonly Schema[]) {}

  static async at(kind: OpenFile["kind"], { steps }: Cursor): Promise<Expected> {
    schemas ??= loadViews().then((views) => ({ note: noteSchema([...views.values()]), config: configSchema() }));
    const root = (await schemas)[kind === "config" ? "config" : "note"];
    let here = [root];
    for (const { map, key } of steps)
      here = fitting(here, map).flatMap(({ properties, additionalProperties }) => {
        const next = properties && Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
        return next ? alternatives(next, root) : [];
      });
    return new Expected(here);
  }

  /** The keys that a mapping here may have. One that has no view yet is offered the views. */
  keys(map: Mapping | null): Map<string, Schema> {
    const fits = fitting(this.here, map);
    if (fits.length > 0) return new Map(fits.flatMap(({ properties = {} }) => Object.entries(properties)));
    return new Map(
      this.here.flatMap(({ properties = {}, required: [key] = [] }) =>
        key ? [[key, properties[key] ?? {}] as const] : [],
      ),
    );
  }

  choices(): string[] {
    const all = this.here.flatMap((each) => each.enum ?? (each.type === "boolean" ? [true, false] : []));
    return [...new Set(all.map(String))];
  }
}

export function describeKey({ description = "", default: fallback }: Schema): string {
  const sentence = description.replace(/^\w/, (first) => first.toUpperCase()).replace(/[^.]$/, "$&.");
  const text = Array.isArray(fallback) ? fallback.join(", ") : String(fallback ?? "");
  return text === "" ? sentence : `${sentence} Default: \`${text}\`.`;
}
