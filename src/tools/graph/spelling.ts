// Serialises the graph's records as JSON, one to a line, or as YAML. Each package's records are serialised separately,
// so that threads can share the work and no string has to hold the whole graph.
import { GRAPH_KINDS, GRAPH_VERSION, type GraphKind, type GraphRecords } from "./format.ts";

export type GraphFormat = "json" | "yaml";

/** For each kind, in the order of GRAPH_KINDS. */
export type Spelled = Uint8Array[];

export async function spellerOf(format: GraphFormat): Promise<(records: GraphRecords) => Spelled> {
  const yaml = format === "yaml" ? await import("./yaml.ts") : null;

  const spell = (list: readonly unknown[]): string =>
    yaml ? yaml.listAsYaml(list) : list.map((record) => `    ${JSON.stringify(record)}`).join(",\n");
  const encoder = new TextEncoder();
  return (records) => GRAPH_KINDS.map((kind) => encoder.encode(records[kind].length > 0 ? spell(records[kind]) : ""));
}

/** The pieces of one file that holds the given kinds. */
export function documentOf(
  format: GraphFormat,
  kinds: readonly GraphKind[],
  packages: readonly Spelled[],
): Uint8Array[] {
  const isJson = format === "json";
  const pieces: (string | Uint8Array)[] = [isJson ? `{\n  "version": ${GRAPH_VERSION}` : `version: ${GRAPH_VERSION}\n`];
  for (const kind of kinds) {
    const shares = packages.flatMap((each) => each[GRAPH_KINDS.indexOf(kind)] ?? []).filter(({ length }) => length > 0);
    pieces.push(isJson ? `,\n  "${kind}": [` : `${kind}:${shares.length > 0 ? "" : " []"}\n`);
    for (const [index, share] of shares.entries()) pieces.push(!isJson ? "" : index > 0 ? ",\n" : "\n", share);
    if (isJson) pieces.push(shares.length > 0 ? "\n  ]" : "]");
  }
  if (isJson) pieces.push("\n}\n");
  return pieces.map((piece) => (typeof piece === "string" ? Buffer.from(piece) : piece));
}
