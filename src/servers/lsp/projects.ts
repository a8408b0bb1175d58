// Finds the project that a file belongs to, and keeps that project's threads told of the editor's text.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CONFIG_NAMES } from "../../notes/config.ts";
import { CONFIG_KEYS } from "../../notes/config-keys.ts";
import { isWithin, upwardFrom } from "../../program/paths.ts";
import { Actions } from "./actions.ts";
import { Lane, type LaneEvent } from "./lane.ts";
import type { ToLane } from "./messages.ts";

export class Project {
  readonly typing: Lane;
  readonly checking: Lane;
  readonly actions: Actions;
  private readonly texts = new Map<string, ToLane>();

  constructor(folder: string, listener: (event: LaneEvent) => void) {
    const heard = (event: LaneEvent): void => (event.kind === "disk" ? this.changed(event) : listener(event));
    const owner = { folder, texts: () => [...this.texts.values()], heard };
    this.typing = new Lane("typing", owner);
    this.checking = new Lane("checking", owner);
    this.actions = new Actions(this.checking, new Lane("history", owner));
  }

  /** A null text says that the file was closed. */
  setText(path: string, text: string | null, version: number): void {
    const message: ToLane = { kind: "text", path, text, version };
    if (text === null) this.texts.delete(path);
    else this.texts.set(path, message);
    // Editors filter a completion by what was typed since, so that one is still of use.
    this.checking.cancel("hover", "actions");
    this.changed(message);
    this.checking.start();
    if (/\.ya?ml$/i.test(path)) this.typing.start();
  }

  /** The watcher would say so too, but later. */
  saved(path: string): void {
    this.changed({ kind: "disk", paths: [path] });
  }

  private changed(message: ToLane): void {
    this.actions.forget();
    this.typing.tell(message);
    this.checking.tell(message);
  }
}

function nearestWith(start: string, names: readonly string[]): string | undefined {
  return upwardFrom(start).find((folder) => names.some((name) => existsSync(join(folder, name))));
}

const MODULE_FILES = ["go.work", "go.mod"];

/** Where the commands would find the project if they ran in `start`. */
function anchorOf(start: string): string {
  return nearestWith(start, CONFIG_NAMES) ?? nearestWith(start, MODULE_FILES) ?? start;
}

/**
 * The nearest folder with a configuration, or else with a module and notes, or else the project of the editor's folder.
 * Null for a file outside the editor's folders and their projects, such as one in the module cache.
 */
export function projectFolderOf(path: string, editorFolders: readonly string[]): string | null {
  const top = editorFolders
    .flatMap((folder) => [folder, anchorOf(folder)])
    .filter((folder) => isWithin(folder, path))
    .sort((a, b) => b.length - a.length)[0];
  if (top === undefined && editorFolders.length > 0) return null;
  const start = dirname(path);
  if (CONFIG_NAMES.includes(basename(path))) return start;
  const hasNotes = (folder: string): boolean =>
    existsSync(join(folder, CONFIG_KEYS.notes.default)) && MODULE_FILES.some((name) => existsSync(join(folder, name)));
  const own = nearestWith(start, CONFIG_NAMES) ?? upwardFrom(start).find(hasNotes);
  return own ?? (top === undefined ? (nearestWith(start, MODULE_FILES) ?? null) : anchorOf(top));
}
