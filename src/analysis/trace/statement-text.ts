// Works out the text of an SQL statement. Only its tables matter, so every piece that may be added counts, whatever its
// condition, and alternatives stand side by side without being combined.
import {
  accessesIn,
  beside,
  type Flow,
  formatted,
  gapFor,
  keyOf,
  type Text,
  type TextReader,
  textsOf,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { calledName, libraryCall, libraryCallAt } from "../../engine/references/library-call.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import { callsIn } from "../../engine/references/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import { embedPatterns } from "../../program/embedded-files.ts";
import { binaryChain } from "../../resolve/expressions.ts";
import { coreType } from "../../resolve/instances.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { describedAt } from "./described.ts";
import { tablesOfModel } from "./naming/tables.ts";
import { TEXT_TEMPLATE, templateTexts } from "./template-text.ts";
import { Use } from "./use.ts";

type TextsIn = (part: Value) => Text[];

const known = (text: string): Text => ({ text, known: true });

/** Stands for what a query builder returns. The builder's own calls name its tables. */
export const BUILT = "SELECT /* built */ 1";

/** Drops each text that another one continues, as `q` is continued by `q += " LIMIT 1"`. */
function longest(texts: readonly Text[]): Text[] {
  const continues = (long: string, short: string): boolean =>
    long.length > short.length && long.startsWith(short) && !/^\w\w/.test(long.slice(short.length - 1));
  return texts.filter(({ text }) =>
    text === "" ? texts.length === 1 : !texts.some((other) => continues(other.text, text)),
  );
}

/** The parts in a row, with the first alternative of each, and once more for each other alternative. */
function inRow(given: readonly Text[][], join = (texts: string[]): string => texts.join("")): Text[] {
  const parts = given.map(longest);
  const firsts = parts.map(([first = known("")]) => first);
  const rows = [firsts, ...parts.flatMap((part, index) => part.slice(1).map((each) => firsts.with(index, each)))];
  return rows.map((row) => ({ text: join(row.map(({ text }) => text)), known: row.every((each) => each.known) }));
}

/** Reads the calls of the standard library that have one of these names. */
function calls(names: RegExp, read: (at: Value, call: Call, textsIn: TextsIn) => Text[]): TextReader {
  return {
    fits(value) {
      const called = libraryCallAt(value);
      return !!called && names.test(`${called.path}.${called.name}`);
    },
    read: (at, textsIn) => (at.expr.kind === "Call" ? read(at, at.expr, textsIn) : []),
  };
}

/** A text that is added to in a loop is read once. */
function concatenation(): TextReader {
  const read = new Map<string, Text[]>();
  return {
    fits: ({ expr }) => expr.kind === "Binary" && expr.op === "+",
    read(value, textsIn) {
      const key = keyOf(value);
      if (!read.has(key) && value.expr.kind === "Binary") {
        read.set(key, [known("")]);
        const { first, links } = binaryChain(value.expr);
        read.set(key, inRow([first, ...links.map(({ y }) => y)].map((part) => textsIn(beside(value, part, [])))));
      }
      return read.get(key) ?? [];
    },
  };
}

/** What a function writes to its own `strings.Builder` or `bytes.Buffer`. */
function written(flow: Flow, at: Value, call: Call, textsIn: TextsIn): Text[] {
  const { checker } = at;
  const buffer = libraryCall({ checker, call })?.receiver;
  const variable = buffer?.kind === "Ident" ? checker.meaning(buffer) : null;
  if (variable?.kind !== "var" || variable.role !== "local") return [];
  const unexplained = new Set<Expr>(
    identsNamed(checker, variable.name).filter(
      (each) => each.start !== variable.at.start && checker.meaning(each) === variable,
    ),
  );
  const isBuffer = (expr: Expr | null | undefined): boolean =>
    !!expr && unexplained.delete(expr.kind === "Unary" ? expr.x : expr);
  const pieces = callsIn(checker.declaration).flatMap((site): Text[][] => {
    const called = libraryCall(site);
    const isPrint = called?.path === "fmt" && called.name.startsWith("Fprint");
    const template = called?.path === TEXT_TEMPLATE && called.name === "Execute" ? called.receiver : null;
    const target = isPrint || template ? site.call.args[0] : called?.receiver;
    if (!called || !isBuffer(target) || site.call.start >= call.start) return [];
    if (template) return [templateTexts(flow, beside(at, template, []), textsIn)];
    if (/^Write(?:Byte|Rune)$/.test(called.name)) return [[known(" ")]];
    if (!isPrint && !called.name.startsWith("Write")) return [];
    const args = site.call.args.slice(isPrint ? 1 : 0).map((arg) => textsIn(beside(at, arg, [])));
    if (called.name === "Fprintf") return [inRow(args, ([format = "", ...others]) => formatted(format, others))];
    return [inRow(args, (texts) => texts.join(" ") + (called.name === "Fprintln" ? " " : ""))];
  });
  // Another function may write to a buffer that it is handed.
  return inRow(unexplained.size > 0 ? [...pieces, [known(" ")], [gapFor(at)]] : pieces);
}

/**
 * The elements that a function itself puts in a list whose address it hands on. Value flow would mix in those of every
 * other list that the same helper is handed. Null for any other list.
 */
function ownElements(list: Value): Value[] | null {
  const { checker, expr } = list;
  const variable = expr.kind === "Ident" ? checker.meaning(expr) : null;
  const writes = variable?.kind === "var" ? accessesIn(checker.declaration, variable).writes : [];
  if (!writes.some(({ at }) => at.kind === "Unary")) return null;
  return writes
    .flatMap(({ expr: stored }) => {
      if (stored?.kind === "Composite") return stored.elements;
      return stored?.kind === "Call" && calledName(stored) === "append" && !stored.spread ? stored.args.slice(1) : [];
    })
    .map((each) => beside(list, each));
}

function joined(flow: Flow, at: Value, { args: [first, separator] }: Call, textsIn: TextsIn): Text[] {
  if (!first || !separator) return [];
  const list = beside(at, first, []);
  const own = ownElements(list);
  const origins = own ? [] : flow.origins({ ...list, path: ["element"] }, { stop: () => true }).origins;
  // A list that a library is merely handed, as it is here, counts as `outside` too.
  const isOpen = origins.some(
    ({ end, expr }) => end === "unknown" || end === "input" || (end === "outside" && expr.kind !== "Ident"),
  );
  const items = (own ?? origins.filter(({ end }) => end === "stopped")).map(textsIn);
  const [between = known(" ")] = textsIn(beside(at, separator, []));
  return inRow(own || isOpen ? [...items, [gapFor(list)]] : items, (texts) => texts.join(between.text));
}

function embeddedText({ package: { program, folder } }: Declaration, name: string): Text[] {
  const text = program.embedded.text(folder.path, name);
  return text === null ? [] : [known(text)];
}

function embeddingAt({ checker, expr }: Value): Declaration | null {
  const variable = expr.kind === "Ident" || expr.kind === "Selector" ? checker.meaning(expr) : null;
  const declaration = variable?.kind === "var" && variable.role === "package" ? variable.declaration : null;
  return declaration && !declaration.package.external && embedPatterns(declaration).length > 0 ? declaration : null;
}

const embeddedVariable: TextReader = {
  fits: (value) => embeddingAt(value) !== null,
  read(value) {
    const declaration = embeddingAt(value);
    return declaration ? embeddedText(declaration, embedPatterns(declaration)[0] ?? "") : [];
  },
};

/** `files.ReadFile(name)` or `fs.ReadFile(files, name)`, on an `embed.FS`. */
function embeddedFile(flow: Flow, at: Value, call: Call, textsIn: TextsIn): Text[] {
  const use = new Use(flow, at, call);
  const [files, name] = [use.receiver ?? use.argument(0), use.argument(call.args.length - 1)];
  if (!files || !name) return [];
  return flow.origins(files, { stop: embeddedVariable.fits }).origins.flatMap((origin) => {
    const declaration = embeddingAt(origin);
    return textsIn(name).map(
      (each) => (declaration && each.known && embeddedText(declaration, each.text)[0]) || gapFor(at),
    );
  });
}

function describedCall(flow: Flow): TextReader {
  const entryAt = ({ checker, expr }: Value) =>
    expr.kind === "Call" ? describedAt({ checker, call: expr })?.entry : null;
  return {
    fits(value) {
      const { rewrites, runs, reads, writes, condition } = entryAt(value) ?? {};
      const isBuilder =
        runs ||
        ((reads ?? writes ?? condition) !== undefined &&
          coreType(typeOfValue(value)).kind !== "basic" &&
          !entryAt(value)?.naming);
      return rewrites !== undefined || isBuilder;
    },
    read(value, textsIn) {
      const { rewrites, naming } = entryAt(value) ?? {};
      if (rewrites === undefined || value.expr.kind !== "Call") return [known(BUILT)];
      const use = new Use(flow, value, value.expr);
      // An ORM that is given a model gives its table's name.
      const tables = naming ? use.structs(rewrites).flatMap((model) => tablesOfModel(model, naming)) : [];
      if (tables.length > 0) return tables.map((text) => ({ text, known: !text.includes("<") }));
      return use.values(rewrites).flatMap((each) => (typeof each === "string" ? known(each) : textsIn(each)));
    },
  };
}

/** A number or a flag cannot name a table, unless it is a part of the name. */
const scalar: TextReader = {
  fits(value) {
    const type = coreType(typeOfValue(value));
    return type.kind === "basic" && /int|float|bool/.test(type.name);
  },
  read: (value) => [known(gapFor(value).text)],
};

export function statementTexts(flow: Flow, value: Value): Text[] {
  const readers = [
    scalar,
    concatenation(),
    embeddedVariable,
    describedCall(flow),
    calls(/^(?:strings|bytes)\.String$/, (...args) => written(flow, ...args)),
    calls(/^strings\.Join$/, (...args) => joined(flow, ...args)),
    calls(/^(?:embed|io\/fs)\.ReadFile$/, (...args) => embeddedFile(flow, ...args)),
    calls(/^strings\.Repeat$/, (at, { args: [text] }, textsIn) => (text ? textsIn(beside(at, text, [])) : [])),
    calls(/^(?:fmt\.Sprint|strconv\.Format\w+)$/, (at, { args }, textsIn) =>
      inRow(args.map((arg) => textsIn(beside(at, arg, [])))),
    ),
    calls(/^fmt\.Sprintf$/, (at, { args, spread }, textsIn) =>
      spread
        ? []
        : inRow(
            args.map((arg) => textsIn(beside(at, arg, []))),
            ([format = "", ...others]) => formatted(format, others),
          ),
    ),
  ];
  return longest(textsOf(flow, value, readers));
}
