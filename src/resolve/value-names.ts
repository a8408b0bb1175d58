// Finds the constant, package variable, field or package that a user names, in the forms that functions and types take.
// Blind to the constants and variables that a function declares.
import { distance } from "fastest-levenshtein";
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { buildHint } from "./build-hint.ts";
import { symbolIn } from "./declared.ts";
import { select } from "./members.ts";
import { ambiguity, type Lookup, symbolsNamed } from "./names.ts";
import { fitsPackage, fitsPlace, importsFitting, readingsOf } from "./readings.ts";
import { type Const, shortName, type TypeName, type Var } from "./symbols.ts";
import { typeNameOf } from "./types.ts";

/** A constant or a variable at the top of a package. */
export type PackageValue = (Const | Var) & { declaration: Declaration };

/** `owner` is the type that declares the field, which for a promoted field is not the one that was named. */
export interface NamedField {
  kind: "field";
  owner: TypeName;
  field: Var;
}

export function valueId({ declaration, name }: PackageValue): string {
  return `${declaration.package.path}.${name}`;
}

export function valueName({ declaration, name }: PackageValue): string {
  return `${declaration.package.name}.${name}`;
}

function isPackageValue(symbol: ReturnType<typeof symbolIn>): symbol is PackageValue {
  return (symbol?.kind === "const" || symbol?.kind === "var") && symbol.declaration !== null;
}

/** The constants or variables of one spec, less `_`. */
export function valuesIn(declaration: Declaration): PackageValue[] {
  if (declaration.keyword !== "const" && declaration.keyword !== "var") return [];
  return declaration.names.flatMap((name) => (name === "_" ? [] : symbolIn(declaration, name))).filter(isPackageValue);
}

/** The project's, or else those of a dependency. */
export function valuesNamed(program: Program, text: string): PackageValue[] {
  const [reading] = readingsOf(text);
  if (!reading || reading.name === "") return [];
  const { qualifier, name, file } = reading;
  const among = (all: Declaration[]): PackageValue[] => all.flatMap(valuesIn).filter((each) => each.name === name);
  const isImportable = qualifier !== "" && file === null;
  const imported = isImportable ? program.importPackage(qualifier, null) : null;
  const searches = [
    () => (imported && !imported.external ? imported.lookup(name) : []),
    () => program.declarationsNamed(name).filter((each) => fitsPlace(reading, each)),
    () => imported?.lookup(name) ?? [],
    () =>
      (isImportable ? importsFitting(program, qualifier) : []).flatMap(
        (path) => program.importPackage(path, null)?.lookup(name) ?? [],
      ),
    () =>
      program
        .ignoredFolders()
        .flatMap((folder) => folder.package.lookup(name))
        .filter((each) => fitsPlace(reading, each)),
  ];
  for (const search of searches) {
    const found = among(search());
    if (found.length > 0) return found;
  }
  return [];
}

/** The shortest name, from `pkg.Name` up, that matches only this value. */
export function qualifiedValueName(program: Program, value: PackageValue): string {
  const folders = value.declaration.package.path.split("/");
  const longer = folders.map((_, index) => `${folders.slice(-1 - index).join("/")}.${value.name}`).slice(1);
  const fits = (name: string): boolean => {
    const [only, other] = valuesNamed(program, name);
    return only === value && !other;
  };
  return [valueName(value), ...longer, `${value.declaration.file.relative}:${value.name}`].find(fits) ?? valueId(value);
}

export function findValue(program: Program, text: string): Lookup<PackageValue, PackageValue> {
  const candidates = valuesNamed(program, text);
  const [first, second] = candidates;
  if (first && !second) return { found: first };
  if (first) return { ...ambiguity(text, candidates, (each) => qualifiedValueName(program, each)), candidates };
  const [other] = symbolsNamed(program, text, "either").filter(({ declaration }) => declaration);
  const hint = other
    ? `${shortName(other)} is a ${other.kind === "func" ? "function" : "type"}.`
    : (buildHint(program, readingsOf(text).slice(0, 1), "value") ?? offer(valuesNear(program, text)));
  const message = `no constant or package variable is named "${text}"`;
  return { found: null, message, ...(hint ? { hint } : {}), candidates };
}

export function offer(names: readonly string[]): string | null {
  return names.length > 0 ? `Did you mean ${names.map((name) => `"${name}"`).join(" or ")}?` : null;
}

/** Up to three items whose names are close to `name`, the closest first. */
export function nearest<T>(name: string, items: readonly T[], nameOf: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, score: distance(name.toLowerCase(), nameOf(item).toLowerCase()) }))
    .filter(
      ({ item, score }) => score <= Math.ceil(name.length / 3) || (name.length > 3 && nameOf(item).includes(name)),
    )
    .sort((a, b) => a.score - b.score)
    .filter(({ score }, index, all) => index < 3 && score <= (all[0]?.score ?? 0) + 1)
    .map(({ item }) => item);
}

/** The names of the project's values that `text` may have been meant for. */
export function valuesNear(program: Program, text: string): string[] {
  const [{ qualifier = "", name = "" } = {}] = readingsOf(text);
  const owners = program.packages().filter((owner) => fitsPackage(owner, qualifier));
  const all = new Set([...owners.flatMap((owner) => owner.declarations()), ...program.declarationsNamed(name)]);
  const specs = [...all].filter(({ keyword }) => keyword === "const" || keyword === "var");
  const names = specs.flatMap((spec) => spec.names.map((each) => ({ spec, name: each })));
  return nearest(name, names, (each) => each.name)
    .flatMap((near) => valuesIn(near.spec).filter((value) => value.name === near.name))
    .map((value) => qualifiedValueName(program, value));
}

/** The types that `pkg.Type.member` may be about, and the member's name. */
export function ownersNamed(program: Program, text: string): { owners: TypeName[]; member: string } {
  const [, owner = "", member = ""] = /^(.*)\.([^./]+)$/s.exec(text.trim()) ?? [];
  const found = owner === "" ? [] : symbolsNamed(program, owner, "type");
  return { owners: found.filter((each) => each.kind === "type"), member };
}

export function fieldsNamed(program: Program, text: string): NamedField[] {
  const { owners, member } = ownersNamed(program, text);
  const found = owners.flatMap((named): NamedField[] => {
    const selection = select(named.type(), member, null);
    if (selection?.member.kind !== "var") return [];
    return [{ kind: "field", owner: typeNameOf(selection.on) ?? named, field: selection.member }];
  });
  return found.filter(({ field }, index) => found.findIndex((each) => each.field === field) === index);
}

/** By its name, its folder, or the end of its import path. The project's, or else a dependency. */
export function packagesNamed(program: Program, text: string): Package[] {
  const name = text.trim();
  if (!/^[^\s$()*]+$/.test(name) || name.includes("...")) return [];
  const own = program.packages().filter((owner) => !owner.isTest && fitsPackage(owner, name === "." ? "./" : name));
  const exact = own.filter(({ path, folder }) => path === name || `./${folder.relative}` === name);
  if (own.length > 0 || name.startsWith(".")) return exact.length > 0 ? exact : own;
  const imported = program.importPackage(name, null);
  return imported
    ? [imported]
    : importsFitting(program, name).flatMap((path) => program.importPackage(path, null) ?? []);
}
