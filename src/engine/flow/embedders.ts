// Tells apart the types that embed the same base struct, such as repositories that each give the base their own table
// name. Blind to a base that is kept in a named field.
import { receiverOf } from "../../resolve/functions.ts";
import { select } from "../../resolve/members.ts";
import type { Func, TypeName, Var } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Node } from "../../syntax/tree.ts";
import { RECEIVER } from "./arguments.ts";
import type { Flow } from "./flow.ts";
import type { Frame } from "./value.ts";
import type { Write } from "./writes.ts";

function promotes(type: TypeName | null, member: Func | Var): type is TypeName {
  const found = type && select(type.type(), member.name, member.declaration?.package ?? null);
  return !!found && found.through.length > 0 && found.member.declaration === member.declaration;
}

/** The type whose base a write sets the field of: `r` in `r.table = x`, or `T` in `T{base{table: x}}`. */
function embedderAt({ checker, target }: Write, field: Var): TypeName | null {
  const types: (TypeName | null)[] = [];
  for (let inner = target; inner.kind === "Selector"; inner = inner.x) types.push(typeNameOf(checker.typeOf(inner.x)));
  for (let outer: Node | null = target; outer; outer = checker.parentOf(outer))
    if (outer.kind === "Composite") types.push(typeNameOf(checker.typeOf(outer)));
  return types.find((each) => promotes(each, field)) ?? null;
}

/** The type on whose behalf a base's method runs in a call context: the nearest receiver that embeds the field. */
function embedderIn(flow: Flow, frame: Frame | null, field: Var): TypeName | null {
  for (let entry = frame?.entry; entry; entry = (entry.target.closure ?? entry.caller)?.entry) {
    const { func, receiver } = entry.target;
    if (!receiver) continue;
    flow.options.onArgument?.(entry, RECEIVER);
    const spelled = typeNameOf(receiver.checker.typeOf(receiver.expr));
    const embedder = [receiverOf(func), spelled].find((each) => promotes(each, field));
    if (embedder) return embedder;
    // Only the base's own methods pass their receiver on.
    if (spelled !== receiverOf(func)) return null;
  }
  return null;
}

/** Of the writes to a base's field, those that its embedder in this call context makes. */
export function writesForEmbedder(flow: Flow, frame: Frame | null, field: Var, writes: Write[]): Write[] {
  const embedders = frame && writes.length > 1 ? writes.map((write) => embedderAt(write, field)) : [];
  const embedder = embedders.some(Boolean) ? embedderIn(flow, frame, field) : null;
  if (!embedder) return writes;
  const wanted = embedders.includes(embedder) ? embedder : null;
  return writes.filter((_, index) => embedders[index] === wanted);
}
