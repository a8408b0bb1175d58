// Runs a YeahWooGo task file: slices each task's function, and rewrites the file.
import { dirname } from "node:path";
import { cut } from "../../analysis/slice/cut.ts";
import { offsetsOf, spelledHits } from "../../analysis/slice/focus.ts";
import type { Config } from "../../notes/config.ts";
import { type Mistake, mistakeIn, reasonOf } from "../../notes/mistake.ts";
import { readTextFile } from "../../notes/text-file.ts";
import { fromPlain } from "../../notes/value.ts";
import { disk } from "../../program/files.ts";
import { writeAtomically } from "../../publish/atomic.ts";
import { printTaskFile, readTaskFile, type TaskFile, type TaskWithTrees } from "./file.ts";
import { printJson } from "./json.ts";
import { type LinkedTask, linkTasks, namesOf } from "./linker.ts";
import { absolute, TaskSources } from "./sources.ts";
import { keyOf, matchOf, showOf } from "./task.ts";
import { MAX_TREE_NODES, treeOf } from "./trees.ts";

export const HEADERS = ["key", "json"] as const;
export type Header = (typeof HEADERS)[number];

export interface TaskRun {
  output: string;
  mistakes: Mistake[];
  /** The folders of the tasks' files. */
  folders: string[];
  /** The file as it is rewritten. */
  text: string;
}

/** Throws a MistakeError for a file that cannot be run at all. */
export async function openTasks(path: string, config: Config, mistakes: Mistake[]): Promise<[TaskFile, LinkedTask[]]> {
  const file = readTaskFile(path);
  return [file, linkTasks(file.tasks, new TaskSources(config), mistakes)];
}

export async function runTasks(path: string, config: Config, header: Header): Promise<TaskRun> {
  const mistakes: Mistake[] = [];
  const [file, all] = await openTasks(path, config, mistakes);
  const limit = Math.ceil(MAX_TREE_NODES / (2 * all.length));
  let anyCut = false;
  let output = "";
  const results = all.map((linked): TaskWithTrees => {
    const [callees, callers] = [treeOf(linked, "callees", limit), treeOf(linked, "callers", limit)];
    anyCut ||= callees.cut || callers.cut;
    const result = { task: linked.task, callee_tree: callees.tree, caller_tree: callers.tree };
    if (linked.code) output += `${headerOf(result, header)}\n//file://${linked.task.source}\n${sliceOf(linked)}\n\n`;
    return result;
  });
  if (anyCut) mistakes.push({ ...mistakeIn(path, `trees are cut at ${limit} functions each`), severity: "warning" });
  const text = printTaskFile(file, results);
  rewrite(file, text, mistakes);
  return { output, mistakes, text, folders: [...new Set(all.map(({ task }) => dirname(absolute(task.source))))] };
}

function sliceOf(linked: LinkedTask): string {
  const { task, code, keptCalls } = linked;
  if (!code) return "";
  const hits = namesOf(linked).flatMap((name) => spelledHits(code, name, matchOf(task)));
  return cut(code, { marked: [...offsetsOf(hits), ...keptCalls], show: showOf(task), comments: false, marks: false })
    .code;
}

function headerOf({ task, ...trees }: TaskWithTrees, header: Header): string {
  if (header === "key") return `//"key": ${JSON.stringify(keyOf(task))},`;
  const json = printJson(fromPlain({ key: keyOf(task), comments: task.lists.comments, ...trees }));
  // To JSON, \/ is a slash. To Go it does not end the comment.
  return `/*\n${json.replaceAll("*/", "*\\/")}\n*/`;
}

function rewrite({ file: { path, text } }: TaskFile, now: string, mistakes: Mistake[]): void {
  if (now === text) return;
  if (readTextFile(path, [], Number.POSITIVE_INFINITY)?.text !== text) {
    mistakes.push({
      ...mistakeIn(path, "the file was saved during the run, and is not rewritten"),
      severity: "warning",
    });
    return;
  }
  try {
    writeAtomically(disk.realPath(path) ?? path, now);
  } catch (error) {
    mistakes.push(mistakeIn(path, `cannot rewrite the file: ${reasonOf(error)}`));
  }
}
