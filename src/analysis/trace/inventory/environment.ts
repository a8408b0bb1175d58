// The environment variables that a service reads, and the functions that read them.
import { Flow } from "../../../engine/flow/index.ts";
import { libraryCall } from "../../../engine/references/library-call.ts";
import { type CallSite, funcAround } from "../../../engine/references/sites.ts";
import type { PatternFor } from "../../../engine/references/text-search.ts";
import type { Program } from "../../../program/program.ts";
import { type Func, outermost } from "../../../resolve/symbols.ts";
import { ENV_CALL, ENV_PACKAGES, envEffects, VIPER_CALL } from "../env.ts";
import { TAG_CALL, TAG_PACKAGES } from "../env-tags.ts";
import { callContextsOf, type Packages, sitesMatching, useAt } from "./sites.ts";

const ENV_OR_VIPER_CALL = new RegExp(`${ENV_CALL.source}|${VIPER_CALL.source}`);
const ANY_ENV_CALL = new RegExp(`${ENV_OR_VIPER_CALL.source}|${TAG_CALL.source}`);
const readingEnv: PatternFor = ({ imports }) => {
  if (imports.some(({ path }) => TAG_PACKAGES.test(path))) return ANY_ENV_CALL;
  return imports.some(({ path }) => path.includes(".") && ENV_PACKAGES.test(path)) ? ENV_OR_VIPER_CALL : ENV_CALL;
};

export function environmentOf(program: Program, packages: Packages): { name: string; reader: Func; site: CallSite }[] {
  // A wrapper may lie in another package than the service that calls it.
  return sitesMatching(program.packages(), readingEnv)
    .filter((site) => [ENV_PACKAGES, TAG_PACKAGES].some((each) => each.test(libraryCall(site)?.path ?? "")))
    .flatMap((inner) =>
      callContextsOf(new Flow(program), inner).flatMap(({ frame, site }) => {
        const { package: home, file } = site.checker.declaration;
        const isForTests = file.imports.some(({ path }) => path === "testing");
        const use = packages.has(home) && !isForTests ? useAt(program, inner, frame) : null;
        const reader = outermost(funcAround(site));
        return (use ? envEffects(use) : []).flatMap((each) =>
          each.kind === "env" ? { name: each.name, reader, site } : [],
        );
      }),
    );
}
