// Reads an exported graph back: one JSON or YAML file, or a folder that `--split` wrote.
import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { MistakeError, mistakeIn, reasonOf } from "../../notes/mistake.ts";
import { GRAPH_KINDS, GRAPH_VERSION, type GraphData, type GraphRecords, noRecords } from "./format.ts";

export function merged(parts: readonly Partial<GraphRecords>[]): GraphRecords {
  const all = noRecords();
  for (const kind of GRAPH_KINDS) Object.assign(all, { [kind]: parts.flatMap((part): unknown[] => part[kind] ?? []) });
  return all;
}

function refuse(path: string, message: string, hint?: string): never {
  throw new MistakeError([mistakeIn(path, message, hint)], 1);
}

async function readPart(path: string, required: readonly (keyof GraphRecords)[]): Promise<Partial<GraphRecords>> {
  let data: unknown;
  try {
    const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
    data = /^\s*\{/.test(text) ? JSON.parse(text) : (await import("./yaml.ts")).fromYaml(text);
  } catch (error) {
    refuse(path, `cannot read the graph: ${reasonOf(error)}`);
  }
  if (typeof data !== "object" || data === null || !("version" in data) || typeof data.version !== "number") {
    refuse(path, "this is no exported graph: it has no version", "`yeahwoogo graph --out FILE` writes one.");
  }
  if (data.version > GRAPH_VERSION) {
    refuse(
      path,
      `the graph has version ${data.version}, and this release reads up to version ${GRAPH_VERSION}`,
      "Upgrade yeahwoogo.",
    );
  }
  const lists = new Map<string, unknown>(Object.entries(data));
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.every((record) => typeof record === "object" && record !== null);
  const wrong = GRAPH_KINDS.find((kind) => (lists.has(kind) || required.includes(kind)) && !isList(lists.get(kind)));
  if (wrong) refuse(path, `the graph's "${wrong}" is not a list of records`, "Load a split graph by its folder.");
  return Object.fromEntries(lists);
}

export async function readGraph(given: string): Promise<GraphData> {
  const path = resolve(given);
  const stat = (each: string): ReturnType<typeof statSync> => statSync(each, { throwIfNoEntry: false });
  if (!stat(path)?.isDirectory())
    return { version: GRAPH_VERSION, ...merged([await readPart(path, ["functions", "calls"])]) };
  // A folder may hold an export in each format. The newer export is read.
  const age = (extension: string): number => Number(stat(join(path, `calls.${extension}`))?.mtimeMs ?? 0);
  const extension = age("yaml") > age("json") ? "yaml" : "json";
  const parts = await Promise.all(GRAPH_KINDS.map((kind) => readPart(join(path, `${kind}.${extension}`), [kind])));
  return { version: GRAPH_VERSION, ...merged(parts) };
}
