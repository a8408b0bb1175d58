// `yeahwoogo verify`: fails on a broken claim, or on a stamp that does not fit. It neither reads nor writes pages.
import type { Command } from "commander";
import { loadConfig } from "../notes/config.ts";
import { hasErrors } from "../notes/mistake.ts";
import { verify } from "../publish/build.ts";
import { counted } from "../views/counted.ts";
import { openDiskCache } from "../workspace/cache/disk-cache.ts";
import { Workspace } from "../workspace/workspace.ts";
import { annotate } from "./annotations.ts";
import { report, say, showProgress } from "./terminal.ts";
import { isBroken, sayVerdict } from "./verdict.ts";
import { examplesHelp } from "./view-command.ts";

export function defineVerify(command: Command): void {
  command
    .description("fail if a note's claim is broken or its prose needs another look; needs no pages")
    .addHelpText("after", examplesHelp(["verify", "verify -C services/orders"]))
    .action(runVerify);
}

async function runVerify(): Promise<void> {
  const diskCache = openDiskCache(process.env);
  const workspace = await Workspace.open((read) => loadConfig(".", read), { changes: "none", diskCache });
  const { config } = workspace;
  const { sections, stamps, mistakes } = await verify(workspace, { progress: showProgress });
  report(mistakes.some(isBroken) ? await (await import("./docs-fix.ts")).withFixOffers(config, mistakes) : mistakes);
  annotate(mistakes, config);
  sayVerdict(mistakes);
  if (hasErrors(mistakes)) process.exitCode = 1;
  else if (sections > 0) say(`verified ${counted(sections, "section")} and ${counted(stamps, "stamp")}`);
}
