// Writes the library's types as one file, which holds only the declarations that src/index.ts reaches.
// Throws if they need Node's types or another package's, which a consumer may not have.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);
const ALONE = { target: "es2022", lib: ["es2022"], module: "nodenext", types: [], strict: true };
const ADVICE = `An export of src/index.ts, or a view's data, reaches an inner type. Mark the member that leads there
with /** @internal */. In place of Inner["kind"], which brings all of Inner along, give that member's type a name.`;

function tsc(root, ...args) {
  const program = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], { cwd: root, encoding: "utf8" });
  return status === 0 ? null : `${stdout}${stderr}`;
}

function reachable(root, folder) {
  const { Extractor, ExtractorConfig } = require("@microsoft/api-extractor");
  const entry = join(folder, "index.d.ts");
  const output = join(folder, "reachable.d.ts");
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, "package.json"),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions: { ...ALONE, types: ["node"] }, files: [entry] } },
      dtsRollup: { enabled: true, untrimmedFilePath: output },
    },
  });
  // Its remarks on the style of comments and exports are of no use here, and tsc checks the result.
  Extractor.invoke(config, { messageCallback: (message) => Object.assign(message, { handled: true }) });
  return readFileSync(output, "utf8");
}

/** What a consumer with no other package would be told about `types`, or null. */
function leaksOf(types, folder) {
  const imports = types.match(/^(?:import |export .* from |\/\/\/ <reference ).*|\bimport\(["'].*/gm);
  if (imports) return imports.join("\n");
  const project = { compilerOptions: { ...ALONE, noEmit: true }, files: ["reachable.d.ts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  return tsc(folder, "--pretty", "false");
}

/** The shortest way from an export to each class, which is how inner types usually get in. It goes by spelling. */
function waysToClasses(types) {
  const texts = types.replace(/\/\*.*?\*\//gs, "").split(/\n(?=(?:export )?declare )/);
  const declarations = new Map(texts.map((text) => [/declare (?:abstract )?\w+ (\w+)/.exec(text)?.[1], text]));
  const exported = [...declarations].filter(([, text]) => text.startsWith("export "));
  const ways = new Map(exported.map(([name]) => [name, name]));
  const found = [];
  for (const [name, way] of ways) {
    const text = declarations.get(name);
    if (/^declare (?:abstract )?class /.test(text)) found.push(way);
    else
      for (const word of text.match(/\w+/g))
        if (declarations.has(word) && !ways.has(word)) ways.set(word, `${way} > ${word}`);
  }
  return found;
}

export function writeTypes(root, destination) {
  mkdirSync(join(root, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(root, ".cache/types-"));
  try {
    const failure = tsc(root, "--noCheck", "--outDir", folder);
    if (failure !== null) throw new Error(failure);
    const types = reachable(root, folder);
    const leaks = leaksOf(types, folder);
    if (leaks !== null)
      throw new Error(["The library's types do not stand alone:", leaks, ...waysToClasses(types), ADVICE].join("\n"));
    mkdirSync(destination, { recursive: true });
    writeFileSync(join(destination, "index.d.ts"), types);
    writeFileSync(join(destination, "package.json"), '{ "type": "module" }\n');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
