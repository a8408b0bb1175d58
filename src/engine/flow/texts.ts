// Works out the strings and numbers that a value may be: through constants, variables, concatenation, callers'
// arguments, `fmt.Sprintf` and a few other pure functions. A part that cannot be known becomes a "gap": its expression
// in angle brackets.
import { posix } from "node:path";
import { binaryChain } from "../../resolve/expressions.ts";
import { underlying } from "../../resolve/instances.ts";
import type { Constant } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";
import type { Place } from "../references/sites.ts";
import { countsOf } from "./counters.ts";
import type { Flow } from "./flow.ts";
import { typeOfValue } from "./narrowing.ts";
import { isPiece, piecesOf } from "./pieces.ts";
import { beside, keyOf, type Value } from "./value.ts";

export interface Text {
  text: string;
  /** False if the text holds a gap such as `<basePath>`. */
  known: boolean;
}

/** Past this many alternatives, the rest become one gap. */
export const MAX_TEXTS = 64;
const MAX_GAP_LENGTH = 60;

const joinedPath = (parts: string[]): string =>
  parts.some(Boolean) ? posix.join(...parts).replace(/(?<=.)\/$/, "") : "";

function trimmedLeft(text: string, set: string): string {
  const first = text.split("").findIndex((each) => !set.includes(each));
  return first < 0 ? "" : text.slice(first);
}

function trimmedRight(text: string, set: string): string {
  return text.slice(0, text.split("").findLastIndex((each) => !set.includes(each)) + 1);
}

const PURE: Record<string, (args: string[]) => string> = {
  "fmt.Sprintf": ([format = "", ...args]) => formatted(format, args),
  "path.Join": joinedPath,
  "path/filepath.Join": joinedPath,
  "strconv.Itoa": ([number = ""]) => number,
  "strings.ToLower": ([text = ""]) =>
    text.replace(/<[^>]*>|[^<]+/g, (part) => (part.startsWith("<") ? part : part.toLowerCase())),
  "strings.ToUpper": ([text = ""]) =>
    text.replace(/<[^>]*>|[^<]+/g, (part) => (part.startsWith("<") ? part : part.toUpperCase())),
  "strings.TrimSpace": ([text = ""]) => text.trim(),
  "strings.TrimPrefix": ([text = "", prefix = ""]) => (text.startsWith(prefix) ? text.slice(prefix.length) : text),
  "strings.TrimSuffix": ([text = "", suffix = ""]) =>
    suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length) : text,
  "strings.Trim": ([text = "", set = ""]) => trimmedLeft(trimmedRight(text, set), set),
  "strings.TrimLeft": ([text = "", set = ""]) => trimmedLeft(text, set),
  "strings.TrimRight": ([text = "", set = ""]) => trimmedRight(text, set),
  "strings.ReplaceAll": ([text = "", old = "", by = ""]) => text.split(old).join(by),
};

