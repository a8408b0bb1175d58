// Finds the "wiring", the declarations that take part in building routers: declarations that name a router's type,
// declarations that use a field, variable or function which gives a router, and their callers. Blind to a router that
// only ever passes through `any`.
import { identsNamed, mayMention, mentionCandidates, mentionsOf } from "../../engine/references/mentions.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import { descriptionsOf } from "../../libraries/index.ts";
import type { Operation } from "../../libraries/router-index.ts";
import type { Declaration } from "../../program/declaration.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { symbolIn, typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import { type Func, likelyName, type TypeName, type Var } from "../../resolve/symbols.ts";
import { basic, type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import { walk } from "../../syntax/walk.ts";
import { takesHandler } from "../handlers/handler-types.ts";
import { followMethodValues, methodValuePattern, methodValuesIn } from "./method-values.ts";
import { GENERATORS, generatorOf } from "./readers.ts";
import type { Recognizer } from "./recognize.ts";
import { withImports } from "./service.ts";

/**
 * How many levels of callers are searched for the order of registrations and their arguments. Value flow goes further.
 */
const MAX_CALLER_DEPTH = 4;
const MAX_CANDIDATES = 60;

export interface Wiring {
  declarations: Set<Declaration>;
  /** The declarations that may have a router at hand. */
  withRouters: Set<Declaration>;
  /** The declarations that another declaration of the wiring mentions. */
  mentioned: Set<Declaration>;
  /** The declarations that mention each declaration, if they were searched for. */
  callers: ReadonlyMap<Declaration, readonly Declaration[]>;
}

/** The source of a regular expression for the calls that may be a router's. */
const operationWords = memoize((program: Program): string => {
  const generated = Object.values(GENERATORS).map(({ name }) => name.source);
  return String.raw`\.\s*(?:${[...descriptionsOf(program).routers.operationNames, ...generated].join("|")})\(`;
});

const routerWords: PatternFor = (file) => {
  const { routers } = descriptionsOf(file.folder.program);
  const patterns = [...file.imports, { name: ".", path: file.package.path }].flatMap(({ name, path }) => {
    const words = name === "_" ? [] : routers.wordsIn(path);
    const qualifier = name === "." ? "" : `${name ?? likelyName(path)}\\.`;
    return words.length > 0 ? `${qualifier}(?:${words.join("|")})` : [];
  });
  return patterns.length > 0 ? new RegExp(String.raw`(?<![\w.])(?:${patterns.join("|")})\b`) : null;
};

/** A router may also come from a library, so that its type is spelled nowhere. */
const pathPattern = memoize((program: Program) => new RegExp(`${operationWords(program)}\\s*"(?:[A-Z]+ )?/`));
const withPath: PatternFor = (file) => pathPattern(file.folder.program);

/** Whether the code of a declaration, and not only a comment or a string in it, names what a description names. */
function namesRouter({ index }: Recognizer, declaration: Declaration): boolean {
  const checker = checkerOf(declaration);
  // The name may stand in the part that does not parse. The replay then reports a gap.
  if (checker.tree.error !== null) return true;
  return [...declaration.file.imports, declaration.package].some(({ path }) =>
    index.wordsIn(path).some((word) =>
      identsNamed(checker, word).some((ident) => {
        const parent = checker.parentOf(ident);
        const owner = parent?.kind === "Selector" && parent.name === ident ? checker.meaning(parent.x) : undefined;
        return owner === undefined || (owner?.kind === "package" && owner.path === path);
      }),
    ),
  );
}

function operationsIn(recognizer: Recognizer, declaration: Declaration): Operation[] {
  const checker = checkerOf(declaration);
  const found: Operation[] = [];
  walk(checker.tree.root, (call) => {
    const known = call.kind === "Call" && recognizer.callAt({ checker, call });
    if (known) found.push(known.operation);
  });
  return found;
}

function isRead(recognizer: Recognizer, declaration: Declaration): boolean {
  return declaration.keyword !== "func" || !recognizer.isDescribed(funcOf(declaration));
}

function holdsRouter(recognizer: Recognizer, type: Type): boolean {
  return recognizer.routerType(type) !== null || ("element" in type && recognizer.routerType(type.element) !== null);
}

/** The names through which other declarations get at a router without spelling its type. */
function outlets(recognizer: Recognizer, declaration: Declaration): (Var | Func | TypeName)[] {
  const holds = (type: Type): boolean => holdsRouter(recognizer, type);
  const givesRouter = (func: Func): boolean => func.signature()?.results.some((each) => holds(each.type())) ?? false;
  if (declaration.keyword === "func") {
    // Whoever calls a router's own method has come by a router in another way.
    const func = funcOf(declaration);
    return givesRouter(func) && !recognizer.index.types.get(func.packagePath, func.receiver?.name ?? "") ? [func] : [];
  }
  if (declaration.keyword === "var") {
    const symbols = declaration.names.map((name) => symbolIn(declaration, name));
    const mayBeRouter = (type: Type): boolean =>
      holds(type) || (type.kind === "unknown" && recognizer.describes(type.missing));
    return symbols.flatMap((symbol) => (symbol?.kind === "var" && mayBeRouter(symbol.type()) ? symbol : []));
  }
  const symbol = typeIn(declaration);
  const shape = symbol?.underlying();
  return [
    ...(symbol && recognizer.routerType(symbol.type()) ? [symbol] : []),
    ...(shape?.kind === "struct" ? shape.fields.filter((field) => holds(field.type())) : []),
    ...(shape?.kind === "interface" ? shape.methods.map(({ func }) => func).filter(givesRouter) : []),
  ];
}

/** Whether a type is a router, or a struct of options with one. */
function carriesRouter(recognizer: Recognizer, type: Type): boolean {
  const isRouter = (each: Type): boolean => holdsRouter(recognizer, each) || recognizer.standsForRouter(each);
  const shape = typeNameOf(type)?.declaration?.package.external ? null : underlying(withoutPointer(type));
  return isRouter(type) || (shape?.kind === "struct" && shape.fields.some((field) => isRouter(field.type())));
}

/** A function that makes its own router, and is given no router, path or handler, builds the same whoever calls it. */
function standsAlone(recognizer: Recognizer, func: Func, declaration: Declaration): boolean {
  const shapes = (type: Type): boolean =>
    type === basic("string") || type.kind === "slice" || carriesRouter(recognizer, type);
  const makes = operationsIn(recognizer, declaration).some(({ does }) => does === "create" || does === "serve");
  return makes && !takesHandler(func) && !func.signature()?.params.some((param) => shapes(param.type()));
}

/**
 * The functions in a command that nothing calls, and that would need a caller to register anything. Generated
 * servers have several. A library's are kept, since its users call them. Also the inner works of described functions.
 */
function unused(
  program: Program,
  recognizer: Recognizer,
  callers: ReadonlyMap<Declaration, Declaration[]>,
  own: ReadonlySet<Declaration>,
): Set<Declaration> {
  const found = new Set<Declaration>();
  let linked: Set<Package> | null = null;
  const inner = new Set([...callers.values()].flat().filter((each) => !isRead(recognizer, each)));
  const isUnused = (declaration: Declaration, from: readonly Declaration[]): boolean => {
    if (from.length > 0 && from.every((each) => inner.has(each))) inner.add(declaration);
    if (inner.has(declaration)) return true;
    if (/^(?:main|init)$/.test(declaration.name) || !from.every((each) => found.has(each) || inner.has(each)))
      return false;
    const func = funcOf(declaration);
    const { receiver, packagePath } = func;
    const params = func.signature()?.params ?? [];
    // Any other method may be called through an interface of a library.
    const needsCaller = receiver
      ? recognizer.index.types.get(packagePath, receiver.name) &&
        params.some((param) => param.type() === basic("string"))
      : !own.has(declaration) || params.some((param) => carriesRouter(recognizer, param.type()));
    if (!needsCaller) return false;
    linked ??= withImports(program.packages().filter(({ name }) => name === "main"));
    return linked.has(declaration.package);
  };
  for (let before = -1; before < found.size; ) {
    before = found.size;
    for (const [declaration, from] of callers) if (isUnused(declaration, from)) found.add(declaration);
  }
  return found;
}

/**
 * `direct`: the code that names a router's type, or uses a router that it gets from elsewhere. `near`: the code that
 * may get one.
 */
function routerCode(program: Program, recognizer: Recognizer): { direct: Declaration[]; near: Set<Declaration> } {
  const [operation, methodValue] = [new RegExp(operationWords(program)), methodValuePattern(recognizer)];
  const operates = (each: Declaration): boolean =>
    (operation.test(each.text) && operationsIn(recognizer, each).length > 0) ||
    (methodValue.test(each.text) && methodValuesIn(recognizer, each).length > 0);
  const naming = declarationsMatching(program.packages(), routerWords).filter((each) => namesRouter(recognizer, each));
  const sources = new Set(naming.filter((each) => isRead(recognizer, each) || !generatorOf(funcOf(each))));
  const found = new Set([...sources, ...declarationsMatching(program.packages(), withPath).filter(operates)]);
  const near = new Set<Declaration>();
  for (const declaration of sources) {
    for (const outlet of outlets(recognizer, declaration)) {
      for (const user of mayMention(program, outlet)) {
        if (!near.has(user) && operates(user)) found.add(user);
        near.add(user);
        if (found.has(user) || outlet.kind === "type" || (outlet.kind === "func" && user.keyword === "var"))
          sources.add(user);
      }
    }
  }
  const isCode = (each: Declaration): boolean =>
    (each.keyword === "func" || each.keyword === "var") && isRead(recognizer, each);
  return { direct: [...found].filter(isCode), near: new Set([...near].filter(isCode)) };
}

export function findWiring(program: Program, recognizer: Recognizer): Wiring {
  const { direct, near } = routerCode(program, recognizer);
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
    if (height >= MAX_CALLER_DEPTH || isTooWide || standsAlone(recognizer, func, declaration)) {
      unsearched.set(declaration, candidates);
      continue;
    }
    const from = mentionsOf(program, func)
      .map(({ checker }) => checker.declaration)
      .filter((each) => each !== declaration);
    callers.set(declaration, from);
    if (from.length > 0) mentioned.add(declaration);
    for (const each of from) if (!heights.has(each) && isRead(recognizer, each)) heights.set(each, height + 1);
  }
  for (const [declaration, candidates] of unsearched)
    if (candidates.some((each) => each !== declaration && heights.has(each))) mentioned.add(declaration);
  const dead = unused(program, recognizer, callers, own);
  const alive = (all: Iterable<Declaration>): Set<Declaration> => new Set([...all].filter((each) => !dead.has(each)));
  return { declarations: alive(heights.keys()), withRouters: alive([...own, ...near]), mentioned, callers };
}
