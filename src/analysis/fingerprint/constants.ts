// The facts about the constants that code uses. A constant counts by its value if the project's source alone gives that.
// One that rests on a dependency, as `5 * time.Second` does, counts by its expression, with or without that source.
import type { Declaration } from "../../program/declaration.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import type { Exact } from "../../resolve/exact.ts";
import type { Const } from "../../resolve/symbols.ts";
import { UNIVERSE } from "../../resolve/universe.ts";
import type { Node, ValueSpec } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { exactText } from "../types/value-text.ts";
import { type Fact, type FactGroup, linesOf } from "./facts.ts";
import { importOf, isMemberName, localOf, ownSymbol } from "./own-code.ts";
import { Printer } from "./printer.ts";
import { stringText } from "./spelling.ts";

interface Definition {
  checker: Checker;
  /** With the values, which in a group may be those of an earlier spec. */
  spec: ValueSpec;
  index: number;
  iota: number;
  isLocal: boolean;
}

function definitionOf(declaration: Declaration, { at, name }: Const): Definition | null {
  const own = checkerOf(declaration);
  const local = own.locals.declaredBy(at)?.definition;
  if (local?.kind === "constant") return { ...local, checker: own, isLocal: true };
  const checker = checkerOf(declaration.repeats ?? declaration);
  const spec = checker.tree.root;
  if (spec.kind !== "ValueSpec") return null;
  return { checker, spec, index: declaration.names.indexOf(name), iota: declaration.iota, isLocal: false };
}

/** Whether code names anything of a dependency, itself or through the project's constants, types and variables. */
function restsOnDependency(start: Checker, root: Node): boolean {
  const pending = new Map<Node, Checker>([[root, start]]);
  let found = false;
  for (const [part, checker] of pending) {
    walk(part, (node) => {
      if (node.kind === "Selector" && importOf(checker, node.x)?.own === false) found = true;
      if (found || (node.kind !== "Ident" && node.kind !== "Selector")) return !found;
      if (node.kind === "Ident" && (node.name === "_" || isMemberName(checker, node))) return false;
      const local = node.kind === "Ident" ? localOf(checker, node)?.definition : null;
      const declaration = local ? null : ownSymbol(checker, node)?.declaration;
      const next = declaration && checkerOf(declaration.repeats ?? declaration);
      if (local && "spec" in local) pending.set(local.spec, checker);
      else if (next) pending.set(next.tree.root, next);
      else if (node.kind === "Ident" && !UNIVERSE.has(node.name)) found = true;
      return !next;
    });
  }
  return found;
}

function valueText(value: Exact): string {
  if (typeof value === "string") return stringText(value);
  if (typeof value !== "object") return String(value);
  const parts = [value.real, ...(value.imaginary ? [value.imaginary] : [])];
  return parts
    .map(({ numerator, denominator }) => (denominator === 1n ? numerator : `${numerator}/${denominator}`))
    .join(" i ");
}

/** `uses` gets the constants that the fact names. */
function valueFact(constant: Const, { checker, spec, index, iota }: Definition, uses: Set<Const>): Fact {
  const exact = restsOnDependency(checker, spec) ? null : constant.exact();
  if (exact !== null) return { text: valueText(exact), shown: exactText(exact, constant.type()) };
  const printer = new Printer(checker);
  const value = spec.values[index] ?? null;
  const { text, shown } = printer.line(spec.type ? [spec.type, "(", value, ")"] : [value]);
  for (const each of printer.constants) uses.add(each);
  const place = /\biota\b/.test(text) ? ` where iota = ${iota}` : "";
  return { text: text + place, shown: shown + place };
}

/** A group for each of a package's constants. Those of a function have no steady name, and are facts of their `user`. */
export function constantGroups(constants: Iterable<Const>, user: Fact[] = []): FactGroup[] {
  const groups: FactGroup[] = [];
  const all = new Set(constants);
  for (const constant of all) {
    const { declaration, name } = constant;
    const definition = declaration && definitionOf(declaration, constant);
    if (!declaration || !definition) continue;
    declaration.read();
    const { text, shown } = valueFact(constant, definition, all);
    const fact = { text: `= ${text}`, shown: `${name} = ${shown}`, line: declaration.position(constant.at.start).line };
    const id = `${declaration.package.path}.${name}`;
    const names = { key: `const ${id}`, name: `${declaration.package.name}.${name}`, id };
    if (definition.isLocal) user.push(fact);
    else groups.push({ ...names, ...linesOf(declaration), facts: [fact] });
  }
  return groups;
}
