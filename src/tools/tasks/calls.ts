// `enable_call`: finds the calls of a task's function whose callee has a match, and the names that go there.
// Unlike `depth`, this goes by spelling, since the names that are found are written back as `var_names`.
import { entrancesOf, passesIn } from "../../analysis/slice/carry.ts";
import { type Code, readCode } from "../../analysis/slice/code.ts";
import { spelledHits } from "../../analysis/slice/focus.ts";
import { calleesOf, linksAt } from "../../analysis/slice/links.ts";
import type { Func } from "../../resolve/symbols.ts";
import { matchOf, type Task } from "./task.ts";

export interface FollowedCall {
  /** The offset of the call in the caller. */
  at: number;
  callee: Code;
  names: string[];
}

/** The user's own code: the project's, or with no modules what lies under GOPATH. */
function isOwn({ declaration, literal }: Func): boolean {
  return !literal && declaration !== null && (!declaration.package.external || declaration.package.module === null);
}

export function followedCalls(caller: Code, task: Task, names: readonly string[]): FollowedCall[] {
  if (!task.flags.has("enable_call") || names.length === 0) return [];
  const mode = matchOf(task);
  const inherited = task.flags.has("faraway_match") ? names : [];
  const matchesIn = (code: Code, sought: readonly string[]): boolean => {
    const body = code.node.body?.start ?? code.node.end;
    return sought.some((name) => spelledHits(code, name, mode).some(({ path }) => path.head.start > body));
  };
  const withoutMatch = new Set<Func>();
  const matchesBelow = (start: Func): boolean => {
    const reached = new Set([start]);
    for (const func of reached) {
      const code = withoutMatch.has(func) ? null : readCode(func);
      if (code && matchesIn(code, inherited)) return true;
      for (const callee of code ? calleesOf(func) : []) if (isOwn(callee)) reached.add(callee);
    }
    for (const func of reached) withoutMatch.add(func);
    return false;
  };

  const hits = names.flatMap((name) => spelledHits(caller, name, mode));
  const isNamed = (name = ""): boolean => names.some((each) => `.${each}`.endsWith(`.${name}`));
  const named = new Set(caller.paths.filter((path) => isNamed(path.names.at(-1))).map(({ call }) => call));
  return passesIn(caller, hits).flatMap((pass) => {
    const carries = inherited.length > 0 || pass.args.some((parts) => parts.length > 0);
    if (!named.has(pass.call) && (!carries || task.flags.has("only_relevant_func"))) return [];
    return linksAt(caller, pass.call).flatMap(({ func }) => {
      const callee = isOwn(func) ? readCode(func) : null;
      if (!callee) return [];
      const parameters = entrancesOf(caller, { ...pass, receiver: [] }, callee).map(({ parameter }) => parameter.name);
      const hasMatch =
        named.has(pass.call) || matchesIn(callee, parameters) || (inherited.length > 0 && matchesBelow(func));
      return hasMatch ? [{ at: pass.call.open, callee, names: [...parameters, ...inherited] }] : [];
    });
  });
}
