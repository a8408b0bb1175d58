// Finds what any view's data holds, for those who handle a note's sections without knowing their views.
import type { CallTree } from "../engine/callgraph/tree.ts";
import type { SliceData } from "./slice/data.ts";

/** At any depth, each before those that are nested in it. */
function objectsIn(data: unknown): object[] {
  return typeof data === "object" && data !== null ? [data, ...Object.values(data).flatMap(objectsIn)] : [];
}

export function slicesIn(data: unknown): SliceData[] {
  return objectsIn(data).filter((each): each is SliceData => "code" in each && "keptLines" in each && "into" in each);
}

export function callNodesIn(data: unknown): CallTree[] {
  return objectsIn(data).filter((each): each is CallTree => "children" in each && "recursive" in each);
}

/** The IDs of the project's functions and types. */
export function idsIn(data: unknown): string[] {
  return objectsIn(data).flatMap((each) =>
    "id" in each && typeof each.id === "string" && "file" in each && each.file !== null ? each.id : [],
  );
}

export interface RouteRow {
  method: string;
  host: string | null;
  path: string;
  handler: string | null;
  middleware: string[];
}

export function routesIn(data: unknown): RouteRow[] {
  return objectsIn(data).filter((each): each is RouteRow => "method" in each && "path" in each && "middleware" in each);
}
