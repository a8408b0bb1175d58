// Ranks functions as fuzz targets: by what their parameters take, and by how few calls lie between them
// and a root. Callers are looked for only where they could change which functions come first.

import { byName, roughSize } from "../../engine/order.ts";
import { isFake } from "../../engine/references/fakes.ts";
import type { Package } from "../../program/package.ts";
import { funcOf } from "../../resolve/functions.ts";
import { underlying } from "../../resolve/instances.ts";
import type { Func } from "../../resolve/symbols.ts";
import { byPackageName, typeText } from "../../resolve/type-text.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Link } from "../paths/link.ts";
import { INPUT_POINTS, type Instance, inputKindOf, instanceOf } from "./inputs.ts";

/** By the number of calls from a root. */
const EARLINESS_POINTS = [10, 8, 6, 4, 2];
const EXPORTED_POINTS = 2;
const MAX_FURTHER_POINTS = 2;
const INDEXED_POINTS = 1;

export interface Candidate {
  func: Func;
  points: number;
  /** The parameters that count, the best first: `data []byte`. */
  inputs: string[];
  /** An HTTP handler gets its input first, whatever middleware calls it. */
  isHandler: boolean;
}

export interface Ranked extends Candidate {
  /** The number of calls from a root. Null if the function is too far from a root to earn points. */
  depth: number | null;
}

export interface Ranking {
  targets: Ranked[];
  skipped: { func: Func; reason: string }[];
  /** How many functions could be fuzzed. */
  total: number;
}

export function functionsIn(packages: readonly Package[]): Func[] {
  return packages
    .flatMap((each) => each.declarations())
    .filter(({ keyword, file, hasBody, name }) => keyword === "func" && hasBody && name !== "_" && !file.isTest)
    .map(funcOf)
    .sort(byName);
}

/** The best parameter counts in full and each other one for a point. A receiver counts only where no parameter does. */
function candidateOf({ func, signature, receiver }: Instance): Candidate | string {
  const params = signature.params.map((param, index) => {
    const text = typeText(param.type(), (symbol) =>
      symbol.packagePath === func.packagePath ? "" : byPackageName(symbol),
    );
    const spelled = signature.variadic && index === signature.params.length - 1 ? `...${text.slice(2)}` : text;
    return {
      text: `${param.name} ${spelled}`.trim(),
      points: param.name === "_" ? 0 : INPUT_POINTS[inputKindOf(param.type())],
    };
  });
  const inputs = params.filter(({ points }) => points > 0).sort((a, b) => b.points - a.points);
  const own = receiver && inputs.length === 0 && isPlainData(receiver) ? INPUT_POINTS[inputKindOf(receiver)] : 0;
  if (own > 0) inputs.push({ text: "its receiver", points: Math.ceil(own / 2) });
  const [best, ...others] = inputs;
  if (!best) return params.length === 0 ? "it has no parameters" : "none of its parameters holds data";
  // Most panics come from an index that is out of range.
  const isIndexed = signature.params.some(
    ({ name }) => name && new RegExp(`[^\\w.]${name}\\[`).test(func.declaration?.text ?? ""),
  );
  const points = best.points + Math.min(MAX_FURTHER_POINTS, others.length) + (isIndexed ? INDEXED_POINTS : 0);
  return {
    func,
    points: points + (isExported(func.name) ? EXPORTED_POINTS : 0),
    inputs: inputs.map(({ text }) => text),
    isHandler:
      signature.params.map((param) => typeNameOf(param.type())?.id).join() ===
      "net/http.ResponseWriter,net/http.Request",
  };
}

/** A struct with unexported fields is state, which callers do not choose. */
function isPlainData(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind !== "struct" || shape.fields.every(({ name }) => isExported(name));
}

function assess(func: Func): Candidate | string {
  if (func.declaration?.file.isGenerated) return "it is generated code";
  if (func.declaration?.file.imports.some(({ path }) => path === "testing")) return "it is a helper for tests";
  if (isFake(func)) return "it belongs to a mock";
  const instance = instanceOf(func);
  return typeof instance === "string" ? instance : candidateOf(instance);
}

/** `pathTo` gives a shortest path of no more than so many links. */
export function rank(
  funcs: readonly Func[],
  count: number,
  pathTo: (func: Func, most: number) => Link[] | null,
): Ranking {
  const skipped: Ranking["skipped"] = [];
  const candidates: Candidate[] = [];
  for (const func of funcs) {
    const result = assess(func);
    if (typeof result === "string") skipped.push({ func, reason: result });
    else candidates.push(result);
  }
  // Of two functions with equal points, the longer has more that can go wrong.
  candidates.sort((a, b) => b.points - a.points || roughSize(b.func) - roughSize(a.func));
  const targets: Ranked[] = [];
  for (const candidate of candidates) {
    const toBeat = targets[count - 1]?.points ?? -1;
    const worthwhile = EARLINESS_POINTS.filter((points) => candidate.points + points > toBeat).length;
    if (worthwhile === 0) break;
    const depth = candidate.isHandler ? 0 : (pathTo(candidate.func, worthwhile - 1)?.length ?? null);
    const points = candidate.points + (depth === null ? 0 : (EARLINESS_POINTS[depth] ?? 0));
    const place = targets.findLastIndex((each) => each.points >= points) + 1;
    targets.splice(place, 0, { ...candidate, points, depth });
  }
  return { targets: targets.slice(0, count), skipped, total: candidates.length };
}