export function formatted(format: string, args: readonly string[]): string {
  let next = 0;
  return format.replace(
    /%([-+# 0]*)(?:\[(\d+)\])?(\d*)(\.\d*)?([a-zA-Z%])/g,
    (whole, flags: string, index: string | undefined, width: string, precision: string | undefined, verb: string) => {
      if (verb === "%") return "%";
      if (index) next = Number(index) - 1;
      const arg = args[next++];
      if (arg === undefined || precision || !"svdq".includes(verb)) return `<${whole}>`;
      const text = verb === "q" ? JSON.stringify(arg) : arg;
      return flags.includes("-")
        ? text.padEnd(Number(width))
        : text.padStart(Number(width), flags.includes("0") ? "0" : " ");
    },
  );
}

const HTTP_PACKAGE = /^net\/http$|\/gofiber\/fiber|\/labstack\/echo|\/fasthttp$/;
const HTTP_METHOD = /^(?:Method)?(Get|Head|Post|Put|Patch|Delete|Connect|Options|Trace)$/i;

/** Also knows the names of the HTTP methods, such as `http.MethodGet`, where their package is missing. */
export function constantAt({ checker, expr }: Place): Constant | null {
  const symbol = expr.kind === "Selector" && expr.x.kind === "Ident" ? checker.meaning(expr) : null;
  if (symbol?.kind !== "foreign" || !HTTP_PACKAGE.test(symbol.asFunc.packagePath)) return checker.constantOf(expr);
  return HTTP_METHOD.exec(symbol.name)?.[1]?.toUpperCase() ?? null;
}

export function gapFor({ checker, expr }: Value): Text {
  const source = checker.declaration.source(expr).replace(/\s+/g, " ");
  return { text: `<${source.length > MAX_GAP_LENGTH ? `${source.slice(0, MAX_GAP_LENGTH)}…` : source}>`, known: false };
}

function pureFunction({ checker, expr }: Value): [Call, (args: string[]) => string] | null {
  const callee = expr.kind === "Call" && !expr.spread ? checker.callee(expr) : null;
  const compute = callee?.kind === "static" ? PURE[callee.func.id] : undefined;
  return compute && expr.kind === "Call" ? [expr, compute] : null;
}

/** Reads a kind of value that the caller knows more about. `textsIn` works out a part of that value. */
export interface TextReader {
  fits(value: Value): boolean;
  read(value: Value, textsIn: (part: Value) => Text[]): Text[];
}

/** Never empty. `within` holds the values that are being worked out, so that `s += x` in a loop ends. */
export function textsOf(
  flow: Flow,
  value: Value,
  readers: readonly TextReader[] = [],
  within: ReadonlySet<string> = new Set(),
): Text[] {
  const gap = gapFor(value);
  if (within.has(keyOf(value)) || within.size > 16) return [gap];
  const inside = new Set([...within, keyOf(value)]);
  const textsIn = (part: Value): Text[] => textsOf(flow, part, readers, inside);
  const readerOf = (each: Value): TextReader | undefined => readers.find((reader) => reader.fits(each));
  const stop = (each: Value): boolean =>
    !!readerOf(each) ||
    constantAt(each) !== null ||
    pureFunction(each) !== null ||
    countsOf(each) !== null ||
    isPiece(each);
  const texts = flow.origins(value, { stop }).origins.flatMap((origin): Text[] => {
    const { expr, end } = origin;
    const constant = end === "stopped" ? constantAt(origin) : null;
    if (constant !== null) return [{ text: String(constant), known: true }];
    const read = end === "stopped" ? readerOf(origin)?.read(origin, textsIn) : null;
    if (read?.length) return read;
    const counts = end === "stopped" ? countsOf(origin) : null;
    if (counts) return counts.map((count) => ({ text: String(count), known: true }));
    const pieces = piecesOf(flow, origin, textsIn);
    if (pieces) return pieces;
    if (end === "stopped" && isPiece(origin)) return [gap];
    const shape = underlying(typeOfValue(origin));
    const isString = shape.kind === "basic" && shape.name.endsWith("string");
    if (end === "zero" && isString) return [{ text: "", known: true }];
    const parts = (exprs: Value["expr"][]): Text[][] => exprs.map((each) => textsIn(beside(origin, each, [])));
    const [call, compute] = (end === "stopped" && pureFunction(origin)) || [];
    if (call && compute) return combinations(parts(call.args), compute, gap);
    if (expr.kind !== "Binary" || expr.op !== "+" || (!isString && shape.kind !== "unknown")) return [gap];
    const { first, links } = binaryChain(expr);
    return combinations(parts([first, ...links.map(({ y }) => y)]), (args) => args.join(""), gap);
  });
  const distinct = [...new Map(texts.map((each) => [each.text, each])).values()];
  return distinct.length === 0
    ? [gap]
    : distinct.length > MAX_TEXTS
      ? [...distinct.slice(0, MAX_TEXTS), gap]
      : distinct;
}

function combinations(parts: readonly Text[][], compute: (args: string[]) => string, gap: Text): Text[] {
  if (parts.reduce((count, each) => count * each.length, 1) > MAX_TEXTS) return [gap];
  let rows: Text[][] = [[]];
  for (const part of parts) {
    const [only, other] = part;
    if (only && !other) for (const row of rows) row.push(only);
    else rows = rows.flatMap((row) => part.map((each) => [...row, each]));
  }
  return rows.map((row) => ({ text: compute(row.map(({ text }) => text)), known: row.every(({ known }) => known) }));
}
