// The library: open a project, then run a view, build, check or watch. It prints nothing; mistakes are data.
import { answer, missingWarning, mistakesOf } from "./notes/answer.ts";
import { loadConfig } from "./notes/config.ts";
import { suggest } from "./notes/fields.ts";
import { hasErrors, type Mistake, MistakeError, mistakeIn } from "./notes/mistake.ts";
import { sectionOf } from "./notes/section.ts";
import { fromPlain } from "./notes/value.ts";
import { openProgram } from "./program/program.ts";
import type { BuildResult, CheckResult, Difference, Watcher } from "./publish/results.ts";
import type { GraphData } from "./tools/graph/format.ts";
import { type Graph, graphOf } from "./tools/graph/queries.ts";
import type { OptionSpecs, Options } from "./views/options.ts";
import { VIEWS, type Views } from "./views/registry.ts";

export type { BuildResult, CheckResult, Difference, Graph, GraphData, Mistake, Watcher };
export { MistakeError };

export type ViewName = keyof Views;

/** The same as the view's `--format json`. */
export type ViewData<N extends ViewName> = NonNullable<ReturnType<Views[N]["run"]>>;

/** As in a note: all are optional, a single value stands for a list, and a nested section is a name or an object. */
export type ViewOptions<N extends ViewName> = Written<Views[N]["options"]>;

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

/** Each call reads the files as they are then. A wrong configuration throws a MistakeError. */
export interface Project {
  /** The absolute path of the Go tree. */
  root: string;
  /** Throws a MistakeError for a wrong subject or option. */
  run<N extends ViewName>(
    view: N,
    subject?: string,
    options?: ViewOptions<N>,
  ): Promise<{ data: ViewData<N>; warnings: Mistake[] }>;
  /** What `yeahwoogo graph` exports, with ways to query it. The default pattern is `./...`. */
  graph(...patterns: string[]): Promise<Graph>;
  /** Writes the pages, as `yeahwoogo docs` does. */
  build(): Promise<BuildResult>;
  /** Writes nothing. The pages are current when there are no differences and no errors. */
  check(): Promise<CheckResult>;
  /** Resolves after the first build, of which the listener hears too. */
  watch(listener: (update: WatchUpdate) => void, options?: { poll?: boolean }): Promise<Watcher>;
}

/** Finds the project that holds a folder, as the command does. */
export async function openProject(folder = "."): Promise<Project> {
  const { folder: top, program } = await loadConfig(folder);
  const load = () => loadConfig(top);
  return {
    root: program.root,
    run: async <N extends ViewName>(name: N, subject?: string, options: ViewOptions<N> = {}) => {
      const view = await VIEWS.get(name)?.();
      if (!view)
        throw new MistakeError(
          [mistakeIn(null, `unknown view "${name}"`, suggest(name, [...VIEWS.keys()], "views"))],
          2,
        );
      const mistakes: Mistake[] = [];
      const values = Object.entries(options).map(([key, value]) => [key, fromPlain(value)] as const);
      const section = sectionOf(view, subject, values, mistakes);
      if (!section || hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
      const program = await openProgram((await load()).program);
      const result = answer(program, section);
      mistakes.push(...mistakesOf(section, result), ...missingWarning(program, result.missing));
      if (hasErrors(mistakes)) throw new MistakeError(mistakes, 1);
      // The registry forgets which view a name loads; `Views` remembers.
      return { data: result.data as ViewData<N>, warnings: mistakes };
    },
    graph: async (...patterns) =>
      graphOf((await import("./tools/graph/export.ts")).graphData(await openProgram((await load()).program), patterns)),
    build: async () => (await import("./publish/build.ts")).build(await load()),
    check: async () => (await import("./publish/build.ts")).check(await load()),
    watch: async (listener, options) =>
      (await import("./publish/watch.ts")).watch(load, ({ workspace: _, ...update }) => listener(update), options),
  };
}

/** Reads what `yeahwoogo graph` wrote: a JSON or YAML file, or a folder of `--split`. Throws a MistakeError for anything else. */
export async function loadGraph(path: string): Promise<Graph> {
  return graphOf(await (await import("./tools/graph/load.ts")).readGraph(path));
}
