// Makes a chunk a function for src/cli/launch.ts to call, since esbuild splits only ES modules. Chunks hand each other
// plain values: esbuild's own CommonJS puts two getters before each use of an import, at a twentieth of a trace's time.
import { transform } from "esbuild";

/** So that esbuild refuses an export which is assigned again, and whose copy would go stale. */
function withConstants(code, exported) {
  return code.replace(/^var ([\w$]+)(?=;| =)/gm, (line, name) => (exported.includes(name) ? `const ${name}` : line));
}

function withPlainExports(code) {
  const [statement, list] = /^export \{([^}]*)\};$/m.exec(code) ?? [];
  if (!statement) return code;
  const pairs = list.split(",").map((each) => each.trim().split(" as "));
  const members = pairs.map(([local, name = local]) => `${name}: ${local}`);
  const locals = pairs.map(([local]) => local);
  return withConstants(code, locals).replace(statement, () => `Object.assign(__exports, { ${members.join(", ")} });`);
}

/** `define` is esbuild's. */
export async function asFunction(code, define) {
  const linked = withPlainExports(code)
    .replace(/^import (\{[^}]*\}) from ("\.\/chunk-\w+\.js");$/gm, (_, names, from) => {
      return `const ${names.replaceAll(" as ", ": ")} = __load(${from});`;
    })
    .replace(/^import ("\.\/chunk-\w+\.js");$/gm, "__load($1);")
    .replace(/\bimport\(("\.\/[^"]+\.js")\)/g, "Promise.resolve().then(() => __load($1))")
    .replace(/\bawait import\(("(?:node:)?[\w/]+")\)/g, "__load($1)")
    .replace(/\bawait import\(/g, "await __import(");
  const options = { format: "cjs", platform: "node", target: "node20.19", legalComments: "none" };
  const { code: body } = await transform(linked, { ...options, define: { "import.meta.url": "__url", ...define } });
  const start = '"use strict"; const __load = require, __exports = module.exports;';
  return `(function (module, exports, require, __url, __import) {${start}\n${body}})`;
}
