// Imports point up the list of layers only, and likewise among the folders of a layer. The core does no I/O of its own.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/**
 * Each layer's folders, in ranks. A folder may import those of earlier ranks, and none of its own rank. "." stands for
 * the files that lie directly in the layer and are not listed by name.
 */
const LAYERS = {
  libraries: ["."],
  syntax: [".", "parse"],
  program: ["."],
  resolve: ["."],
  engine: ["references", ". body", "flow", "callgraph", "walk"],
  analysis: [
    ".",
    "handlers",
    "rpc",
    "routes paths slice channels origin packages types",
    "trace fuzz fingerprint",
    "entries",
  ],
  views: [
    ".",
    "calls channels file origin packages paths routes slice text type value",
    "entries",
    "trace fuzz",
    "registry.ts",
  ],
  notes: ["mistake.ts", "value.ts", "fields.ts", "libraries", "."],
  pages: ["."],
  workspace: ["cache", "."],
  publish: ["."],
  preview: [".", "browser"],
  tools: [".", "context fuzz graph init review tasks"],
  api: ["."],
  servers: ["lsp mcp"],
  cli: ["."],
  "index.ts": ["."],
};
const WITHOUT_IO = ["syntax", "resolve", "engine", "analysis", "views"];
const IO = /^(?:node:)?(?:fs|child_process|net|https?|os)(?:\/|$)/;
/** Folders that others enter through `index.ts` alone. */
const WITH_ENTRY_FILE = ["engine/flow/"];
/** Folders of data, which import no other source. */
const DESCRIPTIONS = ["libraries/"];

function placeOf(file) {
  const [layer, second = ".", ...deeper] = file.split("/");
  const rankOf = (name) => LAYERS[layer]?.findIndex((names) => names.split(" ").includes(name)) ?? -1;
  const folder = deeper.length > 0 || rankOf(second) >= 0 ? second : ".";
  return { layer: Object.keys(LAYERS).indexOf(layer), folder, rank: rankOf(folder) };
}

function mayImport(file, specifier) {
  if (!specifier.startsWith(".")) return !IO.test(specifier) || !WITHOUT_IO.includes(file.split("/")[0]);
  const target = posix.join(posix.dirname(file), specifier);
  if (DESCRIPTIONS.some((folder) => file.startsWith(folder) && !target.startsWith(folder))) return false;
  const entered = WITH_ENTRY_FILE.find((folder) => target.startsWith(folder) && !file.startsWith(folder));
  if (entered && target !== `${entered}index.ts`) return false;
  const [from, to] = [placeOf(file), placeOf(target)];
  return to.layer < from.layer || (to.layer === from.layer && (to.folder === from.folder || to.rank < from.rank));
}

function breaches(file, text) {
  if (placeOf(file).rank < 0) return [`${file} is in no layer`];
  return [...text.matchAll(/(?:^import |^(?:import|export|\}) .*\bfrom |^\} from |\bimport\()"([^"]+)"/gm)].flatMap(
    ([, specifier]) => (mayImport(file, specifier) ? [] : `${file} imports ${specifier}`),
  );
}

test("the source keeps to its layers", () => {
  const source = new URL("../src/", import.meta.url);
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".ts"));
  expect(files.length).toBeGreaterThan(50);
  expect(
    files.flatMap((file) => breaches(file.replaceAll("\\", "/"), readFileSync(new URL(file, source), "utf8"))),
  ).toEqual([]);
});

test.each([
  ["views/calls/b.ts", 'import type { A } from "../../pages/x.ts";'],
  ["syntax/a.ts", 'import {\n  a,\n} from "../program/x.ts";'],
  ["notes/a.ts", 'const a = await import("../cli/x.ts");'],
  ["analysis/a.ts", 'import { readFileSync } from "node:fs";'],
  ["engine/references/a.ts", 'import { Flow } from "../flow/index.ts";'],
  ["engine/callgraph/a.ts", 'import { Flow } from "../flow/flow.ts";'],
  ["analysis/paths/a.ts", 'import { a } from "../routes/a.ts";'],
  ["libraries/a.ts", 'import type { Func } from "../resolve/symbols.ts";'],
  ["tools/unlisted/a.ts", ""],
])("a breach in %s is found", (file, text) => expect(breaches(file, text)).toHaveLength(1));
