// Finds the function or type that a user names, in any of the accepted forms. A name with a full import path needs only
// that package to be read. A shorter name could match anywhere, so the whole project is searched.
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { typeIn } from "./declared.ts";
import { foreign, foreignFunc } from "./foreign.ts";
import { funcOf, literalsIn } from "./functions.ts";
import { literalsAt } from "./literal-names.ts";
import { select } from "./members.ts";
import { literalsHint, suggestion } from "./name-hints.ts";
import { fitsPackage, fitsPlace, importsFitting, type Reading, readingsOf, type Sought } from "./readings.ts";
import { type Func, placeOf, shortName, type TypeName } from "./symbols.ts";
import { ERROR_METHOD, UNIVERSE } from "./universe.ts";
import { initializersOf, interfaceMethodsIn, involvesFunctions, localTypesIn } from "./unscoped.ts";

export type { Sought };

type Found<S extends Sought> = S extends "function" ? Func : S extends "type" ? TypeName : Func | TypeName;
type Subject = Func | TypeName;

export type Lookup<T, Candidate = Subject> =
  | { found: T }
  /** `candidates` are all the matches of an ambiguous name. The list is empty if nothing matches. */
  | { found: null; message: string; hint?: string; candidates: Candidate[] };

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

export function candidatesFor(program: Program, text: string, sought: Sought): Subject[] {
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

/** The specs of the package variables that a name fits. */
export function variablesFor(program: Program, text: string): Declaration[] {
  const [reading] = readingsOf(text);
  if (!reading || reading.name === "") return [];
  const imported = reading.qualifier && reading.file === null ? program.importPackage(reading.qualifier, null) : null;
  const variables = (all: Declaration[]): Declaration[] => all.filter(({ keyword }) => keyword === "var");
  const exact = variables(imported?.lookup(reading.name) ?? []);
  if (exact.length > 0 && !imported?.external) return exact;
  const own = variables(program.declarationsNamed(reading.name)).filter((each) => fitsPlace(reading, each));
  return own.length > 0 ? own : exact;
}

/** All that a name fits. Unlike `findSymbol`, it spends nothing on a hint. */
export function symbolsNamed(program: Program, text: string, sought: Sought): Subject[] {
  // Only a line can choose among declarations that share both an ID and a file.
  const [, file, line, name] = /^(.*\.go):(\d+):(\D.*)$/.exec(text.trim()) ?? [];
  if (line)
    return symbolsNamed(program, `${file}:${name}`, sought).filter((each) => placeOf(each).line === Number(line));
  const [base = "", ...steps] = text.trim().split(/\$(?=[^./]*$)/);
  const named = steps.findIndex((step) => !/^\d+$/.test(step));
  if (sought === "type") return named < 0 ? numberedFor(program, text, sought) : [];
  // A name after `pkg.init` is looked for in every `func init` and every initialiser.
  const starts =
    named === 0 && /\binit$/.test(base)
      ? [...candidatesFor(program, base, sought), ...initializersFor(program, base).flat()]
      : numberedFor(program, [base, ...(named < 0 ? steps : steps.slice(0, named))].join("$"), sought);
  const found =
    named < 0 ? starts : starts.flatMap((each) => (each.kind === "func" ? literalsAt(each, steps.slice(named)) : []));
  if (found.some(({ declaration }) => declaration)) return found;
  const variable = readingsOf(base)[0]?.name ?? null;
  const held = variablesFor(program, base).flatMap((each) => literalsAt(funcOf(each), steps, variable));
  return held.length > 0 ? held : found;
}

/** For a name in which any literal goes by its number. */
function numberedFor(program: Program, text: string, sought: Sought): Subject[] {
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
  const candidates = symbolsNamed(program, text, sought);
  const [first, second] = candidates;
  if (first && !second) return { found: first };
  if (first) return { ...ambiguity(text, candidates, (each) => choiceText(program, each)), candidates };
  const what = sought === "either" ? "function or type" : sought;
  const base = text.trim().replace(/(?:#\d+)?(?:\$[^./]*)?$/, "");
  const ofLiterals = sought !== "type" && text.includes("$") ? literalsHint(program, base) : null;
  const hint = ofLiterals ?? suggestion(program, base, sought);
  return { found: null, message: `no ${what} is named "${text}"`, ...hint, candidates };
}

const MAX_LISTED = 12;

/** A line for each of the first few, to follow a colon. */
export function listOf<T>(items: readonly T[], textOf: (item: T) => string): string {
  const more = items.length > MAX_LISTED ? [`and ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED).map(textOf), ...more].map((line) => `\n  ${line}`).join("");
}

export function ambiguity<T>(
  text: string,
  candidates: readonly T[],
  nameOf: (candidate: T) => string,
): { found: null; message: string; hint: string } {
  const message = `"${text}" fits ${candidates.length} declarations`;
  return { found: null, message, hint: `Write one of:${listOf(candidates, nameOf)}` };
}

/** A name to choose. A number says nothing of which literal it is, so the line follows. */
export function choiceText(program: Program, symbol: Subject): string {
  const name = qualifiedName(program, symbol);
  const { file, line } = placeOf(symbol);
  return /\$\d+$/.test(name) && file !== null ? `${name}  (${file}:${line})` : name;
}

/**
 * The shortest name, from `pkg.Type.Method` up, that matches only this symbol. A literal goes by its name where it has
 * one. Every note that we write takes its names from here.
 */
export function qualifiedName(program: Program, symbol: Subject): string {
  const short = shortName(symbol);
  const member = short.slice(short.indexOf(".") + 1);
  const folders = symbol.packagePath.split("/");
  const suffixes = folders.map((_, index) => `${folders.slice(-1 - index).join("/")}.${member}`).slice(1);
  const file = symbol.declaration?.file.relative;
  const fits = (name: string): boolean => {
    const [only, other] = symbolsNamed(program, name, symbol.kind === "func" ? "function" : "type");
    return only?.id === symbol.id && !other;
  };
  const forms = [short, ...suffixes, `${symbol.packagePath}.${member}`, ...(file ? [`${file}:${member}`] : [])];
  const byLine = (): string[] => (file ? [`${file}:${placeOf(symbol).line}:${member}`] : []);
  return forms.find(fits) ?? byLine().find(fits) ?? symbol.id;
}
