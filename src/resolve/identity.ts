// Whether two types are the same, and whether a type satisfies an interface. A type parameter matches
// any type, so that a generic type counts where some instance of it would.
import { coreType, termsOf } from "./instances.ts";
import { interfaceMethods, select } from "./members.ts";
import type { Var } from "./symbols.ts";
import type { Method, Type } from "./types.ts";

/** Only unnamed interfaces can nest without end. */
const MAX_COMPARE_DEPTH = 24;
const SPELLINGS: Record<string, string> = { byte: "uint8", rune: "int32" };

export function identical(x: Type, y: Type, depth = 0): boolean {
  if (x === y || x.kind === "parameter" || y.kind === "parameter" || depth > MAX_COMPARE_DEPTH) return true;
  const same = (a: Type, b: Type | undefined): boolean => b !== undefined && identical(a, b, depth + 1);
  const sameVars = (as: readonly Var[], bs: readonly Var[]): boolean =>
    as.length === bs.length && as.every((a, index) => same(a.type(), bs[index]?.type()));
  switch (x.kind) {
    case "basic":
      return y.kind === "basic" && (SPELLINGS[x.name] ?? x.name) === (SPELLINGS[y.name] ?? y.name);
    case "named":
      return (
        y.kind === "named" && x.symbol === y.symbol && x.args.every((arg, index) => same(arg, y.args[index] ?? arg))
      );
    case "pointer":
    case "slice":
      return y.kind === x.kind && same(x.element, y.element);
    case "array":
      return y.kind === "array" && same(x.element, y.element) && x.length() === y.length();
    case "map":
      return y.kind === "map" && same(x.key, y.key) && same(x.element, y.element);
    case "chan":
      return y.kind === "chan" && x.direction === y.direction && same(x.element, y.element);
    case "signature":
      return (
        y.kind === "signature" &&
        x.variadic === y.variadic &&
        x.results.length === y.results.length &&
        sameVars(x.params, y.params) &&
        sameVars(x.results, y.results)
      );
    case "struct":
      return (
        y.kind === "struct" &&
        x.fields.every(({ name, tag }, index) => y.fields[index]?.name === name && y.fields[index].tag === tag) &&
        sameVars(x.fields, y.fields)
      );
    case "interface": {
      if (y.kind !== "interface") return false;
      const [xs, ys] = [interfaceMethods(x), interfaceMethods(y)];
      return (
        xs.length === ys.length &&
        xs.every(({ func, signature }) =>
          same(signature(), ys.find((each) => each.func.name === func.name)?.signature()),
        )
      );
    }
    default:
      return false;
  }
}

/** `methods` are the methods of `wanted`. A caller that tests many types can list them once and pass them in. */
export function satisfies(type: Type, wanted: Type, methods: readonly Method[] = interfaceMethods(wanted)): boolean {
  const found = [];
  for (const method of methods) {
    const selection = select(type, method.func.name, method.func.declaration?.package ?? null);
    if (selection?.member.kind !== "func" || selection.member.signature()?.typeParams.length) return false;
    if (selection.member.receiver?.pointer && !selection.indirect) return false;
    found.push({ method, selection });
  }
  if (!found.every(({ method, selection }) => identical(method.signature(), selection.type()))) return false;
  const terms = termsOf(wanted.kind === "parameter" ? wanted.constraint() : wanted);
  return terms.length === 0 || terms.some((term) => identical(term.type, term.tilde ? coreType(type) : type));
}
