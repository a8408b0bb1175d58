// Parses YAML into placed values, with aliases and merge keys worked in. Tags are not honoured: nothing is
// ever constructed from a note.
import { isAlias, isMap, isScalar, isSeq, Lexer, type ParsedNode, Parser, parseDocument, type YAMLError } from "yaml";
import { type Mistake, mistakeAt, type Spot, type TextFile } from "./mistake.ts";
import { itemsOf, LINK_HINT, type Mapping, type Value } from "./value.ts";

export const MAX_YAML_DEPTH = 200;
/** Counted with every alias written out. */
export const MAX_YAML_VALUES = 100_000;
const MAX_SYNTAX_ERRORS = 20;

class OverLimit extends Error {
  constructor(
    message: string,
    readonly spot: Spot,
  ) {
    super(message);
  }
}

/** `sound` is false after a syntax error, when `value` holds only what could be made out. */
export function parseYaml(file: TextFile, mistakes: Mistake[]): { value: Value; sound: boolean } {
  const empty: Value = { file, start: 0, end: 0, kind: "scalar", text: "", value: null };
  const excess = excessIn(file) ?? noBreakSpaceIn(file);
  if (excess) {
    mistakes.push(excess);
    return { value: empty, sound: false };
  }
  const document = parseDocument(file.text, { prettyErrors: false, uniqueKeys: false });
  const errors = firstOfEachLine(document.errors.slice(0, MAX_SYNTAX_ERRORS).map((each) => explain(file, each)));
  // What follows a tab or a misread value is its echo.
  const last = errors.findIndex(({ hint }) => hint === TAB_HINT || hint === LINK_HINT);
  mistakes.push(...(last < 0 ? errors : errors.slice(0, last + 1)));
  try {
    const value = new Converter(file, errors.length === 0 ? mistakes : []).convert(document.contents, empty, 0);
    return { value, sound: errors.length === 0 };
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
    if (errors.length === 0) mistakes.push(mistakeAt(error.spot, error.message));
    return { value: empty, sound: false };
  }
}

const TAB_HINT = "Indent with spaces.";

const FENCE_HINT = "Remove the lines of backticks.";
const TOO_DEEP = `values are nested deeper than the limit of ${MAX_YAML_DEPTH} levels`;

const TOO_MANY = `with its aliases written out, the file passes the limit of ${MAX_YAML_VALUES} values`;
const SMALL_FILE = 16 * 1024;

/** Finds a large file past a limit before its tree is built, which would take hundreds of megabytes. */
function excessIn(file: TextFile): Mistake | null {
  if (file.text.length < SMALL_FILE) return null;
  const parser = new Parser();
  let separators = 0;
  for (const token of new Lexer().lex(file.text)) {
    for (const _ of parser.next(token));
    if (token === "," || token === "-" || token === ":") separators++;
    const message = parser.stack.length > 2 * MAX_YAML_DEPTH ? TOO_DEEP : separators > MAX_YAML_VALUES && TOO_MANY;
    if (message) return mistakeAt({ file, start: parser.offset - 1, end: parser.offset }, message);
  }
  return null;
}

/** Text copied from a web page has them, and YAML takes them for part of a key. */
function noBreakSpaceIn(file: TextFile): Mistake | null {
  const match = /^[ -]*(?:[a-z-]+:\u00A0|[a-z-]+\u00A0(?=:)|\u00A0(?=[\s-]*[a-z-]+:))/m.exec(file.text);
  if (!match) return null;
  const end = match.index + match[0].length;
  return mistakeAt(
    { file, start: end - 1, end },
    "a no-break space stands where YAML needs a plain one",
    "Type the space again.",
  );
}

function explain(file: TextFile, { code, message, pos: [start, end] }: YAMLError): Mistake {
  const at = (text: string, hint?: string): Mistake => mistakeAt({ file, start, end }, text, hint);
  const line = at("").excerpt?.text ?? "";
  if (code === "RESOURCE_EXHAUSTION") return at(TOO_DEEP);
  if (code === "TAB_AS_INDENT" || /^ *\t/.test(line)) return at("YAML allows no tab in indentation", TAB_HINT);
  if (code === "MULTIPLE_DOCS") return at("a second YAML document begins here", "Keep one document in a file.");
  if (/^\s*```/.test(file.text))
    return mistakeAt({ file, start: 0, end: 3 }, "the YAML stands in a Markdown code fence", FENCE_HINT);
  const invalid = `invalid YAML: ${message.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`;
  if (/^[ -]*[\w-]+: +\[\[/.test(line)) return at(invalid, LINK_HINT);
  const special = /(?:: +|- +|[[,] *)([*`@%])/.exec(line)?.[1];
  if (special) return at(invalid, `YAML misreads a value that starts with ${special}. Put it in quotes.`);
  if (/: .*:(?: |$)/.test(line)) return at(invalid, 'A value that holds ": " needs quotes around it.');
  return at(invalid, "Check the indentation, and that each bracket and quote is closed.");
}

