// The descriptions of what a library does outside the process: its calls, its connections, and the tags of its models.
import type { Argument } from "./names.ts";

/** Where a value is found, other than in an argument as it stands. Of a list, each element counts. */
export interface Lookup {
  /** Without it, the receiver. */
  argument?: number;
  /** Also the arguments after that one. */
  rest?: boolean;
  /** Goes back along the chain of calls that made the value, to the call of this name. */
  from?: string;
  /** What to take from that call. By default its first argument. */
  take?: Source;
  /** A field of the value, such as `TopicPartition.Topic`. */
  field?: string;
}

/** Of a list, the first that finds something. */
export type Source = Argument | Lookup | readonly (Argument | Lookup)[];

export const NAMINGS = ["gorm", "jinzhu-gorm", "xorm", "bun", "dbx", "gofr"] as const;
export type Naming = (typeof NAMINGS)[number];

/** Code in `analysis/trace/readers/`, for what data cannot say. */
export const READERS = [
  "gorm",
  "ent",
  "mongo-pipeline",
  "pgx-identifier",
  "built-request",
  "amqp",
  "sent-message",
  "expand-env",
  "env-tags",
  "cleanenv",
  "envconfig",
  "go-envconfig",
  "viper",
  "viper-bind",
  "viper-unmarshal",
] as const;
export type Reader = (typeof READERS)[number];

/** `notes/libraries/call.ts` says what each key means. */
export interface CallEntry {
  /** `example.com/shop/bus.Send`, or `example.com/shop/db.Conn.Run` for a method. It may be a pattern: see `patterns.ts`. */
  call: string;
  gives?: string;
  sql?: Source;
  rewrites?: Source;
  condition?: Source;
  reads?: Source;
  writes?: Source;
  writesAfter?: string;
  runs?: boolean;
  storage?: boolean;
  naming?: Naming;
  record?: Source;
  scans?: Source;
  table?: Source;
  hooks?: readonly string[];
  method?: Source;
  url?: Source;
  baseUrl?: Source;
  remote?: string;
  broker?: string;
  publishes?: Source;
  subscribes?: Source;
  handler?: number;
  handlerMethod?: string;
  env?: Source;
  reader?: Reader;
}

/** A type that makes the struct that holds it a store or a client. */
export interface ConnectionEntry {
  connection: string;
  layer: "store" | "client";
}

/** A key of struct tags that marks a struct as a model. */
export interface TagEntry {
  tag: string;
  /** A type that marks the structs that embed it in the same way. */
  base?: string;
  naming?: Naming;
}

/** The arguments from a position on. */
export function rest(argument: number): Lookup {
  return { argument, rest: true };
}

/** An entry for each of the calls that are named after an HTTP method. `call` gives the name for `Get`, `Post` and so on. */
export function requestsByVerb(verbs: string, call: (verb: string) => string, keys: Partial<CallEntry>): CallEntry[] {
  return verbs.split(" ").map((verb) => ({ call: call(verb), method: verb.toUpperCase(), ...keys }));
}
