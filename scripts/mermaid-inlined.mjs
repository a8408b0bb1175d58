// Rewrites mermaid-inlined.json: the libraries inside Mermaid's reduced build, which declares no dependencies. They
// are read from the source maps of the full build, so one that only the full build needs may be listed too.
// Usage: node scripts/mermaid-inlined.mjs NODE_MODULES, where mermaid of the same version is installed. It fails on
// a library that is not there: install that too.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const LEFT_OUT = /^(?:katex|cytoscape.*|cose-base|layout-base)$/;
const modules = process.argv[2];
const read = (...path) => readFileSync(join(modules, ...path), "utf8");

const chunks = "@mermaid-js/parser/dist/chunks/mermaid-parser.core";
const parserMaps = readdirSync(join(modules, chunks)).filter((file) => file.endsWith(".map"));
const maps = [read("mermaid/dist/mermaid.min.js.map"), ...parserMaps.map((file) => read(chunks, file))];
const sources = maps.flatMap((map) => JSON.parse(map).sources);
const names = new Set(sources.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));

function entryOf(name) {
  const files = readdirSync(join(modules, name));
  const file = files.find((each) => /^licen[cs]e/i.test(each)) ?? files.find((each) => /^readme/i.test(each));
  const text = read(name, file);
  const { license = /\bMIT\b/.exec(text)?.[0], author } = JSON.parse(read(name, "package.json"));
  const lines = text
    .match(/^Copyright (?:\([cC]\)|©|\d|[A-Z]).*/gm)
    ?.filter((line) => !/yyyy|notice|holders?\b/i.test(line));
  const holder = author?.name ?? author;
  return [name, [license, ...(lines?.length ? lines : holder ? [`By ${holder}`] : [])].join("; ").trim()];
}

const packages = Object.fromEntries(
  [...names]
    .filter((name) => !LEFT_OUT.test(name))
    .sort()
    .map(entryOf),
);
const { version } = JSON.parse(read("mermaid/package.json"));
writeFileSync(new URL("mermaid-inlined.json", import.meta.url), `${JSON.stringify({ version, packages }, null, 2)}\n`);