function firstOfEachLine(mistakes: Mistake[]): Mistake[] {
  return mistakes.filter(({ line }, index) => mistakes.findIndex((other) => other.line === line) === index);
}

class Converter {
  /** Null while the anchored value is still being read. */
  private readonly anchors = new Map<string, { value: Value; size: number; height: number } | null>();
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly file: TextFile,
    private readonly mistakes: Mistake[],
  ) {}

  /** A node that is left out, as after `key:`, takes the place of `near`. */
  convert(node: ParsedNode | null, near: Spot, depth: number): Value {
    const [start, end] = node?.range ?? [near.start, near.end];
    const spot = { file: this.file, start, end };
    const before = { size: this.size, deepest: this.deepest };
    this.deepest = 0;
    this.count(1, depth, spot);
    if (node?.anchor) this.anchors.set(node.anchor, null);
    const value = this.read(node, spot, depth);
    if (node?.anchor)
      this.anchors.set(node.anchor, { value, size: this.size - before.size, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, before.deepest);
    return value;
  }

  private read(node: ParsedNode | null, spot: Spot, depth: number): Value {
    if (isAlias(node)) return this.alias(node.source, spot, depth);
    if (isSeq(node))
      return { ...spot, kind: "list", items: node.items.map((item) => this.convert(item, spot, depth + 1)) };
    if (isMap(node)) {
      const map: Mapping = { ...spot, kind: "map", entries: new Map() };
      const merged: Value[] = [];
      for (const pair of node.items) {
        const key = this.convert(pair.key, spot, depth + 1);
        const value = this.convert(pair.value, key, depth + 1);
        if (key.kind !== "scalar")
          this.mistakes.push(mistakeAt(key, "a key must be a word", "Put this text in quotes."));
        else if (key.text === "<<") merged.push(...itemsOf(value));
        else if (!map.entries.has(key.text)) map.entries.set(key.text, { key, value });
        else this.mistakes.push(mistakeAt(key, `the key "${key.text}" is given twice`, "Remove one of them."));
      }
      for (const other of merged) this.merge(map, other);
      return map;
    }
    const value: unknown = isScalar(node) ? node.value : null;
    const text = isScalar(node) ? node.source : "";
    const plain = value === null || typeof value === "number" || typeof value === "boolean";
    return { ...spot, kind: "scalar", text, value: plain ? value : text };
  }

  private merge(map: Mapping, other: Value): void {
    if (other.kind !== "map") this.mistakes.push(mistakeAt(other, "<< takes the alias of a mapping"));
    else for (const [key, entry] of other.entries) if (!map.entries.has(key)) map.entries.set(key, entry);
  }

  /** With no anchor of its name, `*Stock` can only be meant as text. */
  private alias(name: string, spot: Spot, depth: number): Value {
    const anchor = this.anchors.get(name);
    if (anchor === null) throw new OverLimit(`the alias *${name} would hold itself`, spot);
    if (anchor) {
      this.count(anchor.size, depth + anchor.height, spot);
      return anchor.value;
    }
    const message = `no anchor is named "${name}", so *${name} is read as text`;
    const hint = `YAML takes a value that starts with * for an alias. Put it in quotes: "*${name}".`;
    this.mistakes.push({ ...mistakeAt(spot, message, hint), severity: "warning" });
    return { ...spot, kind: "scalar", text: `*${name}`, value: `*${name}` };
  }

  private count(values: number, depth: number, spot: Spot): void {
    this.size += values;
    this.deepest = Math.max(this.deepest, depth);
    if (depth > MAX_YAML_DEPTH) throw new OverLimit(TOO_DEEP, spot);
    if (this.size > MAX_YAML_VALUES) throw new OverLimit(TOO_MANY, spot);
  }
}
