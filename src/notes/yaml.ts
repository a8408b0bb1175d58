// Parses YAML into values with positions, and resolves aliases and merge keys. Tags are ignored, so a note can never
// make the parser construct an object.

import { isAlias, isMap, isScalar, isSeq, Lexer, type ParsedNode, Parser, parseDocument } from "yaml";
import { type Mistake, mistakeAt, type Spot, type TextFile } from "./mistake.ts";
import { itemsOf, type Mapping, type Value } from "./value.ts";
import { noBreakSpaceIn, syntaxMistakes } from "./yaml-errors.ts";

const MAX_YAML_DEPTH = 200;
/** Counted with every alias written out. */
const MAX_YAML_VALUES = 100_000;
const TOO_DEEP = `values are nested deeper than the limit of ${MAX_YAML_DEPTH} levels`;
const TOO_MANY = `with its aliases written out, the file passes the limit of ${MAX_YAML_VALUES} values`;

class OverLimit extends Error {
  constructor(
    message: string,
    readonly spot: Spot,
  ) {
    super(message);
  }
}

/** `sound` is false after a syntax error. `value` then holds only what could be parsed. */
export function parseYaml(file: TextFile, mistakes: Mistake[]): { value: Value; sound: boolean } {
  const empty: Value = { file, start: 0, end: 0, kind: "scalar", text: "", value: null };
  const excess = excessIn(file) ?? noBreakSpaceIn(file);
  if (excess) {
    mistakes.push(excess);
    return { value: empty, sound: false };
  }
  const document = parseDocument(file.text, { prettyErrors: false, uniqueKeys: false });
  const exhausted = document.errors.find(({ code }) => code === "RESOURCE_EXHAUSTION")?.pos;
  const errors = exhausted
    ? [mistakeAt({ file, start: exhausted[0], end: exhausted[1] }, TOO_DEEP)]
    : syntaxMistakes(file, document.errors);
  mistakes.push(...errors);
  try {
    const value = new Converter(file, errors.length === 0 ? mistakes : []).convert(document.contents, empty, 0);
    return { value, sound: errors.length === 0 };
  } catch (error) {
    if (!(error instanceof OverLimit)) throw error;
    if (errors.length === 0) mistakes.push(mistakeAt(error.spot, error.message));
    return { value: empty, sound: false };
  }
}

const SMALL_FILE = 16 * 1024;

/** Checks a large file against the limits before its tree is built, which could take hundreds of megabytes. */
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

class Converter {
  /** Null while the anchored value is still being read. */
  private readonly anchors = new Map<string, { value: Value; size: number; height: number } | null>();
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly file: TextFile,
    private readonly mistakes: Mistake[],
  ) {}

  /** A node that is left out, as after `key:`, gets the position of `near`. */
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

  /** If no anchor is named `Stock`, then `*Stock` is read as text, with a warning. */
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
