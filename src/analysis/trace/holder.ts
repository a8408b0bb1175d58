// Tells apart the types that embed the same base struct, such as repositories that each give the base their own table
// name. Blind to a base that is kept in a named field.
import { type Effort, Flow, type FlowOptions, type Target, typeOfValue, type Write } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { select } from "../../resolve/members.ts";
import { type Func, originOf, type TypeName, type Var } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Node } from "../../syntax/tree.ts";

function promotes(type: TypeName | null, member: Func | Var): type is TypeName {
  const found = type && select(type.type(), member.name, member.declaration?.package ?? null);
  return !!found && found.through.length > 0 && found.member.declaration === member.declaration;
}

/** The type on whose behalf a method runs: the one that it is promoted to, or else its own. */
export function holderOf(
  { func, receiver }: Pick<Target, "func" | "receiver">,
  caller: TypeName | null,
): TypeName | null {
  if (!func.receiver) return caller;
  const spelled = receiver && typeNameOf(typeOfValue(receiver));
  return [spelled, caller].find((each) => promotes(each, func)) ?? receiverOf(func);
}

/** The type whose base a write sets the field of: `r` in `r.table = x`, or `T` in `T{base{table: x}}`. */
function embedderAt({ checker, target }: Write, field: Var): TypeName | null {
  const types: (TypeName | null)[] = [];
  for (let inner = target; inner.kind === "Selector"; inner = inner.x) types.push(typeNameOf(checker.typeOf(inner.x)));
  for (let outer: Node | null = target; outer; outer = checker.parentOf(outer))
    if (outer.kind === "Composite") types.push(typeNameOf(checker.typeOf(outer)));
  return types.find((each) => promotes(each, field)) ?? null;
}

/** Value flow in which a field of a base holds only what its one embedder gives it. */
export class HolderFlow extends Flow {
  constructor(
    program: Program,
    effort: Effort,
    private readonly holder: TypeName | null,
    options?: FlowOptions,
  ) {
    super(program, effort, options);
  }

  override writesTo(variable: Var): Write[] | null {
    const all = super.writesTo(variable);
    const field = originOf(variable);
    if (!all || field.role !== "field" || !promotes(this.holder, field)) return all;
    const by = (wanted: TypeName | null): Write[] => all.filter((write) => embedderAt(write, field) === wanted);
    const own = by(this.holder);
    return own.length > 0 ? own : by(null);
  }
}
