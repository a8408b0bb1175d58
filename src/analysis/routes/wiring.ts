// Finds the "wiring", the declarations that take part in building routers: declarations that name a router's type,
// declarations that use a field, variable or function which gives a router, and their callers. Blind to a router that
// only ever passes through `any`.
import { mayMention, mentionCandidates, mentionsOf } from "../../engine/references/mentions.ts";
import { declarationsMatching, type PatternFor, qualifierIn } from "../../engine/references/text-search.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import type { SourceFile } from "../../program/source-file.ts";
import { symbolIn, typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import type { Func, TypeName, Var } from "../../resolve/symbols.ts";
import { basic, type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import type { Framework } from "../frameworks/framework.ts";
import { FRAMEWORKS, frameworkAt } from "../frameworks/index.ts";
import { takesHandler } from "../handlers/handler-types.ts";
import { followMethodValues, METHOD_VALUE } from "./method-values.ts";
import { IS_GENERATED_BY } from "./readers.ts";
import { GENERATORS, OPERATION_NAMES, type Recognizer, routerType, standsForRouter } from "./recognize.ts";
import { withImports } from "./service.ts";

/**
 * How many levels of callers are searched for the order of registrations and their arguments. Value flow goes further.
 */
const MAX_CALLER_DEPTH = 4;
const MAX_CANDIDATES = 60;
const CALLED = [...OPERATION_NAMES, ...GENERATORS.map(({ name }) => name.source)];
const OPERATION = new RegExp(String.raw`\.\s*(?:${CALLED.join("|")})\(`);

export interface Wiring {
  declarations: Set<Declaration>;
  /** The declarations that another declaration of the wiring mentions. */
  mentioned: Set<Declaration>;
  /** The declarations that mention each declaration, if they were searched for. */
  callers: ReadonlyMap<Declaration, readonly Declaration[]>;
}

function importsFramework({ imports }: SourceFile): boolean {
  return imports.some(({ path }) => frameworkAt(path));
}

function spelling(names: (framework: Framework) => string[]): PatternFor {
  const compiled = new Map<string, RegExp>();
  return (file) => {
    if (!importsFramework(file)) return null;
    const source = FRAMEWORKS.flatMap((framework) => {
      const qualifier = qualifierIn(file, framework.package);
      return qualifier ? `${qualifier}(?:${names(framework).join("|")})\\b` : [];
    }).join("|");
    if (source && !compiled.has(source)) compiled.set(source, new RegExp(source));
    return compiled.get(source) ?? null;
  };
}

const routerWords = spelling(({ types, functions }) => [
  ...Object.keys(types),
  ...Object.keys(functions),
  "DefaultServeMux",
]);
const constructors = spelling(({ functions }) =>
  Object.keys(functions).filter((name) => functions[name]?.does === "create" || functions[name]?.does === "serve"),
);

/** A router may also come from a library, so that its type is spelled nowhere. */
const WITH_PATH = new RegExp(`${OPERATION.source}"(?:[A-Z]+ )?/`);
const withPath: PatternFor = (file) => (importsFramework(file) ? WITH_PATH : null);

function holdsRouter(type: Type): boolean {
  return routerType(type) !== null || ("element" in type && routerType(type.element) !== null);
}

/** The names through which other declarations get at a router without spelling its type. */
function outlets(declaration: Declaration): (Var | Func | TypeName)[] {
  const givesRouter = (func: Func): boolean =>
    func.signature()?.results.some((each) => holdsRouter(each.type())) ?? false;
  if (declaration.keyword === "func") return [funcOf(declaration)].filter(givesRouter);
  if (declaration.keyword === "var") {
    const symbols = declaration.names.map((name) => symbolIn(declaration, name));
    const mayBeRouter = (type: Type): boolean =>
      holdsRouter(type) || (type.kind === "unknown" && !!frameworkAt(type.missing));
    return symbols.flatMap((symbol) => (symbol?.kind === "var" && mayBeRouter(symbol.type()) ? symbol : []));
  }
  const symbol = typeIn(declaration);
  const shape = symbol?.underlying();
  return [
    ...(symbol && routerType(symbol.type()) ? [symbol] : []),
    ...(shape?.kind === "struct" ? shape.fields.filter((field) => holdsRouter(field.type())) : []),
    ...(shape?.kind === "interface" ? shape.methods.map(({ func }) => func).filter(givesRouter) : []),
  ];
}

/** Whether a type is a router, or a struct of options with one. */
function carriesRouter(type: Type): boolean {
  const shape = underlying(withoutPointer(type));
  const isOwnStruct = shape.kind === "struct" && !typeNameOf(type)?.declaration?.package.external;
  return (
    holdsRouter(type) ||
    standsForRouter(type) ||
    (isOwnStruct &&
      shape.fields.some(
        ({ name, type }) => /Router|Mux/.test(name) && (holdsRouter(type()) || standsForRouter(type())),
      ))
  );
}

/** A function that makes its own router, and is given no router, path or handler, builds the same whoever calls it. */
function standsAlone(func: Func, declaration: Declaration): boolean {
  const shapes = (type: Type): boolean => type === basic("string") || type.kind === "slice" || carriesRouter(type);
  const makes = constructors(declaration.file)?.test(declaration.text) ?? false;
  return makes && !takesHandler(func) && !func.signature()?.params.some((param) => shapes(param.type()));
}

/**
 * The functions in a command that nothing calls, and that would need a caller to register anything. Generated
 * servers have several. A library's are kept, since its users call them.
 */
function unused(
  program: Program,
  callers: ReadonlyMap<Declaration, Declaration[]>,
  own: ReadonlySet<Declaration>,
): Set<Declaration> {
  const found = new Set<Declaration>();
  let linked: Set<Package> | null = null;
  const isUnused = (declaration: Declaration, from: readonly Declaration[]): boolean => {
    if (declaration.receiver || /^(?:main|init)$/.test(declaration.name) || !from.every((each) => found.has(each)))
      return false;
    if (
      own.has(declaration) &&
      !funcOf(declaration)
        .signature()
        ?.params.some((param) => carriesRouter(param.type()))
    )
      return false;
    linked ??= withImports(program.packages().filter(({ name }) => name === "main"));
    return linked.has(declaration.package);
  };
  for (let before = -1; before < found.size; ) {
    before = found.size;
    for (const [declaration, from] of callers) if (isUnused(declaration, from)) found.add(declaration);
  }
  return found;
}

/** A call of such a function is read as an operation, so its body is not replayed. */
function isGenerated(declaration: Declaration): boolean {
  const { keyword, name } = declaration;
  return (
    keyword === "func" &&
    GENERATORS.some((each) => each.name.test(name) && IS_GENERATED_BY[each.by](funcOf(declaration)))
  );
}

/** The code that names a router's type, and the code that may call a method of a router that it gets from elsewhere. */
function routerCode(program: Program): Declaration[] {
  const sources = new Set(declarationsMatching(program.packages(), routerWords).filter((each) => !isGenerated(each)));
  const found = new Set([...sources, ...declarationsMatching(program.packages(), withPath)]);
  for (const declaration of sources) {
    for (const outlet of outlets(declaration)) {
      for (const user of mayMention(program, outlet)) {
        const operates = OPERATION.test(user.text) || METHOD_VALUE.test(user.text);
        if (operates) found.add(user);
        if (operates || outlet.kind === "type" || (outlet.kind === "func" && user.keyword === "var")) sources.add(user);
      }
    }
  }
  return [...found].filter(({ keyword }) => keyword === "func" || keyword === "var");
}

export function findWiring(program: Program, recognizer: Recognizer): Wiring {
  const direct = routerCode(program);
  const indirect = followMethodValues(program, recognizer, direct).map(({ checker }) => checker.declaration);
  const own = new Set([...direct, ...indirect]);
  const heights = new Map([...own].map((each) => [each, 0]));
  const mentioned = new Set<Declaration>();
  const callers = new Map<Declaration, Declaration[]>();
  const unsearched = new Map<Declaration, readonly Declaration[]>();
  for (const [declaration, height] of heights) {
    const func = funcOf(declaration);
    if (declaration.keyword !== "func" || (declaration.name === "main" && !declaration.receiver)) continue;
    const candidates = mentionCandidates(program, func);
    const isTooWide = candidates.length > MAX_CANDIDATES && !takesHandler(func);
    if (height >= MAX_CALLER_DEPTH || isTooWide || standsAlone(func, declaration)) {
      unsearched.set(declaration, candidates);
      continue;
    }
    const from = mentionsOf(program, func)
      .map(({ checker }) => checker.declaration)
      .filter((each) => each !== declaration);
    callers.set(declaration, from);
    if (from.length > 0) mentioned.add(declaration);
    for (const each of from) if (!heights.has(each)) heights.set(each, height + 1);
  }
  for (const [declaration, candidates] of unsearched)
    if (candidates.some((each) => each !== declaration && heights.has(each))) mentioned.add(declaration);
  const dead = unused(program, callers, own);
  return { declarations: new Set([...heights.keys()].filter((each) => !dead.has(each))), mentioned, callers };
}
