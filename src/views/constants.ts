// Lists constants with their values, for the text forms of `value` and `type`.
import type { ConstantFacts } from "../analysis/types/values.ts";
import type { Style } from "./view.ts";

/** Names are not padded, so that a new long one changes no other line. */
export function constantLines(values: readonly ConstantFacts[], style: Style): string[] {
  return values.map(
    ({ name, value, text, duration }) =>
      `${name} = ${value === null ? style.yellow(text) : text}${duration ? style.dim(` (${duration})`) : ""}`,
  );
}
