// What every view provides. A view turns a request into plain data, and that data into text and
// diagrams. The data is also its JSON and the variables of its template, `templates/<name>.hbs`.
import type { Fact, FactGroup } from "../analysis/fingerprint/facts.ts";
import type { CallTree } from "../engine/callgraph/tree.ts";
import type { Program } from "../program/program.ts";
import type { Diagram } from "./diagram.ts";
import type { OptionSpecs, Request } from "./options.ts";
import type { Quote } from "./quote.ts";

/** A wrong claim in a request. */
export interface Problem {
  /**
   * The keys and list indices that lead from the section to the wrong value: `["focus", 1]`, or
   * `["into", 0, "subject"]`, where "subject" stands for the value of the view's own key.
   */
  at: (string | number)[];
  message: string;
  hint?: string;
  /** Subjects that each fit, for a command to offer on a terminal. */
  choices?: string[];
}

export interface ViewContext {
  /** @internal */
  program: Program;
  /** Any problem fails the section. A view goes on where it can, so that one run reports them all. */
  report(problem: Problem): void;
  /** Says that calls were left unresolved because this package's source is not on the machine. */
  missing(importPath: string): void;
  /** Without a place, the warning stands at the subject. One at a value from `defaults` is dropped. */
  warn(message: string, place?: Pick<Problem, "at" | "hint">): void;
  /** @internal Takes the code that the section's prose can rest on. Absent unless a stamp is wanted. */
  restsOn?: ((groups: readonly FactGroup[]) => void) | undefined;
  /** @internal Takes the positions of each block of code in the data. */
  quote?: (quote: Quote) => void;
}

/** Colours for the text form. Each is the identity when the output is no terminal. */
export type Style = Record<
  "bold" | "dim" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan",
  (text: string) => string
>;

const unchanged = (text: string): string => text;

export const PLAIN: Style = {
  bold: unchanged,
  dim: unchanged,
  red: unchanged,
  green: unchanged,
  yellow: unchanged,
  blue: unchanged,
  magenta: unchanged,
  cyan: unchanged,
};

/** `id` is null for a call that is unresolved, and `file` for external code. */
export interface NamedDeclaration {
  id: string | null;
  file: string | null;
  /** Its label. A page may rewrite this in a copy of the data, to tell two declarations apart. */
  name?: string;
}

/** A place in a view's data that holds a declaration's short name. */
export interface Label {
  /** For a package, its import path and a dot. */
  id: string;
  text: string;
  write(text: string): void;
}

export interface ShownSlice {
  id: string;
  name: string;
  code: string;
  keptLines: number[];
  comment: string | null;
  /** Markdown about single statements. */
  explain?: { name: string; text: string }[];
  /** Null for the section's own subject. */
  via: object | null;
}

export interface ShownRoute {
  method: string;
  host: string | null;
  path: string;
  handler: string;
  middleware: string[];
}

/** Typed as a method, like the view's other functions, so that any view fits the registry's `View`. */
type Formatter<Data> = { format(data: Data): string }["format"];

export interface View<S extends OptionSpecs = OptionSpecs, Data = unknown> {
  name: string;
  description: string;
  subject: {
    /** A view of "prose" takes Markdown, and is a section but no command. */
    kind: "function" | "type" | "value" | "pattern" | "route" | "path" | "prose";
    /** Used when a command gives no subject, or a note gives `true`. Without it the subject is required. */
    default?: string;
  };
  options: S;
  /** Command lines for `--help`, without the program's name. */
  examples: readonly string[];
  /** Loads what `run`, which is synchronous, needs for this request. */
  prepare?(request: Request<S>): Promise<void>;
  /** Returns null only after reporting a problem. */
  run(context: ViewContext, request: Request<S>): Data | null;
  /** @internal The subject as `--save` writes it, where only the view knows a spelling that will not turn ambiguous. */
  savedSubject?(program: Program, request: Request<S>): string;
  /** The heading of a section that gives none. Inline code is marked with backticks; the rest is plain text. */
  heading(data: Data): string;
  text(data: Data, style: Style): string;
  /** The first is the main one, which `--out x.svg` draws. */
  diagrams?(data: Data): Diagram[];
  /** The IDs of the functions and types that the section shows, most prominent first: `[[name]]` leads here. */
  shows?(data: Data): string[];
  /** The functions and types that the data names, in reading order. `context` packs those of the project. */
  declarations?(data: Data): NamedDeclaration[];
  /** The short names in the data, beyond the `name` of each of `declarations`. See labels.ts. */
  otherLabels?(data: Data): Label[];
  /** For a view that is made of slices: all of them, each before those that are nested in it. */
  slices?(data: Data): ShownSlice[];
  /** For a view that quotes a file. `diff` compares its text exactly. */
  excerpt?(data: Data): { name: string; code: string };
  /** For a view that is a call tree. `diff` compares its edges. */
  callTree?(data: Data): { root: CallTree; direction: "callees" | "callers" };
  /** For a view that is a list of routes. `diff` compares its rows. */
  routes?(data: Data): ShownRoute[];
  /** @internal What the data shows, for a stamp: no order, places or doc comments. Code goes through `restsOn`. */
  facts?(data: Data): Fact[];
  /** Further `--format` values. */
  formats?: Record<string, Formatter<Data>>;
}

export function defineView<const S extends OptionSpecs, Data>(view: View<S, Data>): View<S, Data> {
  return view;
}
