// Tells the calls that build routers, or lead to code that does, from the rest, which a replay passes over.
import { valueAt } from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import type { Checker } from "../../resolve/checker.ts";
import type { Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isHandlerType } from "../handlers/handler-types.ts";
import type { Recognizer } from "./recognize.ts";
import type { Wiring } from "./wiring.ts";

export class Relevance {
  /** The names of the wiring's declarations. */
  readonly names: ReadonlySet<string>;
  private readonly relevant = new Map<Checker, Set<Node>>();

  constructor(
    private readonly recognizer: Recognizer,
    private readonly wiring: Wiring,
  ) {
    this.names = new Set([...wiring.declarations].map(({ name }) => name));
  }

  passesRouter({ checker, call }: CallSite): boolean {
    if (call.fun.kind === "Ident" && checker.meaning(call.fun)?.kind === "builtin") return false;
    return call.args.some(
      (expr) =>
        (expr.kind === "Call" ? this.recognizer.callAt({ checker, call: expr }) : expr.kind !== "Literal") &&
        (this.recognizer.typeOf(valueAt({ checker, expr })) || this.recognizer.standsForRouter(checker.typeOf(expr))),
    );
  }

  /** Whether a static call is passed a literal that registers routes, as in `m.Group("/api", func() {…})`. */
  passesWiring({ checker, call }: CallSite): boolean {
    const isWiring = (arg: Node): boolean =>
      arg.kind === "FuncLit" && arg.type.params.length === 0 && this.relevantIn(checker).has(arg);
    return call.args.some(isWiring) && checker.callee(call).kind === "static";
  }

  /** Whether a call may run more of the wiring. */
  leadsOn(site: CallSite): boolean {
    const { checker, call } = site;
    const { fun } = call;
    const isLocal = fun.kind === "Ident" && checker.locals.visibleAt(fun.name, fun.start) !== undefined;
    if (isLocal || fun.kind === "FuncLit") return true;
    if (!this.names.has(calledName(call)) && !this.passesRouter(site)) return false;
    const callee = checker.callee(call);
    if (callee.kind !== "static") return callee.kind === "interface" || callee.kind === "dynamic";
    const { declaration } = callee.func;
    return !!declaration && (this.wiring.declarations.has(declaration) || this.passesRouter(site));
  }

  /** The relevant calls and their ancestors in the tree. Handlers, which are most of the code, are not resolved. */
  relevantIn(checker: Checker): Set<Node> {
    const known = this.relevant.get(checker);
    if (known) return known;
    const found = new Set<Node>();
    walk(checker.tree.root, (node) => {
      if (node.kind === "FuncLit") return !isHandlerType(checker.typeOf(node));
      const site = node.kind === "Call" ? { checker, call: node } : null;
      if (site && (this.recognizer.callAt(site) || this.leadsOn(site))) {
        for (let each: Node | null = node; each && !found.has(each); each = checker.parentOf(each)) found.add(each);
      }
      return true;
    });
    this.relevant.set(checker, found);
    return found;
  }
}
