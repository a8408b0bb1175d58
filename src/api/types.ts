// What the library takes and gives. Every name here is a promise to its users.
import type { Mistake } from "../notes/mistake.ts";
import type { BuildResult, CheckResult, VerifyResult, Watcher } from "../publish/results.ts";
import type { Graph } from "../tools/graph/queries.ts";
import type { AcceptResult, ReviewResult } from "../tools/review/prose/types.ts";
import type { OptionSpecs, Options } from "../views/options.ts";
import type { Views } from "../views/registry.ts";

export type ViewName = keyof Views;

type DataOf<N extends ViewName> = NonNullable<ReturnType<Views[N]["run"]>>;

/** The trace of any subject. Its `route` is null for an entry or a function. */
export type AnyTrace = DataOf<"trace">;

interface RouteTrace extends AnyTrace {
  route: NonNullable<AnyTrace["route"]>;
}

type Data = { [N in ViewName]: N extends "trace" ? RouteTrace : DataOf<N> };

/** The same as the view's `--format json`. For `trace` it is that of a route, which needs no null check. */
export type ViewData<N extends ViewName> = NonNullable<Data[N]>;

/** As in a note: all are optional, a single value stands for a list, and a nested section is a name or an object. */
export type ViewOptions<N extends ViewName> = Written<Views[N]["options"]> & {
  /** Overrides the configuration's `build` for this call alone. */
  build?: { goos?: string; goarch?: string; cgo?: boolean; tags?: OneOrMany<string>; tests?: boolean };
};

type Written<S extends OptionSpecs> = {
  [K in keyof S]?: S[K] extends { type: "sections" }
    ? OneOrMany<string | Record<string, unknown>>
    : NonNullable<Options<S>[K]> extends readonly (infer Item)[]
      ? OneOrMany<Item>
      : Options<S>[K];
};

type OneOrMany<T> = T | readonly T[];

export interface WatchUpdate extends BuildResult {
  /** The absolute paths that set it off. Empty for the first build. */
  changed: string[];
}

/** What a section of a note may have besides its view's options. */
export interface SectionProse {
  heading?: string;
  comment?: string;
}

/** The flags of `yeahwoogo context`, spelled as options are in a note. */
export interface ContextOptions {
  /** The file that declares the function. */
  file?: string;
  callers?: boolean;
  focus?: OneOrMany<string>;
  match?: ViewOptions<"slice">["match"];
  "max-tokens"?: number;
  depth?: number;
  include?: OneOrMany<string>;
  exclude?: OneOrMany<string>;
  external?: boolean;
  format?: "md" | "json";
}

export interface Cancellable {
  /** An AbortSignal. The call rejects with an error named "AbortError", and has written nothing. */
  signal?: { readonly aborted: boolean };
}

/** Each call sees the files as they are then, and reuses earlier work. A wrong configuration throws a MistakeError. */
export interface Project {
  /** The absolute path of the Go tree. */
  root: string;
  /** Throws a MistakeError for a wrong subject or option. */
  run<N extends ViewName>(
    view: N,
    subject?: string,
    options?: ViewOptions<N>,
  ): Promise<{ data: ViewData<N>; warnings: Mistake[] }>;
  /** Like `run("trace", …)`, with a type that also fits an entry or a function. */
  trace(subject: string, options?: ViewOptions<"trace">): Promise<{ data: AnyTrace; warnings: Mistake[] }>;
  /** Like `run`, but gives the section as Markdown. Relative links start at the configuration's folder. */
  render<N extends ViewName>(
    view: N,
    subject?: string,
    options?: ViewOptions<N> & SectionProse,
  ): Promise<{ markdown: string; warnings: Mistake[] }>;
  /** Packs a function or a note, as `yeahwoogo context` does. `tokens` is null without "max-tokens". */
  context(
    subject: string,
    options?: ContextOptions,
  ): Promise<{ text: string; tokens: number | null; warnings: Mistake[] }>;
  /** What `yeahwoogo graph` exports, with ways to query it. The default pattern is `./...`. */
  graph(...patterns: string[]): Promise<Graph>;
  /** Writes the pages, as `yeahwoogo docs` does. */
  build(options?: Cancellable): Promise<BuildResult>;
  /** Writes nothing. The pages are current when there are no differences and no errors. */
  check(options?: Cancellable): Promise<CheckResult>;
  /** As `yeahwoogo verify`: it neither reads nor writes pages. */
  verify(options?: Cancellable): Promise<VerifyResult>;
  /** The prose that is to be read again. Each place is `NOTE[:LINE]`, from the configuration's folder. */
  review(...places: string[]): Promise<ReviewResult>;
  /** Stamps the sections with prose at those places, or all. Throws a MistakeError for a place that is none. */
  accept(...places: string[]): Promise<AcceptResult>;
  /** Resolves after the first build, of which the listener hears too. */
  watch(listener: (update: WatchUpdate) => void, options?: { poll?: boolean }): Promise<Watcher>;
  /** Cancels the calls under way, ends the watches, and frees the memory. Later calls reject. */
  close(): Promise<void>;
}
