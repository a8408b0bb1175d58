// Runs the built chunks. It stands in for Node's module loader, which costs more than a whole slice does, and
// keeps V8's compiled code between runs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { openDiskCache } from "../workspace/cache/disk-cache.ts";

/** Compiled code by chunk. */
type Cache = Map<string, Buffer>;

/** A line of JSON with the chunks' folder, names and sizes, and then their code. */
function packed(cache: Cache, folder: string): Buffer[] {
  const header = JSON.stringify([folder, [...cache].map(([name, { length }]) => [name, length])]);
  return [Buffer.from(`${header}\n`), ...cache.values()];
}

/** Compiled code keeps its file's path for stack traces, so that of a copy in another folder is a miss. */
function unpacked(bytes: Buffer | null | undefined, folder: string): Cache {
  if (!bytes) return new Map();
  try {
    const cache: Cache = new Map();
    let at = bytes.indexOf("\n") + 1;
    const [compiledIn, sizes]: [string, [string, number][]] = JSON.parse(bytes.toString("utf8", 0, at));
    if (compiledIn !== folder) return cache;
    for (const [name, size] of sizes) {
      cache.set(name, bytes.subarray(at, at + size));
      at += size;
    }
    return at === bytes.length ? cache : new Map();
  } catch {
    return new Map();
  }
}

/** Returns the exports of the chunk `entry`. Each `cacheName` has a cache of its own, since each runs other code. */
export function launch(folder: string, entry: string, cacheName: string | null): unknown {
  const diskCache = cacheName === null ? null : openDiskCache(process.env);
  const cacheEntry = `code-${cacheName}-${process.version}-${process.arch}`;
  const cache = unpacked(diskCache?.read(cacheEntry), folder);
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
    // Node reads a source map only for a file that it loads itself. Loading a chunk defines a function, and runs nothing.
    if (process.sourceMapsEnabled) require(filename);
    const cachedData = cache.get(name);
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
    missed ||= !cachedData || script.cachedDataRejected === true;
    scripts.set(name, script);
    script.runInThisContext()(module, module.exports, load, `${base}/${name}`, (url: string) => import(url));
    return module.exports;
  };
  const compiled = (): Buffer[] => {
    for (const [name, script] of scripts) cache.set(name, script.createCachedData());
    return packed(cache, folder);
  };
  if (diskCache) process.once("exit", () => missed && diskCache.write(cacheEntry, compiled));
  return load(`./${entry}`);
}
