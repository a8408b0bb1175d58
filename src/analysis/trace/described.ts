// Finds the description of a call, by the type of its receiver. Where a library's source is missing, that type comes
// from what the descriptions say that earlier calls give. An interface of the project that only stands for a library's
// type, as `type scanner interface{ Scan(...any) error }` does, counts as the first such type that is stored in it.
import { Flow, type Frame, receiverValue, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import type { CallEntry } from "../../libraries/call.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import { readingsOf, withoutVersion } from "../../libraries/names.ts";
import { expanded } from "../../libraries/patterns.ts";
import { memoize, memoizeIn } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import type { Checker } from "../../resolve/checker.ts";
import { hiddenParts, interfaceMethods } from "../../resolve/members.ts";
import { type Func, isExternal, type TypeName } from "../../resolve/symbols.ts";
import { packagePathOf, typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";
import { entPartOf } from "./ent-types.ts";

/** A type as descriptions name it. The name is `*` where only the package is known. */
interface Owner {
  path: string;
  name: string;
}

export interface Described {
  entry: CallEntry;
  /** The package of the function, or of the type that has the method. */
  path: string;
}

const MAX_DEPTH = 40;

function programOf({ declaration }: Checker): Program {
  return declaration.package.program;
}

function ownerOf(symbol: TypeName): Owner {
  return entPartOf(symbol)?.described ?? { path: symbol.packagePath, name: symbol.name };
}

function entriesOn(program: Program, owners: readonly Owner[], member: string): Described[] {
  const { calls } = descriptionsOf(program);
  return owners.flatMap(({ path, name }) => calls.matching(path, name, member).map((entry) => ({ entry, path })));
}

/** The type of a value, as far as its source or the descriptions tell. */
function ownersOf(value: Value, depth: number): Owner[] {
  const type = typeOfValue(value);
  const symbol = typeNameOf(type);
  if (symbol) return [ownerOf(symbol)];
  const path = packagePathOf(type);
  const given = path && depth < MAX_DEPTH ? givenBy(value, depth + 1) : [];
  return given.length > 0 || !path ? given : [{ path, name: "*" }];
}

/** The entries for `F`, `pkg.F` or `x.M`, where `M` may also be a field. */
function entriesFor({ checker, expr }: Place, depth: number): Described[] {
  const program = programOf(checker);
  const inner = unparen(expr);
  const named = inner.kind === "Index" ? unparen(inner.x) : inner;
  const meaning = named.kind === "Ident" || named.kind === "Selector" ? checker.meaning(named) : null;
  const func = meaning?.kind === "foreign" ? meaning.asFunc : meaning?.kind === "func" ? meaning : null;
  if (func && !func.receiver) return entriesOf(program, func);
  if (named.kind !== "Selector" || (meaning && !func)) return [];
  // A promoted method is also a method of each embedded type on its way.
  const embedded = func
    ? (checker.selection(named)?.through ?? []).map((field) => field.type())
    : hiddenParts(checker.typeOf(named.x)).map(({ type }) => type);
  const owners = [
    ...ownersOf(valueAt({ checker, expr: named.x }), depth),
    ...embedded.flatMap((type) => typeNameOf(type) ?? []).map(ownerOf),
  ];
  return [...entriesOn(program, owners, named.name.name), ...(func ? entriesOf(program, func) : [])];
}

function entriesOf(program: Program, { packagePath: path, receiver, name }: Func): Described[] {
  const { calls } = descriptionsOf(program);
  const entries = receiver ? calls.matching(path, receiver.name, name) : calls.matching(path, name);
  return entries.map((entry) => ({ entry, path }));
}

/** What the descriptions say of a value whose type a missing package hides. */
function givenBy(value: Value, depth: number): Owner[] {
  const isMember = ({ expr }: Value): boolean => expr.kind === "Call" || expr.kind === "Selector";
  const flow = new Flow(programOf(value.checker), "quick");
  const origins = isMember(value) ? [value] : flow.origins(value, { stop: isMember }).origins;
  for (const { checker, expr } of origins) {
    const entries = entriesFor({ checker, expr: expr.kind === "Call" ? expr.fun : expr }, depth);
    // `T.*` stands for the methods of a type, and not for its fields.
    const gives = entries.find(({ entry }) => entry.gives && (expr.kind === "Call" || !entry.call.includes("*")));
    const [type] = readingsOf(gives?.entry.gives ?? "").slice(-1);
    if (type?.members[0]) return [{ path: type.path, name: type.members[0] }];
  }
  return [];
}

/** An entry that only gives a type says nothing of what the call does. */
function firstActive(found: readonly Described[]): Described | null {
  return found.find(({ entry }) => !entry.gives || Object.keys(entry).length > 2) ?? null;
}

const entriesOfFunction = memoizeIn((checker: Checker, fun: Expr): Described[] => {
  checker.declaration.read();
  return entriesFor({ checker, expr: fun }, 0);
});

export function describedAt({ checker, call }: CallSite): Described | null {
  return firstActive(entriesOfFunction(checker, call.fun));
}

/** Whether any entry names a call, if only to give its type. */
export function hasEntry({ checker, call }: CallSite): boolean {
  return entriesOfFunction(checker, call.fun).length > 0;
}

/** For a function that is reached through an interface or a function value. */
export function describedAs(program: Program, func: Func): Described | null {
  return func.literal ? null : firstActive(entriesOf(program, func));
}

/** A method that returns a library's own type, as `Query(…) (*sql.Rows, error)` does, stands for that library's. */
function statementLike(program: Program, func: Func): Described | null {
  const results = (func.signature()?.results ?? []).flatMap((each) => typeNameOf(each.type()) ?? []);
  const owners = results.map(({ packagePath }) => ({ path: packagePath, name: "*" }));
  return entriesOn(program, owners, func.name).find(({ entry }) => entry.sql !== undefined) ?? null;
}

/** Whether a library's type may fit an interface of the project, since a method gives a type of a store's package. */
export const mayHoldLibraryType = memoize((symbol: TypeName): boolean => {
  symbol.declaration?.read();
  const program = symbol.declaration?.package.program;
  const results = interfaceMethods(symbol.type()).flatMap(({ func }) => func.signature()?.results ?? []);
  const types = results.flatMap((each) => typeNameOf(each.type()) ?? []);
  return (
    !!program &&
    types.every((type) => !type.declaration || isExternal(type)) &&
    types.some(({ packagePath }) => isStoreLibrary(program, packagePath) || packagePath === "net/http")
  );
});

/** For a call on an interface of the project. With `isSeen`, only a library's value that is seen to arrive counts. */
export function describedBehind({ checker, call }: CallSite, frame: Frame | null, isSeen = false): Described | null {
  const callee = checker.callee(call);
  if (callee.kind !== "interface" || isExternal(callee.func)) return null;
  const program = programOf(checker);
  const held = (value: Value): Described | null => {
    const symbol = typeNameOf(typeOfValue(value));
    return symbol && !isExternal(symbol) ? null : firstActive(entriesOn(program, ownersOf(value, 0), callee.func.name));
  };
  const receiver = receiverValue(valueAt({ checker, expr: call.fun }, frame), callee);
  // With a budget of its own, since a search that fails must leave enough to read the call's SQL.
  const stored = (): Value | undefined =>
    (receiver ? new Flow(program, "quick").origins(receiver, { stop: (each) => !!held(each) }).origins : []).find(
      ({ end }) => end === "stopped",
    );
  const byResults = isSeen ? null : statementLike(program, callee.func);
  const value = byResults ? null : stored();
  return value ? held(value) : byResults;
}

/** The layer of a struct that holds this type, where a description gives one. */
export function describedLayer(program: Program, symbol: TypeName): "store" | "client" | null {
  const { path, name } = ownerOf(symbol);
  const [described] = descriptionsOf(program).connections.matching(path, name);
  if (described) return described.layer;
  const isOwnInterface = !isExternal(symbol) && symbol.underlying().kind === "interface";
  const methods = isOwnInterface ? interfaceMethods(symbol.type()) : [];
  return methods.some(({ func }) => statementLike(program, func)) ? "store" : null;
}

/** Whether a package declares a store's connection. */
export const isStoreLibrary = memoizeIn((program: Program, path: string): boolean =>
  descriptionsOf(program)
    .connections.all.flatMap(({ connection, layer }) => (layer === "store" ? expanded(connection) : []))
    .some((name) => [path, withoutVersion(path)].includes(name.replace(/\.\w+$/, ""))),
);
