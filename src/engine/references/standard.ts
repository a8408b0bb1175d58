// Tells the standard library from other code, even when the standard library is the project being documented.
import { isStandard } from "../../program/imports.ts";
import type { Func } from "../../resolve/symbols.ts";

export function inStandardLibrary({ packagePath, declaration }: Func): boolean {
  const owner = declaration?.package;
  return owner && !owner.external ? owner.module?.path === "std" : isStandard(packagePath);
}
