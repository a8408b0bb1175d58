// Compares and joins absolute paths, faster than node:path does.
import { dirname, relative, sep } from "node:path";

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function slashed(from: string, path: string): string {
  const rest = isWithin(from, path) && !from.endsWith(sep) ? path.slice(from.length + 1) : relative(from, path);
  return sep === "/" ? rest : rest.replaceAll(sep, "/");
}

/** Faster than `join`, for a name from a listing of the folder. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** A folder, and then each folder above it. */
export function upwardFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upwardFrom(dirname(folder))];
}
