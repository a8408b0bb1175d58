// A function's control-flow graph, after golang/tools' go/cfg. A function literal has a graph of its own. Within a
// block the code runs in the order of its text, so an offset names a moment.
// Blind to `&&` and `||`, and to calls that never return, but for `panic` and those of the standard library.
import { memoize } from "../../program/memoize.ts";
import type { Checker } from "../../resolve/checker.ts";
import { codeOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import { firstFrom } from "../../syntax/sorted.ts";
import type * as Go from "../../syntax/tree.ts";
import { type Dominance, dominates, findDominators } from "./dominators.ts";

/** What must hold for a block to be entered. A null `clause` stands for no clause of the `switch` fitting. */
export type Guard =
  { kind: "if"; statement: Go.If; holds: boolean } | { kind: "case"; statement: Go.Switch; clause: Go.Clause | null };

export interface Block extends Dominance<Block> {
  guard: Guard | null;
}

/** The statements that a `break` or a `continue` may leave, innermost first. */
interface Breakable {
  label: string | null;
  exit: Block;
  again: Block | null;
  /** Where a `fallthrough` leads. */
  nextClause?: Block | undefined;
  outer: Breakable | null;
}

interface Pending {
  statements: readonly Go.Stmt[];
  entry: Block;
  exit: Block;
  within: Breakable | null;
}

const NEVER_RETURNS = /^(?:os\.Exit|runtime\.Goexit|log\.(?:Fatal|Panic)(?:f|ln)?)$/;

/** Goes by scopes and import paths, so that no other package is read. */
function neverReturns({ locals, declaration }: Checker, expr: Go.Expr): boolean {
  const fun = expr.kind === "Call" ? expr.fun : null;
  const head = fun?.kind === "Selector" ? fun.x : fun;
  if (head?.kind !== "Ident" || locals.visibleAt(head.name, head.start)) return false;
  if (fun?.kind !== "Selector") return head.name === "panic" && declaration.package.lookup("panic").length === 0;
  const imported = declaration.file.imports.find(({ name, path }) => (name ?? path) === head.name);
  return !!imported && NEVER_RETURNS.test(`${imported.path}.${fun.name.name}`);
}

function newBlock(guard: Guard | null = null): Block {
  return { guard, successors: [], predecessors: [], order: -1, dominator: null, frontier: [], first: 0, last: 0 };
}

export class ControlFlow {
  readonly entry = newBlock();
  /** The offset that stands for the moment at which the function has returned. */
  readonly end: number;
  private readonly exit = newBlock();
  /** From each offset on, the text belongs to that block. */
  private readonly marks: { offset: number; block: Block }[] = [{ offset: 0, block: this.entry }];
  /** The code that may run again: loops, and all that follows the label of a backward `goto`. */
  private readonly repeated: Go.Span[] = [];
  private readonly labels = new Map<string, { block: Block; offset: number | null }>();
  private readonly gotos: Go.Ident[] = [];
  /** Nested statements wait here, since generated code nests deeper than the stack allows. */
  private readonly pending: Pending[] = [];

  constructor(func: Func) {
    const code = codeOf(func);
    this.end = code?.body.end ?? 0;
    const statements = code?.body.kind === "Block" ? code.body.body : [];
    this.pending.push({ statements, entry: this.entry, exit: this.exit, within: null });
    for (let next = this.pending.pop(); code && next; next = this.pending.pop()) {
      let block = next.entry;
      for (const statement of next.statements) block = this.add(code.checker, statement, block, next.within);
      block.successors.push(next.exit);
    }
    for (const { name, start } of this.gotos) {
      const { offset } = this.label(name);
      if (offset !== null && offset < start) this.repeated.push({ start: offset, end: this.end });
    }
    this.marks.sort((a, b) => a.offset - b.offset);
    findDominators(this.entry);
  }

  blockAt(offset: number): Block {
    if (offset >= this.end) return this.exit;
    return this.marks[firstFrom(this.marks, (mark) => mark.offset, offset + 1) - 1]?.block ?? this.entry;
  }

  /** Whether the code at `where`, which is complete at `from`, has run on every way to an offset. */
  precedes({ where, from }: { where: number; from: number }, offset: number): boolean {
    const [earlier, later] = [this.blockAt(where), this.blockAt(offset)];
    return earlier === later ? from <= offset : dominates(earlier, later);
  }

  /** False only if `later` cannot run after `earlier`. Loops that begin before `since` do not count. */
  mayFollow(earlier: number, later: number, since: number): boolean {
    return earlier <= later || this.repeated.some(({ start, end }) => since < start && start <= later && earlier < end);
  }

  private begin(offset: number, block = newBlock()): Block {
    this.marks.push({ offset, block });
    return block;
  }

  private label(name: string): { block: Block; offset: number | null } {
    const label = this.labels.get(name) ?? { block: newBlock(), offset: null };
    this.labels.set(name, label);
    return label;
  }

  /** Returns the block in which the code after the statement runs. */
  private add(checker: Checker, labeled: Go.Stmt, before: Block, within: Breakable | null): Block {
    let [block, label]: [Block, string | null] = [before, null];
    let node: Go.Stmt | null = labeled;
    for (; node?.kind === "Labeled"; node = node.statement) {
      label = node.label.name;
      const target = this.label(label);
      target.offset = node.start;
      block.successors.push(target.block);
      block = this.begin(node.start, target.block);
    }
    if (!node) return block;
    const { end } = node;
    const jump = (target: Block | null | undefined): Block => {
      if (target) block.successors.push(target);
      return this.begin(end);
    };
    switch (node.kind) {
      case "Return":
        return jump(this.exit);
      case "ExprStmt":
        return neverReturns(checker, node.x) ? jump(null) : block;
      case "Branch":
        return jump(this.targetOf(node, within));
      case "Block": {
        const exit = this.begin(end);
        this.pending.push({ statements: node.body, entry: block, exit, within });
        return exit;
      }
      case "If":
        return this.addIf(node, block, within);
      case "For":
      case "Range":
        return this.addLoop(node, block, label, within);
      case "Switch":
      case "TypeSwitch":
      case "Select":
        return this.addClauses(node, block, { label, exit: this.begin(end), again: null, outer: within });
      default:
        return block;
    }
  }

  private targetOf({ keyword, label }: Go.Branch, within: Breakable | null): Block | null | undefined {
    if (keyword === "fallthrough") return within?.nextClause;
    if (keyword === "goto") {
      if (label) this.gotos.push(label);
      return label && this.label(label.name).block;
    }
    let left = within;
    while (left && (label ? left.label !== label.name : keyword === "continue" && !left.again)) left = left.outer;
    return keyword === "break" ? left?.exit : left?.again;
  }

  private addIf(first: Go.If, before: Block, within: Breakable | null): Block {
    const exit = this.begin(first.end);
    let block = before;
    let statement: Go.If["else"] = first;
    for (; statement?.kind === "If"; statement = statement.else) {
      const taken = this.begin(statement.body.start, newBlock({ kind: "if", statement, holds: true }));
      const otherwise = newBlock({ kind: "if", statement, holds: false });
      block.successors.push(taken, otherwise);
      this.pending.push({ statements: statement.body.body, entry: taken, exit, within });
      block = statement.else ? this.begin(statement.else.start, otherwise) : otherwise;
    }
    this.pending.push({ statements: statement?.body ?? [], entry: block, exit, within });
    return exit;
  }

  private addLoop(node: Go.For | Go.Range, before: Block, label: string | null, outer: Breakable | null): Block {
    const { condition, post } = node.kind === "For" ? node : { condition: null, post: null };
    const head = condition ? this.begin(condition.start) : newBlock();
    const again = post ? this.begin(post.start) : newBlock();
    const [entry, exit] = [this.begin(node.body.start), this.begin(node.end)];
    before.successors.push(head);
    again.successors.push(head);
    head.successors.push(entry);
    if (condition || node.kind === "Range") head.successors.push(exit);
    this.repeated.push({ start: (condition ?? post ?? node.body).start, end: node.end });
    this.pending.push({ statements: node.body.body, entry, exit: again, within: { label, exit, again, outer } });
    return exit;
  }

  private addClauses(node: Go.Switch | Go.TypeSwitch | Go.Select, head: Block, within: Breakable): Block {
    const enter = (clause: Go.Clause | null, body: Block): Block => {
      const guarded = newBlock(node.kind === "Switch" ? { kind: "case", statement: node, clause } : null);
      head.successors.push(guarded);
      guarded.successors.push(body);
      return guarded;
    };
    const bodies = node.clauses.map((clause) => ({ clause, entry: newBlock() }));
    for (const [index, { clause, entry }] of bodies.entries()) {
      this.begin(clause.start, node.kind === "Select" ? entry : head);
      enter(clause, this.begin(clause.colon, entry));
      const nextClause = bodies[index + 1]?.entry;
      this.pending.push({ statements: clause.body, entry, exit: within.exit, within: { nextClause, ...within } });
    }
    if (node.kind !== "Select" && node.clauses.every(({ values }) => values.length > 0)) enter(null, within.exit);
    return within.exit;
  }
}

export const controlFlowOf = memoize((func: Func): ControlFlow => {
  func.declaration?.read();
  return new ControlFlow(func);
});

/** How far up the guards of a block are looked for. It keeps a function of thousands of branches near-linear. */
const MAX_DOMINATORS = 200;

/** What holds on every way to a block since `top`, nearest first. The list may stop short. */
export function guardsOf(block: Block, top: Block | null = null): Guard[] {
  const guards: Guard[] = [];
  let each: Block | null = block;
  for (let count = 0; each && each !== top && count < MAX_DOMINATORS; count++, each = each.dominator)
    if (each.guard) guards.push(each.guard);
  return guards;
}
