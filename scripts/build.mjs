// Builds dist/ (the command, the library, their chunks, types and licence notices) and schemas/.
// Usage: node scripts/build.mjs [FOLDER], where a folder other than dist/ gets only what the command needs.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { asFunction } from "./link.mjs";
import { noticesFor } from "./notices.mjs";
import { buildPreviewAssets } from "./preview-assets.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);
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

/** Each NAME.worker.ts under src/ becomes dist/NAME.worker.js, which a Worker can start. */
const workers = readdirSync(join(root, "src"), { recursive: true }).filter((path) => path.endsWith(".worker.ts"));
const entries = {
  cli: "src/cli/main.ts",
  index: "src/index.ts",
  ...Object.fromEntries(workers.map((path) => [basename(path, ".ts"), join("src", path)])),
};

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
  plugins: [withoutChildProcess],
});
const hash = createHash("sha256");
for (const script of ["build.mjs", "link.mjs"]) hash.update(readFileSync(join(root, "scripts", script)));
for (const { contents } of outputFiles) hash.update(contents);
/** What is cached holds for this very build alone. */
const identity = { YEAHWOOGO_BUILD: JSON.stringify(hash.digest("hex").slice(0, 12)) };
const chunks = await Promise.all(outputFiles.map(async ({ path, text }) => [path, await asFunction(text, identity)]));
const [launcher] = (await build({ ...common, entryPoints: ["src/cli/launch.ts"], format: "esm", define: identity }))
  .outputFiles;

/** The launcher's code, and the call that runs an entry's chunk. */
function starter(name, cacheName) {
  const [chunk] = Object.entries(metafile.outputs).find(
    ([, { entryPoint }]) => entryPoint === entries[name].replaceAll("\\", "/"),
  );
  const call = `const entry = launch(__dirname, "${basename(chunk)}", ${cacheName});`;
  const code = `${launcher.text.replace(/^export \{[^}]*\};$/m, "")}\n${call}\n`;
  return code.replace(
    /^import (\{.*\}) from (".*");$/gm,
    (_, names, from) => `const ${names.replaceAll(" as ", ": ")} = require(${from});`,
  );
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist, { recursive: true });
for (const [path, code] of chunks) writeFileSync(path, code);
writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
const command =
  'process.argv.slice(2).find((arg, at, all) => /^[a-z]{1,12}$/.test(arg) && all[at - 1] !== "-C") ?? "help"';
writeFileSync(join(dist, "cli.js"), `#!/usr/bin/env node\n${starter("cli", command)}`, { mode: 0o755 });
const exported = Object.values(metafile.outputs).find(({ entryPoint }) => entryPoint === entries.index).exports;
const exportLines = exported.map((name) => `exports.${name} = entry.${name};\n`).join("");
writeFileSync(join(dist, "index.js"), starter("index", null) + exportLines);
for (const name of workers.map((path) => basename(path, ".ts")))
  writeFileSync(join(dist, `${name}.js`), starter(name, null));
const browserInputs = await buildPreviewAssets(root, dist);

if (isRelease) {
  const inputs = [...Object.keys(metafile.inputs), ...browserInputs];
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), noticesFor(inputs.map((path) => join(root, path))));
  await writeSchemas();
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  execFileSync(process.execPath, [tsc, "--noCheck"], { cwd: root, stdio: "inherit" });
  writeFileSync(join(dist, "types/package.json"), '{ "type": "module" }\n');
}
