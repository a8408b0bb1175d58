// Joins the parts of a URL's path, which may hold unknown parts such as `<base>`.
import { posix } from "node:path";
import type { RouterEntry } from "../libraries/router.ts";

/** Adds a leading slash, unless the path begins with an unknown part, which may hold the slash. */
export function rooted(path: string): string {
  return /^[/<]/.test(path) ? path : `/${path}`;
}

/** Joins with one slash between. An empty path leaves the prefix as it is. */
export function slashJoin(prefix: string, path: string): string {
  return path === "" ? prefix : prefix.replace(/\/+$/, "") + rooted(path);
}

/** Joins as a router does. */
export function joinedBy({ join }: Pick<RouterEntry, "join">, prefix: string, path: string): string {
  if (join === "plain" || path === "") return prefix + path;
  return join === "clean" ? posix.join(prefix, path) : slashJoin(prefix, path);
}
