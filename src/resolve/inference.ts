// Infers the type arguments of a call. Assumes that the code compiles, so unification only collects bindings for the
// type parameters, and never reports a mismatch.
import { bindingsOf, coreType, isInterface, substitute, termsOf, underlying } from "./instances.ts";
import { interfaceMethods, select } from "./members.ts";
import type { Var } from "./symbols.ts";
import { commonType, defaultType, isUntyped, type Signature, type Type, type TypeParam, UNKNOWN } from "./types.ts";

/** How far two types are compared. Recursive interfaces would go on for ever. */
const MAX_UNIFY_DEPTH = 8;

class Unifier {
  readonly open: Set<TypeParam>;

  constructor(
    params: readonly TypeParam[],
    readonly bindings: Map<TypeParam, Type>,
  ) {
    this.open = new Set(params);
  }

  unify(x: Type, y: Type, depth = 0): void {
    if (x === y || depth > MAX_UNIFY_DEPTH) return;
    if (x.kind === "parameter" && this.open.has(x)) this.bind(x, y, depth);
    else if (y.kind === "parameter" && this.open.has(y)) this.bind(y, x, depth);
    else if (x.kind === "named" && y.kind === "named" && x.symbol === y.symbol) this.unifyAll(x.args, y.args, depth);
    else if (x.kind === "named" && x.args.length === 0 && y.kind === "named") return;
    else if (isInterface(x)) this.unifyMethods(x, y, depth);
    else this.unifyShapes(coreType(x), coreType(y), depth + 1);
  }

  private bind(param: TypeParam, type: Type, depth: number): void {
    const bound = this.bindings.get(param);
    if (!bound || bound.kind === "unknown") this.bindings.set(param, type);
    else {
      // Given both `[]int` and a named type whose underlying type is `[]int`, Go picks the named type.
      if (depth === 0 && type.kind === "named" && bound.kind !== "named" && underlying(type).kind === bound.kind) {
        this.bindings.set(param, type);
      }
      this.unify(bound, type, depth + 1);
    }
  }

  private unifyAll(xs: readonly Type[], ys: readonly Type[], depth: number): void {
    for (const [index, x] of xs.entries()) this.unify(x, ys[index] ?? x, depth + 1);
  }

  unifyMethods(wanted: Type, actual: Type, depth: number): void {
    for (const { func, signature } of interfaceMethods(wanted)) {
      if (this.isSettled()) return;
      const found = select(actual, func.name, null);
      if (found) this.unify(signature(), found.type(), depth + 2);
    }
  }

  private unifyShapes(x: Type, y: Type, depth: number): void {
    const types = (variables: readonly Var[]): Type[] => variables.map((each) => each.type());
    if (x.kind === "map" && y.kind === "map") this.unify(x.key, y.key, depth);
    if ("element" in x && "element" in y && x.kind === y.kind) this.unify(x.element, y.element, depth);
    if (x.kind === "struct" && y.kind === "struct") this.unifyAll(types(x.fields), types(y.fields), depth);
    if (x.kind === "signature" && y.kind === "signature") {
      // A generic function that is passed as an argument brings parameters of its own.
      for (const param of y.typeParams) this.open.add(param);
      this.unifyAll(types([...x.params, ...x.results]), types([...y.params, ...y.results]), depth);
    }
  }

  isSettled(): boolean {
    return [...this.open].every((param) => this.bindings.has(param));
  }

  /** Infers from constraints: `S ~[]E` gives E once S is known, and `P *T` gives P. */
  applyConstraints(): void {
    for (let known = -1; known < this.bindings.size && !this.isSettled(); ) {
      known = this.bindings.size;
      for (const param of this.open) {
        const bound = this.bindings.get(param);
        const [term, other] = termsOf(param.constraint());
        if (bound) this.unifyMethods(param.constraint(), bound, 0);
        if (!term || other) continue;
        if (bound) this.unify(term.type, bound, 1);
        else if (!term.tilde) this.bindings.set(param, term.type);
      }
    }
  }
}

/** One type for each of the signature's type parameters. `written` are the type arguments that the call spells out. */
export function infer(signature: Signature, written: readonly Type[], args: readonly Type[], spread: boolean): Type[] {
  const { typeParams, params, variadic } = signature;
  const unifier = new Unifier(typeParams, bindingsOf(typeParams, written));
  const constants = new Map<TypeParam, Type>();
  for (const [index, arg] of args.entries()) {
    const declared = params[Math.min(index, params.length - 1)]?.type() ?? UNKNOWN;
    const gathered = variadic && !spread && index >= params.length - 1;
    const wanted = gathered && declared.kind === "slice" ? declared.element : declared;
    if (!isUntyped(arg)) unifier.unify(wanted, arg);
    else if (wanted.kind === "parameter") constants.set(wanted, commonType(constants.get(wanted) ?? arg, arg));
  }
  unifier.applyConstraints();
  const { bindings } = unifier;
  for (const [param, type] of constants) if (!bindings.has(param)) bindings.set(param, defaultType(type));
  unifier.applyConstraints();

  const unknown = args.find((arg) => arg.kind === "unknown") ?? UNKNOWN;
  const unsolved = new Map([...unifier.open].map((param) => [param, unknown]));
  return typeParams.map((param) => {
    let type: Type = param;
    for (let iteration = 0; iteration < Math.min(unifier.open.size, 4); iteration++) type = substitute(type, bindings);
    return substitute(type, unsolved);
  });
}
