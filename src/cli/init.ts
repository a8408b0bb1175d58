// `yeahwoogo init`: writes a configuration and first notes, and says what to run next.
import type { Command } from "commander";
import { type Config, loadConfig } from "../notes/config.ts";
import { report, say, shown, showProgress, styleFor } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

export function defineInit(command: Command): void {
  command
    .description("write a configuration and draft first notes, overwriting nothing")
    .option("--ci [action]", "also write a GitHub workflow; the action is where yeahwoogo is, as OWNER/REPO@REF")
    .addHelpText("after", examplesHelp(["init", "init -C services/orders", "init --ci OWNER/REPO@REF"]))
    .action(runInit);
}

async function runInit({ ci }: { ci?: string | true }): Promise<void> {
  if (ci === undefined) await draft(await loadConfig("."));
  else await (await import("./init-ci.ts")).runInitCi(ci === true ? null : ci, draft);
}

async function draft(found: Config): Promise<Config> {
  const { init } = await import("../tools/init/init.ts");
  const { config, evidence, files } = await init(found, showProgress);
  const { bold, cyan, dim } = styleFor("stderr");
  report(config.warnings);
  const width = Math.max(
    0,
    ...files.filter(({ title, written }) => title || !written).map(({ path }) => shown(path).length),
  );
  for (const { path, title, written } of files) {
    const remark = written ? title?.replaceAll("`", "") : "exists already";
    say(`${written ? "wrote" : "kept "} ${remark ? `${shown(path).padEnd(width)}  ${dim(remark)}` : shown(path)}`);
  }
  const facts = [
    `Pages go to ${shown(config.out)}, for ${config.site}${evidence ? ` (found ${shown(evidence)})` : ""}.`,
    ...(config.links ? [`Sources link to ${config.links}`] : []),
    ...(config.links || config.site === "github" ? [] : ['Set "links" in the configuration to link the sources.']),
  ];
  say(`\n${facts.join("\n")}\n\n${bold("Next:")}`);
  say(`  ${cyan("yeahwoogo docs --serve")}   read the drafts in a browser, and edit them as you go`);
  say(`  ${cyan("yeahwoogo docs")}           write the pages, to commit with the notes`);
  return config;
}
