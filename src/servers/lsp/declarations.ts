// Finds the declarations whose names fit what has been typed so far, and names each so that it is not ambiguous.
// A dependency's declarations are found only once its import path or its name is typed.
import type { Declaration } from "../../program/declaration.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { symbolIn } from "../../resolve/declared.ts";
import { funcOf, literalsIn } from "../../resolve/functions.ts";
import { methodSet } from "../../resolve/members.ts";
import { qualifiedName, symbolsNamed, variablesFor } from "../../resolve/names.ts";
import { fitsPackage, importsFitting } from "../../resolve/readings.ts";
import { memberName, shortName, type TypeName } from "../../resolve/symbols.ts";
import { ownersNamed, qualifiedValueName, valuesIn } from "../../resolve/value-names.ts";
import { best, type Offer } from "./offers.ts";

export type DeclarationKind = "function" | "type" | "value";

const KINDS = { func: "function", type: "type", const: "value", var: "value" } as const;

interface Entry {
  declaration: Declaration;
  kind: DeclarationKind;
  name: string;
  /** `Service.Place` */
  member: string;
  /** `orders.service.place` */
  lower: string;
}

const entriesOf = memoize((owner: Package): Entry[] =>
  owner.declarations().flatMap((declaration) =>
    declaration.names.flatMap((name) => {
      if (name === "_" || (owner.external && !/^\p{Lu}/u.test(name))) return [];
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

function nameOf(program: Program, { declaration, name, member }: Entry, namesakes: readonly Entry[]): string {
  const owner = declaration.package;
  if (owner.external) return `${owner.path}.${member}`;
  // Asking the resolver costs a search of the project, so only a name that may have a rival does.
  const isRival = ({ declaration: other }: Entry): boolean =>
    other !== declaration && (fitsPackage(other.package, owner.name) || other.receiver?.name === owner.name);
  const plain = `${owner.name}.${member}`;
  if (!namesakes.some((each) => (each.member === member || each.member === plain) && isRival(each))) return plain;
  const value = valuesIn(declaration).find((each) => each.name === name);
  if (value) return qualifiedValueName(program, value);
  const symbol = declaration.keyword === "func" ? funcOf(declaration) : symbolIn(declaration, name);
  return symbol?.kind === "func" || symbol?.kind === "type" ? qualifiedName(program, symbol) : plain;
}

export function offerFor(declaration: Declaration, text: string): Offer {
  const { keyword, receiver, doc } = declaration;
  const kind = keyword === "func" ? (receiver ? "method" : "function") : KINDS[keyword];
  const detail = keyword === "func" ? declaration.signatureText.replace(/\s+/g, " ") : declaration.package.path;
  return { text, kind, detail, doc };
}

/** The methods of a type, promoted ones too, and perhaps its fields. */
export function membersOf(owner: TypeName, withFields: boolean): Offer[] {
  const shape = owner.underlying();
  const fields = withFields && shape.kind === "struct" ? shape.fields : [];
  return [
    ...fields.filter(({ name }) => name !== "_").map(({ name }): Offer => ({ text: name, kind: "field" })),
    ...methodSet(owner.type()).map(({ member }): Offer => ({ text: member.name, kind: "method" })),
  ];
}

/** After `pkg.Type.`, what no declaration of its own stands for, such as the methods of an interface. */
function afterType(program: Program, typed: string, withFields: boolean): Offer[] {
  const { owners, member } = ownersNamed(program, `${typed}_`);
  return owners.slice(0, 3).flatMap((owner) => {
    const members = best(membersOf(owner, withFields), member.slice(0, -1), ({ text }) => text.toLowerCase());
    return members.map((each) => ({ ...each, text: `${qualifiedName(program, owner)}.${each.text}` }));
  });
}

function literalsOf(program: Program, base: string): Offer[] {
  const funcs = symbolsNamed(program, base, "function").flatMap(({ declaration }) => declaration ?? []);
  return (funcs.length > 0 ? funcs : variablesFor(program, base))
    .flatMap((holder) => [...literalsIn(holder).values()])
    .map((literal): Offer => ({ text: qualifiedName(program, literal), kind: "function", detail: shortName(literal) }));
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

/** `isWhole` gives each name its import path. */
export function declarationsLike(
  program: Program,
  written: string,
  kinds: readonly DeclarationKind[],
  isWhole = false,
): Offer[] {
  const typed = written.replace(/[()*]/g, "");
  if (typed.includes("$")) return kinds.includes("function") ? literalsOf(program, written.replace(/\$.*/, "")) : [];
  const { owners, sought } = scopeOf(program, typed);
  const lists = owners.map((owner) => {
    program.checkpoint();
    return entriesOf(owner);
  });
  const all: Entry[] = [];
  for (const list of lists) for (const entry of list) if (kinds.includes(entry.kind)) all.push(entry);
  const found = best(all, sought, sought === typed ? ({ lower }) => lower : ({ member }) => member.toLowerCase());
  const namesakes = new Map<string, Entry[]>(found.map(({ name }) => [name, []]));
  for (const owner of program.packages()) {
    program.checkpoint();
    for (const entry of entriesOf(owner)) namesakes.get(entry.name)?.push(entry);
  }
  const offers = found.map((entry) => {
    const { declaration, member, name } = entry;
    const text = isWhole ? `${declaration.package.path}.${member}` : nameOf(program, entry, namesakes.get(name) ?? []);
    return offerFor(declaration, text);
  });
  const mayFollowType = kinds.includes("function") && !isWhole && sought.includes(".");
  return mayFollowType ? [...offers, ...afterType(program, typed, kinds.length > 1)] : offers;
}
