// Where the pages of notes and of source files lie in a site, and the way from one to another.
import { posix } from "node:path";
import { INDEX } from "./linker.ts";

export function pathOf(page: string): string {
  return page === INDEX ? "index.html" : `${page}${page.toLowerCase() === "index" ? ".note" : ""}.html`;
}

/** A `file` section may show `../x` or `.github/x`. The first would leave the site, and hosts hide the second. */
export function sourcePath(file: string): string {
  return `source/${file.replace(/(?<=^|\/)\./g, "@.")}.html`;
}

/** The inverse of `sourcePath`. Null for a path that it does not give. */
export function fileOfPath(path: string): string | null {
  const file = /^source\/(.+)\.html$/s.exec(path)?.[1]?.replace(/(?<=^|\/)@\./g, ".");
  return file !== undefined && sourcePath(file) === path ? file : null;
}

/** Both paths start at the site's root. */
export function address(from: string, to: string): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}`);
  return path.split("/").map(encodeURIComponent).join("/");
}
