// Links the tasks of a file to one another, and appends a task for each linked function that has none.
// Names are propagated to callees until a fixed point is reached, so a second run finds nothing to add.
import { type Code, readCode } from "../../analysis/slice/code.ts";
import { spelledHits } from "../../analysis/slice/focus.ts";
import { linkTo } from "../../analysis/slice/links.ts";
import { type Mistake, mistakeAt } from "../../notes/mistake.ts";
import { valueAt } from "../../notes/value.ts";
import { Declaration } from "../../program/declaration.ts";
import { funcOf } from "../../resolve/functions.ts";
import { shortName } from "../../resolve/symbols.ts";
import { whyNoCode, whyNoMatch } from "../../views/slice/claims.ts";
import { followedCalls } from "./calls.ts";
import {
  cleaned,
  functionAmong,
  identityOf,
  type NotFound,
  nameOf,
  packageNamed,
  type TaskSources,
} from "./sources.ts";
import { matchOf, newTask, parseCall, parseKey, type Task, type TaskName } from "./task.ts";

export interface LinkedTask {
  task: Task;
  /** Null when the function is missing or does not parse. */
  code: Code | null;
  /** The names that its callers hand down. */
  inherited: Set<string>;
  /** The offsets of the calls that stay because their callee has a match. */
  keptCalls: number[];
  callees: Set<LinkedTask>;
  callers: Set<LinkedTask>;
}

export function namesOf({ task, inherited }: LinkedTask): string[] {
  return [...new Set([...(task.lists.var_names ?? []), ...inherited])];
}

export function reallyCalls({ code: caller }: LinkedTask, { code: callee }: LinkedTask): boolean {
  if (!caller || !callee) return false;
  const sought = identityOf(callee.checker.declaration);
  return (
    linkTo(
      caller.func,
      ({ declaration, literal }) => !literal && !!declaration && identityOf(declaration) === sought,
    ) !== null
  );
}

export function linkTasks(tasks: readonly Task[], sources: TaskSources, mistakes: Mistake[]): LinkedTask[] {
  const linker = new TaskLinker(sources, mistakes);
  const given = tasks.map((task) => linker.add(task));
  for (const each of given) linker.linkAsWritten(each);
  linker.spreadNames();
  for (const each of given) linker.checkNames(each);
  for (const { task, inherited } of linker.all.slice(given.length)) {
    if (inherited.size > 0) task.lists.var_names = [...inherited];
  }
  return linker.all;
}

class TaskLinker {
  readonly all: LinkedTask[] = [];
  private readonly byFunction = new Map<string, LinkedTask>();
  private readonly writtenCallees = new Map<LinkedTask, LinkedTask[]>();

  constructor(
    private readonly sources: TaskSources,
    private readonly mistakes: Mistake[],
  ) {}

  add(task: Task): LinkedTask {
    const found = this.sources.find(task);
    const code = found instanceof Declaration ? readCode(funcOf(found)) : null;
    const linked: LinkedTask = {
      task,
      code,
      inherited: new Set(),
      keptCalls: [],
      callees: new Set(),
      callers: new Set(),
    };
    this.all.push(linked);
    if (found instanceof Declaration && !this.byFunction.has(identityOf(found)))
      this.byFunction.set(identityOf(found), linked);
    if (!code) this.tell("error", task, ["func_name"], found instanceof Declaration ? whyNoCode(funcOf(found)) : found);
    return linked;
  }

