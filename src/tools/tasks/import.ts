// Converts a task file to the closest equivalent note. A note has errors where a task file only has warnings, so names
// that match nothing and links with no call behind them are left out. The note then builds as it is written.
import { basename, extname } from "node:path";
import { focusHits } from "../../analysis/slice/names.ts";
import { printYaml } from "../../notes/append.ts";
import type { Config } from "../../notes/config.ts";
import { type Mistake, MistakeError, mistakeAt, mistakeIn } from "../../notes/mistake.ts";
import { valueAt } from "../../notes/value.ts";
import { openProgram, type Program } from "../../program/program.ts";
import { funcOf } from "../../resolve/functions.ts";
import { qualifiedName } from "../../resolve/names.ts";
import { type LinkedTask, namesOf, reallyCalls } from "./linker.ts";
import { openTasks } from "./run.ts";
import { identityOf } from "./sources.ts";
import { matchOf, showOf } from "./task.ts";

const INEXPRESSIBLE = {
  enable_call: 'The calls that it follows today are written out under "into". "depth" is the nearest option.',
  faraway_match: 'The names that it hands down today are written into each callee\'s "focus".',
  only_relevant_func: 'The calls that it allows today are written out under "into".',
  extra_imports: "A note finds a function in any package by its name.",
};

export async function noteOfTasks(path: string, config: Config, mistakes: Mistake[]): Promise<string> {
  const found: Mistake[] = [];
  const [, all] = await openTasks(path, config, found);
  for (const mistake of found)
    mistakes.push({ ...mistake, severity: "warning", message: `left out: ${mistake.message}` });
  const program = await openProgram(config.program);
  const names = new Map<LinkedTask, string>();
  for (const linked of all) {
    const { written, flags, lists, source } = linked.task;
    const warn = (field: string, message: string, hint: string) =>
      mistakes.push({ ...mistakeAt(valueAt(written, [field]), message, hint), severity: "warning" });
    const given = new Set<string>([...flags, ...(lists.extra_imports?.length ? ["extra_imports"] : [])]);
    for (const [field, hint] of Object.entries(INEXPRESSIBLE)) {
      if (given.has(field) && written.entries.has(field)) warn(field, `a note cannot express "${field}"`, hint);
    }
    const name = nameIn(program, linked);
    if (name) names.set(linked, name);
    else if (linked.code) {
      warn("source", `left out: ${source} is not in the project's build`, 'See "root" and "build" in .yeahwoogo.yml.');
    }
  }
  if (names.size === 0) {
    throw new MistakeError([...mistakes, mistakeIn(path, "no task names a function that a note could show")], 1);
  }
  return printYaml({ title: basename(path, extname(path)), sections: sectionsOf(names) });
}

function nameIn(program: Program, { code }: LinkedTask): string | null {
  const declaration = code?.checker.declaration;
  if (!declaration) return null;
  const owner = program.packageIn(declaration.file.folder.path);
  const candidates = [...(owner?.lookup(declaration.name) ?? []), ...(owner?.methodsNamed(declaration.name) ?? [])];
  const own = candidates.find((each) => identityOf(each) === identityOf(declaration));
  return own && !own.package.external ? qualifiedName(program, funcOf(own)) : null;
}

/** Each task is written once, nested under the first task that links to it. A further link shows only the signature. */
function sectionsOf(names: ReadonlyMap<LinkedTask, string>): object[] {
  const placed = new Set<LinkedTask>();
  const taken = new Map([...names.keys()].map((caller) => [caller, new Set<LinkedTask>()]));
  const takes = (caller: LinkedTask, callee: LinkedTask): boolean => {
    const callees = taken.get(caller);
    if (!callees || !names.has(callee) || callees.has(callee) || !reallyCalls(caller, callee)) return false;
    callees.add(callee);
    return true;
  };
  const sectionOf = (linked: LinkedTask): object => {
    placed.add(linked);
    const into = [...linked.callees].filter((callee) => takes(linked, callee));
    const from = [...linked.callers].filter(
      (caller) => !placed.has(caller) && !into.includes(caller) && takes(caller, linked),
    );
    const fresh = new Set([...into, ...from].filter((each) => !placed.has(each)));
    for (const each of fresh) placed.add(each);
    const nested = (list: LinkedTask[]) =>
      list.length === 0
        ? undefined
        : list.map((each) => (fresh.delete(each) ? sectionOf(each) : { slice: names.get(each), show: [] }));
    return { slice: names.get(linked), ...optionsOf(linked), into: nested(into), from: nested(from) };
  };
  return [...names.keys()].flatMap((linked) => (placed.has(linked) ? [] : sectionOf(linked)));
}

function optionsOf(linked: LinkedTask): object {
  const { task, code } = linked;
  const match = matchOf(task);
  const kept = code?.paths.filter(({ call }) => call && linked.keptCalls.includes(call.open)) ?? [];
  const hitsOf = (name: string) => (code ? focusHits(code, name, match) : []);
  const own = namesOf(linked).filter((name) => hitsOf(name).length > 0);
  // Only `faraway_match` keeps a call that contains none of the function's own focus names.
  const calls = task.flags.has("faraway_match") ? kept.map((path) => path.names.join(".")) : [];
  const focus = [...new Set([...own, ...calls])];
  return {
    comment: task.lists.comments?.join("\n") || undefined,
    focus: focus.length > 0 ? focus : undefined,
    match: match === "prefix" || focus.length === 0 ? undefined : match,
    show: task.flags.has("show_all") ? ["all"] : showOf(task),
  };
}
