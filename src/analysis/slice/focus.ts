// Finds where a focus stands in a function. What a user names is found by spelling; what was carried in
// through a call is found by the parameter that it arrived in.
import type { Ident } from "../../syntax/tree.ts";
import { type Code, isImport, variableOf } from "./code.ts";
import { type MatchMode, matches, overlap } from "./match.ts";
import { identsOf, type Path } from "./paths.ts";

export interface Hit {
  path: Path;
  /**
   * The names of the focused value, from the path's first name on. For the focus `user.Info`, that is `user.Info` both
   * in the path `user` and in the path `user.Info.Name`.
   */
  meant: readonly string[];
}

/** A parameter or the receiver, or some field of it. */
export interface Entrance {
  parameter: Ident;
  fields: readonly string[];
}

export function namesIn(focus: string): string[] {
  return focus.replace(/^[*&]+/, "").split(".");
}

/** By spelling alone, which is the rule of task files. names.ts narrows it for notes. */
export function spelledHits(code: Code, focus: string, mode: MatchMode): Hit[] {
  const names = namesIn(focus);
  const isPackage = ({ names, head, rooted }: Path) => rooted && names.length === 1 && isImport(code, head);
  return code.paths
    .filter((path) => matches(names, path.names, mode) && !(path.receiver && isPackage(path)))
    .map((path) => ({ path, meant: meantBy(names, path.names) }));
}

function meantBy(focus: readonly string[], path: readonly string[]): readonly string[] {
  if (overlap(focus, path)) return focus;
  const at = path.findIndex((_, i) => focus.every((name, j) => name === path[i + j]));
  return path.slice(0, at + focus.length);
}

export function carriedHits(code: Code, { parameter, fields }: Entrance): Hit[] {
  const meant = [parameter.name, ...fields];
  const variable = variableOf(code, { head: parameter, rooted: true });
  return code.paths
    .filter((path) => path.head !== parameter && overlap(meant, path.names) && variableOf(code, path) === variable)
    .map((path) => ({ path, meant }));
}

/** The name to mark for a hit: the focus's last, or the last that the path has of it. */
export function nameOf({ path, meant }: Hit): Ident {
  return identsOf(path.named).slice(0, meant.length).at(-1) ?? path.head;
}

export function offsetsOf(hits: readonly Hit[]): number[] {
  return hits.map(({ path }) => path.head.start);
}
