// Packs a function or a note for a language model. The tokenizer is loaded only for a budget.

import { type Budget, packWithin } from "../analysis/context/budget.ts";
import { Focus, sliceOfLines } from "../analysis/context/focus.ts";
import { calleesOf } from "../analysis/context/links.ts";
import { type Pack, type Share, type Start, wholePack } from "../analysis/context/pack.ts";
import { type Part, Parts } from "../analysis/context/parts.ts";
import { functionFilter } from "../analysis/patterns.ts";
import { type Code, readCode } from "../analysis/slice/code.ts";
import type { MatchMode } from "../analysis/slice/match.ts";
import { MistakeError, mistakeIn } from "../notes/mistake.ts";
import { PACK_FORMATS, type PackFormat, type Preface } from "../pages/context.ts";
import type { Program } from "../program/program.ts";
import { findSymbol } from "../resolve/names.ts";
import { type Func, shortName, type TypeName } from "../resolve/symbols.ts";
import { whyNoCode, whyNoMatch } from "../views/slice/claims.ts";
import type { NoteContents } from "./context-note.ts";

export interface ContextOptions {
  format: keyof typeof PACK_FORMATS;
  callers?: boolean;
  focus?: string[];
  match: MatchMode;
  depth?: number;
  include?: string[];
  exclude?: string[];
  external?: boolean;
  maxTokens?: number;
}

export type ContextSubject = { name: string } | { note: NoteContents; path: string };

export interface Packed {
  text: string;
  pack: Pack;
  /** Null without a budget. */
  tokens: number | null;
  missing: Set<string>;
}

function refuse({ message, hint }: { message: string; hint?: string }): never {
  throw new MistakeError([mistakeIn(null, message, hint)], 1);
}

function functionNamed(program: Program, name: string, upward: boolean): Func {
  const result = findSymbol(program, name, "function");
  if (!result.found) refuse(result);
  const func = result.found;
  if (!func.declaration || (!upward && !readCode(func))) refuse(whyNoCode(func));
  return func;
}

export async function packContext(program: Program, subject: ContextSubject, options: ContextOptions): Promise<Packed> {
  const upward = options.callers ?? false;
  const shown: NoteContents["shown"] =
    "note" in subject ? subject.note.shown : new Map([[functionNamed(program, subject.name, upward), null]]);
  const depth = options.depth ?? ("note" in subject ? Number(upward) : Number.POSITIVE_INFINITY);
  const funcs = [...shown.keys()].filter((symbol) => symbol.kind === "func");
  const focus = new Focus(options.focus ?? [], options.match);
  const missing = new Set<string>();
  const direction = upward ? "callers" : "callees";
  const callsIntoPack = ({ func }: Code): number[] =>
    (upward
      ? calleesOf(
          func,
          () => true,
          () => {},
        )
      : []
    ).flatMap((link) => (parts.has(link.func) ? link.offset : []));
  const sliceOf = (func: Func) => {
    const lines = shown.get(func);
    return (options.focus && focus.sliceOf(func, callsIntoPack)) ?? (lines ? sliceOfLines(func, lines) : null);
  };
  const passes = functionFilter(options.include ?? null, options.exclude ?? null);
  const external = options.external ?? false;
  const parts: Parts = new Parts(
    { program, direction, external, passes, sliceOf, missing: (path) => void missing.add(path) },
    funcs,
  );
  if (options.focus && !upward) for (const func of funcs) focus.carryFrom(func, depth);
  const start = { roots: [...shown.keys()].flatMap((symbol) => partOf(parts, symbol) ?? []), depth };
  const count = options.maxTokens === undefined ? null : (await import("./tokens.ts")).countTokens;
  const preface = prefaceOf(subject, start, direction, (text) => !count || count(text) <= (options.maxTokens ?? 0) / 3);
  const format = PACK_FORMATS[options.format];
  const pack = count ? fitted(start, budgetOf(options.maxTokens ?? 0, count, format, preface)) : wholePack(start);
  const text = format.print(pack, preface);
  checkFocus(
    options.focus?.find((name) => !focus.matched.has(name)),
    funcs[0],
  );
  return { text, pack, tokens: count?.(text) ?? null, missing };
}

function partOf(parts: Parts, symbol: Func | TypeName): Part | null {
  return symbol.kind === "func"
    ? parts.ofFunction(symbol)
    : symbol.declaration && parts.ofDeclaration(symbol.declaration);
}

function prefaceOf(
  subject: ContextSubject,
  { roots }: Start,
  direction: Preface["direction"],
  fits: (text: string) => boolean,
): Preface {
  if (!("note" in subject)) return { title: roots[0]?.name ?? subject.name, direction, note: null };
  const { note, path } = subject;
  const joined = (passages: NoteContents["passages"]): string => passages.map(({ text }) => text).join("\n\n");
  const all = joined(note.passages);
  const text = fits(all) ? all : joined(note.passages.filter(({ result }) => !result));
  return { title: note.title ?? path, direction, note: { path, text } };
}

function budgetOf(tokens: number, count: (text: string) => number, format: PackFormat, preface: Preface): Budget {
  const prices = new Map<Part, Partial<Record<Share, number>>>();
  return {
    tokens,
    measure: (pack) => count(format.print(pack, preface)),
    price(part, share, distance) {
      const known = prices.get(part) ?? {};
      prices.set(part, known);
      known[share] ??= count(format.sample(part, share, distance));
      return known[share];
    },
  };
}

function fitted(start: Start, budget: Budget): Pack {
  const pack = packWithin(start, budget);
  if (!("needed" in pack)) return pack;
  return refuse({
    message: `${budget.tokens} tokens are too few: ${start.roots[0]?.name ?? "the note"} alone takes ${pack.needed}`,
    hint: `Give --max-tokens ${pack.needed} or more, or slice the code with --focus.`,
  });
}

function checkFocus(unmatched: string | undefined, first: Func | undefined): void {
  if (unmatched === undefined) return;
  const code = first && readCode(first);
  const where = first ? `${shortName(first)} or the code packed with it` : "the packed code";
  refuse({
    message: `nothing in ${where} matches "${unmatched}"`,
    hint: code ? whyNoMatch(code, unmatched).hint : undefined,
  });
}
