// Reads the commands of one program as values: which of them an expression is, and what each one's fields and
// subcommands are. A command is the expression that makes it, in a call context. Blind to the order of statements.
import { beside, isRuledOut, type Text, textsOf, type Value } from "../../engine/flow/index.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import type { CommandEntry } from "../../libraries/start.ts";
import { fieldValues } from "../../resolve/composites.ts";
import type { Expr } from "../../syntax/tree.ts";
import { commandCodeIn, declarationsWithCommands, describedValue, heldBy, type Operation } from "./command-code.ts";
import { commandsAt } from "./command-values.ts";
import { extended, flowAt, isLive, overlaps, refined, type Scope, startTogether } from "./contexts.ts";

const UNKNOWN_CHILD =
  "Commands are added that are made by a library, or by code that could not be followed, so they are not listed. Use `origin` to look into them.";

/** Without a frame, no branch would be ruled out, not even by a constant. */
const ANY_CONTEXT = { entry: null, pins: null };

/** An operation in a context in which it is known which command it is done to. */
interface Bound {
  operation: Operation;
  /** The operation's holder in that context. */
  at: Value;
  command: Value;
}

export class CommandTree {
  readonly gaps: Gap[] = [];
  /** Every expression that makes a command. */
  readonly made: Value[] = [];
  /** The commands that are run as a root. */
  readonly executed: Value[] = [];
  readonly removals: Value[] = [];
  /** The operations whose command is not known. */
  readonly unbound: Omit<Bound, "command">[] = [];
  private readonly bound = new Map<Expr, Bound[]>();

  constructor(private readonly scope: Scope) {
    for (const declaration of declarationsWithCommands(scope.packages)) {
      const { made, operations } = commandCodeIn(declaration);
      if (made.length + operations.length === 0 || !isLive(declaration, scope)) continue;
      this.made.push(...made);
      for (const operation of operations) this.bind(operation);
    }
  }

  /** The values of a field. An assignment replaces what the literal has, unless it stands in a branch. */
  field(command: Value, name: string): Value[] {
    const assigned = this.operationsOn(command).filter(
      ({ operation: { does } }) => typeof does === "object" && does.field === name,
    );
    const values = assigned.flatMap(({ operation, at }) => operation.given.map((expr) => beside(at, expr, [])));
    return assigned.some(({ at }) => !isInBranch(at, command))
      ? values
      : [...initialValues(command, [name]), ...values];
  }

  texts(command: Value, name: string): Text[] {
    const texts = this.field(command, name).flatMap((value) => textsOf(flowAt(value), value));
    return [...new Map(texts.map((each) => [each.text, each])).values()];
  }

  /** One command for each name that a constructor is called with, or that a loop gives it. */
  instances(command: Value): Value[] {
    const entry = describedValue(command);
    return entry ? refined(command, this.scope, (each) => this.texts(each, entry.name).length < 2) : [];
  }

  children(command: Value, { children = [] }: CommandEntry, seen: readonly Expr[] = []): Value[] {
    const within = [...seen, command.expr];
    const added = this.operationsOn(command).filter(({ operation }) => addsChildren(operation, children));
    return [
      ...initialValues(command, children).flatMap((list) => this.listed({ ...list, path: ["element"] }, within)),
      ...added.flatMap(({ operation, at }) => this.given(operation, at, within)),
    ];
  }

  /** The commands that an operation adds. */
  given({ given, spread }: Operation, at: Value, within: readonly Expr[] = []): Value[] {
    return given.flatMap((expr, index) =>
      this.listed(beside(at, expr, spread && index === given.length - 1 ? ["element"] : []), within),
    );
  }

  private listed(value: Value, within: readonly Expr[]): Value[] {
    const { commands, lists, unknown } = commandsAt(value, this.scope);
    if (unknown) this.gaps.push(gapAt(value, "unknown-command", UNKNOWN_CHILD));
    // `app.Commands = append(app.Commands, …)` adds nothing by its first argument.
    const borrowed = lists.flatMap(({ holder, entry }) =>
      this.holders(holder).commands.flatMap((each) =>
        within.includes(each.expr) ? [] : this.children(each, entry, within),
      ),
    );
    return [...commands, ...borrowed];
  }

  private operationsOn(command: Value): Bound[] {
    return (this.bound.get(command.expr) ?? [])
      .filter((each) => overlaps(each.command, command))
      .map((each) => ({ ...each, at: extended(each.at, each.command, command) }))
      .filter(({ at }) => !isRuledOut(flowAt(at), { ...at, frame: at.frame ?? ANY_CONTEXT }));
  }

  private holders(holder: Value): { commands: Value[]; unknown: boolean } {
    const found = heldBy(holder).map((each) => commandsAt(each, this.scope));
    return {
      commands: found.flatMap(({ commands }) => commands),
      unknown: found.length === 0 || found.some(({ unknown, lists }) => unknown || lists.length > 0),
    };
  }

  private bind(operation: Operation): void {
    /** A command that came by way of a field has lost its context, and may then stand for several. */
    const isOne = (at: Value, command: Value): boolean => {
      const name = describedValue(command)?.name ?? "";
      const names = startTogether(at, command) ? [] : initialValues(command, [name]);
      return names.every((each) => textsOf(flowAt(each), each).length < 2);
    };
    const only = (at: Value): Value | null => {
      const { commands, unknown } = this.holders(at);
      const [command, other] = commands;
      return command && !other && !unknown && isOne(at, command) ? command : null;
    };
    if (operation.does === "remove") {
      this.removals.push(operation.holder);
      return;
    }
    if (operation.does === "execute") {
      this.executed.push(...this.holders(operation.holder).commands);
      return;
    }
    for (const at of refined(operation.holder, this.scope, (each) => only(each) !== null)) {
      const command = only(at);
      if (command) this.bound.set(command.expr, [...(this.bound.get(command.expr) ?? []), { operation, at, command }]);
      else this.unbound.push({ operation, at });
    }
  }
}

export function addsChildren({ does }: Operation, fields: readonly string[]): boolean {
  return does === "add" || (typeof does === "object" && fields.includes(does.field));
}

/** Whether some code stands in an `if` or a `case` that the command is not made in. */
function isInBranch({ checker, expr }: Value, command: Value): boolean {
  for (let node = checker.parentOf(expr); node; node = checker.parentOf(node)) {
    const holds = checker === command.checker && node.start <= command.expr.start && command.expr.end <= node.end;
    if ((node.kind === "If" || node.kind === "Clause") && !holds) return true;
  }
  return false;
}

function initialValues(command: Value, names: readonly string[]): Value[] {
  const set = command.expr.kind === "Composite" ? fieldValues(command.checker, command.expr) : [];
  return set.filter(({ name }) => names.includes(name)).map(({ value }) => beside(command, value, []));
}
