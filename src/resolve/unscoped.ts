// Finds what has an ID but no name in its package's scope: the initialisers of variables, the types that a function
// declares, and the methods of interfaces that have no name or only a local one.
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import type { Span } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { namedFunc } from "./callee.ts";
import { checkerOf } from "./checker.ts";
import { funcOf } from "./functions.ts";
import type { Func, TypeName } from "./symbols.ts";

/** The parts of `pkg.init`: one for each `var` that has a value, in source order. */
export function initializersOf(owner: Package): Func[] {
  return owner
    .declarations()
    .filter((declaration) => {
      const root = declaration.keyword === "var" ? declaration.tree().root : null;
      return root?.kind === "ValueSpec" && root.values.length > 0;
    })
    .map(funcOf);
}

/** Whether an initialiser calls, names or holds a function. */
export function involvesFunctions({ declaration }: Func): boolean {
  if (!declaration) return false;
  const checker = checkerOf(declaration);
  let found = checker.locals.literals.length > 0;
  walk(checker.tree.root, (node) => {
    if (node.kind === "Call") found = true;
    else if (node.kind === "Ident" || node.kind === "Selector") found ||= namedFunc(checker, node) !== null;
  });
  return found;
}

/** The local types of this name. */
export function localTypesIn(declaration: Declaration, name: string): TypeName[] {
  if (!/\btype\b/.test(declaration.text.slice(declaration.codeStart + 1))) return [];
  const checker = checkerOf(declaration);
  const found: TypeName[] = [];
  walk(checker.tree.root, (node) => {
    if (node.kind !== "TypeSpec" || node === checker.tree.root || node.name.name !== name) return;
    const symbol = checker.meaning(node.name);
    if (symbol?.kind === "type") found.push(symbol);
  });
  return found;
}

/** The spec of the local type whose name stands at this place. */
export function localSpecAt(declaration: Declaration, name: Span): Span | null {
  let found: Span | null = null;
  walk(declaration.tree().root, (node) => {
    if (node.kind === "TypeSpec" && node.name.start === name.start) found = node;
  });
  return found;
}

/** The methods that the declaration's interfaces spell out. `receiver` is "interface" for one without a name. */
export function interfaceMethodsIn(declaration: Declaration, receiver: string, name: string): Func[] {
  if (!declaration.text.includes("interface")) return [];
  const checker = checkerOf(declaration);
  const found: Func[] = [];
  walk(checker.tree.root, (node) => {
    const type = node.kind === "InterfaceType" ? checker.typeFrom(node) : null;
    for (const { func } of type?.kind === "interface" ? type.methods : [])
      if (func.name === name && func.receiver?.name === receiver) found.push(func);
  });
  return found;
}
