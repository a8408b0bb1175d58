// The commands of one program, each with its whole command line. Commands that a library adds by itself, such as `help`,
// are not the project's work and are left out.
import type { Text, Value } from "../../engine/flow/index.ts";
import { gapAt } from "../../engine/gaps.ts";
import type { CommandEntry } from "../../libraries/start.ts";
import type { Expr } from "../../syntax/tree.ts";
import { describedValue, holderOf } from "./command-code.ts";
import { addsChildren, CommandTree } from "./command-tree.ts";
import { levelsOf, refined, type Scope } from "./contexts.ts";
import { type Entry, entryOf, type Found } from "./entry.ts";
import { type Handler, handlersOf } from "./handlers.ts";

const MAX_DEPTH = 12;
const MAX_COMMANDS = 20_000;
const PARENT = "<parent>";
export const UNKNOWN_NAME =
  "A command's name is only known when the program runs, so it is shown in angle brackets. Use `origin` to look into it.";
const UNKNOWN_PARENT = `It is not known which command these commands are added to, so it is shown as \`${PARENT}\`. Use \`origin\` to look into it.`;
const UNATTACHED =
  "A command is made, but not seen to be run or added to another. If a library runs it, name that function in `executedBy` under `libraries`.";
const UNPAIRED = "It is not known which of several functions belongs to which command. Use `origin` to look into it.";
const REMOVED = "Commands are removed here when the program runs, so some of those listed may not be there.";
const REPLACED =
  "A function is set on commands that are not known, so some may run another than the one listed. Use `origin` to look into it.";
const TOO_MANY = "The tree of commands is larger than was read, so commands may be missing.";

/** The first word of a usage line such as `get [flags] NAME`. */
function firstWord({ text }: Text): Text {
  const word = /^(?:<[^>]*>|\S)*/.exec(text)?.[0] ?? "";
  return { text: word, known: !word.includes("<") };
}

class Listing {
  readonly entries: Entry[] = [];
  /** The expressions that make the commands listed so far. */
  readonly listed = new Set<Expr>();

  constructor(
    private readonly tree: CommandTree,
    private readonly scope: Scope,
    private readonly program: string | null,
  ) {}

  /** `line` is empty for a root. */
  add(made: Value, line: readonly string[], above: readonly Value[] = []): void {
    const { tree } = this;
    const entry = describedValue(made);
    if (!entry) return;
    if (line.length > MAX_DEPTH || this.entries.length > MAX_COMMANDS) {
      tree.gaps.push(gapAt(made, "limit", TOO_MANY));
      return;
    }
    // A constructor that calls itself, directly or not, has no context to tell its commands apart.
    if (above.some(({ expr, frame }) => expr === made.expr && (!frame || !made.frame))) return;
    this.listed.add(made.expr);
    for (const command of tree.instances(made)) {
      const names = this.namesOf(command, entry, line.length === 0);
      let handlers: (Handler | null)[] = this.handlersOf(command, entry);
      if (names.length > 1 && handlers.length > 1) {
        tree.gaps.push(gapAt(command, "unknown-target", UNPAIRED));
        const handler = { id: `<${entry.run[0]}>`, name: `<${entry.run[0]}>`, func: null, frame: null };
        handlers = [{ handler, middleware: [] }];
      }
      const [summary, other] = entry.summary ? tree.texts(command, entry.summary) : [];
      const detail = summary?.known && !other ? summary.text.trim().replace(/\s+/g, " ") : "";
      const children = tree.children(command, entry);
      for (const name of names) {
        const own = [...line, name];
        for (const handler of handlers.length > 0 ? handlers : [null])
          this.entries.push(entryOf("command", own.join(" "), command, { ...handler, detail }));
        for (const child of children) this.add(child, own, [...above, command]);
      }
    }
  }

  /** A root that has no fixed name goes by its program's, which is what a user types. */
  private namesOf(command: Value, { name }: CommandEntry, isRoot: boolean): string[] {
    const words = this.tree.texts(command, name).map(firstWord);
    const known = words.filter((each) => each.known && each.text !== "");
    if (isRoot && (known.length > 0 || this.program))
      return known.length > 0 ? [...new Set(known.map(({ text }) => text))] : [this.program ?? ""];
    if (known.length < Math.max(words.length, 1)) this.tree.gaps.push(gapAt(command, "unknown-command", UNKNOWN_NAME));
    return words.length > 0 ? [...new Set(words.map(({ text }) => text || "<name>"))] : ["<name>"];
  }

  private handlersOf(command: Value, { run }: CommandEntry): Handler[] {
    const at = (each: Value): Handler[] => {
      const byField = run.map((field) => this.tree.field(each, field).flatMap((value) => handlersOf(value)));
      return byField.find((found) => found.length > 0) ?? [];
    };
    const found = refined(command, this.scope, (each) => at(each).length < 2).flatMap(at);
    return [...new Map(found.map((each) => [each.handler.id, each])).values()];
  }
}

/** `program` is the name of the program, or null for a library. */
export function commandsIn(scope: Scope, program: string | null): Found {
  const tree = new CommandTree(scope);
  const listing = new Listing(tree, scope, program);
  const childrenOf = (command: Value): Value[] => {
    const entry = describedValue(command);
    return entry ? tree.children(command, entry) : [];
  };
  const below = new Set(tree.made.flatMap((parent) => childrenOf(parent).filter(({ expr }) => expr !== parent.expr)));
  // Only commands that turn out to be listed have gaps.
  tree.gaps.length = 0;
  const isBelow = (command: Value): boolean => {
    const calls = levelsOf(command).map(({ expr }) => expr);
    return [...below].some(
      (child) =>
        child.expr === command.expr && levelsOf(child).every(({ expr }, level) => (calls[level] ?? expr) === expr),
    );
  };
  // A subcommand may also be run by another one. It is still reached by its whole command line.
  const roots = tree.executed.filter((each) => !isBelow(each));
  for (const root of roots) listing.add(root, []);
  for (const { operation, at } of tree.unbound) {
    const selector = at.checker.parentOf(at.expr);
    const entry = selector?.kind === "Selector" ? holderOf(at, selector)?.entry : null;
    const { does } = operation;
    if (typeof does === "object" && entry?.run.includes(does.field))
      tree.gaps.push(gapAt(at, "unknown-target", REPLACED));
    const children = addsChildren(operation, entry?.children ?? []) ? tree.given(operation, at) : [];
    if (children.length > 0) tree.gaps.push(gapAt(at, "unknown-command", UNKNOWN_PARENT));
    for (const child of children) listing.add(child, [PARENT]);
  }
  for (const at of tree.removals) tree.gaps.push(gapAt(at, "unknown-command", REMOVED));
  for (const command of tree.made) {
    const entry = describedValue(command);
    if (!entry || listing.listed.has(command.expr) || isBelow(command)) continue;
    const isEmpty =
      childrenOf(command).length === 0 && entry.run.every((each) => tree.field(command, each).length === 0);
    if (isEmpty) continue;
    tree.gaps.push(gapAt(command, "unknown-command", UNATTACHED));
    if (roots.length === 0) listing.add(command, [PARENT]);
  }
  return { entries: listing.entries, gaps: tree.gaps };
}
