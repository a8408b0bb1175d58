// Lets visits of one function share their events. While a function is walked, value flow says which of its parameters
// an answer depended on. A later call with the same arguments for those must come out the same, and is not walked.
import { enclosingFunc, receiverOf } from "../../resolve/functions.ts";
import { type Func, originOf } from "../../resolve/symbols.ts";
import { unparen } from "../../syntax/walk.ts";
import {
  accessesIn,
  argumentsOf,
  beside,
  constantAt,
  type Entry,
  frameOf,
  keyOf,
  numberOf,
  parameterIndex,
  RECEIVER,
  type Value,
  valueAt,
} from "../flow/index.ts";
import type { Event } from "./events.ts";

/** `if constant`: the parameter left a condition undecided, which only a constant argument might change. */
export type Dependence = "value" | "if constant";

const CONSTANT = "=";

type OnParameter = (entry: Entry, index: number) => void;

/** Equal only for values that are the same. It sees through parameters that are passed on, and tells of each. */
function identityOf(value: Value, onParameter: OnParameter): string {
  const { checker, frame } = value;
  const expr = unparen(value.expr);
  const constant = constantAt(value);
  if (constant !== null) return `${CONSTANT}${constant}`;
  const path = value.path.map((access) => `.${typeof access === "string" ? access : numberOf(access)}`).join("");
  const inner = (x: Value["expr"]): string => identityOf(beside(value, x, []), onParameter);
  if (expr.kind === "Unary" && (expr.op === "&" || expr.op === "*")) return inner(expr.x) + path;
  const variable = checker.meaning(expr);
  if (variable?.kind === "func" && !variable.receiver) return `${CONSTANT}${variable.id}`;
  if (variable?.kind !== "var") return keyOf(value);
  const own = `${numberOf(originOf(variable))}${path}`;
  if (variable.role === "package") return own;
  if (expr.kind === "Selector") return `${inner(expr.x)}.${own}`;
  const { length } = accessesIn(checker.declaration, variable).writes;
  if (variable.role === "local") return length === 1 ? `${numberOf(frame)} ${own}` : keyOf(value);
  const owner = enclosingFunc(checker.declaration, originOf(variable).at);
  const entry = frameOf(frame, owner)?.entry;
  if (length > 0 || variable.role === "result" || entry?.target.func !== owner) return keyOf(value);
  const index = parameterIndex(checker, variable);
  onParameter(entry, index);
  return argumentKey(entry, index, onParameter) + path;
}

export function argumentKey(
  { site, target, caller }: Entry,
  index: number,
  onParameter: OnParameter = () => {},
): string {
  if (index === RECEIVER && target.receiver) return identityOf(target.receiver, onParameter);
  return argumentsOf(site, target)
    .filter((each) => each.index === index)
    .map(({ expr, result }) => identityOf({ ...valueAt({ checker: site.checker, expr }, caller), result }, onParameter))
    .join();
}

export function isConstantKey(key: string): boolean {
  return key.startsWith(CONSTANT);
}

/** Type arguments are not tracked as parameters are. */
function isGeneric(func: Func): boolean {
  return !!func.signature()?.typeParams.length || !!receiverOf(func)?.typeParams.length;
}

interface Walked<Fact> {
  entry: Entry;
  keys: Map<number, string>;
  events: Event<Fact>[];
}

export class SharedVisits<Fact> {
  private readonly dependences = new WeakMap<Entry, Map<number, Dependence>>();
  private readonly excluded = new WeakSet<Entry>();
  private readonly walked = new Map<Func, Walked<Fact>[]>();

  dependsOn(entry: Entry, index: number, how: Dependence): void {
    const known = this.dependences.get(entry) ?? new Map<number, Dependence>();
    if (known.get(index) !== "value") known.set(index, how);
    this.dependences.set(entry, known);
  }

  /** For a visit that depends on more than its arguments. */
  exclude(entry: Entry): void {
    this.excluded.add(entry);
  }

  add(entry: Entry, events: Event<Fact>[]): void {
    const { func } = entry.target;
    if (isGeneric(func) || this.excluded.has(entry)) return;
    const keys = new Map(
      [...(this.dependences.get(entry)?.keys() ?? [])].map((index) => [index, argumentKey(entry, index)]),
    );
    const all = this.walked.get(func) ?? [];
    all.push({ entry, keys, events });
    this.walked.set(func, all);
  }

  /** The events of an earlier visit that this call would repeat. The call then depends on what that visit did. */
  find(entry: Entry): Event<Fact>[] | null {
    const keys = new Map<number, string>();
    const fits = (earlier: Walked<Fact>): boolean =>
      earlier.entry.target.closure === entry.target.closure &&
      [...earlier.keys].every(([index, key]) => {
        const own = keys.get(index) ?? argumentKey(entry, index);
        keys.set(index, own);
        const isWeak = this.dependences.get(earlier.entry)?.get(index) === "if constant";
        return own === key || (isWeak && !isConstantKey(own));
      });
    const found = this.walked.get(entry.target.func)?.find(fits);
    if (!found) return null;
    for (const [index, how] of this.dependences.get(found.entry) ?? [])
      argumentKey(entry, index, (outer, parameter) => this.dependsOn(outer, parameter, how));
    return found.events;
  }
}
