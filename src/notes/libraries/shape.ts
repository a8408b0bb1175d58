// The shapes of the values in `libraries`. Each is declared once, and gives both its reader and its JSON Schema.
import { type Argument, readingsOf } from "../../libraries/names.ts";
import { Fields, suggest } from "../fields.ts";
import { type Mistake, mistakeAt, type Spot } from "../mistake.ts";
import { itemsOf, type Value } from "../value.ts";

/** Go code that a description names. Whether it exists is checked once the program is open. */
export interface Reference {
  spot: Spot;
  /** A `member` is anything that a package declares, or a field. */
  kind: "type" | "function" | "member";
  name: string;
  /** The positions that the description gives for the function's arguments. */
  positions: { spot: Spot; index: number }[];
}

export interface Reading {
  mistakes: Mistake[];
  references: Reference[];
}

export interface Shape<T> {
  schema: Record<string, unknown>;
  /** Undefined after a mistake. `key` names the value in messages. */
  read(value: Value, key: string, reading: Reading): T | undefined;
}

/** Each key of a mapping: its shape, and a sentence for editors to show. */
export type Keys<T> = { [K in keyof T]-?: [shape: Shape<NonNullable<T[K]>>, description: string] };

function refuse(value: Value, key: string, wanted: string, { mistakes }: Reading, hint?: string): undefined {
  const given = value.kind === "scalar" ? `"${value.text}"` : value.kind === "list" ? "a list" : "a mapping";
  mistakes.push(mistakeAt(value, `"${key}" takes ${wanted}, not ${given}`, hint));
}

export const text: Shape<string> = {
  schema: { type: "string" },
  read: (value, key, reading) =>
    value.kind === "scalar" && value.value !== null ? value.text : refuse(value, key, "text", reading),
};

export const flag: Shape<boolean> = {
  schema: { type: "boolean" },
  read: (value, key, reading) =>
    value.kind === "scalar" && typeof value.value === "boolean"
      ? value.value
      : refuse(value, key, "true or false", reading),
};

/** Of an argument of the function that was named last. */
export const position: Shape<number> = {
  schema: { type: "integer", minimum: 0 },
  read(value, key, reading) {
    const index = value.kind === "scalar" ? value.value : null;
    if (typeof index !== "number" || !Number.isInteger(index) || index < 0)
      return refuse(value, key, "an argument's position, from 0", reading);
    reading.references.at(-1)?.positions.push({ spot: value, index });
    return index;
  },
};

export const argument: Shape<Argument> = {
  schema: { anyOf: [position.schema, text.schema] },
  read(value, key, reading) {
    if (value.kind === "scalar" && typeof value.value === "number") return position.read(value, key, reading);
    if (value.kind === "scalar" && typeof value.value === "string") return value.text;
    return refuse(value, key, "an argument's position or a fixed text", reading);
  },
};

export function choice<C extends string>(...choices: C[]): Shape<C> {
  return {
    schema: { enum: choices },
    read(value, key, reading) {
      const word = text.read(value, key, reading);
      const found = choices.find((each) => each === word);
      if (word !== undefined && !found)
        reading.mistakes.push(
          mistakeAt(value, `unknown value "${word}" for "${key}"`, suggest(word, choices, "values")),
        );
      return found;
    },
  };
}

/** The whole name of a type, a function or a method. */
export function goName(kind: Reference["kind"]): Shape<string> {
  const example = kind !== "function" ? "example.com/shop/web.Group" : "example.com/shop/db.Conn.Run";
  return {
    schema: text.schema,
    read(value, key, reading) {
      const name = text.read(value, key, reading);
      if (name === undefined) return undefined;
      if (readingsOf(name).length === 0)
        return refuse(value, key, "an import path and a name", reading, `For example: ${example}`);
      reading.references.push({ spot: value, kind, name, positions: [] });
      return name;
    },
  };
}

/** A single value stands for a list of one. */
export function listOf<T>(item: Shape<T>): Shape<readonly T[]> {
  return {
    schema: { anyOf: [item.schema, { type: "array", items: item.schema }] },
    read: (value, key, reading) =>
      itemsOf(value)
        .map((each) => item.read(each, key, reading))
        .filter((each) => each !== undefined),
  };
}

/** Keys are read in the order of `keys`, so the name of a function must come before the positions of its arguments. */
export function mapping<T>(keys: Keys<T>, required: readonly (keyof T & string)[] = []): Shape<T> {
  const specs = Object.entries<[Shape<unknown>, string]>(keys);
  const properties = specs.map(([key, [{ schema }, description]]) => [key, { description, ...schema }]);
  return {
    schema: {
      type: "object",
      properties: Object.fromEntries(properties),
      ...(required.length > 0 ? { required } : {}),
      patternProperties: { "^(x-|\\.|<<$)": {} },
      additionalProperties: false,
    },
    read(value, owner, reading) {
      const before = reading.mistakes.length;
      const fields = new Fields(value, `"${owner}"`, Object.keys(keys), reading.mistakes);
      const result: Record<string, unknown> = {};
      for (const [key, [shape]] of specs) {
        const given = fields.get(key);
        if (given) result[key] = shape.read(given, key, reading);
      }
      const lacking = reading.mistakes.length === before && required.find((key) => !(key in result));
      if (lacking) reading.mistakes.push(mistakeAt(value, `"${owner}" needs the key "${lacking}"`));
      // Each key was read by the shape that `Keys<T>` demands for it.
      return reading.mistakes.length === before ? (result as T) : undefined;
    },
  };
}
