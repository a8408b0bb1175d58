// Finds the functions that tasks name. A task names a file, which may lie in any module or in none, and is
// read even if the build leaves it out. Paths are relative to the working directory.
import { basename, dirname, isAbsolute, join, posix, resolve } from "node:path";
import type { Config } from "../../notes/config.ts";
import { suggest } from "../../notes/fields.ts";
import type { Declaration } from "../../program/declaration.ts";
import { disk } from "../../program/files.ts";
import { Folder } from "../../program/folder.ts";
import { slashed } from "../../program/layout.ts";
import type { Package } from "../../program/package.ts";
import { Program } from "../../program/program.ts";
import { SourceFile } from "../../program/source-file.ts";
import { importedBy, lookupInFile } from "../../resolve/file-scope.ts";
import type { Task, TaskName } from "./task.ts";

export interface NotFound {
  message: string;
  hint?: string;
}

const forwardSlashes = (path: string): string => path.replaceAll("\\", "/");
export const cleaned = (source: string): string => posix.normalize(forwardSlashes(source));
export const absolute = (source: string): string => resolve(forwardSlashes(source));

/** The same for one function, however its file is spelled and whichever program read it. */
export function identityOf({ file, receiver, name }: Declaration): string {
  return `${file.path}:${receiver?.name ?? ""}|${name}`;
}

/**
 * The name of a new task. Its path is absolute or relative, like the path of the task that led to it, where possible.
 */
export function nameOf({ file, receiver, name }: Declaration, near: { task: Task; file: SourceFile }): TaskName {
  const { source } = near.task;
  const elsewhere = isAbsolute(source) || file.relative === null ? file.path : slashed(process.cwd(), file.path);
  const beside = dirname(file.path) === dirname(near.file.path);
  return {
    source: cleaned(beside ? posix.join(cleaned(source), "..", file.name) : elsewhere),
    recv_types: receiver ? `${receiver.pointer ? "*" : ""}${receiver.name}` : "",
    func_name: name,
  };
}

/** `Cart` and `*Cart` cannot both have a method of one name, so either spelling finds it. */
export function functionAmong(
  files: readonly SourceFile[],
  name: Omit<TaskName, "source">,
  place: string,
): Declaration | NotFound {
  const receiver = name.recv_types.replace(/\[.*|[\s*]/g, "");
  const functions = files.flatMap((file) => file.declarations()).filter(({ keyword }) => keyword === "func");
  const namesakes = functions.filter((each) => each.name === name.func_name);
  const found = namesakes.find((each) => (each.receiver?.name ?? "") === receiver);
  if (found) return found;
  const message = `${place} has no function ${receiver ? `${receiver}.` : ""}${name.func_name}`;
  const other = namesakes[0]?.receiver;
  if (other === null) return { message, hint: "There is one with no receiver." };
  if (other) return { message, hint: `There is one with the receiver "${other.pointer ? "*" : ""}${other.name}".` };
  const names = [...new Set(functions.map((each) => each.name))];
  const hint = suggest(name.func_name, names, "functions");
  return names.length > 0 && hint.length < 200 ? { message, hint } : { message };
}

/** What a name before the dot of a `func_calls` entry stands for. */
export function packageNamed(name: string, task: Task, file: SourceFile): Package | NotFound {
  const extra = task.lists.extra_imports?.find((each) => each.startsWith(`${name}|`))?.slice(name.length + 1);
  const imported = extra === undefined ? lookupInFile(file, name) : null;
  const path = extra ?? (imported?.kind === "package" ? imported.path : null);
  if (path === null) {
    const hint = `Add "${name}|its/import/path" to "extra_imports".`;
    return { message: `${task.source} imports no package named "${name}"`, hint };
  }
  const found = importedBy(file.package, path) ?? file.folder.program.packageIn(absolute(path));
  return found ?? { message: `the package "${path}" is in no module here, not under GOPATH, and no folder` };
}

export class TaskSources {
  private readonly programs = new Map<string, Program>();
  private readonly files = new Map<string, SourceFile>();

  constructor(private readonly config: Config) {}

  find(name: TaskName): Declaration | NotFound {
    if (name.source === "" || name.func_name === "") return { message: 'a task needs "source" and "func_name"' };
    const path = disk.realPath(absolute(name.source));
    if (!path?.endsWith(".go")) {
      const hint = "Paths are absolute, or relative to the working directory.";
      return { message: `there is no Go file ${name.source}`, hint };
    }
    return functionAmong([this.fileAt(path)], name, name.source);
  }

  private fileAt(path: string): SourceFile {
    const [location, name] = [dirname(path), basename(path)];
    let file = this.files.get(path);
    if (!file) {
      const program = this.programFor(location, name.endsWith("_test.go"));
      const folder =
        program.packageIn(location)?.folder ?? new Folder(program, location, slashed(program.root, location), null);
      file =
        folder.candidates().find((each) => each.name === name) ?? new SourceFile(folder, name, join(location, name));
      this.files.set(path, file);
    }
    return file;
  }

  private programFor(folder: string, tests: boolean): Program {
    const { file, program: settings } = this.config;
    const own = new Program(settings, disk, process.env, null).layout;
    const module = own.moduleOf(folder)?.folder;
    const isOurs = own.holds(folder) && (file !== null || module === undefined);
    const root = isOurs ? settings.root : (module ?? folder);
    const key = `${tests} ${root}`;
    const build = { ...settings.build, tests: tests || settings.build.tests };
    const program = this.programs.get(key) ?? new Program({ ...settings, root, build }, disk, process.env, null);
    this.programs.set(key, program);
    return program;
  }
}
