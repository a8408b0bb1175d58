// Finds the function or type that a user names, in any of the accepted forms. A name with a full import path needs only
// that package to be read. A shorter name could match anywhere, so the whole project is searched.
import { distance } from "fastest-levenshtein";
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { findWord } from "../program/words.ts";
import { buildHint } from "./build-hint.ts";
import { typeIn } from "./declared.ts";
import { foreign, foreignFunc } from "./foreign.ts";
import { funcOf, literalsIn } from "./functions.ts";
import { select } from "./members.ts";
import { fitsPackage, fitsPlace, importsFitting, type Reading, readingsOf, type Sought } from "./readings.ts";
import { type Func, placeOf, shortName, type TypeName } from "./symbols.ts";
import { ERROR_METHOD, UNIVERSE } from "./universe.ts";
import { initializersOf, interfaceMethodsIn, involvesFunctions, localTypesIn } from "./unscoped.ts";

export type { Sought };

type Found<S extends Sought> = S extends "function" ? Func : S extends "type" ? TypeName : Func | TypeName;
type Subject = Func | TypeName;

export type Lookup<T> =
  | { found: T }
  /** `candidates` are all the matches of an ambiguous name. The list is empty if nothing matches. */
  | { found: null; message: string; hint?: string; candidates: Subject[] };

