// Knows the few functions of the standard library and errgroup that start goroutines, wait for them or provide
// channels. They are recognised by package and name, so the answer is the same with or without their source.
import type { Checker } from "../../resolve/checker.ts";
import { packagePathOf, typeNameOf } from "../../resolve/types.ts";
import type { Call, Expr } from "../../syntax/tree.ts";

/** `time.After`, `sync.WaitGroup.Go`. The type is `?` where a missing package hides it. */
function nameOf(checker: Checker, call: Call): string {
  const callee = checker.callee(call);
  const short = (path: string): string => path.replace(/^.*golang\.org\/x\/(?:sync|net)\//, "");
  if (callee.kind === "unresolved" && callee.method) {
    const { name, on } = callee.method;
    return `${short(on[0]?.id ?? `${callee.missing}.?`)}.${name}`;
  }
  if (callee.kind !== "static" && callee.kind !== "interface") return "";
  const { packagePath, receiver, name } = callee.func;
  return [short(packagePath), receiver?.name, name].filter(Boolean).join(".");
}

const ROLES = {
  starts: /^(?:(?:sync|errgroup)\.[\w?]+\.(?:Try)?Go|(?:time|context)\.AfterFunc)$/,
  waits: /^(?:sync\.WaitGroup|errgroup\.[\w?]+)\.Wait$/,
  ticks: /^time\.(?:After|Tick)$/,
  "tells of a context's end": /^context\.(?:Context|\?)\.Done$/,
  "derives a context":
    /^(?:context\.With(?:Cancel|Timeout|Deadline)\w*|errgroup\.WithContext|os\/signal\.NotifyContext)$/,
  "wraps a context": /^context\.WithValue$/,
};
export type LibraryRole = keyof typeof ROLES;

export function hasRole(checker: Checker, expr: Expr, role: LibraryRole): boolean {
  return expr.kind === "Call" && ROLES[role].test(nameOf(checker, expr));
}

/** `time.After(d)`, or the `C` of a timer or ticker. */
export function isTimer(checker: Checker, expr: Expr): boolean {
  if (expr.kind !== "Selector" || expr.name.name !== "C") return hasRole(checker, expr, "ticks");
  return packagePathOf(checker.typeOf(expr.x)) === "time";
}

/** Whether the call of a function value has the form of `cancel()` or `cancel(cause)`. */
export function mayCancel(checker: Checker, { fun, args }: Call): boolean {
  const type = checker.typeOf(fun);
  return (
    args.length === 0 || (args.length === 1 && (type.kind === "unknown" || typeNameOf(type)?.packagePath === "context"))
  );
}
