// The ways to read a name that a user writes, and whether a declaration stands where a reading says.
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import type { Program } from "../program/program.ts";
import { likelyName } from "./symbols.ts";

export type Sought = "function" | "type" | "either";

/** One way to read a name: `a.b.C` may be `C` of package `a.b`, or the method `b.C` of package `a`. */
export interface Reading {
  file: string | null;
  qualifier: string;
  receiver: string | null;
  name: string;
}

export function readingsOf(text: string): Reading[] {
  const [, file = null, rest = ""] = /^(?:(.*\.go):)?(.*)$/s.exec(text.trim().replaceAll("\\", "/")) ?? [];
  const parts = rest.replace(/\[[^\]]*\]|[()*]/g, "").split(".");
  const name = parts.pop() ?? "";
  const plain = { file, qualifier: parts.join("."), receiver: null, name };
  const receiver = parts.pop();
  return receiver && !receiver.includes("/") ? [plain, { file, qualifier: parts.join("."), receiver, name }] : [plain];
}

export function fitsPackage(owner: Pick<Package, "name" | "path" | "folder">, qualifier: string): boolean {
  const folder = qualifier.replace(/^\.\//, "");
  return (
    qualifier === "" ||
    owner.name === qualifier ||
    `/${owner.path}`.endsWith(`/${qualifier}`) ||
    owner.folder.relative === folder
  );
}

export function fitsFile(file: string | null, declaration: Declaration): boolean {
  return file === null || `/${declaration.file.relative}`.endsWith(`/${file.replace(/^\.\//, "")}`);
}

export function fitsPlace({ file, qualifier }: Reading, declaration: Declaration): boolean {
  return fitsFile(file, declaration) && fitsPackage(declaration.package, qualifier);
}

/** The paths that the project imports and that a qualifier could mean. */
export function importsFitting(program: Program, qualifier: string): string[] {
  const paths = new Set(program.packages().flatMap((each) => each.importPaths()));
  return paths.has(qualifier)
    ? [qualifier]
    : [...paths].filter((path) => likelyName(path) === qualifier || path.endsWith(`/${qualifier}`));
}
