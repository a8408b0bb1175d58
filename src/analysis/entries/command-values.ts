// Says which commands an expression may be, or a list may hold.
import { beside, calleeId, keyOf, type Step, type Value } from "../../engine/flow/index.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import type { CommandEntry } from "../../libraries/start.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { isExternal, type Var } from "../../resolve/symbols.ts";
import { describedValue, holderOf, makesCommand } from "./command-code.ts";
import { flowAt, isLive, levelsOf, type Scope } from "./contexts.ts";

export interface Commands {
  commands: Value[];
  /** The commands whose own lists of subcommands the value is taken from. */
  lists: { holder: Value; entry: CommandEntry }[];
  /** Whether it may also be a command that is not known. */
  unknown: boolean;
}

function variableAt({ checker, expr }: Value): Var | null {
  const symbol = checker.meaning(expr);
  return symbol?.kind === "var" && !isExternal(symbol) && symbol.role !== "field" && symbol.role !== "param"
    ? symbol
    : null;
}

/** The `c` of `var c cobra.Command`, for any use of that variable. */
function declaredAt(use: Value, { declaration, name, at, role }: Var): Value[] {
  const checker = declaration && checkerOf(declaration);
  const expr = checker && identsNamed(checker, name).find(({ start }) => start === at.start);
  const isSpec = expr && checker.parentOf(expr)?.kind === "ValueSpec";
  return isSpec ? [{ checker, expr, result: 0, path: [], frame: role === "package" ? null : use.frame }] : [];
}

function concatenated(value: Value): Step | null {
  const { checker, expr, path } = value;
  if (expr.kind !== "Call" || expr.spread || path.length === 0 || calleeId(checker, expr) !== "slices.Concat")
    return null;
  return { sources: expr.args.map((arg) => beside(value, arg)), end: null };
}

export function commandsAt(start: Value, scope: Scope): Commands {
  const flow = flowAt(start);
  const found: Commands = { commands: [], lists: [], unknown: false };
  const seen = new Set<string>();
  const pending = [start];
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (seen.size === seen.add(keyOf(value)).size) continue;
    const isWhole = value.path.length === 0;
    const list = value.path.length === 1 && value.path[0] === "element" ? holderOf(value, value.expr) : null;
    if (list?.entry.children?.includes(list.name)) found.lists.push(list);
    else if (isWhole && makesCommand(value)) found.commands.push(value);
    else {
      const { sources, end } = concatenated(value) ?? flow.step(value);
      const variable = variableAt(value);
      const isStruct = variable && isWhole && variable.type().kind === "named" && describedValue(value);
      const declared = isStruct && sources.length === 0 ? declaredAt(value, variable) : [];
      // A library that is handed a command's address, or a list of commands, does not replace them.
      const isKept = isStruct ? sources.length + declared.length > 0 : variable && !isWhole && end === "outside";
      found.unknown ||= flow.limit !== null || (!isKept && end !== null && end !== "zero" && end !== "made");
      found.commands.push(...declared);
      pending.push(...sources.toReversed());
    }
  }
  const isLinked = (command: Value): boolean =>
    levelsOf(command).every(({ checker }) => isLive(checker.declaration, scope));
  return { ...found, commands: found.commands.filter(isLinked) };
}
