// The frameworks that `routes` knows. A new one is a file in this folder and a line here.

import { chi } from "./chi.ts";
import { echo } from "./echo.ts";
import { fiber } from "./fiber.ts";
import type { Framework } from "./framework.ts";
import { gin } from "./gin.ts";
import { gofr } from "./gofr.ts";
import { gorilla } from "./gorilla.ts";
import { grpcGateway } from "./grpc-gateway.ts";
import { netHttp } from "./net-http.ts";

export const FRAMEWORKS: readonly Framework[] = [netHttp, gin, echo, chi, gorilla, fiber, gofr, grpcGateway];

const byImportPath = new Map<string, Framework | null>();

export function frameworkAt(importPath: string | null | undefined): Framework | null {
  if (!importPath) return null;
  let found = byImportPath.get(importPath);
  if (found === undefined) {
    found = FRAMEWORKS.find((each) => each.package.test(importPath)) ?? null;
    byImportPath.set(importPath, found);
  }
  return found;
}
