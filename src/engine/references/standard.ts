// Tells the standard library from other code, also where it is the project.
import { isStandard } from "../../program/imports.ts";
import type { Func } from "../../resolve/symbols.ts";

export function inStandardLibrary({ packagePath, declaration }: Func): boolean {
  const owner = declaration?.package;
  return owner && !owner.external ? owner.module?.path === "std" : isStandard(packagePath);
}
