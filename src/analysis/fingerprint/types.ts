// The facts of a `type` section beyond the declaration: its methods, its constants and its relations. What a dependency
// declares is left out, since the page shows that only where the source is installed.
import { isStandard } from "../../program/imports.ts";
import { checkerOf, headerCheckerOf } from "../../resolve/checker.ts";
import { methodSet } from "../../resolve/members.ts";
import { type Const, type Func, isExternal, shortName, type TypeName } from "../../resolve/symbols.ts";
import type { FuncType } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { constantGroups } from "./constants.ts";
import { typeGroups } from "./declarations.ts";
import { type Fact, type FactGroup, shownFact, viewGroup } from "./facts.ts";
import { Printer } from "./printer.ts";
import { signature } from "./spelling.ts";

export interface ShownType {
  /** Picks the fields and an interface's methods. Null for all. */
  member: ((name: string) => boolean) | null;
  methods: readonly { id: string }[];
  constants: readonly Const[];
  related: Record<string, readonly { id: string; file: string | null }[]>;
}

function methodFact({ declaration, at, id, role }: Func): Fact[] {
  if (!declaration) return [];
  const checker = role === "abstract" ? checkerOf(declaration) : headerCheckerOf(declaration);
  const types: FuncType[] = [];
  walk(checker.tree.root, (node) => void (node.kind === "FuncType" && node.start >= at.start && types.push(node)));
  return types.slice(0, 1).map((type) => new Printer(checker).line([`method ${id}`, ...signature(type, false)]));
}

export function shownTypeGroups(symbol: TypeName, { member, methods, constants, related }: ShownType): FactGroup[] {
  const ids = new Set(methods.map(({ id }) => id));
  const listed = methodSet(symbol.type()).filter((each) => ids.has(each.member.id) && !isExternal(each.member));
  const facts = [
    shownFact("type", symbol.id),
    ...listed.flatMap((each) => methodFact(each.member)),
    ...Object.entries(related).flatMap(([how, all]) => all.flatMap(({ id, file }) => (file ? shownFact(how, id) : []))),
  ];
  const group = viewGroup("type", shortName(symbol), facts);
  if (isExternal(symbol) && isStandard(symbol.packagePath)) return [group];
  return [...typeGroups(symbol, member), ...constantGroups(constants), group];
}
