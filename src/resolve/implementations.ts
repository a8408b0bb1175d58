// Finds the project's types that satisfy an interface, and the interfaces that a type satisfies. Only
// types that declare one of the methods, or embed a type that does, are looked at. Blind to types that
// get every method from external types. A type that is declared inside a function counts for calls, but is not listed.
import type { Declaration } from "../program/declaration.ts";
import { toRaw } from "../program/go-text.ts";
import { memoizeIn, memoizeSearch } from "../program/memoize.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { Word } from "../program/word-set.ts";
import { isExported } from "../syntax/literals.ts";
import { walk } from "../syntax/walk.ts";
import { checkerOf } from "./checker.ts";
import { typeIn } from "./declared.ts";
import { canSee, importedBy } from "./file-scope.ts";
import { funcOf, receiverOf } from "./functions.ts";
import { identical, satisfies } from "./identity.ts";
import { isInterface } from "./instances.ts";
import { hiddenParts, interfaceMethods, methodSet, select } from "./members.ts";
import type { Func, TypeName } from "./symbols.ts";
import { type Method, pointerTo, type Type, typeNameOf } from "./types.ts";
import { UNIVERSE } from "./universe.ts";

const mayEmbed = memoizeSearch((owner: Package, symbol: TypeName): Declaration[] => {
  symbol.declaration?.read();
  // The pattern begins with the name, so that the search can skip from one occurrence of the name to the next.
  const pattern = String.raw`${symbol.name}(?=(?:\[.*\])?[ \t]*[\r\n;}\x60"/])(?<=[\n{;]\s*\*?(?:[^ \t\n.]+\.)?${symbol.name})`;
  const [embeds, embedsRaw] = [new RegExp(pattern), new RegExp(toRaw(pattern))];
  const declarations = ({ text }: Declaration): boolean => /\bstruct\s*\{/.test(text) && embeds.test(text);
  if (!isExported(symbol.name)) return owner.external ? [] : owner.mentioning(symbol.name, declarations);
  const sees = canSee(owner, owner.path);
  return owner.program.mentioning(symbol.name, {
    files: (file) => sees(file) && embedsRaw.test(file.content.raw),
    declarations,
  });
});

/** The local and unnamed struct types in declarations that may embed `symbol`. Such structs declare no methods. */
const innerEmbedders = memoizeIn((owner: Package, symbol: TypeName): Type[] =>
  mayEmbed(owner, symbol)
    .filter(({ keyword }) => keyword !== "type")
    .flatMap((declaration) => {
      declaration.read();
      const checker = checkerOf(declaration);
      const found: Type[] = [];
      walk(checker.tree.root, (node) => {
        if (node.kind === "StructType") found.push(checker.typeFrom(node));
      });
      return found;
    }),
);

const embedders = memoizeIn((owner: Package, symbol: TypeName): TypeName[] => {
  symbol.declaration?.read();
  return mayEmbed(owner, symbol)
    .filter(({ keyword }) => keyword === "type")
    .flatMap((declaration) => typeIn(declaration) ?? [])
    .filter((outer) => {
      const shape = outer.underlying();
      return (
        shape.kind === "struct" && shape.fields.some((field) => field.embedded && typeNameOf(field.type()) === symbol)
      );
    });
});

/** The struct types of the project that embed a type directly. */
export function embeddersOf(symbol: TypeName): TypeName[] {
  return symbol.declaration ? embedders(symbol.declaration.package, symbol) : [];
}

function methodsNamed(program: Program, { name, declaration }: Func): Declaration[] {
  if (!isExported(name) && declaration)
    return declaration.package.external ? [] : declaration.package.methodsNamed(name);
  return program.methodsNamed(name);
}

/** Whether `T` or `*T` satisfies the interface. */
export function implementsInterface(
  symbol: TypeName,
  wanted: Type,
  methods: readonly Method[] = interfaceMethods(wanted),
): boolean {
  return (
    !symbol.alias &&
    (satisfies(pointerTo(symbol.type()), wanted, methods) ||
      (wanted.kind === "parameter" && satisfies(symbol.type(), wanted, methods)))
  );
}

function withEmbedders(start: TypeName, accept: (symbol: TypeName) => boolean): void {
  const reached = new Set([start]);
  for (const symbol of reached) if (!accept(symbol)) for (const outer of embeddersOf(symbol)) reached.add(outer);
}

/** The project's methods that a call of `method` on a value of the interface `wanted` may run, in source order. */
export function implementationsOf(program: Program, wanted: Type, method: Func): Func[] {
  return methodsNamed(program, method).map(funcOf).filter(answersTo(wanted, method));
}

/** Makes a test of whether a concrete method may run for a call of `method` on the interface `wanted`. */
export function answersTo(wanted: Type, method: Func): (candidate: Func) => boolean {
  const methods = interfaceMethods(wanted);
  const signature = methods.find(({ func }) => func.name === method.name)?.signature();
  const from = method.declaration?.package ?? null;
  /** Whether some type that is or embeds `start` satisfies the interface, with `member` as its method. */
  const supplies = (start: TypeName, member: Func): boolean => {
    const has = (type: Type): boolean => select(type, method.name, from)?.member === member;
    let found = false;
    withEmbedders(start, (symbol) => {
      if (found || !has(symbol.type())) return true;
      const inner = (): Type[] => (symbol.declaration ? innerEmbedders(symbol.declaration.package, symbol) : []);
      found =
        implementsInterface(symbol, wanted, methods) ||
        inner().some((type) => has(type) && satisfies(pointerTo(type), wanted, methods));
      return found;
    });
    return found;
  };
  // A struct may get the method from another interface that it embeds, and add the rest itself.
  let parts: TypeName[] | undefined;
  const isPart = (part: TypeName): boolean => {
    const member = select(part.type(), method.name, from)?.member;
    return member?.kind === "func" && !satisfies(part.type(), wanted, methods) && supplies(part, member);
  };
  return (candidate) => {
    const own = candidate.signature();
    const receiver = signature && own && identical(signature, own) ? receiverOf(candidate) : null;
    if (!receiver) return false;
    if (supplies(receiver, candidate)) return true;
    const program = candidate.declaration?.package.program;
    parts ??= program ? interfacesWith(program, method) : [];
    return parts.some((part) => implementsInterface(receiver, part.type()) && isPart(part));
  };
}

/**
 * The interfaces that have a method of this name, and that a struct of the project may embed. They are looked for in the
 * project, beside the method, and in the everyday packages.
 */
const interfacesWith = memoizeSearch((program: Program, method: Func): TypeName[] => {
  method.declaration?.read();
  const owner = method.declaration?.package ?? null;
  const around = [owner, ...EVERYDAY_PACKAGES.map((path) => program.importPackage(path, owner))];
  const external = around.flatMap((each) => (each?.external ? each : []));
  const mentioning = (word: string): TypeName[] =>
    [...interfacesMentioning(program, word), ...external.flatMap((each) => interfacesIn(each, word))].filter(
      (each) => select(each.type(), method.name, owner) !== null,
    );
  const found = new Set(mentioning(method.name));
  for (const part of found) for (const outer of mentioning(part.name)) found.add(outer);
  return [...found].filter((part) => part.declaration && mayEmbed(part.declaration.package, part).length > 0);
});

/** The project's concrete types that satisfy an interface. None for an interface with no methods. */
export function implementersOf(program: Program, wanted: Type): TypeName[] {
  const methods = interfaceMethods(wanted);
  const candidates = new Set<TypeName>();
  const starts = methods.flatMap(({ func }) =>
    methodsNamed(program, func).flatMap((each) => receiverOf(funcOf(each)) ?? []),
  );
  for (const start of new Set([...starts, ...[typeNameOf(wanted) ?? []].flat()])) {
    withEmbedders(start, (symbol) => candidates.size === candidates.add(symbol).size);
  }
  return [...candidates].filter(
    (symbol) => methods.length > 0 && !isInterface(symbol.type()) && implementsInterface(symbol, wanted, methods),
  );
}

const INTERFACE = new Word("interface");

function isInterfaceType({ keyword, text, codeStart }: Declaration): boolean {
  return keyword === "type" && /^[^{]*\binterface\s*\{/.test(text.slice(codeStart));
}

const interfacesIn = memoizeSearch((owner: Package, word: string): TypeName[] =>
  owner.mentioning(word, isInterfaceType).flatMap((declaration) => typeIn(declaration) ?? []),
);

const interfacesMentioning = memoizeSearch((program: Program, word: string): TypeName[] =>
  program
    .mentioning(word, { files: (file) => file.content.mayHold(INTERFACE), declarations: isInterfaceType })
    .flatMap((declaration) => typeIn(declaration) ?? []),
);

/** The packages whose interfaces a type often satisfies without importing them. */
const EVERYDAY_PACKAGES = ["encoding", "fmt", "io", "sort"];

/** The import paths of the external packages in which `interfacesOf` looks. */
export function packagesAround({ declaration }: TypeName): string[] {
  return [...new Set([...EVERYDAY_PACKAGES, ...(declaration?.file.imports.map(({ path }) => path) ?? [])])].filter(
    (path) => path !== "C" && path !== "unsafe",
  );
}

/** The named interfaces that a type satisfies: the project's, `error`, and the exported ones of `packagesAround`. */
export const interfacesOf = memoizeIn((program: Program, symbol: TypeName): TypeName[] => {
  symbol.declaration?.read();
  const owner = symbol.declaration?.package;
  const names = methodSet(symbol.type()).map(({ member }) => member.name);
  if (!owner || names.length === 0) return [];
  const external = names.some(isExported)
    ? packagesAround(symbol)
        .flatMap((path) => importedBy(owner, path) ?? [])
        .filter((each) => each.external)
    : [];
  const mentioning = (word: string): TypeName[] => [
    ...(isExported(word) ? interfacesMentioning(program, word) : interfacesIn(owner, word)),
    ...external.flatMap((each) => interfacesIn(each, word).filter(({ name }) => isExported(name))),
  ];
  const error = UNIVERSE.get("error");
  const candidates = new Set([...names.flatMap(mentioning), ...(error?.kind === "type" ? [error] : [])]);
  const found: TypeName[] = [];
  for (const candidate of candidates) {
    if (!fullySatisfies(symbol, candidate)) continue;
    if (candidate !== symbol) found.push(candidate);
    for (const outer of candidate.declaration ? mentioning(candidate.name) : []) candidates.add(outer);
  }
  return found;
});

/**
 * Strict enough to state on a page: false if the interface has no methods, or embeds a type whose source is missing.
 */
export function fullySatisfies(symbol: TypeName, wanted: TypeName): boolean {
  const type = wanted.type();
  const methods = interfaceMethods(type);
  return (
    !wanted.alias && methods.length > 0 && implementsInterface(symbol, type, methods) && hiddenParts(type).length === 0
  );
}
