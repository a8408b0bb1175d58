// A program that keeps one project open, for the `library` job. Usage: node --expose-gc library-client.mjs TREE
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openProject } from "../dist/index.js";
import { EDITED } from "./notes.mjs";

const CHANGES = 50;
/** The caches are full after this many changes. */
const WARM_UP = 10;

const source = (name) => join(process.argv[2], "src", name);
const project = await openProject(process.argv[2]);

async function timedTrace() {
  const start = performance.now();
  const { data } = await project.run("trace", "GET /debug/pprof/profile", { in: "net/http/pprof" });
  if (data.route.name !== "pprof.Profile") throw new Error(`the trace is of ${data.route.name}`);
  return performance.now() - start;
}

/** The live heap in MiB, after the warm-up and at the end. */
async function heapOver(change) {
  const sizes = [];
  for (let count = 1; count <= WARM_UP + CHANGES; count++) {
    change(count);
    await project.run("calls", "(*net/http.Client).do", { depth: 1 });
    await project.run("callers", "net/http.ReadRequest", { depth: 1 });
    if (count !== WARM_UP && count !== WARM_UP + CHANGES) continue;
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    sizes.push((heapUsed + external) / 2 ** 20);
  }
  return sizes;
}

const first = await timedTrace();
const again = await timedTrace();

const originals = new Map(
  ["go.mod", ...EDITED.map(({ file }) => file)].map((name) => [name, readFileSync(source(name), "utf8")]),
);

/** Ten files change, and a package goes or comes back. */
function switchBranch(count) {
  for (const { file, opening } of EDITED) {
    const text = originals.get(file).replace(/^import \(/m, `import (\n\t_ "branch${count}"`);
    writeFileSync(source(file), text.replace(opening, `// Branch ${count}.\n${opening}`));
  }
  const names = ["net/http/httputil", "net/http/_httputil"].map(source);
  renameSync(...(count % 2 === 1 ? names : names.reverse()));
}

try {
  const branches = await heapOver(switchBranch);
  const modules = await heapOver((count) => writeFileSync(source("go.mod"), `${originals.get("go.mod")}// ${count}\n`));
  console.log(JSON.stringify({ first, again, branches, modules }));
} finally {
  for (const [name, text] of originals) writeFileSync(source(name), text);
}
