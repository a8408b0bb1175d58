// Offers the declarations whose names fit what has been typed so far, and what follows a type's name or a "$".
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { literalsIn } from "../../resolve/functions.ts";
import { methodSet } from "../../resolve/members.ts";
import { type DeclarationKind, entriesLike, KINDS, uniqueNames, wholeName } from "../../resolve/name-search.ts";
import { qualifiedName, symbolsNamed, variablesFor } from "../../resolve/names.ts";
import { shortName, type TypeName } from "../../resolve/symbols.ts";
import { ownersNamed } from "../../resolve/value-names.ts";
import { best, MAX_OFFERS, type Offer } from "./offers.ts";

function offerFor(declaration: Declaration, text: string): Offer {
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

/** `isWhole` gives each name its import path. */
export function declarationsLike(
  program: Program,
  written: string,
  kinds: readonly DeclarationKind[],
  isWhole = false,
): Offer[] {
  const typed = written.replace(/[()*]/g, "");
  if (typed.includes("$")) return kinds.includes("function") ? literalsOf(program, written.replace(/\$.*/, "")) : [];
  const { entries, sought } = entriesLike(program, typed, kinds, MAX_OFFERS);
  const texts = isWhole ? entries.map(wholeName) : uniqueNames(program, entries);
  const offers = entries.map(({ declaration }, at) => offerFor(declaration, texts[at] ?? ""));
  const mayFollowType = kinds.includes("function") && !isWhole && sought.includes(".");
  return mayFollowType ? [...offers, ...afterType(program, typed, kinds.length > 1)] : offers;
}
