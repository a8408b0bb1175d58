// Records the functions whose arguments a value-flow query passes through, such as the `exec(query)` that carries a
// table's name. Blind to an argument whose type is from another module, such as a gorm query that is passed on.
import type { Frame, Step, Value } from "../../engine/flow/index.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { HolderFlow } from "./holder.ts";

function callsTo(frame: Frame | null): NonNullable<Frame["entry"]>[] {
  return frame?.entry ? [frame.entry, ...callsTo(frame.entry.caller)] : [];
}

export class ArgumentFlow extends HolderFlow {
  readonly passedTo = new Set<Func>();

  override step(value: Value): Step {
    const { checker, expr, frame } = value;
    const symbol = frame?.entry && expr.kind === "Ident" ? checker.meaning(expr) : null;
    if (frame?.entry && symbol?.kind === "var" && symbol.role === "param") {
      const type = typeNameOf(symbol.type());
      if (!type?.packagePath || !isExternal(type)) this.passedTo.add(frame.entry.target.func);
    }
    return super.step(value);
  }

  /** `nearby` bypasses `step`, so the functions are read off the call contexts that the search has left. */
  override nearby(start: Value, rest: number): Value[] | null {
    const found = super.nearby(start, rest);
    for (const { frame } of found ?? []) {
      const kept = callsTo(frame);
      for (const entry of callsTo(start.frame)) if (!kept.includes(entry)) this.passedTo.add(entry.target.func);
    }
    return found;
  }
}
