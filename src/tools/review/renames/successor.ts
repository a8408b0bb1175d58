// Finds what a function or type of one version of a project is called in another version. A successor must be declared
// only in the other version, so an old neighbour that merely looks the same is never chosen. Blind to a function that
// was merged into an existing function.
import { join } from "node:path";
import type { Declaration } from "../../../program/declaration.ts";
import { memoize } from "../../../program/memoize.ts";
import type { Program } from "../../../program/program.ts";
import { typeIn } from "../../../resolve/declared.ts";
import { funcOf, receiverOf } from "../../../resolve/functions.ts";
import { interfaceMethods } from "../../../resolve/members.ts";
import type { Func, TypeName } from "../../../resolve/symbols.ts";
import { typeText } from "../../../resolve/type-text.ts";
import { fingerprintOf, likeness, sizeOf } from "./likeness.ts";
import { nextLiteral } from "./literal.ts";

export type Subject = Func | TypeName;

export interface Verdict<T> {
  /** The answer, or null if no candidate is certain. */
  sure: T | null;
  /** The likeliest first. */
  candidates: T[];
}

export const NO_VERDICT: Verdict<never> = { sure: null, candidates: [] };

const LIKENESS = {
  candidate: 0.3,
  sure: 0.7,
  /** The bonus for a candidate that has the same name, or is named by the same callers. */
  evidence: 0.25,
  /** How far the best candidate must lead the second. An unchanged copy needs a smaller lead. */
  lead: 0.2,
  leadOfCopy: 0.05,
};
/** Code with fewer tokens may be alike by chance. */
const MIN_TELLING_TOKENS = 24;
const MAX_COMPARED = 20;

const ownerOf = ({ package: { folder, name }, receiver }: Declaration): string =>
  `${folder.relative} ${name} ${receiver?.name ?? ""}`;
const keyOf = (declaration: Declaration): string => `${ownerOf(declaration)} ${declaration.name}`;

const declarationsOf = memoize(
  (program: Program) =>
    new Map(program.packages().flatMap((owner) => owner.declarations().map((each) => [keyOf(each), each] as const))),
);

/** The declaration of the same name and place in another version. */
export function twinOf(declaration: Declaration, other: Program): Declaration | null {
  const owner = other.packageIn(join(other.root, declaration.package.folder.relative ?? ""));
  const { name, receiver } = declaration;
  // A package may have many of `init` and of `_`. The one in the same file is meant.
  const namesakes = receiver ? [] : (owner?.lookup(name) ?? []);
  const inFile = namesakes.find(({ file }) => file.name === declaration.file.name);
  const twin = receiver ? owner?.method(receiver.name, name) : (inFile ?? namesakes[0]);
  return twin && keyOf(twin) === keyOf(declaration) ? twin : null;
}

function onlyIn(program: Program, other: Program, keyword: Declaration["keyword"]): Declaration[] {
  const known = declarationsOf(other);
  return [...declarationsOf(program)].flatMap(([key, each]) =>
    each.keyword === keyword && !known.has(key) ? each : [],
  );
}

function ranked(declaration: Declaration, among: readonly Declaration[]): { each: Declaration; score: number }[] {
  const scored = (list: readonly Declaration[], rough: boolean) => {
    const fingerprint = fingerprintOf(declaration, rough);
    const bonus = ({ name }: Declaration) =>
      name.toLowerCase() === declaration.name.toLowerCase() ? LIKENESS.evidence : 0;
    return list
      .map((each) => ({ each, score: likeness(fingerprint, fingerprintOf(each, rough)) + bonus(each) }))
      .sort((a, b) => b.score - a.score);
  };
  return scored(
    scored(among, true)
      .slice(0, MAX_COMPARED)
      .map(({ each }) => each),
    false,
  );
}

function clearBest([best, second]: ReturnType<typeof ranked>): Declaration | null {
  const isCopy = best?.score === 1 || best?.score === 1 + LIKENESS.evidence;
  const lead = (best?.score ?? 0) - (second?.score ?? 0);
  return best && lead >= (isCopy ? LIKENESS.leadOfCopy : LIKENESS.lead) ? best.each : null;
}

/** Whether most of the declarations that have stopped naming `old` now name `next`. */
export function takesOver(old: Declaration, next: Declaration, oldName = old.name, nextName = next.name): boolean {
  const now = next.package.program;
  const namingOld = new Set(now.mentioning(oldName));
  const namingNext = new Set(now.mentioning(nextName));
  const users = old.package.program.mentioning(oldName).flatMap((each) => twinOf(each, now) ?? []);
  const moved = users.filter((each) => !namingOld.has(each));
  return moved.length > 0 && moved.filter((each) => namingNext.has(each)).length * 2 > moved.length;
}

