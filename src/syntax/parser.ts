// Runs tree-sitter on a piece of Go and lowers the result from the leaves up, with no recursion.
// The WebAssembly tree is deleted at once, since no garbage collector frees it.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import { lowerExpression } from "./lower-expressions.ts";
import { lowerStatement } from "./lower-statements.ts";
import type { Part } from "./part.ts";
import type { Span } from "./tree.ts";

interface Grammar {
  parser: Parser;
  /** By symbol number. */
  roles: { type: string; role: "token" | "placed token" | "leaf" | "inner" | "comment" }[];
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
        roles.push({ type, role: /^[({:*]$/.test(type) ? "placed token" : "token" });
      else roles.push({ type, role: LEAVES.test(type) && !/^(?:func|composite)_/.test(type) ? "leaf" : "inner" });
    }
    grammar = { parser: new Parser().setLanguage(language), roles };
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
  const cursor = tree.walk();
  try {
    const error = tree.rootNode.hasError ? firstError(cursor) + shift : null;
    const comments: Span[] = [];
    return { file: lower(cursor, grammar.roles, text, shift, comments), comments, error };
  } finally {
    cursor.delete();
    tree.delete();
  }
}

/** Leaves the cursor on the root. */
function firstError(cursor: TreeCursor): number {
  const root = cursor.currentNode;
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
  cursor.reset(root);
  return at;
}

const ERROR: Grammar["roles"][number] = { type: "ERROR", role: "leaf" };
const NO_PARTS: Part[] = [];

// Every read of the cursor crosses into WebAssembly, so each role asks only for what it needs.
function lower(cursor: TreeCursor, roles: Grammar["roles"], text: string, shift: number, comments: Span[]): Part {
  const file: Part = { type: "source_file", start: 0, end: 0, parts: [], node: null };
  const open: Part[] = [];
  let parent = file;
  if (!cursor.gotoFirstChild()) return file;
  for (;;) {
    const { type, role } = roles[cursor.nodeTypeId] ?? ERROR;
    if (role === "token" || role === "placed token") {
      const start = role === "token" ? -1 : cursor.startIndex + shift;
      if (type !== "," && type !== "\n")
        parent.parts.push({ type, start, end: start + 1, parts: NO_PARTS, node: null });
    } else if (role === "comment") {
      comments.push({ start: cursor.startIndex + shift, end: cursor.endIndex + shift });
    } else {
      const parts = role === "leaf" ? NO_PARTS : [];
      const part: Part = { type, start: cursor.startIndex + shift, end: cursor.endIndex + shift, parts, node: null };
      parent.parts.push(part);
      if (role === "inner" && cursor.gotoFirstChild()) {
        open.push(parent);
        parent = part;
        continue;
      }
      finish(part, text);
    }
    while (!cursor.gotoNextSibling()) {
      const outer = open.pop();
      if (!outer) return file;
      cursor.gotoParent();
      finish(parent, text);
      parent = outer;
    }
  }
}

function finish(part: Part, text: string): void {
  part.node = lowerExpression(part, text) ?? lowerStatement(part);
}
