// Finds a function literal in a later version of the declaration that holds it: by its name, or else by its code. A
// number alone decides only where no literal came or went.
import type { Declaration } from "../../../program/declaration.ts";
import { literalsIn } from "../../../resolve/functions.ts";
import type { Func } from "../../../resolve/symbols.ts";
import { type Fingerprint, likeness, tokensOf } from "./likeness.ts";

const LIKENESS = { candidate: 0.3, sure: 0.6, lead: 0.2 };

function fingerprintOf({ declaration, literal }: Func): Fingerprint {
  const tokens = tokensOf(declaration && literal ? declaration.source(literal.node.body) : "");
  const fingerprint: Fingerprint = new Map();
  for (const [index, { text }] of tokens.entries()) {
    const pair = `${tokens[index - 1]?.text} ${text}`;
    fingerprint.set(pair, (fingerprint.get(pair) ?? 0) + 1);
  }
  return fingerprint;
}

function ranked(func: Func, among: readonly Func[]): { each: Func; score: number }[] {
  const own = fingerprintOf(func);
  return among.map((each) => ({ each, score: likeness(own, fingerprintOf(each)) })).sort((a, b) => b.score - a.score);
}

export function nextLiteral(old: Func, declaration: Declaration): { sure: Func | null; candidates: Func[] } {
  const before = old.declaration ? [...literalsIn(old.declaration).values()] : [];
  const after = [...literalsIn(declaration).values()];
  const stepsOf = (func: Func): string | undefined => func.spelling?.()?.steps;
  const isNamed = !/\$\d+$/.test(stepsOf(old) ?? "$1");
  const namesake = isNamed && after.find((each) => stepsOf(each) === stepsOf(old));
  if (namesake) return { sure: namesake, candidates: [namesake] };
  const ranking = ranked(old, after);
  const [best, second] = ranking;
  // Another of the old literals may be a better match.
  const isOurs = (each: Func): boolean => {
    const rivals = ranked(each, before);
    return rivals.find((rival) => rival.each === old)?.score === rivals[0]?.score;
  };
  const lead = (best?.score ?? 0) - (second?.score ?? 0);
  const isClear = best && best.score >= LIKENESS.sure && (best.score === 1 ? lead > 0 : lead >= LIKENESS.lead);
  const inPlace = before.length === after.length && !isNamed ? after[before.indexOf(old)] : undefined;
  const sure = [isClear ? best.each : undefined, inPlace].find((each) => each && isOurs(each)) ?? null;
  return { sure, candidates: ranking.filter(({ score }) => score >= LIKENESS.candidate).map(({ each }) => each) };
}