/** The declaration of the same name in the same folder, whatever the package there is called. */
function inRenamedPackage(
  { package: { folder, isTest }, name, receiver, keyword }: Declaration,
  now: Program,
): Declaration | null {
  const owner = isTest ? null : now.packageIn(join(now.root, folder.relative ?? ""));
  const twin = receiver ? owner?.method(receiver.name, name) : owner?.lookup(name)[0];
  return twin?.keyword === keyword ? twin : null;
}

function nextDeclaration(old: Declaration, now: Program): Verdict<Declaration> {
  const twin = twinOf(old, now) ?? inRenamedPackage(old, now);
  if (twin) return { sure: twin, candidates: [twin] };
  const before = old.package.program;
  const ranking = withSameOwnerFirst(old, ranked(old, onlyIn(now, before, old.keyword)));
  const candidates = ranking.filter(({ score }) => score >= LIKENESS.candidate).map(({ each }) => each);
  const best = clearBest(ranking);
  if (!best) return { sure: null, candidates };
  const inherits = takesOver(old, best);
  const isAlike = (ranking[0]?.score ?? 0) + (inherits ? LIKENESS.evidence : 0) >= LIKENESS.sure;
  const isTelling = sizeOf(fingerprintOf(old, true)) >= MIN_TELLING_TOKENS || inherits || best.name === old.name;
  // Another removed declaration may be a better match for `best`.
  const rivals = ranked(best, onlyIn(before, now, old.keyword));
  const isOurs = rivals.find(({ each }) => each === old)?.score === rivals[0]?.score;
  const isCopyInPlace = ownerOf(best) === ownerOf(old) && ranking[0]?.score === 1 && clearBest(rivals) === old;
  return { sure: isAlike && isOurs && (isTelling || isCopyInPlace) ? best : null, candidates };
}

/** Of several methods of the old name, the one on the successor of the old receiver is meant. */
function withSameOwnerFirst(old: Declaration, ranking: ReturnType<typeof ranked>): ReturnType<typeof ranked> {
  const named = ranking.filter(({ each }) => each.name === old.name);
  const receiver = named.length > 1 ? receiverOf(funcOf(old))?.declaration : null;
  const next = receiver && named[0] && nextDeclaration(receiver, named[0].each.package.program).sure;
  const own = named.filter(({ each }) => next && receiverOf(funcOf(each))?.declaration === next);
  return own.length === 1 ? own : ranking;
}

export function successorOf(symbol: Subject, now: Program): Verdict<Subject> {
  if (!symbol.declaration || symbol.declaration.package.external) return NO_VERDICT;
  const { sure, candidates } = nextDeclaration(symbol.declaration, now);
  if (symbol.kind === "func" && symbol.literal) {
    if (sure) return nextLiteral(symbol, sure);
    return { sure: null, candidates: candidates.flatMap((each) => nextLiteral(symbol, each).sure ?? []) };
  }
  const found = (sure ? [sure] : candidates).flatMap((each) => counterparts(symbol, each));
  return { sure: sure && found.length === 1 ? (found[0] ?? null) : null, candidates: found };
}

/** The symbols of `declaration` that correspond to `symbol` in its own declaration. */
function counterparts(symbol: Subject, declaration: Declaration): Subject[] {
  const type = typeIn(declaration);
  if (symbol.kind === "type") return type ? [type] : [];
  if (symbol.role !== "abstract") return declaration.keyword === "func" ? [funcOf(declaration)] : [];
  const methodsOf = (owner: TypeName | null) => (owner ? interfaceMethods(owner.type()).map(({ func }) => func) : []);
  const kept = methodsOf(type).filter(({ name }) => name === symbol.name);
  const old = methodsOf(symbol.declaration && typeIn(symbol.declaration)).map(({ name }) => name);
  return kept.length > 0
    ? kept
    : methodsOf(type).filter((each) => !old.includes(each.name) && shapeOf(each) === shapeOf(symbol));
}

function shapeOf(func: Func): string {
  const signature = func.signature();
  const lists = [signature?.params ?? [], signature?.results ?? []];
  return lists.map((list) => list.map((each) => typeText(each.type(), () => "")).join()).join(";");
}
