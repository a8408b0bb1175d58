// Writes a built file beside one source map, which leads through every step of the build to the sources.
// To keep the package small, a map holds no source text, and gives a bundled package's lines but not its columns.
import { writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import remapping from "@jridgewell/remapping";
import { encodedMappings, TraceMap } from "@jridgewell/trace-mapping";

const IN_PACKAGE = /node_modules\/.*/;
/** A line of a table, such as the tokenizer's 200,000, is in no stack trace. */
const DATA_LINE = /^ *(?:".*"|'.*'|\[[\d, ]*\]),$/;

/** A segment is [built column, source, line, column, name]. */
function thinned({ sources, names, mappings }, code) {
  const isOurs = sources.map((source) => !IN_PACKAGE.test(source));
  const keptNames = new Map();
  const keep = (segment, at, all) => {
    const [, source, line, , name] = segment;
    if (!isOurs[source])
      return at > 0 && all[at - 1][1] === source && all[at - 1][2] === line ? [] : [segment.slice(0, 4)];
    if (name === undefined) return [segment];
    if (!keptNames.has(name)) keptNames.set(name, keptNames.size);
    return [segment.with(4, keptNames.get(name))];
  };
  const lines = code.split("\n");
  const isData = ([first], line) => first && !isOurs[first[1]] && DATA_LINE.test(lines[line]);
  const kept = mappings.map((segments, line) => (isData(segments, line) ? [] : segments.flatMap(keep)));
  return {
    names: [...keptNames.keys()].map((name) => names[name]),
    mappings: encodedMappings(new TraceMap({ version: 3, sources, names: [], mappings: kept })),
  };
}

/** `maps` are those of the steps that made the file, the last step first. */
export function writeWithMap({ path, code, maps, mode }, root) {
  const folder = dirname(path);
  const map = remapping(maps, () => null, { excludeContent: true, decodedMappings: true });
  const sources = map.sources.map((source) => {
    // esbuild follows symbolic links, and the place of a linked node_modules must not be published.
    const [inPackage] = IN_PACKAGE.exec(source) ?? [];
    return relative(folder, inPackage ? join(root, inPackage) : resolve(folder, source)).replaceAll("\\", "/");
  });
  writeFileSync(`${path}.map`, JSON.stringify({ version: 3, sources, ...thinned(map, code) }));
  writeFileSync(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`, { mode });
}
