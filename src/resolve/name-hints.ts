// Words the hint for a name that fits no function or type: why it is missing, or what may have been meant.
import { distance } from "fastest-levenshtein";
import type { Program } from "../program/program.ts";
import { findWord } from "../program/words.ts";
import { buildHint } from "./build-hint.ts";
import { typeIn } from "./declared.ts";
import { funcOf, literalsIn } from "./functions.ts";
import { candidatesFor, choiceText, listOf, qualifiedName, variablesFor } from "./names.ts";
import { fitsPackage, fitsPlace, readingsOf, type Sought } from "./readings.ts";
import { shortName } from "./symbols.ts";

/** For `base$step` where the base is there: the literals that it does hold. */
export function literalsHint(program: Program, base: string): { hint: string } | null {
  const funcs = candidatesFor(program, base, "function").flatMap(({ declaration }) => declaration ?? []);
  const holders = funcs.length > 0 ? funcs : variablesFor(program, base);
  if (holders.length === 0) return null;
  const literals = holders.flatMap((holder) => [...literalsIn(holder).values()]);
  if (literals.length === 0) return { hint: `${base} holds no function literal.` };
  return { hint: `The literals of ${base} are:${listOf(literals, (each) => choiceText(program, each))}` };
}

/** A hint about a function header that contains the name but has a syntax error, which may have hidden the name. */
function brokenHeaderWith(program: Program, name: string): string | null {
  for (const declaration of program.mentioning(name)) {
    if (declaration.keyword !== "func" || findWord(declaration.signatureText, name) < 0) continue;
    const { error, cause } = declaration.header();
    if (error === null || !cause) continue;
    const { file, line, column } = declaration.position(error);
    return `A function's header that spells "${name}" has a syntax error at ${file}:${line}:${column} (${cause}).`;
  }
  return null;
}

export function suggestion(program: Program, text: string, sought: Sought): { hint?: string } {
  if (/\.go(?::\d+)+$/.test(text))
    return { hint: `A name takes no line number. Write ${text.replace(/(?::\d+)+$/, "")}:Name.` };
  const readings = readingsOf(text);
  const name = readings[0]?.name ?? "";
  const broken = sought === "type" ? null : brokenHeaderWith(program, name);
  if (broken) return { hint: broken };
  const outside = name === "" ? null : buildHint(program, readings, sought);
  if (outside) return { hint: outside };
  const other = sought === "either" ? [] : candidatesFor(program, text, sought === "type" ? "function" : "type");
  if (other[0]?.declaration)
    return { hint: `${shortName(other[0])} is a ${other[0].kind === "func" ? "function" : "type"}.` };
  const [plain] = readings;
  const value = program
    .declarationsNamed(name)
    .find((each) => (each.keyword === "var" || each.keyword === "const") && plain && fitsPlace(plain, each));
  const isValue = value && `${value.package.name}.${name} is a ${value.keyword === "var" ? "variable" : "constant"}.`;
  const written = text.replace(/^.*[/:]|[()*]/g, "").toLowerCase();
  const all = program.packages();
  const named = all.filter((owner) =>
    readings.some(({ qualifier }) => qualifier !== "" && fitsPackage(owner, qualifier)),
  );
  const nearby = new Set([...named.flatMap((owner) => owner.declarations()), ...program.declarationsNamed(name)]);
  const scored = (named.length > 0 ? [...nearby] : all.flatMap((owner) => owner.declarations()))
    .filter((declaration) => declaration.name !== "_")
    .filter(({ keyword }) => (keyword === "func" ? sought !== "type" : keyword === "type" && sought !== "function"))
    .map((declaration) => {
      const parts = [declaration.package.name, declaration.receiver?.name, declaration.name].filter(Boolean);
      const spelled = parts.slice(-written.split(".").length).join(".").toLowerCase();
      const own = distance(name.toLowerCase(), declaration.name.toLowerCase());
      const near = own <= Math.ceil(name.length / 3) || (name.length > 3 && declaration.name.includes(name));
      return { declaration, near, score: distance(written, spelled) + own };
    })
    .filter(({ near }) => near)
    .sort((a, b) => a.score - b.score);
  const nearest = scored
    .slice(0, 3)
    .filter(({ score }) => score <= (scored[0]?.score ?? 0) + 2)
    .flatMap(({ declaration }) => (declaration.keyword === "func" ? funcOf(declaration) : (typeIn(declaration) ?? [])));
  const near = nearest.map((each) => `"${qualifiedName(program, each)}"`).join(" or ");
  const hint = [isValue, near && `Did you mean ${near}?`].filter(Boolean).join(" ");
  return hint ? { hint } : {};
}
