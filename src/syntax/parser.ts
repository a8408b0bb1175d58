// Runs tree-sitter on a piece of Go and lowers the result from the leaves up, with no recursion.
// The WebAssembly tree is deleted at once, since no garbage collector frees it.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, Parser, type Tree } from "web-tree-sitter";
import { lowerExpression } from "./lower-expressions.ts";
import { lowerStatement } from "./lower-statements.ts";
import type { Part } from "./part.ts";
import { type NodeVisitor, visitNodes } from "./subtrees.ts";
import type { Span } from "./tree.ts";

interface Grammar {
  parser: Parser;
  /** WebAssembly's memory, which is another object each time that it grows. */
  memory(): DataView;
  /** By symbol number. */
  roles: { type: string; role: "token" | "separator" | "leaf" | "inner" | "comment" }[];
}

let grammar: Grammar | null = null;
let loading: Promise<void> | null = null;

/** Our own program files, and so the one read that does not go through `program/`. */
function webAssembly(name: string, library: string): Buffer {
  const bundled = new URL(name, import.meta.url);
  return readFileSync(existsSync(bundled) ? bundled : createRequire(import.meta.url).resolve(`${library}/${name}`));
}

const LEAVES = /identifier$|_literal$|^(?:nil|true|false|iota|label_name)$/;

export function loadParser(): Promise<void> {
  loading ??= (async () => {
    const options = { wasmBinary: webAssembly("web-tree-sitter.wasm", "web-tree-sitter") };
    await Parser.init(options);
    const language = await Language.load(webAssembly("tree-sitter-go.wasm", "tree-sitter-go"));
    const roles: Grammar["roles"] = [];
    for (let id = 0; id < language.nodeTypeCount; id++) {
      const type = language.nodeTypeForId(id) ?? "";
      if (type === "comment") roles.push({ type, role: "comment" });
      else if (!language.nodeTypeIsNamed(id))
        roles.push({ type, role: type === "," || type === "\n" ? "separator" : "token" });
      else roles.push({ type, role: LEAVES.test(type) && !/^(?:func|composite)_/.test(type) ? "leaf" : "inner" });
    }
    const memory = (): DataView => {
      const view: unknown = Reflect.get(options, "HEAP_DATA_VIEW");
      if (view instanceof DataView) return view;
      throw new Error("this version of web-tree-sitter does not show its memory");
    };
    grammar = { parser: new Parser().setLanguage(language), memory, roles };
  })();
  return loading;
}

export interface Parsed {
  file: Part;
  comments: Span[];
  error: number | null;
}

/**
 * Parses `source`, whose offset 0 is offset `shift` of `text`. Names and literals are read from `text`,
 * so `source` may be a copy that was altered to get past a fault of the grammar.
 */
export function parse(source: string, text: string, shift: number): Parsed {
  if (!grammar) throw new Error("loadParser() has not finished");
  const tree = grammar.parser.parse(source);
  if (!tree) throw new Error("tree-sitter gave no tree");
  try {
    const error = tree.rootNode.hasError ? firstError(tree) + shift : null;
    const lowering = new Lowering(grammar.roles, text, shift);
    visitNodes(grammar.memory(), tree, lowering);
    return { file: lowering.parent, comments: lowering.comments, error };
  } finally {
    tree.delete();
  }
}

function firstError(tree: Tree): number {
  const cursor = tree.walk();
  let at = 0;
  descend: while (cursor.gotoFirstChild()) {
    do {
      const node = cursor.currentNode;
      if (node.hasError || node.isMissing || node.isError) {
        at = node.startIndex;
        continue descend;
      }
    } while (cursor.gotoNextSibling());
    // An error node with no faulty child that spans lines was sound until its end.
    cursor.gotoParent();
    if (cursor.endPosition.row > cursor.startPosition.row) at = cursor.endIndex;
    break;
  }
  cursor.delete();
  return at;
}

const ERROR: Grammar["roles"][number] = { type: "ERROR", role: "leaf" };
const NO_PARTS: Part[] = [];

class Lowering implements NodeVisitor {
  readonly comments: Span[] = [];
  parent: Part = { type: "source_file", start: 0, end: 0, parts: [], node: null };
  private readonly open: Part[] = [];

  constructor(
    private readonly roles: Grammar["roles"],
    private readonly text: string,
    private readonly shift: number,
  ) {}

  enter(symbol: number, from: number, to: number): boolean {
    const { type, role } = this.roles[symbol] ?? ERROR;
    const start = from + this.shift;
    const end = to + this.shift;
    if (role === "comment") this.comments.push({ start, end });
    if (role === "comment" || role === "separator") return false;
    const part: Part = { type, start, end, parts: role === "inner" ? [] : NO_PARTS, node: null };
    this.parent.parts.push(part);
    if (role === "leaf") part.node = lowerExpression(part, this.text);
    if (role !== "inner") return false;
    this.open.push(this.parent);
    this.parent = part;
    return true;
  }

  leave(): void {
    const part = this.parent;
    part.node = lowerExpression(part, this.text) ?? lowerStatement(part);
    this.parent = this.open.pop() ?? part;
  }
}
