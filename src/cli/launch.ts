// Runs the built chunks. It stands in for Node's module loader, which costs more than a whole slice does, and
// keeps V8's compiled code between runs. The cache lies beside the chunks, so a read-only install has none.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** Compiled code by chunk. A chunk's name holds the hash of its content. */
type Cache = Map<string, Buffer>;

/** V8 trusts the code that it is given, so the file holds everything twice, and a damaged one is a miss. */
function readCache(path: string): Cache {
  const cache: Cache = new Map();
  try {
    const both = readFileSync(path);
    const bytes = both.subarray(0, both.length / 2);
    if (!bytes.equals(both.subarray(bytes.length))) return cache;
    let at = bytes.indexOf("\n") + 1;
    const sizes: [string, number][] = JSON.parse(bytes.toString("utf8", 0, at));
    for (const [name, size] of sizes) {
      cache.set(name, bytes.subarray(at, at + size));
      at += size;
    }
    return at === bytes.length ? cache : new Map();
  } catch {
    return new Map();
  }
}

function writeCache(path: string, cache: Cache, scripts: Map<string, Script>): void {
  const temporary = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, "");
    for (const [name, script] of scripts) cache.set(name, script.createCachedData());
    const sizes = JSON.stringify([...cache].map(([name, { length }]) => [name, length]));
    const parts = [Buffer.from(`${sizes}\n`), ...cache.values()];
    writeFileSync(temporary, Buffer.concat([...parts, ...parts]));
    renameSync(temporary, path);
  } catch {
    try {
      rmSync(temporary, { force: true });
    } catch {
      // The next run is merely as slow as this one.
    }
  }
}

/** Returns the exports of the chunk `entry`. Each `cacheName` has a cache of its own, since each runs other code. */
export function launch(folder: string, entry: string, cacheName: string | null): unknown {
  const path = join(folder, "cache", `${cacheName}-${process.version}-${process.arch}`);
  const cache: Cache = cacheName === null ? new Map() : readCache(path);
  const scripts = new Map<string, Script>();
  const modules = new Map<string, { exports: unknown }>();
  const base = pathToFileURL(folder).href;
  let missed = false;
  const load = (specifier: string): unknown => {
    if (!specifier.startsWith("./")) return require(specifier);
    const name = specifier.slice(2);
    const known = modules.get(name);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(name, module);
    const filename = join(folder, name);
    const cachedData = cache.get(name);
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
    missed ||= !cachedData || script.cachedDataRejected === true;
    scripts.set(name, script);
    script.runInThisContext()(module, module.exports, load, `${base}/${name}`, (url: string) => import(url));
    return module.exports;
  };
  if (cacheName !== null) process.once("exit", () => missed && writeCache(path, cache, scripts));
  return load(`./${entry}`);
}
