// The keys of the `call`, `connection` and `tag` entries of `libraries`.
import {
  type CallEntry,
  type ConnectionEntry,
  type Lookup,
  NAMINGS,
  READERS,
  type Source,
  type TagEntry,
} from "../../libraries/call.ts";
import type { Argument } from "../../libraries/names.ts";
import { expanded } from "../../libraries/patterns.ts";
import { mistakeAt } from "../mistake.ts";
import {
  argument,
  choice,
  flag,
  goName,
  listOf,
  mapping,
  position,
  type Reference,
  type Shape,
  text,
} from "./shape.ts";

const MAX_BRACES = 12;

/** Each name that the braces stand for is checked. One with a `*` is checked for its form alone. */
export function pattern(kind: Reference["kind"]): Shape<string> {
  return {
    schema: text.schema,
    read(value, key, reading) {
      const whole = text.read(value, key, reading);
      if (whole === undefined || value.kind !== "scalar") return undefined;
      if (whole.split("{").length > MAX_BRACES + 1) {
        reading.mistakes.push(
          mistakeAt(value, `"${key}" has more than ${MAX_BRACES} lists in braces`, "Split the entry."),
        );
        return undefined;
      }
      const isRight = expanded(whole).every((name) => {
        const plain = name.replace("/**", "").replace(/\.\*(?=\.|$)/g, ".Any");
        const into = plain === name ? reading : { ...reading, references: [] };
        return goName(kind).read({ ...value, text: plain }, key, into) !== undefined;
      });
      return isRight ? whole : undefined;
    },
  };
}

/** A value whose names and positions are not those of the entry's own function. */
function unchecked<T>(shape: () => Shape<T>, schema: Shape<T>["schema"]): Shape<T> {
  return { schema, read: (value, key, reading) => shape().read(value, key, { ...reading, references: [] }) };
}

const lookup = mapping<Lookup>({
  argument: [position, "The argument. Without it, the receiver."],
  rest: [flag, "Also the arguments after that one."],
  from: [text, "Go back along the chain of calls that made the value, to the call of this name."],
  take: [unchecked((): Shape<Source> => source, {}), "What to take from that call. By default its first argument."],
  field: [text, "A field of the value."],
});

const oneSource: Shape<Argument | Lookup> = {
  schema: { anyOf: [argument.schema, lookup.schema] },
  read: (value, key, reading) => (value.kind === "map" ? lookup : argument).read(value, key, reading),
};

export const source: Shape<Source> = {
  schema: listOf(oneSource).schema,
  read: (value, key, reading) => (value.kind === "list" ? listOf(oneSource) : oneSource).read(value, key, reading),
};

const typeName = unchecked(() => goName("type"), text.schema);
const naming = choice(...NAMINGS);

const callKeys = mapping<CallEntry>(
  {
    call: [pattern("function"), "A function or a method, after its import path."],
    gives: [typeName, "The type of its result, for when the library's source is missing."],
    sql: [source, "The statement that it runs."],
    rewrites: [source, "The statement that it returns with other placeholders."],
    condition: [source, "A part of a statement, whose joins and subqueries count."],
    reads: [source, "The table that it reads: a name, or a struct if there is a naming."],
    writes: [source, "The table that it writes."],
    writesAfter: [text, "After a call of this name in its chain, it writes the table of `reads`."],
    runs: [flag, "It runs or returns the statement that the earlier calls in its chain built."],
    storage: [flag, "It uses a store, and names no table."],
    naming: [naming, "The ORM whose rules name a struct's table."],
    record: [source, "The struct that it stores or fills."],
    scans: [source, "The fields that it fills with a row."],
    table: [source, "The table of that struct, where the call itself touches none."],
    hooks: [listOf(text), "The methods of the struct that the library runs during the call."],
    method: [source, "The method of the HTTP request that it sends."],
    url: [source, "The URL of that request."],
    baseUrl: [source, "What a relative URL is joined to."],
    remote: [text, "The service that it sends a request to, where the request cannot be named."],
    broker: [text, "The broker's name. By default the package's."],
    publishes: [source, "The topic that it publishes to."],
    subscribes: [source, "The topic that it subscribes to."],
    handler: [position, "The function that gets the messages."],
    handlerMethod: [text, "The method that gets them, where the handler is no function."],
    env: [source, "The environment variable that it reads."],
    reader: [choice(...READERS), "A built-in reader, for what the other keys cannot say."],
  },
  ["call"],
);

/** For an entry whose pattern names many functions: its positions are checked against each of them. */
export const sharingPositions = <T>(keys: Shape<T>): Shape<T> => ({
  schema: keys.schema,
  read(value, key, reading) {
    // Positions gather on the last reference, which is a blank if the entry names nothing that can be checked.
    const blank: Reference = { spot: value, kind: "function", name: "", positions: [] };
    const references = [blank];
    const entry = keys.read(value, key, { ...reading, references });
    const { positions } = references.at(-1) ?? blank;
    reading.references.push(...references.slice(1).map((each) => ({ ...each, positions })));
    return entry;
  },
});

export const callEntry = sharingPositions(callKeys);

export const connectionEntry = mapping<ConnectionEntry>(
  {
    connection: [pattern("type"), "A type, after its import path."],
    layer: [choice("store", "client"), "The layer of a struct that holds the type."],
  },
  ["connection", "layer"],
);

export const tagEntry = mapping<TagEntry>(
  {
    tag: [text, "A key of struct tags that marks a model."],
    base: [typeName, "A type that marks the structs that embed it in the same way."],
    naming: [naming, "The ORM whose rules name such a model's table."],
  },
  ["tag"],
);