  linkAsWritten(linked: LinkedTask): void {
    const { task, code } = linked;
    if (!code) return;
    const { file } = code.checker.declaration;
    const callees = (task.lists.func_calls ?? []).flatMap((text, i) => {
      const found = this.calleeNamed(text, task, code);
      if (!(found instanceof Declaration)) return this.tell("warning", task, ["func_calls", i], found);
      const callee = this.taskFor(found, nameOf(found, { task, file }), task);
      this.linkChecked(linked, callee, task, ["func_calls", i]);
      return callee;
    });
    this.writtenCallees.set(linked, callees);
    for (const [i, text] of (task.lists.func_caller_keys ?? []).entries()) {
      const name = parseKey(text);
      const found = name
        ? this.sources.find(name)
        : { message: `"${text}" is not of the form source:receiver|Function` };
      if (!(found instanceof Declaration)) this.tell("warning", task, ["func_caller_keys", i], found);
      else if (name) {
        const caller = this.taskFor(found, { ...name, source: cleaned(name.source) }, task);
        this.linkChecked(caller, linked, task, ["func_caller_keys", i]);
      }
    }
  }

  spreadNames(): void {
    const pending = new Set(this.all);
    const handDown = (names: readonly string[], callee: LinkedTask): void => {
      if (names.some((name) => !callee.inherited.has(name))) pending.add(callee);
      for (const name of names) callee.inherited.add(name);
    };
    for (const caller of pending) {
      pending.delete(caller);
      const { task, code } = caller;
      if (!code) continue;
      const names = namesOf(caller);
      if (task.flags.has("faraway_match"))
        for (const callee of this.writtenCallees.get(caller) ?? []) handDown(names, callee);
      const calls = followedCalls(code, task, names);
      caller.keptCalls = calls.map(({ at }) => at);
      for (const call of calls) {
        const { declaration } = call.callee.checker;
        const callee = this.taskFor(
          declaration,
          nameOf(declaration, { task, file: code.checker.declaration.file }),
          task,
        );
        connect(caller, callee);
        handDown(call.names, callee);
      }
    }
  }

  checkNames(linked: LinkedTask): void {
    const { task, code, inherited } = linked;
    const searched = new Set([linked]);
    for (const each of searched) {
      if (each.task.flags.has("faraway_match")) for (const callee of each.callees) searched.add(callee);
    }
    const isFound = (name: string) =>
      [...searched].some((each) => each.code && spelledHits(each.code, name, matchOf(each.task)).length > 0);
    for (const [i, name] of (task.lists.var_names ?? []).entries()) {
      if (!code || inherited.has(name) || isFound(name)) continue;
      const { message, hint } = whyNoMatch(code, name, spelledHits);
      this.tell("warning", task, ["var_names", i], { message, hint: hint?.replace(/"match: (\w+)"/, "$1 matching") });
    }
  }

  private calleeNamed(text: string, task: Task, { checker: { declaration } }: Code): Declaration | NotFound {
    const name = parseCall(text);
    if (!name) return { message: `"${text}" is not of the form receiver|package.Function` };
    const { file } = declaration;
    const owner = name.packageName === "" ? file.package : packageNamed(name.packageName, task, file);
    if ("message" in owner) return owner;
    const files = owner === file.package ? [file, ...owner.files()] : owner.files();
    return functionAmong(files, name, `package ${name.packageName || file.header.packageName}`);
  }

  private taskFor(declaration: Declaration, name: TaskName, { flags }: Task): LinkedTask {
    const identity = identityOf(declaration);
    const linked = this.byFunction.get(identity) ?? this.add(newTask(name, flags));
    this.byFunction.set(identity, linked);
    return linked;
  }

  private linkChecked(caller: LinkedTask, callee: LinkedTask, task: Task, at: (string | number)[]): void {
    connect(caller, callee);
    if (!caller.code || !callee.code || reallyCalls(caller, callee)) return;
    this.tell("warning", task, at, {
      message: `${shortName(caller.code.func)} does not call ${shortName(callee.code.func)}`,
    });
  }

  private tell(severity: Mistake["severity"], task: Task, at: (string | number)[], { message, hint }: NotFound): [] {
    this.mistakes.push({ ...mistakeAt(valueAt(task.written, at), message, hint), severity });
    return [];
  }
}

function connect(caller: LinkedTask, callee: LinkedTask): void {
  caller.callees.add(callee);
  callee.callers.add(caller);
}
