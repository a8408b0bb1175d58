// What a service runs on, as far as the direct requirements of its go.mod reveal it.
import { INFRASTRUCTURE, type InfrastructureKind } from "../../libraries/infrastructure.ts";
import type { Package } from "../../program/package.ts";

export interface Infrastructure {
  kind: InfrastructureKind;
  name: string;
  module: string;
  version: string;
}

/** With `onlyImported`, for one service of a module, only what those packages import counts. */
export function infrastructureOf(packages: ReadonlySet<Package>, onlyImported: boolean): Infrastructure[] {
  const modules = new Set([...packages].flatMap(({ module }) => module ?? []));
  const imports = onlyImported ? [...packages].flatMap((each) => each.importPaths()) : [];
  const required = [...modules]
    .flatMap(({ requires }) => requires)
    .filter(
      ({ path, indirect }) => !indirect && (!onlyImported || imports.some((each) => `${each}/`.startsWith(`${path}/`))),
    );
  const left = new Map(required.map(({ path, version }) => [path, version]));
  return INFRASTRUCTURE.flatMap(([kind, name, pattern]) =>
    [...left].flatMap(([module, version]) =>
      pattern.test(module.replace(/[/.]v\d+$/, "")) && left.delete(module) ? { kind, name, module, version } : [],
    ),
  );
}
