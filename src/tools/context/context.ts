// Packs a function or a note for a language model. The tokenizer is loaded only for a budget.

import { readCode } from "../../analysis/slice/code.ts";
import type { MatchMode } from "../../analysis/slice/match.ts";
import { MistakeError, mistakeIn } from "../../notes/mistake.ts";
import type { Program } from "../../program/program.ts";
import { findSymbol } from "../../resolve/names.ts";
import { functionFilter } from "../../resolve/patterns.ts";
import { type Func, shortName, type TypeName } from "../../resolve/symbols.ts";
import { whyNoCode, whyNoMatch } from "../../views/slice/claims.ts";
import { type Fitting, fitted } from "./fit.ts";
import { Focus, sliceOfLines } from "./focus.ts";
import { PACK_FORMATS, type Preface } from "./formats.ts";
import type { NoteContents } from "./note.ts";
import { type Pack, type Start, wholePack } from "./pack.ts";
import { type Scope, type Snippet, Snippets } from "./snippets.ts";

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
  const { maxTokens } = options;
  const counter = maxTokens === undefined ? null : new (await import("./tokens/counter.ts")).TokenCounter();
  try {
    const missing = new Set<string>();
    const focus = new Focus(options.focus ?? [], options.match);
    const start = startOf(program, subject, options, focus, missing);
    const prefaces = prefacesOf(subject, start, options.callers ? "callers" : "callees");
    const format = PACK_FORMATS[options.format];
    const whole = (pack: Pack) => ({ pack, text: format.print(pack, prefaces[0]), tokens: null });
    const packed = counter
      ? await fitted(counter, { start, format, prefaces, tokens: maxTokens ?? 0 })
      : whole(wholePack(start));
    const unmatched = options.focus?.find((name) => !focus.matched.has(name));
    if (unmatched !== undefined) refuseFocus(unmatched, start.roots[0]?.func);
    return { ...packed, missing };
  } finally {
    counter?.close();
  }
}

function startOf(
  program: Program,
  subject: ContextSubject,
  options: ContextOptions,
  focus: Focus,
  missing: Set<string>,
): Start {
  const upward = options.callers ?? false;
  const shown: NoteContents["shown"] =
    "note" in subject ? subject.note.shown : new Map([[functionNamed(program, subject.name, upward), null]]);
  const depth = options.depth ?? ("note" in subject ? Number(upward) : Number.POSITIVE_INFINITY);
  const funcs = [...shown.keys()].filter((symbol) => symbol.kind === "func");
  const scope: Scope = {
    program,
    direction: upward ? "callers" : "callees",
    external: options.external ?? false,
    passes: functionFilter(options.include ?? null, options.exclude ?? null),
    missing: (path) => void missing.add(path),
    sliceOf(func) {
      const lines = shown.get(func);
      const focused = options.focus && focus.sliceOf(func, snippets.callsIntoPack(func));
      return focused ?? (lines ? sliceOfLines(func, lines) : null);
    },
  };
  const snippets = new Snippets(scope, funcs);
  if (options.focus && !upward) for (const func of funcs) focus.carryFrom(func, depth);
  return { roots: [...shown.keys()].flatMap((symbol) => snippetOf(snippets, symbol) ?? []), depth };
}

function snippetOf(snippets: Snippets, symbol: Func | TypeName): Snippet | null {
  return symbol.kind === "func"
    ? snippets.ofFunction(symbol)
    : symbol.declaration && snippets.ofDeclaration(symbol.declaration);
}

function prefacesOf(subject: ContextSubject, { roots }: Start, direction: Preface["direction"]): Fitting["prefaces"] {
  const prefaceOf = (withResults: boolean): Preface => {
    if (!("note" in subject)) return { title: roots[0]?.name ?? subject.name, direction, note: null };
    const { note, path } = subject;
    const passages = note.passages.flatMap(({ text, result }) => (withResults || !result ? text : []));
    return { title: note.title ?? path, direction, note: { path, text: passages.join("\n\n") } };
  };
  return [prefaceOf(true), prefaceOf(false)];
}

function refuseFocus(name: string, first: Func | null | undefined): never {
  const code = first && readCode(first);
  const where = first ? `${shortName(first)} or the code packed with it` : "the packed code";
  return refuse({
    message: `nothing in ${where} matches "${name}"`,
    hint: code ? whyNoMatch(code, name).hint : undefined,
  });
}
