// Keeps the pages current. Each batch of changes is told to the program or the workspace, and whatever went stale
// is printed again. Blind to changes in dependencies, other than those in `vendor/`.
import { basename, dirname, join } from "node:path";
import { CONFIG_NAMES, type Config } from "../notes/config.ts";
import { type Mistake, MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { NOTE_EXTENSION } from "../notes/note.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { FileWatcher, stampOf } from "../workspace/file-watcher.ts";
import { isHidden } from "../workspace/note-files.ts";
import { type Progress, Workspace } from "../workspace/workspace.ts";
import { Publisher } from "./build.ts";
import { PageGuard } from "./page-guard.ts";
import type { BuildResult, Watcher } from "./results.ts";

export interface Update extends BuildResult {
  /** The absolute paths that set it off. Empty for the first build. */
  changed: string[];
  milliseconds: number;
  /** `workspace.print(dialect)` gives the same pages in another dialect, at the cost of what changed. */
  workspace: Workspace;
}

export interface WatchOptions {
  /** Compare files at intervals, for containers and network drives where events do not arrive. */
  poll?: boolean;
  progress?: Progress;
}

/** All that follows from one configuration. */
interface Run {
  workspace: Workspace;
  publisher: Publisher;
  changes: FileWatcher;
  guard: PageGuard;
}

type Kind = "config" | "notes" | "templates" | "code";

function kindsOf({ config, program }: Workspace, path: string, isFolder: boolean): Kind[] {
  const below = (folder: string | null, name: RegExp): boolean =>
    folder !== null &&
    (isFolder || name.test(path)) &&
    (isWithin(path, folder) || (isWithin(folder, path) && !slashed(folder, path).split("/").some(isHidden)));
  const kinds: Kind[] = [];
  if (!isFolder && dirname(path) === config.folder && CONFIG_NAMES.includes(basename(path))) kinds.push("config");
  if (below(config.notes, NOTE_EXTENSION)) kinds.push("notes");
  if (below(config.templates, /\.hbs$/)) kinds.push("templates");
  if (program.cares(path, isFolder)) kinds.push("code");
  return kinds;
}

/**
 * Builds, and resolves once every later change will be seen. `load` is called again when the configuration changes.
 * Throws a MistakeError if the first configuration is wrong.
 */
export async function watch(
  load: () => Promise<Config>,
  listener: (update: Update) => void,
  options: WatchOptions = {},
): Promise<Watcher> {
  const waiting = new Set<string>();
  const notices: Mistake[] = [];
  let configMistakes: readonly Mistake[] = [];
  const stamps = new Map<string, string | null>();
  let told: string | null = null;
  let closed = false;
  let work: Promise<void> = Promise.resolve();
  let run: Run;

  async function open(config: Config): Promise<Run> {
    const publisher = new Publisher(config);
    const workspace = await Workspace.open(config, { live: true });
    const configs = CONFIG_NAMES.map((name) => join(config.folder, name));
    const roots = [config.program.root, config.notes, ...(config.templates ? [config.templates] : []), ...configs];
    roots.push(...workspace.program.moduleFilesAbove());
    const cares = (path: string, isFolder: boolean): boolean => kindsOf(workspace, path, isFolder).length > 0;
    const changes = new FileWatcher(
      { roots, cares, out: config.out, poll: options.poll ?? false },
      { changed, warned: (notice) => notices.push(notice) },
    );
    const guard = new PageGuard(config.out, options.poll ?? false, (pages) => {
      work = work.then(async () => {
        const touched = guard.touched(pages);
        if (touched.length > 0 && !closed) await round(touched, "pages");
      });
    });
    await Promise.all([changes.start(), guard.start()]);
    // A note that was saved before the watch began.
    await workspace.reloadNotes([config.notes]);
    return { workspace, publisher, changes, guard };
  }

  async function close({ changes, guard, publisher }: Run): Promise<void> {
    await Promise.all([changes.close(), guard.close(), publisher.close()]);
  }

  function changed(paths: string[]): void {
    for (const path of paths) waiting.add(path);
    work = work.then(async () => {
      const batch = [...waiting];
      waiting.clear();
      if (batch.length > 0 && !closed) await round(batch);
    });
  }

  /** Returns whether notes may have come or gone. */
  async function apply(paths: string[]): Promise<boolean> {
    const byKind = (kind: Kind): string[] =>
      paths.filter((path) => {
        const isFile = /\.(?:go|mod|work|ya?ml|hbs)$/i.test(path) || stampOf(path) !== null;
        return kindsOf(run.workspace, path, !isFile).includes(kind);
      });
    if (byKind("config").length > 0) {
      try {
        const [old, config] = [run, await load()];
        configMistakes = [];
        if (JSON.stringify(config) !== JSON.stringify(old.workspace.config)) {
          run = await open(config);
          await close(old);
          return true;
        }
      } catch (error) {
        if (!(error instanceof MistakeError)) throw error;
        configMistakes = error.mistakes;
      }
    }
    const [notes, { workspace }] = [byKind("notes"), run];
    workspace.program.update(byKind("code"));
    if (byKind("templates").length > 0) workspace.reloadTemplates();
    if (notes.length > 0) await workspace.reloadNotes(notes);
    return notes.length > 0;
  }

  async function round(paths: string[], cause: "sources" | "pages" = "sources"): Promise<void> {
    const started = performance.now();
    const news = paths.filter((path) => cause === "sources" && stamps.get(path) !== stampOf(path));
    for (const path of news) stamps.set(path, stampOf(path));
    let result: BuildResult;
    try {
      const thorough = paths.length === 0 || cause === "pages" || (await apply(paths)) || paths.length > 1;
      result = await run.publisher.publishEagerly(run.workspace, thorough, options.progress);
      await run.guard.changedByUs([...result.written, ...result.removed], cause === "pages");
    } catch (error) {
      result = {
        pages: 0,
        written: [],
        removed: [],
        mistakes: [mistakeIn(null, `the build failed: ${reasonOf(error)}`)],
      };
    }
    const mistakes = [...configMistakes, ...notices.splice(0), ...result.mistakes];
    // One save comes as several events. Each is acted on, since a stamp can lie, but only news is told.
    const effect = result.written.length + result.removed.length > 0 || JSON.stringify(mistakes) !== told;
    if (news.length === 0 && !effect) return;
    told = JSON.stringify(mistakes);
    listener({
      ...result,
      mistakes,
      changed: paths,
      milliseconds: performance.now() - started,
      workspace: run.workspace,
    });
  }

  const first = load().then(async (config) => {
    run = await open(config);
    await round([]);
  });
  work = first.catch(() => {});
  await first;
  return {
    async close() {
      closed = true;
      await work;
      await close(run);
    },
  };
}
