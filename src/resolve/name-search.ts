// Finds the declarations whose names fit part of a name, and names each so that it is not ambiguous. A dependency's are
// found only after its import path or its name. Blind to fields, and to the methods of interfaces.
import type { Declaration } from "../program/declaration.ts";
import { memoize } from "../program/memoize.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { symbolIn } from "./declared.ts";
import { funcOf } from "./functions.ts";
import { qualifiedName } from "./names.ts";
import { fitsPackage, importsFitting } from "./readings.ts";
import { memberName } from "./symbols.ts";
import { qualifiedValueName, valuesIn } from "./value-names.ts";

export type DeclarationKind = "function" | "type" | "value";

export const KINDS = { func: "function", type: "type", const: "value", var: "value" } as const;

export interface Entry {
  declaration: Declaration;
  kind: DeclarationKind;
  name: string;
  /** `Service.Place` */
  member: string;
  /** `orders.service.place` */
  lower: string;
}

const isExported = (name: string): boolean => /^\p{Lu}/u.test(name);

const entriesOf = memoize((owner: Package): Entry[] =>
  owner.declarations().flatMap((declaration) =>
    declaration.names.flatMap((name) => {
      if (name === "_" || (owner.external && ![name, declaration.receiver?.name ?? name].every(isExported))) return [];
      const member = memberName({ receiver: declaration.receiver, name });
      return {
        declaration,
        kind: KINDS[declaration.keyword],
        name,
        member,
        lower: `${owner.name}.${member}`.toLowerCase(),
      };
    }),
  ),
);

/** The entries of each package. They last until the package changes. */
export function indexDeclarations(program: Program, owners: readonly Package[] = program.packages()): Entry[][] {
  return owners.map((owner) => {
    program.checkpoint();
    return entriesOf(owner);
  });
}

/** With its import path. */
export function wholeName({ declaration, member }: Entry): string {
  return `${declaration.package.path}.${member}`;
}

const resolvedName = memoize(({ declaration, name }: Entry): string | null => {
  const { program } = declaration.package;
  const value = valuesIn(declaration).find((each) => each.name === name);
  if (value) return qualifiedValueName(program, value);
  const symbol = declaration.keyword === "func" ? funcOf(declaration) : symbolIn(declaration, name);
  return symbol?.kind === "func" || symbol?.kind === "type" ? qualifiedName(program, symbol) : null;
});

function nameOf(entry: Entry, namesakes: readonly Entry[]): string {
  const { declaration, member } = entry;
  const owner = declaration.package;
  if (owner.external) return wholeName(entry);
  // Asking the resolver costs a search of the project, so only a name that may have a rival does.
  const isRival = ({ declaration: other }: Entry): boolean =>
    other !== declaration && (fitsPackage(other.package, owner.name) || other.receiver?.name === owner.name);
  const plain = `${owner.name}.${member}`;
  return namesakes.some((each) => (each.member === member || each.member === plain) && isRival(each))
    ? (resolvedName(entry) ?? plain)
    : plain;
}

/** Lower is better: the text at the start, at the start of a part, anywhere, and last its letters in order. */
function rankOf(name: string, typed: string): number {
  const at = name.indexOf(typed);
  if (at === 0) return 0;
  if (at > 0) return /[./ ]/.test(name.charAt(at - 1)) || name.includes(`.${typed}`) ? 1 : 2;
  let from = 0;
  for (let letter = 0; letter < typed.length; letter++) {
    from = name.indexOf(typed.charAt(letter), from) + 1;
    if (from === 0) return -1;
  }
  return 3;
}

/** `lowerOf` gives an item's name in lower case. Among equals the shorter comes first, once something is typed. */
export function bestFits<T>(items: readonly T[], typed: string, lowerOf: (item: T) => string, most: number): T[] {
  if (typed === "") return items.slice(0, most);
  const sought = typed.toLowerCase();
  // By rank and then by length, which spares sorting tens of thousands that fit a letter or two.
  const ranks: T[][][] = [[], [], [], []];
  for (const item of items) {
    const name = lowerOf(item);
    const rank = rankOf(name, sought);
    const byLength = rank < 0 ? undefined : ranks[rank];
    if (!byLength) continue;
    byLength[name.length] ??= [];
    byLength[name.length]?.push(item);
  }
  const found: T[] = [];
  for (const alike of ranks.flat()) found.push(...alike.slice(0, most - found.length));
  return found;
}

/** The packages to search, and the text to search them for. */
function scopeOf(program: Program, typed: string): { owners: Package[]; sought: string } {
  const own = program.packages();
  const [, qualifier = "", rest = ""] = /^((?:.*\/)?[^./]+)\.(.*)$/.exec(typed) ?? [];
  const fitting = own.filter((owner) => qualifier !== "" && fitsPackage(owner, qualifier));
  if (fitting.length > 0) return { owners: fitting, sought: rest };
  const paths = qualifier === "" ? [] : [...importsFitting(program, qualifier), qualifier];
  const imported = [...new Set(paths.flatMap((path) => program.importPackage(path, null) ?? []))];
  return imported.length > 0 ? { owners: imported, sought: rest } : { owners: own, sought: typed };
}

/** The best fits first. `sought` is the text less the package that it names. */
export function entriesLike(
  program: Program,
  typed: string,
  kinds: readonly DeclarationKind[],
  most: number,
): { entries: Entry[]; sought: string } {
  const { owners, sought } = scopeOf(program, typed);
  const lists = indexDeclarations(program, owners);
  const all: Entry[] = [];
  for (const list of lists) for (const entry of list) if (kinds.includes(entry.kind)) all.push(entry);
  const lowerOf = ({ lower, member }: Entry): string => (sought === typed ? lower : member.toLowerCase());
  return { entries: bestFits(all, sought, lowerOf, most), sought };
}

/** For each entry, a short name that fits no other declaration. */
export function uniqueNames(program: Program, found: readonly Entry[]): string[] {
  const namesakes = new Map<string, Entry[]>(found.map(({ name }) => [name, []]));
  for (const list of indexDeclarations(program)) for (const entry of list) namesakes.get(entry.name)?.push(entry);
  return found.map((entry) => nameOf(entry, namesakes.get(entry.name) ?? []));
}
