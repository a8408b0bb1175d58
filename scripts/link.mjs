// Makes a chunk a function for src/cli/launch.ts to call, since esbuild splits only ES modules. Chunks hand each other
// plain values: esbuild's own CommonJS puts two getters before each use of an import, at a twentieth of a trace's time.
// A file is `{ path, code, maps }`, with the source map of each step that made it, the last step first.
import { transform } from "esbuild";
import MagicString from "magic-string";

/** Each edit is a pattern and its replacement. All see the original code, so their matches must not overlap. */
function edited({ path, code, maps }, edits) {
  const text = new MagicString(code);
  for (const [pattern, replacement] of edits) text.replace(pattern, replacement);
  return { path, code: text.toString(), maps: [text.generateDecodedMap({ hires: "boundary" }), ...maps] };
}

const EXPORTS = /^export \{([^}]*)\};$/m;

function plainExports(code) {
  const [, list] = EXPORTS.exec(code) ?? [];
  if (!list) return [];
  const pairs = list.split(",").map((each) => each.trim().split(" as "));
  const members = pairs.map(([local, name = local]) => `${name}: ${local}`);
  const locals = pairs.map(([local]) => local);
  return [
    // So that esbuild refuses an export which is assigned again, and whose copy would go stale.
    [/^var(?= ([\w$]+)(?:;| =))/gm, (keyword, name) => (locals.includes(name) ? "const" : keyword)],
    [EXPORTS, () => `Object.assign(__exports, { ${members.join(", ")} });`],
  ];
}

const importBy = (loader) => (_, names, from) => `const ${names.replaceAll(" as ", ": ")} = ${loader}(${from});`;

/** `define` is esbuild's. */
export async function asFunction(chunk, define) {
  const linked = edited(chunk, [
    ...plainExports(chunk.code),
    [/^import (\{[^}]*\}) from ("\.\/chunk-\w+\.js");$/gm, importBy("__load")],
    [/^import ("\.\/chunk-\w+\.js");$/gm, "__load($1);"],
    [/\bimport\(("\.\/[^"]+\.js")\)/g, "Promise.resolve().then(() => __load($1))"],
    [/\bawait import\(("(?:node:)?[\w/]+")\)/g, "__load($1)"],
    [/\bawait import\((?!"\.\/[^"]+\.js"\)|"(?:node:)?[\w/]+"\))/g, "await __import("],
  ]);
  const start = '"use strict"; const __load = require, __exports = module.exports;';
  const { code, map } = await transform(linked.code, {
    format: "cjs",
    platform: "node",
    target: "node20.19",
    legalComments: "none",
    define: { "import.meta.url": "__url", ...define },
    banner: `(function (module, exports, require, __url, __import) {${start}`,
    footer: "})",
    sourcemap: "external",
    sourcesContent: false,
  });
  return { path: chunk.path, code, maps: [map, ...linked.maps] };
}

/** Makes the launcher, which imports only Node's own modules, a CommonJS script. */
export function asScript(launcher) {
  return edited(launcher, [
    [EXPORTS, ""],
    [/^import (\{.*\}) from (".*");$/gm, importBy("require")],
  ]);
}
