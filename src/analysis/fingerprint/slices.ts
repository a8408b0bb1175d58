// The facts of a slice: its kept statements, the dropped code that decides whether they run, and their constants.
import { isStandard } from "../../program/imports.ts";
import { isExternal, shortName } from "../../resolve/symbols.ts";
import { firstFrom } from "../../syntax/sorted.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Code } from "../slice/code.ts";
import { droppedSpans, type Selection } from "../slice/keep.ts";
import { borrowedFacts } from "./borrowed.ts";
import { constantGroups } from "./constants.ts";
import { type FactGroup, linesOf, steadyIdOf } from "./facts.ts";
import { countedIn } from "./guards.ts";
import { Printer } from "./printer.ts";

/** The slice's own group comes first. The standard library differs from machine to machine, and counts by name. */
export function sliceGroups(code: Code, selection: Selection): FactGroup[] {
  const { func, checker, node } = code;
  const place = linesOf(checker.declaration, node);
  const group = { key: `slice ${steadyIdOf(func)}`, name: shortName(func), id: func.id, ...place };
  if (isExternal(func) && isStandard(func.packagePath)) return [{ ...group, facts: [] }];
  const dropped = droppedSpans(code, selection).sort((a, b) => a.start - b.start);
  const isKept = ({ start }: Node) =>
    (dropped[firstFrom(dropped, (span) => span.start, start + 1) - 1]?.end ?? 0) <= start;
  const printer = new Printer(checker, countedIn(code, isKept));
  const facts = printer.print([node.body]);
  facts.push(...borrowedFacts(checker, printer, checker.tree.root));
  const constants = constantGroups(printer.constants, facts);
  return [{ ...group, facts }, ...constants];
}
