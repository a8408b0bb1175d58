// Go trees in memory. A fixture is one string: `-- path --` lines begin files, and text before the first
// is p.go. A missing go.mod is `module p`, and a missing package clause names the file's folder.
import { posix } from "node:path";
import { openProgram } from "../src/program/program.ts";
import { DEFAULT_TARGET } from "../src/program/settings.ts";

export const ROOT = "/project";

export function dedent(text) {
  const lines = text
    .replace(/^\n/, "")
    .replace(/\n[ \t]*$/, "\n")
    .split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => /^ */.exec(line)[0].length));
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** The files of a fixture by path. An added package clause takes line 1. */
export function filesOf(fixture, { module = true } = {}) {
  const [first, ...rest] = dedent(fixture).split(/^-- (.+) --\n/m);
  const files = first.trim() ? { "p.go": first } : {};
  for (let i = 0; i < rest.length; i += 2) files[rest[i]] = rest[i + 1];
  for (const [path, text] of Object.entries(files)) {
    if (!path.endsWith(".go") || /^package /m.test(text)) continue;
    const name = path.includes("/") ? posix.basename(posix.dirname(path)) : "p";
    files[path] = `package ${name}\n${text}`;
  }
  if (module) files["go.mod"] ??= "module p\n";
  return files;
}

/** `tree` maps paths, absolute or under ROOT, to contents. It may be changed later; `reads` lists what was read. */
export function memoryFiles(tree) {
  const keyOf = (path) => Object.keys(tree).find((key) => posix.resolve(ROOT, key) === path);
  const below = (folder) =>
    Object.keys(tree)
      .map((key) => posix.resolve(ROOT, key))
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path) => path.slice(folder.length + 1).split("/"));
  const reads = [];
  return {
    reads,
    read(path) {
      const key = keyOf(path);
      if (key === undefined) return null;
      reads.push(key);
      return Buffer.from(tree[key]);
    },
    list(folder) {
      const entries = new Map(below(folder).map((names) => [names[0], names.length > 1 ? "folder" : "file"]));
      return entries.size > 0 ? [...entries].map(([name, kind]) => ({ name, kind, link: false })) : null;
    },
    realPath: (path) => (keyOf(path) !== undefined || below(path).length > 0 ? path : null),
  };
}

/** Opens a fixture, or a tree of files, on a machine with no Go unless `env` names one in the fixture. */
export function programOf(fixture, { env = {}, live = false, module = true, build = {}, ...settings } = {}) {
  const tree = typeof fixture === "string" ? filesOf(fixture, { module }) : fixture;
  return openProgram(
    { root: ROOT, build: { ...DEFAULT_TARGET, ...build }, dependencies: "read", exclude: [], layers: {}, ...settings },
    { files: memoryFiles(tree), env, live },
  );
}

/** Runs a view with its defaults. `subject` and `options` are as in a note; nested sections must be whole requests. */
export function runView(program, view, subject, options = {}) {
  const defaults = Object.entries(view.options).map(([key, spec]) => [
    key,
    spec.type === "sections" ? [] : spec.default,
  ]);
  const result = { problems: [], missing: [], warnings: [] };
  const context = {
    program,
    report: (problem) => result.problems.push(problem),
    missing: (path) => result.missing.push(path),
    warn: (message) => result.warnings.push(message),
  };
  const request = { subject, options: { ...Object.fromEntries(defaults), ...options }, heading: null, comment: null };
  return { data: view.run(context, request), ...result };
}

export const PLAIN = new Proxy({}, { get: () => (text) => text });
