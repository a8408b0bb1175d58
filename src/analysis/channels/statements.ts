// Reduces the statements of a function, in one call context, to steps. The `StatementContext` resolves calls and
// channels. A `defer` counts at the function's end even if it is under a condition. Blind to `goto` and `fallthrough`.
import type { Checker } from "../../resolve/checker.ts";
import { coreType } from "../../resolve/instances.ts";
import type { Call, Clause, Expr, For, If, Node, Range, Span, Stmt, Unary } from "../../syntax/tree.ts";
import { unparen, walk } from "../../syntax/walk.ts";
import { excerpt, isTimer } from "./library.ts";
import { type Alternative, isOperation, type Operation, type Step } from "./script.ts";

export interface StatementContext {
  checker: Checker;
  name: string | null;
  operation(kind: Operation["kind"], channel: Expr, at: Node, text: string | null): Operation;
  call(call: Call): Step[];
  start(call: Call): Step[];
  /** Does the work one level deeper, or gives no steps where that is too deep. */
  nested(work: () => Step[]): Step[];
}

export class Statements {
  /** In the order in which they run. */
  readonly deferred: Step[] = [];

  constructor(private readonly context: StatementContext) {}

  list(statements: readonly (Stmt | null)[]): Step[] {
    return this.context.nested(() =>
      statements.flatMap((statement) => (statement ? this.statement(statement, null) : [])),
    );
  }

  private statement(node: Stmt, name: string | null): Step[] {
    switch (node.kind) {
      case "Block":
        return this.list(node.body);
      case "Labeled": {
        let last = node;
        while (last.statement?.kind === "Labeled") last = last.statement;
        return last.statement ? this.statement(last.statement, last.label.name) : [];
      }
      case "Send":
        return [...this.within(node), this.context.operation("send", node.channel, node, this.text(node.value))];
      case "Go":
      case "Defer":
        return this.later(unparen(node.call), node.kind);
      case "Return":
        return [...this.within(node), { kind: "return", to: this.context.name }];
      case "Branch":
        return node.keyword === "break" || node.keyword === "continue"
          ? [{ kind: node.keyword, to: node.label?.name ?? null }]
          : [];
      case "If":
        return [...this.headOf(node), this.condition(node)];
      case "For":
      case "Range":
        return this.loop(node, name);
      case "Switch":
      case "TypeSwitch": {
        const head = [...this.list([node.init]), ...this.within(node.kind === "Switch" ? node.tag : node.x)];
        const alternatives = node.clauses.map((each) => ({
          label: this.clauseText(each),
          guard: null,
          steps: this.list(each.body),
        }));
        return [
          ...head,
          { kind: "switch", name, exhaustive: node.clauses.some(({ values }) => values.length === 0), alternatives },
        ];
      }
      case "Select": {
        const head: Step[] = [];
        const alternatives = node.clauses.map((clause) => this.communication(clause, head));
        return [...head, { kind: "select", name, exhaustive: true, alternatives }];
      }
      default:
        return this.within(node);
    }
  }

  /** The calls and receives in an expression or a simple statement, inner ones first. */
  private within(root: Node | null, except?: Node): Step[] {
    const found: (Call | Unary)[] = [];
    if (root) {
      walk(root, (node) => {
        if (node !== except && (node.kind === "Call" || (node.kind === "Unary" && node.op === "<-"))) found.push(node);
        return node.kind !== "FuncLit";
      });
    }
    return found
      .sort((a, b) => a.end - b.end || b.start - a.start)
      .flatMap((node) =>
        node.kind === "Call" ? this.context.call(node) : this.context.operation("receive", node.x, node, null),
      );
  }

  private later(call: Expr, kind: "Go" | "Defer"): Step[] {
    if (call.kind !== "Call") return [];
    const operands = this.within(call, call);
    if (kind === "Go") return [...operands, ...this.context.start(call)];
    this.deferred.unshift(...this.context.call(call));
    return operands;
  }

  private headOf({ init, condition }: If): Step[] {
    return [...this.list([init]), ...this.within(condition)];
  }

  /** A chain of `else if` is one choice, up to a condition that itself communicates. */
  private condition(node: If): Step {
    const alternatives: Alternative[] = [];
    for (let link = node; ; ) {
      alternatives.push({ label: `if ${this.text(link.condition)}`, guard: null, steps: this.list(link.body.body) });
      const next = link.else;
      if (!next) return { kind: "if", name: null, exhaustive: false, alternatives };
      const steps = next.kind === "If" ? this.headOf(next) : this.list([next]);
      if (next.kind === "If" && steps.length === 0) {
        link = next;
        continue;
      }
      if (next.kind === "If") steps.push(...this.context.nested(() => [this.condition(next)]));
      alternatives.push({ label: "otherwise", guard: null, steps });
      return { kind: "if", name: null, exhaustive: true, alternatives };
    }
  }

  private loop(node: For | Range, name: string | null): Step[] {
    const { checker } = this.context;
    if (node.kind === "For") {
      const head = this.list([node.init]);
      const steps = [...this.within(node.condition), ...this.list([node.body, node.post])];
      const label = node.condition ? `for ${this.text(node.condition)}` : "for";
      return [...head, { kind: "loop", label, name, over: null, endless: !node.condition, steps }];
    }
    const head = this.within(node.x);
    const isChannel = coreType(checker.typeOf(node.x)).kind === "chan" || isTimer(checker, node.x);
    const over = isChannel ? this.context.operation("receive", node.x, node.x, null) : null;
    return [
      ...head,
      { kind: "loop", label: `range ${this.text(node.x)}`, name, over, endless: false, steps: this.list([node.body]) },
    ];
  }

  /** The operands of all cases are worked out before one is chosen: they go to `head`. */
  private communication(clause: Clause, head: Step[]): Alternative {
    const operands = this.list([clause.communication]);
    const last = operands.pop();
    head.push(...operands);
    return {
      label: this.clauseText(clause),
      guard: last && isOperation(last) ? last : null,
      steps: this.list(clause.body),
    };
  }

  private clauseText({ start, colon }: Clause): string {
    return this.text({ start, end: colon });
  }

  private text(span: Span): string {
    return excerpt(this.context.checker.declaration.source(span));
  }
}