function symbolsFor(reading: Reading, sought: Sought, named: (name: string) => Declaration[]): Subject[] {
  const { receiver, name } = reading;
  let declarations = named(name).filter((each) => fitsPlace(reading, each));
  const exactFile = declarations.filter(({ file }) => file.relative === reading.file?.replace(/^\.\//, ""));
  if (exactFile.length > 0) declarations = exactFile;
  const funcs = sought === "type" ? [] : declarations.filter(({ keyword }) => keyword === "func").map(funcOf);
  if (receiver === null) {
    const types = sought === "function" ? [] : declarations.flatMap((each) => typeIn(each) ?? []);
    const plain = [...types, ...funcs.filter((func) => !func.receiver)];
    const placed = reading.file !== null || reading.qualifier !== "";
    return (placed && plain.length > 0) || types.length > 0 ? plain : funcs;
  }
  if (sought === "type") return [];
  const direct = funcs.filter((func) => func.receiver?.name === receiver);
  if (direct.length > 0) return direct;
  // A method that is not declared on the type may belong to an interface, or be promoted.
  return named(receiver)
    .filter((each) => fitsPlace(reading, each))
    .flatMap((each) => {
      const member = select(typeIn(each)?.type() ?? { kind: "unknown", missing: null }, name, null)?.member;
      return member?.kind === "func" ? [member] : [];
    });
}

function inPackage(owner: Package | null, reading: Reading, sought: Sought): Subject[] {
  if (!owner) return [];
  const method = reading.receiver && sought !== "type" ? owner.method(reading.receiver, reading.name) : null;
  if (method && method.name !== "_") return [funcOf(method)];
  return symbolsFor({ ...reading, qualifier: owner.path }, sought, (name) => [
    ...owner.lookup(name),
    ...owner.methodsNamed(name),
  ]);
}

function candidatesFor(program: Program, text: string, sought: Sought): Subject[] {
  const readings = readingsOf(text);
  const qualified = readings.filter(({ qualifier, file }) => qualifier !== "" && file === null);
  const imported = (reading: Reading): Package | null => program.importPackage(reading.qualifier, null);
  const inImported = (reading: Reading, external: boolean): Subject[] => {
    const owner = imported(reading);
    return owner?.external === external ? inPackage(owner, reading, sought) : [];
  };
  // Try `pkg.Type.Method` first: `net/http.conn` is no package, and finding that out takes a walk of the file tree.
  for (const reading of qualified.toReversed()) {
    const found = inImported(reading, false);
    if (found.length > 0) return found;
  }
  const searches = [
    () => readings.flatMap((reading) => symbolsFor(reading, sought, (name) => program.declarationsNamed(name))),
    () => qualified.flatMap((reading) => inImported(reading, true)),
    () =>
      qualified.flatMap((reading) =>
        importsFitting(program, reading.qualifier).flatMap((path): Subject[] => {
          const owner = program.importPackage(path, null);
          if (owner) return inPackage(owner, reading, sought);
          const { receiver, name } = reading;
          if (sought === "type") return receiver ? [] : [foreign(path, name).asType];
          return [foreignFunc(path, receiver ? { name: receiver, pointer: text.includes("*") } : null, name)];
        }),
      ),
    () => {
      const ignored = program.ignoredFolders().map((folder) => folder.package);
      const named = (name: string): Declaration[] =>
        ignored.flatMap((owner) => [...owner.lookup(name), ...owner.methodsNamed(name)]);
      return readings.flatMap((reading) => symbolsFor(reading, sought, named));
    },
  ];
  for (const search of searches) {
    const found = search();
    if (found.length > 0) return [...new Set(found)];
  }
  return [];
}

/** The parts of `pkg.init` in each package that fits. */
function initializersFor(program: Program, text: string): Func[][] {
  const [reading] = readingsOf(text);
  if (reading?.name !== "init") return [];
  const imported = reading.file === null ? program.importPackage(reading.qualifier, null) : null;
  const owners =
    imported && !imported.external
      ? [imported]
      : program.packages().filter((owner) => fitsPackage(owner, reading.qualifier));
  return (owners.length === 0 && imported ? [imported] : owners).map((owner) =>
    initializersOf(owner).filter(({ declaration }) => declaration && fitsPlace(reading, declaration)),
  );
}

/** What no package declares at its top: `error`, local types, and the methods of local and unnamed interfaces. */
function localsFor(program: Program, text: string, sought: Sought): Subject[] {
  const predeclared = sought === "function" ? undefined : UNIVERSE.get(text);
  if (predeclared?.kind === "type" && !predeclared.alias) return [predeclared];
  return readingsOf(text).flatMap((reading) => {
    const { receiver, name } = reading;
    if (name === "" || sought === (receiver ? "type" : "function")) return [];
    const declarations = (program.importPackage(reading.qualifier, null) ?? program).mentioning(name);
    return declarations
      .filter((each) => fitsPlace(reading, each))
      .flatMap((each): Subject[] => (receiver ? interfaceMethodsIn(each, receiver, name) : localTypesIn(each, name)));
  });
}

/** A name's base, and its number: the `#2` of a second `init`, the `$1` of a literal, or both. */
function partsOf(text: string): [string, string] {
  const [, base = "", suffix = ""] = /^(.*?)((?:#\d+)?(?:\$\d+)*)$/s.exec(text.trim()) ?? [];
  return [base, suffix];
}

function matchesFor(program: Program, text: string, sought: Sought): Subject[] {
  // Only a line can choose among declarations that share both an ID and a file.
  const [, file, line, name] = /^(.*\.go):(\d+):(\D.*)$/.exec(text.trim()) ?? [];
  if (line) return matchesFor(program, `${file}:${name}`, sought).filter((each) => placeOf(each).line === Number(line));
  const [base, suffix] = partsOf(text);
  if (sought !== "type" && text.trim() === ERROR_METHOD.id) return [ERROR_METHOD];
  let found = candidatesFor(program, base, sought);
  const initializers = sought === "type" || suffix.startsWith("#") ? [] : initializersFor(program, base);
  if (suffix) {
    found = [...found, ...initializers.flat()]
      .flatMap((each) =>
        each.kind === "func" && each.declaration ? [each, ...literalsIn(each.declaration).values()] : [],
      )
      .filter(({ id }) => partsOf(id)[1] === suffix);
  } else {
    // `pkg.init` also names a package's only `func init`. That meaning gives way just to the whole ID of real code.
    const active = initializers.flatMap((parts) => parts.find(involvesFunctions) ?? []);
    const idle = initializers.flatMap((parts) => parts[0] ?? []);
    const rivals = found.some((each) => each.kind === "func" && each.role === "function") ? active : idle;
    if (found.length > 0) found = [...found, ...rivals.filter(({ id }) => id === base)];
    else found = active.length > 0 ? active : idle.length > 0 ? idle : localsFor(program, base, sought);
  }
  const exact = found.filter(({ id }) => id === base + suffix);
  return exact.length > 0 ? exact : found;
}

export function findSymbol<S extends Sought>(program: Program, text: string, sought: S): Lookup<Found<S>>;
export function findSymbol(program: Program, text: string, sought: Sought): Lookup<Subject> {
  const candidates = matchesFor(program, text, sought);
  const [first, second] = candidates;
  if (first && !second) return { found: first };
  const what = sought === "either" ? "function or type" : sought;
  if (!first)
    return {
      found: null,
      message: `no ${what} is named "${text}"`,
      ...suggestion(program, partsOf(text)[0], sought),
      candidates,
    };
  const shown = candidates.slice(0, MAX_LISTED).map((each) => `\n  ${qualifiedName(program, each)}`);
  const more = candidates.length > MAX_LISTED ? `\n  and ${candidates.length - MAX_LISTED} more` : "";
  return {
    found: null,
    message: `"${text}" fits ${candidates.length} declarations`,
    hint: `Write one of:${shown.join("")}${more}`,
    candidates,
  };
}

const MAX_LISTED = 12;

/** The shortest name, from `pkg.Type.Method` up, that matches only this symbol. Notes are written with this name. */
export function qualifiedName(program: Program, symbol: Subject): string {
  const short = shortName(symbol);
  const member = short.slice(short.indexOf(".") + 1);
  const folders = symbol.packagePath.split("/");
  const suffixes = folders.map((_, index) => `${folders.slice(-1 - index).join("/")}.${member}`).slice(1);
  const file = symbol.declaration?.file.relative;
  const fits = (name: string): boolean => {
    const [only, other] = matchesFor(program, name, symbol.kind === "func" ? "function" : "type");
    return only?.id === symbol.id && !other;
  };
  const forms = [short, ...suffixes, `${symbol.packagePath}.${member}`, ...(file ? [`${file}:${member}`] : [])];
  const byLine = (): string[] => (file ? [`${file}:${placeOf(symbol).line}:${member}`] : []);
  return forms.find(fits) ?? byLine().find(fits) ?? symbol.id;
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

function suggestion(program: Program, text: string, sought: Sought): { hint?: string } {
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
