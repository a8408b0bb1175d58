// How alike two declarations are, from 0 to 1, by the pairs of neighbouring tokens that they share. Comments, layout,
// a declaration's own name and receiver, the names of its locals and package qualifiers do not count.

import { identsNamed } from "../../../engine/references/mentions.ts";
import type { Declaration } from "../../../program/declaration.ts";
import { checkerOf } from "../../../resolve/checker.ts";
import { likelyName } from "../../../resolve/symbols.ts";

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|`[^`]*`|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:\\.|[^'\\\n])*'|[\w\x80-\uffff]+|\S/g;

export interface Token {
  text: string;
  start: number;
}

/** Without comments. */
export function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) =>
    /^\/[/*]/.test(token) ? [] : { text: token, start: index },
  );
}

/** Counts of token pairs. */
export type Fingerprint = Map<string, number>;

/** A `rough` fingerprint needs no parse, and so keeps the names of locals. */
export function fingerprintOf(declaration: Declaration, rough: boolean): Fingerprint {
  const { name, receiver, file } = declaration;
  const packages = new Set(file.imports.map((each) => each.name ?? likelyName(each.path)));
  const all = tokensOf(declaration.text);
  const tokens = all.slice(all.findIndex(({ text }, i) => text === name && all[i + 1]?.text !== ")") + 1);
  const locals = rough ? null : checkerOf(declaration).locals;
  const fingerprint: Fingerprint = new Map();
  let last = "";
  for (const [i, { text, start }] of tokens.entries()) {
    const selected = tokens[i - 1]?.text === ".";
    const isLocal = !selected && locals !== null && isLocalAt(declaration, text, start);
    if (text === "." || (!selected && !isLocal && packages.has(text) && tokens[i + 1]?.text === ".")) continue;
    // A name that moves to another package is often exported on the way.
    const word = isLocal ? "$" : text === name || text === receiver?.name ? "#" : text.toLowerCase();
    fingerprint.set(`${last} ${word}`, (fingerprint.get(`${last} ${word}`) ?? 0) + 1);
    last = word;
  }
  return fingerprint;
}

/** Whether a name is that of a local which is in scope there, or is declared there. */
export function isLocalAt(declaration: Declaration, name: string, offset: number): boolean {
  const checker = checkerOf(declaration);
  if (checker.locals.visibleAt(name, offset)) return true;
  return identsNamed(checker, name).some((ident) => ident.start === offset && checker.locals.declaredBy(ident));
}

export function sizeOf(fingerprint: Fingerprint): number {
  return [...fingerprint.values()].reduce((sum, count) => sum + count, 0);
}

export function likeness(a: Fingerprint, b: Fingerprint): number {
  let shared = 0;
  for (const [pair, count] of a) shared += Math.min(count, b.get(pair) ?? 0);
  return (2 * shared) / (sizeOf(a) + sizeOf(b) || 1);
}
