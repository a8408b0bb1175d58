// Checks that what `libraries` names is in the program. Of a package whose source is missing, it can only check that
// the project imports or requires it.
import { type QualifiedName, readingsOf, withoutVersion } from "../../libraries/names.ts";
import { isStandard } from "../../program/imports.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { symbolIn } from "../../resolve/declared.ts";
import { hiddenParts, methodSet, select } from "../../resolve/members.ts";
import type { Func } from "../../resolve/symbols.ts";
import { suggest } from "../fields.ts";
import { inFileOrder, type Mistake, MistakeError, mistakeAt } from "../mistake.ts";
import type { Reference } from "./shape.ts";

/** A `Config`. */
interface Naming {
  libraryReferences: readonly Reference[];
}

function importedPaths(program: Program): string[] {
  return [...new Set(program.packages().flatMap((each) => each.importPaths()))];
}

/** The packages that a path stands for, with null for one whose source is missing. */
function packagesAt(program: Program, path: string): (Package | null)[] {
  const exact = program.importPackage(path, null);
  if (exact) return [exact];
  const fits = (each: string): boolean => each === path || withoutVersion(each) === path;
  const imported = program.packages().flatMap((from) =>
    from
      .importPaths()
      .filter(fits)
      .map((each) => program.importPackage(each, from)),
  );
  if (imported.length > 0) return [...new Set(imported)];
  const own = program.packages().filter((each) => fits(each.path));
  if (own.length > 0) return own;
  // A type can be used without an import of its package, as the result of a function of another.
  const isUnread = (module: string): boolean =>
    importedPaths(program).some((each) => `${each}/`.startsWith(`${module}/`) && !program.importPackage(each, null));
  const required = program.modules().flatMap(({ requires }) => requires.map((each) => each.path));
  const holds = (module: string): boolean =>
    [module, withoutVersion(module)].some((each) => `${path}/`.startsWith(`${each}/`));
  return required.some((module) => holds(module) && isUnread(module)) ? [null] : [];
}

function nearest(word: string, choices: readonly string[]): string | undefined {
  const hint = suggest(word, choices, "names");
  return choices.length > 0 && (choices.length <= 12 || hint.startsWith("Did")) ? hint : undefined;
}

function positionMisfits(func: Func, { name, positions }: Reference): Mistake[] {
  const signature = func.signature();
  if (!signature || signature.variadic) return [];
  const count = signature.params.length;
  const hint = `It takes ${count === 1 ? "1 argument" : `${count} arguments`}, and the first is at position 0.`;
  return positions.flatMap(({ spot, index }) =>
    index < count ? [] : mistakeAt(spot, `${name} has no argument at position ${index}`, hint),
  );
}

function misfitsIn(home: Package, { members: [first = "", method] }: QualifiedName, reference: Reference): Mistake[] {
  const wrong = (message: string, hint?: string): Mistake[] => [mistakeAt(reference.spot, message, hint)];
  const [symbol] = home.lookup(first).map((declaration) => symbolIn(declaration, first));
  if (symbol && !method && reference.kind === "member") return [];
  const wanted = reference.kind !== "function" || method ? "type" : "func";
  if (symbol?.kind !== wanted) {
    const names = home.declarations().flatMap((each) => (each.keyword === wanted && !each.receiver ? each.names : []));
    return wrong(`${home.path} has no ${wanted === "type" ? "type" : "function"} "${first}"`, nearest(first, names));
  }
  if (symbol.kind === "func") return positionMisfits(symbol, reference);
  if (symbol.kind !== "type" || !method) return [];
  const member = select(symbol.type(), method, null)?.member;
  if (member?.kind === "func") return positionMisfits(member, reference);
  if (hiddenParts(symbol.type()).length > 0 || (member && reference.kind === "member")) return [];
  if (reference.kind === "member") return wrong(`${home.path}.${first} has no field "${method}"`);
  const methods = methodSet(symbol.type()).map((each) => each.member.name);
  return wrong(`${home.path}.${first} has no method "${method}"`, nearest(method, methods));
}

function misfitsOf(program: Program, reference: Reference): Mistake[] {
  const readings = readingsOf(reference.name).filter(({ members }) => reference.kind !== "type" || !members[1]);
  const verdicts = readings.flatMap((reading) =>
    packagesAt(program, reading.path).map((home) => (home ? misfitsIn(home, reading, reference) : [])),
  );
  if (verdicts.length > 0) return verdicts.find((each) => each.length === 0) ?? verdicts[0] ?? [];
  const path = readings[0]?.path ?? reference.name;
  const known = [...new Set([...importedPaths(program), ...program.packages().map((each) => each.path)])];
  const whole = known.find((each) => each.endsWith(`/${path}`) && !isStandard(each));
  const hint = whole ? `Write the whole import path: ${whole}` : nearest(path, known);
  return [mistakeAt(reference.spot, `the project neither holds nor imports a package "${path}"`, hint)];
}

export function libraryMisfits(config: Naming, program: Program): Mistake[] {
  const mistakes: Mistake[] = [];
  let wrongType: string | null = null;
  for (const reference of config.libraryReferences) {
    // The methods of a type that is not there would only repeat its mistake.
    if (wrongType && reference.name.startsWith(`${wrongType}.`)) continue;
    const found = misfitsOf(program, reference);
    if (reference.kind === "type" && found.length > 0) wrongType = reference.name;
    mistakes.push(...found);
  }
  return inFileOrder(mistakes);
}

/** Throws a MistakeError for a name that fits nothing. */
export function checkLibraries(config: Naming, program: Program): void {
  const mistakes = libraryMisfits(config, program);
  if (mistakes.length > 0) throw new MistakeError(mistakes, 2);
}
