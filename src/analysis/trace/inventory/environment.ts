// The environment variables that a service reads, and the functions that read them.
import { Flow } from "../../../engine/flow/index.ts";
import { type CallSite, funcAround } from "../../../engine/references/sites.ts";
import type { Program } from "../../../program/program.ts";
import { type Func, outermost } from "../../../resolve/symbols.ts";
import { findingsAt } from "../readers/index.ts";
import { CallSearch, callContextsOf, type Packages, useAt } from "./sites.ts";

const READS = new CallSearch(({ env }) => env !== undefined);

export function environmentOf(program: Program, packages: Packages): { name: string; reader: Func; site: CallSite }[] {
  // A wrapper may lie in another package than the service that calls it.
  return READS.sitesIn(program.packages()).flatMap((inner) =>
    callContextsOf(new Flow(program), inner).flatMap(({ frame, site }) => {
      const { package: home, file } = site.checker.declaration;
      const isForTests = file.imports.some(({ path }) => path === "testing");
      const use = packages.has(home) && !isForTests ? useAt(program, inner, frame) : null;
      const reader = outermost(funcAround(site));
      return (use ? findingsAt(use) : []).flatMap((each) =>
        each.kind === "env" ? { name: each.name, reader, site } : [],
      );
    }),
  );
}
