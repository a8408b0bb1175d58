// Steps back from a field of a builder, as in `On(e).Path("/a").To(h)`: only the setters in the same chain of calls
// count. A builder that is kept in a variable may change between calls, so `field-step.ts` treats it like any struct.
import type { Checker } from "../../resolve/checker.ts";
import { codeOf } from "../../resolve/functions.ts";
import type { Var } from "../../resolve/symbols.ts";
import { identsNamed } from "../references/mentions.ts";
import { type CallSite, funcAround } from "../references/sites.ts";
import { parameterIndex, RECEIVER } from "./arguments.ts";
import { returnsOf } from "./call-step.ts";
import type { Flow } from "./flow.ts";
import { freshHolder } from "./fresh.ts";
import { precedes } from "./reaching.ts";
import { ending, from, type Step, type Target, type Value } from "./value.ts";
import { joined, stored } from "./variable-step.ts";
import type { Write } from "./writes.ts";

function isReceiver({ checker, expr }: Pick<Value, "checker" | "expr">): boolean {
  const symbol = expr.kind === "Ident" ? checker.meaning(expr) : null;
  return (
    symbol?.kind === "var" &&
    symbol.role !== "local" &&
    symbol.role !== "package" &&
    parameterIndex(checker, symbol) === RECEIVER
  );
}

/** Whether a write assigns a field of the receiver, in a method that returns its receiver. */
function isSetter({ checker, target }: Write): boolean {
  const returns = returnsOf(funcAround({ checker, expr: target }));
  const returnsSelf = returns.every(({ results: [expr] }) => expr && isReceiver({ checker, expr }));
  return target.kind === "Selector" && isReceiver({ checker, expr: target.x }) && returns.length > 0 && returnsSelf;
}

/**
 * Whether a method uses its receiver other than to access fields or return it. Other code may then change the receiver.
 */
function leaksReceiver(checker: Checker): boolean {
  const { root } = checker.tree;
  const [declared] = root.kind === "FuncDecl" ? (root.receiver?.names ?? []) : [];
  return (declared ? identsNamed(checker, declared.name) : []).some((ident) => {
    const parent = checker.parentOf(ident);
    if (ident === declared || parent?.kind === "Return") return false;
    return parent?.kind !== "Selector" || checker.meaning(parent)?.kind !== "var";
  });
}

export function stepBuilt(flow: Flow, base: Value, field: Var, value: Value, writes: readonly Write[]): Step | null {
  let link = base.frame?.entry?.target.receiver;
  if (link?.expr.kind !== "Call" || !isReceiver(base)) return null;
  const setters = writes.filter((write) => write.at.kind !== "KeyValue" && !freshHolder(write));
  if (setters.length === 0 || !setters.every(isSetter)) return null;
  if (setters.some(({ checker, at }) => checker === base.checker && at.end <= base.expr.start)) return null;
  const setsUnseen = (code: Checker): boolean =>
    leaksReceiver(code) ||
    setters.some(({ checker }) => code.declaration.text.includes(`.${checker.declaration.name}(`));
  if (setsUnseen(base.checker)) return null;
  const steps: Step[] = [];
  while (link.expr.kind === "Call" && link.path.length === 0) {
    const site: CallSite = { checker: link.checker, call: link.expr };
    const [target, other]: Target[] = flow.targetsOf(site, link.frame).targets;
    const checker = target && !other && codeOf(target.func)?.checker;
    const frame = target && flow.enter(site, target, link.frame);
    if (!checker || !frame || setsUnseen(checker)) return null;
    const results = returnsOf(target.func).flatMap(({ results: [expr] }) => (expr ? { checker, expr } : []));
    if (!target.receiver || !results.every(isReceiver)) {
      const made = flow.origins(link).origins.every((each) => each.expr.kind === "Composite" && each.frame === frame);
      const initial = made ? flow.nearby({ ...link, path: [field, ...value.path] }, value.path.length) : null;
      if (!initial) return null;
      return joined([...steps, initial.length + value.path.length > 0 ? from(...initial) : ending("zero")]);
    }
    const own = setters.filter((write) => write.checker === checker);
    steps.push(...own.map((write) => stored(flow, write, value, frame)));
    if (own.some((write) => results.every((result) => precedes(write, result)))) return joined(steps);
    link = target.receiver;
  }
  return null;
}
