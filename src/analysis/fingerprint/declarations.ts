// The facts of a whole declaration, for a link in prose or a `value` section. Only the project's own code has any.
import type { Declaration } from "../../program/declaration.ts";
import { isStandard } from "../../program/imports.ts";
import { Package } from "../../program/package.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { isOwn, type Linkable, linkableId } from "../../resolve/link-names.ts";
import { type Func, isExternal, shortName, type TypeName } from "../../resolve/symbols.ts";
import { type PackageValue, valueId, valueName } from "../../resolve/value-names.ts";
import type { Field, Node, Span } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { constantsOf } from "../types/values.ts";
import { borrowedFacts } from "./borrowed.ts";
import { constantGroups } from "./constants.ts";
import { type FactGroup, linesOf, steadyIdOf } from "./facts.ts";
import { Printer } from "./printer.ts";

type Names = Pick<FactGroup, "key" | "name" | "id">;

function printed(names: Names, declaration: Declaration, node: Node, counts?: (item: Node) => boolean): FactGroup[] {
  declaration.read();
  const checker = checkerOf(declaration);
  const printer = new Printer(checker, counts);
  const facts = printer.print([node]);
  facts.push(...borrowedFacts(checker, printer, checker.tree.root));
  const constants = constantGroups(printer.constants, facts);
  return [{ ...names, ...linesOf(declaration, node), facts }, ...constants];
}

/** A field, or an interface's method, without the others that share its line. */
function memberGroups(names: Names, declaration: Declaration, at: Span): FactGroup[] {
  const { root } = checkerOf(declaration).tree;
  const fields: Field[] = [];
  walk(root, (node) => {
    if (node.kind === "Field" && node.start <= at.start && at.start < node.end) fields.push(node);
  });
  const found = fields.at(-1) ?? root;
  const { start, end } = fields.at(-1)?.type ?? root;
  return printed(
    names,
    declaration,
    found,
    (item) => item.start === at.start || (start <= item.start && item.end <= end),
  );
}

function functionGroups(func: Func, declaration: Declaration): FactGroup[] {
  const names = { key: `func ${steadyIdOf(func)}`, name: shortName(func), id: func.id };
  if (func.role === "abstract") return memberGroups(names, declaration, func.at);
  return printed(names, declaration, func.literal?.node ?? checkerOf(declaration).tree.root);
}

/** `shown` picks the fields or methods by name. An embedded one goes by its type's. */
export function typeGroups(symbol: TypeName, shown: ((name: string) => boolean) | null = null): FactGroup[] {
  const { declaration, id, at } = symbol;
  if (!declaration) return [];
  const checker = checkerOf(declaration);
  const local = checker.locals.declaredBy(at)?.definition;
  const spec = local?.kind === "type" ? local.spec : checker.tree.root;
  const counts = (item: Node): boolean => {
    const field = item.kind === "Field" ? item : checker.parentOf(item);
    const holder = field && checker.parentOf(field);
    if (!shown || field?.kind !== "Field" || spec.kind !== "TypeSpec" || holder !== spec.type) return true;
    if (item.kind === "Ident") return shown(item.name);
    const embedded = /([\p{L}\p{N}_]+)(?:\[.*)?$/su.exec(declaration.source(field.type))?.[1] ?? "";
    return field.names.length > 0 ? field.names.some(({ name }) => shown(name)) : shown(embedded);
  };
  return printed({ key: `type ${id}`, name: shortName(symbol), id }, declaration, spec, counts);
}

/** A type counts with its constants, since prose about an enum rests on them. A package counts by its path alone. */
export function declarationGroups(target: Linkable): FactGroup[] {
  if (!isOwn(target)) return [];
  const id = linkableId(target);
  if (target instanceof Package)
    return [{ key: `package ${target.path}`, name: target.name, id, ...linesOf(null), facts: [] }];
  const { declaration } = target.kind === "field" ? target.field : target;
  if (!declaration) return [];
  switch (target.kind) {
    case "func":
      return functionGroups(target, declaration);
    case "type":
      return [...typeGroups(target), ...constantGroups(constantsOf(target))];
    case "field": {
      const name = `${shortName(target.owner)}.${target.field.name}`;
      return memberGroups({ key: `field ${id}`, name, id }, declaration, target.field.at);
    }
    default:
      return valueGroups([target]);
  }
}

/** The standard library differs from machine to machine, and counts by name. */
export function valueGroups(values: readonly PackageValue[]): FactGroup[] {
  return values.flatMap((value) => {
    const { declaration, kind } = value;
    const names = { key: `${kind} ${valueId(value)}`, name: valueName(value), id: valueId(value) };
    if (isExternal(value) && isStandard(declaration.package.path)) return { ...names, ...linesOf(null), facts: [] };
    return value.kind === "const"
      ? constantGroups([value])
      : printed(names, declaration, checkerOf(declaration).tree.root);
  });
}
