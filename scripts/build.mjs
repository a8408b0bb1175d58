// Builds dist/ (the command, the library, their chunks, source maps, types and licence notices) and schemas/.
// Usage: node scripts/build.mjs [FOLDER], where a folder other than dist/ gets only what the command needs.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { asFunction, asScript } from "./link.mjs";
import { noticesFor } from "./notices.mjs";
import { buildPreviewAssets } from "./preview-assets.mjs";
import { writeWithMap } from "./source-maps.mjs";
import { writeTypes } from "./types.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const isRelease = process.argv[2] === undefined;
const dist = isRelease ? join(root, "dist") : resolve(process.argv[2]);
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20.19",
  // V8 assigns a field in a constructor faster than it defines one in a class's body.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  write: false,
  logLevel: "error",
};

const mapped = { sourcemap: "external", sourcesContent: false };

/** Each NAME.worker.ts under src/ becomes dist/NAME.worker.js, which a Worker can start. */
const workers = readdirSync(join(root, "src"), { recursive: true }).filter((path) => path.endsWith(".worker.ts"));
const entries = {
  cli: "src/cli/main.ts",
  index: "src/index.ts",
  ...Object.fromEntries(workers.map((path) => [basename(path, ".ts"), join("src", path)])),
};

/** src/program/tree-sitter.ts reads these from beside the chunks. */
const grammarFiles = [
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-go/tree-sitter-go.wasm",
  "tree-sitter-go/queries/highlights.scm",
].map((path) => createRequire(import.meta.url).resolve(path));

/** commander loads child_process for a feature that we do not use, at a tenth of a slice's time. */
const withoutChildProcess = {
  name: "without-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /child_process$/ }, ({ importer }) =>
      /node_modules.commander/.test(importer) ? { path: "child_process", namespace: "unused" } : null,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

async function writeSchemas() {
  const contents = 'export * from "./src/notes/schema.ts"; export * from "./src/views/registry.ts";';
  const outfile = join(root, ".cache/schemas.mjs");
  await build({
    ...common,
    stdin: { contents, resolveDir: root },
    format: "esm",
    packages: "external",
    outfile,
    write: true,
  });
  const { configSchema, loadViews, noteSchema } = await import(pathToFileURL(outfile).href);
  const schemas = { config: configSchema(), note: noteSchema([...(await loadViews()).values()]) };
  mkdirSync(join(root, "schemas"), { recursive: true });
  for (const [name, schema] of Object.entries(schemas))
    writeFileSync(join(root, `schemas/${name}.schema.json`), `${JSON.stringify(schema, null, 2)}\n`);
}

const { outputFiles, metafile } = await build({
  ...common,
  entryPoints: entries,
  outdir: dist,
  entryNames: "[name]-[hash]",
  splitting: true,
  format: "esm",
  metafile: true,
  ...mapped,
  plugins: [withoutChildProcess],
});
/** Pairs each file of code that esbuild made with its source map. */
function withMaps(files) {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  return [...texts]
    .filter(([path]) => path.endsWith(".js"))
    .map(([path, code]) => ({ path, code, maps: [texts.get(`${path}.map`)] }));
}

const bundled = withMaps(outputFiles);
const hash = createHash("sha256");
for (const script of ["build.mjs", "link.mjs", "source-maps.mjs"])
  hash.update(readFileSync(join(root, "scripts", script)));
for (const { code } of bundled) hash.update(code);
for (const path of grammarFiles) hash.update(readFileSync(path));
/** What is cached holds for this very build alone. */
const identity = { YEAHWOOGO_BUILD: JSON.stringify(hash.digest("hex").slice(0, 12)) };
const chunks = await Promise.all(bundled.map((chunk) => asFunction(chunk, identity)));

/** dist/NAME.js: the launcher's code, the call that runs an entry's chunk, and the entry's exports. */
async function starter(name) {
  const [chunk, { exports }] = Object.entries(metafile.outputs).find(
    ([, { entryPoint }]) => entryPoint === entries[name].replaceAll("\\", "/"),
  );
  const command =
    'process.argv.slice(2).find((arg, at, all) => /^[a-z]{1,12}$/.test(arg) && all[at - 1] !== "-C") ?? "help"';
  const call = `const entry = launch(__dirname, "${basename(chunk)}", ${name === "cli" ? command : null});`;
  const { outputFiles } = await build({
    ...common,
    ...mapped,
    entryPoints: ["src/cli/launch.ts"],
    outfile: join(dist, `${name}.js`),
    format: "esm",
    define: identity,
    banner: { js: name === "cli" ? "#!/usr/bin/env node" : "" },
    footer: { js: [call, ...exports.map((each) => `exports.${each} = entry.${each};`)].join("\n") },
  });
  return { ...asScript(withMaps(outputFiles)[0]), mode: name === "cli" ? 0o755 : undefined };
}

const starters = await Promise.all(Object.keys(entries).map(starter));
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist, { recursive: true });
for (const file of [...chunks, ...starters]) writeWithMap(file, root);
writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
for (const path of grammarFiles) copyFileSync(path, join(dist, basename(path)));
const browserInputs = await buildPreviewAssets(root, dist);

if (isRelease) {
  const inputs = [...Object.keys(metafile.inputs), ...browserInputs].map((path) => join(root, path));
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), noticesFor([...inputs, ...grammarFiles]));
  await writeSchemas();
  writeTypes(root, join(dist, "types"));
}
