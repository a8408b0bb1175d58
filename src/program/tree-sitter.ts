// Loads tree-sitter and its Go grammar, both WebAssembly, on first use. They hold nothing of a project, so the process
// has one of each. The grammar lags behind Go: it makes error nodes of `new(42)` and of generic methods.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { Parser, Query } from "web-tree-sitter";

/** Defined in a build, where scripts/build.mjs has put the grammar's files beside the chunks. */
declare const YEAHWOOGO_BUILD: string | undefined;

export interface GoGrammar {
  /** Its trees live outside JavaScript's heap: call `delete` on each. Offsets count UTF-16 units, as a string's do. */
  parser: Parser;
  /** The names of the grammar's nodes and fields. */
  nodeNames: string[];
  fieldNames: string[];
  /** Throws for a malformed query. Call `delete` on the result. */
  compile(source: string): Query;
}

let loading: Promise<GoGrammar> | null = null;
let loaded: GoGrammar | null = null;

export function loadGoGrammar(): Promise<GoGrammar> {
  loading ??= load();
  return loading;
}

/** For synchronous code, after `loadGoGrammar` has been awaited. */
export function goGrammar(): GoGrammar {
  if (!loaded) throw new Error("tree-sitter is not loaded");
  return loaded;
}

/** `path` is in a package. A build has the file beside its chunks. */
function packageFile(path: string): Promise<Buffer> {
  return readFile(
    typeof YEAHWOOGO_BUILD === "string"
      ? new URL(`./${path.replace(/.*\//, "")}`, import.meta.url)
      : createRequire(import.meta.url).resolve(path),
  );
}

/** The text of the grammar's own highlight query. */
export async function goHighlights(): Promise<string> {
  return String(await packageFile("tree-sitter-go/queries/highlights.scm"));
}

async function load(): Promise<GoGrammar> {
  const { Language, Parser, Query } = await import("./tree-sitter-library.ts");
  await Parser.init({ wasmBinary: await packageFile("web-tree-sitter/web-tree-sitter.wasm") });
  const language = await Language.load(await packageFile("tree-sitter-go/tree-sitter-go.wasm"));
  loaded = {
    parser: new Parser().setLanguage(language),
    nodeNames: language.types.filter((_, id) => language.nodeTypeIsNamed(id)),
    fieldNames: language.fields.filter((name) => name !== null),
    compile: (source) => new Query(language, source),
  };
  return loaded;
}
