// Finds the declarations that take part in building routers: those that name a router's type, those that use a
// field, variable or function that gives one, and their callers. Blind to a router that only ever passes
// through `any`.
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";

import { symbolIn, typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import type { Func, TypeName, Var } from "../../resolve/symbols.ts";
import type { Type } from "../../resolve/types.ts";
import { mayMention, mentionCandidates, mentionsOf } from "../calls/mentions.ts";
import type { Framework } from "./framework.ts";
import { FRAMEWORKS, frameworkAt } from "./frameworks/index.ts";
import { takesHandler } from "./handler-types.ts";
import { OPERATION_NAMES, routerType } from "./recognize.ts";
import { declarationsMatching, type PatternFor, qualifierIn } from "./search.ts";

/** How many callers up the order of registrations and their arguments are looked for. Value flow goes further. */
const MAX_CLIMB = 4;
const MAX_CANDIDATES = 60;
const OPERATION = new RegExp(String.raw`\.\s*(?:${[...OPERATION_NAMES].join("|")})\(`);

export interface Wiring {
  declarations: Set<Declaration>;
  /** Those that another of them mentions. */
  mentioned: Set<Declaration>;
}

function spelling(names: (framework: Framework) => string[]): PatternFor {
  const compiled = new Map<string, RegExp>();
  return (file) => {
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
const withPath: PatternFor = ({ imports }) => (imports.some(({ path }) => frameworkAt(path)) ? WITH_PATH : null);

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

/** A function that makes its own router and is given none builds the same routes whoever calls it. */
function standsAlone(func: Func, declaration: Declaration): boolean {
  const makes = constructors(declaration.file)?.test(declaration.text) ?? false;
  return makes && !func.signature()?.params.some((param) => holdsRouter(param.type()));
}

/** The code that names a router's type, and the code that may call a method of a router that it gets from elsewhere. */
function routerCode(program: Program): Declaration[] {
  const sources = new Set(declarationsMatching(program.packages(), routerWords));
  const found = new Set([...sources, ...declarationsMatching(program.packages(), withPath)]);
  for (const declaration of sources) {
    for (const outlet of outlets(declaration)) {
      for (const user of mayMention(program, outlet)) {
        const operates = OPERATION.test(user.text);
        if (operates) found.add(user);
        if (operates || outlet.kind === "type" || (outlet.kind === "func" && user.keyword === "var")) sources.add(user);
      }
    }
  }
  return [...found].filter(({ keyword }) => keyword === "func" || keyword === "var");
}

export function findWiring(program: Program): Wiring {
  const heights = new Map(routerCode(program).map((each) => [each, 0]));
  const mentioned = new Set<Declaration>();
  for (const [declaration, height] of heights) {
    const func = funcOf(declaration);
    if (declaration.keyword !== "func") continue;
    const candidates = mentionCandidates(program, func);
    if (
      height >= MAX_CLIMB ||
      (candidates.length > MAX_CANDIDATES && !takesHandler(func)) ||
      standsAlone(func, declaration)
    ) {
      if (candidates.some((each) => each !== declaration && heights.has(each))) mentioned.add(declaration);
      continue;
    }
    for (const { checker } of mentionsOf(program, func)) {
      if (checker.declaration !== declaration) mentioned.add(declaration);
      if (!heights.has(checker.declaration)) heights.set(checker.declaration, height + 1);
    }
  }
  return { declarations: new Set(heights.keys()), mentioned };
}
