// Finds the code that builds trees of commands: where a command is made, and where one is given a subcommand, has a
// field set, or is run. Only packages that depend on a described library are searched.
import { beside, stepField, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { readingsOf, withoutVersion } from "../../libraries/names.ts";
import type { CommandEntry } from "../../libraries/start.ts";
import type { Declaration } from "../../program/declaration.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { packagesSeenBy } from "../../resolve/file-scope.ts";
import { coreType } from "../../resolve/instances.ts";
import { originOf } from "../../resolve/symbols.ts";
import { packagePathOf, type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { namedCall } from "../handlers/callables.ts";
import { flowAt } from "./contexts.ts";

/** Something that is done to the command `holder`. */
export interface Operation {
  holder: Value;
  /** What a method does, or the field that is assigned. */
  does: "add" | "remove" | "execute" | { field: string };
  given: Expr[];
  /** Whether the last of `given` is a list of commands. */
  spread: boolean;
}

const lastName = (name: string): string => name.replace(/.*\./, "");
const pathOf = ({ command }: CommandEntry): string => readingsOf(command).at(-1)?.path ?? "";

/** The descriptions whose library a package imports, directly or through the project's other packages. */
const describedFor = memoize((owner: Package): CommandEntry[] => {
  const paths = [...packagesSeenBy(owner)].flatMap((each) => [each.path, ...each.importPaths()]);
  const seen = new Set(paths.flatMap((path) => [path, withoutVersion(path)]));
  return descriptionsOf(owner.program).commands.all.filter((entry) => seen.has(pathOf(entry)));
});

const patternIn = memoize((owner: Package): RegExp | null => {
  const patterns = describedFor(owner).flatMap((entry) => {
    const { name, summary = name, run, children = [], add = [], execute = [], executedBy = [], madeBy = [] } = entry;
    const calls = [...add, ...(entry.remove ?? []), ...execute, ...executedBy, ...madeBy].map(lastName);
    const words = (names: string[]): string => names.map((each) => each.replace(/\W/g, "")).join("|");
    return [
      String.raw`\b${lastName(entry.command)}\b`,
      String.raw`\.(?:${words([name, summary, ...run, ...children])})\s*(?:,[^\n(]*)?=(?!=)`,
      ...(calls.length > 0 ? [String.raw`\b(?:${words(calls)})\(`] : []),
    ];
  });
  return patterns.length > 0 ? new RegExp(patterns.join("|")) : null;
});

const patternFor: PatternFor = (file) => patternIn(file.package);

export function declarationsWithCommands(packages: Iterable<Package>): Declaration[] {
  return declarationsMatching([...packages].filter(patternIn), patternFor);
}

function describedType({ checker }: Value, type: Type): CommandEntry | null {
  const symbol = typeNameOf(type);
  const { commands } = descriptionsOf(checker.declaration.package.program);
  return (symbol && commands.named(symbol.packagePath, symbol.name)[0]) ?? null;
}

function describedCall({ checker, expr: call }: Value, key: "madeBy" | "executedBy"): CommandEntry | null {
  if (call.kind !== "Call") return null;
  const candidates = describedFor(checker.declaration.package).filter((entry) =>
    entry[key]?.some((name) => lastName(name) === calledName(call)),
  );
  const named = candidates.length > 0 ? namedCall({ checker, call }) : null;
  const names = named ? [named.path, withoutVersion(named.path)].map((path) => `${path}.${named.name}`) : [];
  return candidates.find((entry) => entry[key]?.some((name) => names.includes(name))) ?? null;
}

/** The description of a value's type. Without the library's source, a constructor tells the type. */
export function describedValue(value: Value): CommandEntry | null {
  const type = typeOfValue(value);
  const path = type.kind === "unknown" ? packagePathOf(type) : null;
  if (!path) return describedType(value, type);
  const isMade = (entry: CommandEntry): boolean =>
    !!entry.madeBy && [path, withoutVersion(path)].includes(pathOf(entry));
  return describedFor(value.checker.declaration.package).find(isMade) ?? null;
}

/** Whether an expression makes a new command. */
export function makesCommand(value: Value): boolean {
  const { checker, expr } = value;
  if (expr.kind === "Composite") return describedValue(value) !== null;
  if (expr.kind !== "Call") return false;
  const isNew = calledName(expr) === "new" && checker.callee(expr).kind === "builtin";
  return (isNew ? describedValue(value) : describedCall(value, "madeBy")) !== null;
}

/** For a struct that embeds a command, that field. */
function embeddedIn(value: Value): Value | null {
  const shape = coreType(withoutPointer(typeOfValue(value)));
  const field =
    shape.kind === "struct" && shape.fields.find((each) => each.embedded && describedType(value, each.type()));
  return field ? { ...value, path: [originOf(field)] } : null;
}

/** The values that a holder stands for: itself, or what its embedded command was set to. */
export function heldBy(holder: Value): Value[] {
  const [field] = holder.path;
  const bare = { ...holder, path: [] };
  return typeof field === "object" ? stepField(flowAt(holder), bare, [field], bare, false).sources : [holder];
}

/** The `x` of `x.name`, if that selects a member of a command. */
export function holderOf(at: Value, expr: Expr): { holder: Value; entry: CommandEntry; name: string } | null {
  const selector = unparen(expr);
  if (selector.kind !== "Selector") return null;
  const value = beside(at, selector.x, []);
  const own = describedValue(value);
  const embedded = own || at.checker.selection(selector)?.through.length === 0 ? null : embeddedIn(value);
  const [field] = embedded?.path ?? [];
  const entry = own ?? (typeof field === "object" ? describedType(value, field.type()) : null);
  return entry && { holder: embedded ?? value, entry, name: selector.name.name };
}

export const commandCodeIn = memoize((declaration: Declaration): { made: Value[]; operations: Operation[] } => {
  declaration.read();
  declaration.package.program.checkpoint();
  const checker = checkerOf(declaration);
  const described = describedFor(declaration.package);
  const methods = new Set(
    described.flatMap(({ add = [], remove = [], execute = [] }) => [...add, ...remove, ...execute]),
  );
  const fields = new Set(described.flatMap((each) => [each.name, each.summary, ...each.run, ...(each.children ?? [])]));
  const made: Value[] = [];
  const operations: Operation[] = [];
  walk(checker.tree.root, (node) => {
    if (node.kind === "Assign") {
      for (const [index, expr] of node.left.entries()) {
        const isField = expr.kind === "Selector" && fields.has(expr.name.name);
        const found = isField ? holderOf(valueAt({ checker, expr }), expr) : null;
        const given = node.right.slice(index, index + 1);
        if (found) operations.push({ holder: found.holder, does: { field: found.name }, given, spread: true });
      }
    }
    if (node.kind !== "Composite" && node.kind !== "Call") return;
    const value = valueAt({ checker, expr: node });
    if (makesCommand(value)) made.push(value);
    if (node.kind !== "Call") return;
    const { args: given, spread } = node;
    if (describedCall(value, "executedBy")) {
      for (const holder of given.map((arg) => beside(value, arg)).filter(describedValue))
        operations.push({ holder, does: "execute", given: [], spread });
    }
    const found = methods.has(calledName(node)) ? holderOf(value, node.fun) : null;
    const does = (["add", "remove", "execute"] as const).find((key) => found?.entry[key]?.includes(found.name));
    if (found && does) operations.push({ holder: found.holder, does, given, spread });
  });
  return { made, operations };
});
