// Finds what a constant, a package variable, a field or a package is called in another version of the project. As for
// functions, a successor must be new in that version.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import type { Linkable } from "../../../resolve/link-names.ts";
import type { TypeName, Var } from "../../../resolve/symbols.ts";
import { typeText } from "../../../resolve/type-text.ts";
import { type NamedField, type PackageValue, valuesIn } from "../../../resolve/value-names.ts";
import { tokensOf } from "./likeness.ts";
import { successorsOf } from "./pattern.ts";
import { NO_VERDICT, successorOf, takesOver, type Verdict } from "./successor.ts";

function verdictOf<T>(sure: readonly T[], candidates: T[] = [...sure]): Verdict<T> {
  return { sure: sure.length === 1 ? (sure[0] ?? null) : null, candidates };
}

function inSameFolder({ folder }: Package, other: Program): Package | null {
  return other.packageIn(join(other.root, folder.relative ?? ""));
}

function nextPackage(old: Package, now: Program): Verdict<Package> {
  const twin = inSameFolder(old, now);
  const fresh = (): Package[] => now.packages().filter((each) => !each.isTest && !inSameFolder(each, old.program));
  return verdictOf(twin ? [twin] : successorsOf(old, fresh()));
}

/** A constant's value, or the code that a variable starts with. */
function essenceOf(value: PackageValue): unknown {
  if (value.kind === "const" && value.exact() !== null) return value.exact();
  const { text, codeStart } = value.declaration;
  return tokensOf(text.slice(codeStart)).flatMap((token) =>
    token.text === value.name || token.text === "var" ? [] : token.text,
  );
}

function nextValue(old: PackageValue, now: Program): Verdict<PackageValue> {
  const { package: before } = old.declaration;
  const owner = nextPackage(before, now).sure;
  const all = (owner?.declarations() ?? []).flatMap(valuesIn);
  const twin = all.filter(({ name }) => name === old.name);
  if (twin.length > 0) return verdictOf(twin);
  const isSame = (each: PackageValue): boolean => isDeepStrictEqual(essenceOf(each), essenceOf(old));
  const exported = old.name.charAt(0).toUpperCase() + old.name.slice(1);
  const moved = [...new Set([old.name, exported])]
    .flatMap((name) =>
      now
        .declarationsNamed(name)
        .flatMap(valuesIn)
        .filter((each) => each.name === name),
    )
    .filter(({ declaration, name }) => !inSameFolder(declaration.package, before.program)?.lookup(name).length);
  const renamed = all.filter(({ name, kind }) => kind === old.kind && before.lookup(name).length === 0);
  const candidates = [...new Set([...moved, ...renamed])];
  const heirs = candidates.filter((each) => takesOver(old.declaration, each.declaration, old.name, each.name));
  // Equal numbers say little: a new constant often takes the place that a deleted one had in an `iota` list.
  const isTelling = typeof essenceOf(old) !== "bigint" && typeof essenceOf(old) !== "boolean";
  const isUnused = before.program.mentioning(old.name).every((each) => each === old.declaration);
  const copies = candidates.filter(
    (each) =>
      isSame(each) &&
      (isTelling ||
        moved.includes(each) ||
        heirs.includes(each) ||
        (isUnused && renamed.length === 1 && !old.declaration.grouped)),
  );
  const ofItsType = heirs.filter((each) => typeText(each.type(), () => "") === typeText(old.type(), () => ""));
  // One of a set of named values that is replaced by another has changed its meaning, and not only its name.
  const isOneOfSet = old.kind === "const" && old.type().kind === "named" && old.declaration.grouped;
  return verdictOf(copies.length > 0 || isOneOfSet ? copies : ofItsType, [
    ...new Set([...copies, ...heirs, ...candidates]),
  ]);
}

function fieldsOf(owner: TypeName): readonly Var[] {
  const shape = owner.underlying();
  return shape.kind === "struct" ? shape.fields : [];
}

/** A renamed field has the old one's type, and stands between the same neighbours or has the same tag. */
function nextField(old: NamedField, now: Program): Verdict<NamedField> {
  const owner = successorOf(old.owner, now).sure;
  if (owner?.kind !== "type") return NO_VERDICT;
  const [before, after] = [fieldsOf(old.owner), fieldsOf(owner)];
  const named = (fields: Var[]): NamedField[] => fields.map((field) => ({ kind: "field", owner, field }));
  const has = (fields: readonly Var[], { name }: Var): boolean => fields.some((each) => each.name === name);
  if (has(after, old.field)) return verdictOf(named(after.filter(({ name }) => name === old.field.name)));
  const fresh = after.filter((each) => !has(before, each));
  const lastKept = (fields: readonly Var[], field: Var, others: readonly Var[]): string => {
    const above = fields.slice(0, fields.indexOf(field));
    const index = above.findLastIndex((each) => has(others, each));
    return `${above[index]?.name} ${above.length - index}`;
  };
  const alike = fresh.filter(
    (each) =>
      typeText(each.type(), () => "") === typeText(old.field.type(), () => "") &&
      ((each.tag !== null && each.tag === old.field.tag) ||
        lastKept(after, each, before) === lastKept(before, old.field, after)),
  );
  return verdictOf(named(alike), named([...new Set([...alike, ...fresh])]));
}

/** `old` is the project's own. */
export function nextLinkable(old: Linkable, now: Program): Verdict<Linkable> {
  if (old instanceof Package) return nextPackage(old, now);
  if (old.kind === "field") return nextField(old, now);
  return old.kind === "func" || old.kind === "type" ? successorOf(old, now) : nextValue(old, now);
}
