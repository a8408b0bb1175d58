// Reads a YeahWooGo task file, and prints it as it is rewritten. A file with any wrong value is refused
// whole, since a rewrite would lose that value.
import { Fields, suggest } from "../../notes/fields.ts";
import { hasErrors, type Mistake, MistakeError, mistakeAt, type TextFile } from "../../notes/mistake.ts";
import { readTextFile } from "../../notes/text-file.ts";
import { fromPlain, itemsOf, type Mapping, mappingOf, type Value } from "../../notes/value.ts";
import { parseJson, printJson } from "./json.ts";
import { FLAG_FIELDS, keyOf, LIST_FIELDS, NAME_FIELDS, newTask, type Task } from "./task.ts";

const METHOD = "GetRelevantFuncs";
/** Far above the limit for a note, since the trees that are written into a task file can be large. */
const MAX_TASK_FILE_BYTES = 64 * 1024 * 1024;

export interface TaskFile {
  file: TextFile;
  written: Mapping;
  tasks: Task[];
}

export interface Tree {
  [key: string]: Tree | readonly string[];
}

export interface TaskWithTrees {
  task: Task;
  callee_tree: Tree | null;
  caller_tree: Tree | null;
}

/** Throws a MistakeError with all that is wrong. */
export function readTaskFile(path: string): TaskFile {
  const mistakes: Mistake[] = [];
  const file = readTextFile(path, mistakes, MAX_TASK_FILE_BYTES);
  const top = file && parseJson(file, mistakes);
  if (!file || !top) throw new MistakeError(mistakes, 1);
  const fields = new Fields(top, "a task file", null, mistakes);
  const method = fields.text("method");
  if (method === null) mistakes.push(mistakeAt(top, 'a task file needs a "method"', `Add "method": "${METHOD}".`));
  else if (method !== METHOD) {
    const hint = suggest(method, [METHOD], "methods");
    mistakes.push(mistakeAt(fields.get("method") ?? top, `unknown method "${method}"`, hint));
  }
  const funcs = fields.get("funcs");
  const tasks = (funcs ? itemsOf(funcs) : []).map((item) => readTask(item, mistakes));
  if (hasErrors(mistakes)) throw new MistakeError(mistakes, 1);
  return { file, written: fields.map, tasks };
}

function readTask(value: Value, mistakes: Mistake[]): Task {
  const fields = new Fields(value, "a task", null, mistakes);
  const lists: Task["lists"] = {};
  for (const field of LIST_FIELDS) {
    const given = fields.get(field);
    if (!given) continue;
    lists[field] = itemsOf(given).map((item) => {
      if (item.kind === "scalar") return item.text;
      mistakes.push(mistakeAt(item, `"${field}" takes a list of strings`));
      return "";
    });
  }
  return {
    source: fields.text("source") ?? "",
    recv_types: fields.text("recv_types") ?? "",
    func_name: fields.text("func_name") ?? "",
    lists,
    flags: new Set(FLAG_FIELDS.filter((flag) => fields.boolean(flag, { default: false }))),
    written: fields.map,
  };
}

export function printTaskFile({ written }: TaskFile, results: readonly TaskWithTrees[]): string {
  const blank = newTask({ source: "", recv_types: "", func_name: "" }, new Set());
  const scratch = taskValue({ task: results.at(-1)?.task ?? blank, callee_tree: null, caller_tree: null });
  const funcs: Value = { ...written, kind: "list", items: results.map(taskValue) };
  return `${printJson(withUnknown(Object.entries({ method: fromPlain(METHOD), func_task: scratch, funcs }), written))}\n`;
}

function taskValue({ task, callee_tree, caller_tree }: TaskWithTrees): Value {
  const fields: (readonly [string, unknown])[] = [
    ["key", task.func_name === "" ? "" : keyOf(task)],
    ...NAME_FIELDS.map((field) => [field, task[field]] as const),
    ...LIST_FIELDS.map((field) => [field, task.lists[field]] as const),
    ...Object.entries({ callee_tree, caller_tree }),
    ...FLAG_FIELDS.map((flag) => [flag, task.flags.has(flag)] as const),
  ];
  return withUnknown(
    fields.map(([key, value]) => [key, fromPlain(value)]),
    task.written,
  );
}

function withUnknown(known: [string, Value][], written: Mapping): Mapping {
  const result = mappingOf(known);
  for (const [key, entry] of written.entries) if (!result.entries.has(key)) result.entries.set(key, entry);
  return result;
}
