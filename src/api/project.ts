// The library's client of a workspace. It checks the caller's arguments, and hands out copies of what is cached.
import { join } from "node:path";
import { missingWarning, mistakesOf } from "../notes/answer.ts";
import { loadConfig } from "../notes/config.ts";
import { suggest } from "../notes/fields.ts";
import { hasErrors, type Mistake, MistakeError, mistakeIn } from "../notes/mistake.ts";
import { prepareSections, type Section, sectionOf } from "../notes/section.ts";
import { fromPlain } from "../notes/value.ts";
import { type Cancellation, throwIfCancelled } from "../program/cancellation.ts";
import type { Watcher } from "../publish/results.ts";
import { graphOf } from "../tools/graph/queries.ts";
import { VIEWS } from "../views/registry.ts";
import { type ConfigLoader, Workspace } from "../workspace/workspace.ts";
import type { Cancellable, Project, ViewData, ViewName, ViewOptions } from "./types.ts";

async function readRequest(name: string, subject: string | undefined, options: object, mistakes: Mistake[]) {
  const view = await VIEWS.get(name)?.();
  if (!view)
    throw new MistakeError([mistakeIn(null, `unknown view "${name}"`, suggest(name, [...VIEWS.keys()], "views"))], 2);
  const values = Object.entries(options).map(([key, value]) => [key, fromPlain(value)] as const);
  const section = sectionOf(view, subject, values, mistakes);
  if (!section || hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
  await prepareSections([section]);
  return section;
}

/** Adds the answer's warnings to `mistakes`. Throws a MistakeError if it has problems. */
function dataOf(workspace: Workspace, section: Section, mistakes: Mistake[]): unknown {
  const result = workspace.answer(section);
  mistakes.push(...mistakesOf(section, result), ...missingWarning(workspace.program, result.missing));
  if (hasErrors(mistakes)) throw new MistakeError(mistakes, 1);
  return result.data;
}

/** Finds the project that holds a folder, as the command does. */
export async function openProject(folder = "."): Promise<Project> {
  const { folder: top, program } = await loadConfig(folder);
  const load: ConfigLoader = (read) => loadConfig(top, read);
  /** Null once the project is closed. */
  let open: Workspace | null = await Workspace.open(load, { changes: "checked" });
  const underWay = new Set<Promise<unknown>>();
  const watchers = new Set<Watcher>();

  async function whileOpen<T>(start: (workspace: Workspace) => Promise<T>): Promise<T> {
    if (!open) throw new MistakeError([mistakeIn(null, "the project is closed", "Call openProject again.")], 2);
    const call = start(open);
    underWay.add(call);
    return call.finally(() => underWay.delete(call));
  }

  function ask<T>(work: (workspace: Workspace, cancellation: Cancellation) => Promise<T>, options?: Cancellable) {
    const cancellation = {
      get aborted() {
        return open === null || options?.signal?.aborted === true;
      },
    };
    return whileOpen((workspace) =>
      workspace.withCurrentFiles(() => {
        throwIfCancelled(cancellation);
        return work(workspace, cancellation);
      }),
    );
  }

  const run = <N extends ViewName>(name: N, subject?: string, options: ViewOptions<N> = {}) =>
    ask(async (workspace) => {
      const warnings: Mistake[] = [];
      const data = dataOf(workspace, await readRequest(name, subject, options, warnings), warnings);
      // The registry forgets which view a name loads; `Views` remembers.
      return { data: structuredClone(data) as ViewData<N>, warnings };
    });

  return {
    root: program.root,
    run,
    trace: (subject, options) => run("trace", subject, options),
    render: (name, subject, options) =>
      ask(async (workspace) => {
        const warnings: Mistake[] = [];
        const section = await readRequest(name, subject, options ?? {}, warnings);
        dataOf(workspace, section, warnings);
        return { markdown: await workspace.render(section, join(top, "section.md")), warnings };
      }),
    context: (subject, options = {}) =>
      ask(async (workspace) => (await import("./context.ts")).contextOf(workspace, subject, options)),
    graph: (...patterns) =>
      ask(async ({ program }) => graphOf((await import("../tools/graph/export.ts")).graphData(program, patterns))),
    build: (options) =>
      ask(
        async (workspace, cancellation) => (await import("../publish/build.ts")).build(workspace, { cancellation }),
        options,
      ),
    check: (options) =>
      ask(
        async (workspace, cancellation) => (await import("../publish/build.ts")).check(workspace, { cancellation }),
        options,
      ),
    verify: (options) =>
      ask(
        async (workspace, cancellation) => (await import("../publish/build.ts")).verify(workspace, { cancellation }),
        options,
      ),
    review: (...places) =>
      ask(async (workspace) => (await import("../tools/review/prose/review.ts")).reviewProse(workspace, places, top)),
    accept: (...places) =>
      ask(async (workspace) => (await import("../tools/review/prose/accept.ts")).accept(workspace, places, top)),
    // A watch has a workspace of its own, so that its listener may call the project without waiting for itself.
    watch: (listener, options) =>
      whileOpen(async () => {
        const { watch } = await import("../publish/watch.ts");
        const watcher = await watch(load, ({ notes: _, ...update }) => listener(update), options);
        watchers.add(watcher);
        return { close: () => watcher.close().finally(() => watchers.delete(watcher)) };
      }),
    async close() {
      open = null;
      await Promise.allSettled(underWay);
      await Promise.all([...watchers].map((watcher) => watcher.close()));
      watchers.clear();
    },
  };
}
