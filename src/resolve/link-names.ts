// Finds what a `[[name]]` in prose refers to: a function, a type, a constant, a package variable, a field or a package.
// The project's own come first, and among them the kinds in that order.
import { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { buildHint } from "./build-hint.ts";
import { methodSet } from "./members.ts";
import { ambiguity, findSymbol, type Lookup, qualifiedName, symbolsNamed } from "./names.ts";
import { readingsOf } from "./readings.ts";
import { type Func, isExternal, placeOf, type TypeName } from "./symbols.ts";
import {
  fieldsNamed,
  type NamedField,
  nearest,
  offer,
  ownersNamed,
  type PackageValue,
  packagesNamed,
  qualifiedValueName,
  valueId,
  valuesNamed,
  valuesNear,
} from "./value-names.ts";

export type Linkable = Func | TypeName | PackageValue | NamedField | Package;

/** Whether it is declared in the project. */
export function isOwn(target: Linkable): boolean {
  return !(target instanceof Package ? target.external : isExternal(target.kind === "field" ? target.field : target));
}

function hasSource(target: Linkable): boolean {
  return target instanceof Package || target.kind === "field" || target.declaration !== null;
}

export function linkablesNamed(program: Program, text: string): Linkable[] {
  // The literal of `var f = func() {}` has the variable's name. The link is to the variable.
  const isVariable = (each: Func | TypeName): boolean => each.kind === "func" && !!each.literal && !text.includes("$");
  const searches: (() => Linkable[])[] = [
    () => symbolsNamed(program, text, "either").filter((each) => !isVariable(each)),
    () => valuesNamed(program, text),
    () => fieldsNamed(program, text),
    () => packagesNamed(program, text),
  ];
  const others: Linkable[][] = [];
  for (const search of searches) {
    const found = search();
    if (found.some(isOwn)) return found;
    if (found.length > 0) others.push(found);
  }
  return others.find((found) => found.some(hasSource)) ?? others[0] ?? [];
}

/** A field's ID is its type's and its name. A package's is its import path and a dot. */
export function linkableId(target: Linkable): string {
  if (target instanceof Package) return `${target.path}.`;
  if (target.kind === "field") return `${target.owner.id}.${target.field.name}`;
  return target.kind === "const" || target.kind === "var" ? valueId(target) : target.id;
}

/** A package stands where its doc comment does, or else in the file of its name, or in its first. */
export function linkablePlace(target: Linkable): { file: string | null; line: number } {
  if (!(target instanceof Package)) return placeOf(target.kind === "field" ? target.field : target);
  const files = target.external ? [] : target.files();
  const file =
    files.find(({ header }) => /^\W*(?:Package|Command) /.test(header.doc)) ??
    files.find(({ name }) => name === `${target.name}.go`) ??
    files[0];
  return { file: file?.relative ?? null, line: file ? 1 : 0 };
}

/** The shortest name that a link to the target can have. */
export function linkableName(program: Program, target: Linkable): string {
  if (target instanceof Package) {
    const forms = [target.name, ...(target.external ? [] : [`./${target.folder.relative}`])];
    const fits = (name: string): boolean => {
      const [only, other] = linkablesNamed(program, name);
      return only === target && !other;
    };
    return forms.find(fits) ?? target.path;
  }
  if (target.kind === "field") return `${qualifiedName(program, target.owner)}.${target.field.name}`;
  if (target.kind === "const" || target.kind === "var") return qualifiedValueName(program, target);
  return qualifiedName(program, target);
}

function membersNear(program: Program, text: string): string[] {
  const { owners, member } = ownersNamed(program, text);
  return owners.slice(0, 3).flatMap((owner) => {
    const shape = owner.underlying();
    const members = [...(shape.kind === "struct" ? shape.fields : []), ...methodSet(owner.type()).map((m) => m.member)];
    return nearest(member, members, ({ name }) => name).map(({ name }) => `${qualifiedName(program, owner)}.${name}`);
  });
}

function packagesNear(program: Program, text: string): string[] {
  const all = program.packages().filter(({ isTest }) => !isTest);
  const spelled = (owner: Package): string => (text.includes("/") ? `./${owner.folder.relative}` : owner.name);
  return nearest(text, all, spelled).map((owner) => linkableName(program, owner));
}

export function findLinkable(program: Program, text: string): Lookup<Linkable, Linkable> {
  const candidates = linkablesNamed(program, text);
  const [first, second] = candidates;
  if (first && !second) return { found: first };
  if (first) return { ...ambiguity(text, candidates, (each) => linkableName(program, each)), candidates };
  const symbol = findSymbol(program, text, "either");
  const said = symbol.found ? undefined : symbol.hint;
  const offered = [...(said?.startsWith("Did you mean") ? said.matchAll(/"([^"]+)"/g) : [])].flatMap((m) => m[1] ?? []);
  const near = new Set([
    ...membersNear(program, text),
    ...valuesNear(program, text),
    ...offered,
    ...packagesNear(program, text),
  ]);
  const last = (name: string): string => name.replace(/^.*[./]/, "");
  const closest = nearest(last(text), [...near], last);
  const hint =
    (offered.length === 0 ? said : null) ??
    buildHint(program, readingsOf(text).slice(0, 1), "value") ??
    offer(closest.length > 0 ? closest : offered);
  return { found: null, message: `nothing in the code is named "${text}"`, ...(hint ? { hint } : {}), candidates };
}
