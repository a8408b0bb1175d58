// How a view declares its options. The note schema, JSON Schema, flags and help all derive from this.
// An option's key is its name in a note and, after `--`, on the command line.

interface Described {
  description: string;
}

export type OptionSpec = Described &
  (
    | { type: "boolean"; default: boolean }
    | { type: "integer"; default: number; min: number; max?: number }
    | { type: "string"; default: string | null; required?: true }
    | { type: "choice"; choices: readonly string[]; default: string }
    /** A single value stands for a list of one. Null means "not given", which differs from `[]`. */
    | { type: "list"; choices?: readonly string[]; default: readonly string[] | null }
    /** Markdown by name: a mapping in a note, and a repeated `name=text` on the command line. */
    | { type: "texts"; default: null }
    /** Nested sections of the same view in a note; names on the command line. */
    | { type: "sections" }
    /** YAML that the view checks itself: inline in a note, or a file's path on the command line. */
    | { type: "data" }
  );

export type OptionSpecs = Record<string, OptionSpec>;

/** What a section or a command asks of a view, with every default filled in. */
export interface Request<S extends OptionSpecs> {
  subject: string;
  options: Options<S>;
  heading: string | null;
  comment: string | null;
}

export type Options<S extends OptionSpecs> = { [K in keyof S]: ValueOf<S[K], S> };

type ValueOf<O extends OptionSpec, S extends OptionSpecs> = O extends { type: "boolean" }
  ? boolean
  : O extends { type: "integer" }
    ? number
    : O extends { type: "string" }
      ? string | null
      : O extends { type: "choice"; choices: readonly (infer C)[] }
        ? C
        : O extends { type: "list"; default: infer D }
          ? readonly (O extends { choices: readonly (infer C)[] } ? C : string)[] | (D extends null ? null : never)
          : O extends { type: "sections" }
            ? readonly Request<S>[]
            : O extends { type: "texts" }
              ? Readonly<Record<string, string>> | null
              : unknown;
