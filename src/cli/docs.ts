// `yeahwoogo docs`: builds the pages, checks them, or keeps them current.
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Config, loadConfig } from "../notes/config.ts";
import { askedPath } from "../notes/confinement.ts";
import { errorCount, hasErrors } from "../notes/mistake.ts";
import type { TextReader } from "../notes/text-file.ts";
import { build } from "../publish/build.ts";
import { counted } from "../views/counted.ts";
import { type DiskCache, openDiskCache } from "../workspace/cache/disk-cache.ts";
import { Workspace } from "../workspace/workspace.ts";
import type { Hints } from "./docs-fix.ts";
import { report, say, shown, showProgress } from "./terminal.ts";
import { upToDate } from "./up-to-date.ts";
import { examplesHelp } from "./view-command.ts";

interface DocsFlags {
  watch?: boolean;
  poll?: boolean;
  check?: boolean;
  fix?: boolean;
  out?: string;
  serve?: boolean;
  port?: number;
  html?: string;
}

function portIn(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

export function defineDocs(command: Command): void {
  command
    .description("make a Markdown page of each note, and fill the live blocks")
    .option("--watch", "keep the pages current as files change")
    .addOption(new Option("--poll", "watch by polling, for containers and network drives").implies({ watch: true }))
    .addOption(new Option("--check", "write nothing, and fail if a page is not current").conflicts(["watch", "poll"]))
    .addOption(new Option("--fix", "first mend the names in notes that were renamed or moved").conflicts("check"))
    .option("--out <dir>", "write the pages here, even outside the repository")
    .addOption(new Option("--serve", "watch, and show the pages in a browser on this machine").conflicts("check"))
    .addOption(
      new Option("--port <number>", "serve on this port").argParser(portIn).implies({ serve: true }).conflicts("check"),
    )
    .addOption(
      new Option("--html <dir>", "write a static site here, in place of Markdown").conflicts([
        "watch",
        "poll",
        "check",
        "serve",
        "port",
        "out",
      ]),
    )
    .addHelpText("after", examplesHelp(["docs", "docs --watch", "docs --serve", "docs --check", "docs --html public"]))
    .action(runDocs);
}

async function runDocs(flags: DocsFlags): Promise<void> {
  const load = async (read?: TextReader): Promise<Config> => {
    const config = await loadConfig(".", read);
    if (flags.out === undefined) return config;
    const out = askedPath(config.boundary, flags.out);
    // Blocks link to the configured pages, and a build into another folder must leave the team's files alone.
    return { ...config, out, outBoundary: out, embed: out === config.out ? config.embed : [] };
  };
  const open = (diskCache: DiskCache | null) => Workspace.open(load, { changes: "none", diskCache });
  const hinted = flags.fix ? await (await import("./docs-fix.ts")).runFix(await load()) : null;
  if (flags.serve) await (await import("./docs-preview.ts")).runServe(load, flags.poll ?? false, flags.port);
  else if (flags.html !== undefined) await (await import("./docs-preview.ts")).runHtml(await open(null), flags.html);
  else if (flags.watch) await (await import("./docs-watch.ts")).runWatch(load, flags.poll ?? false);
  else if (flags.check) await (await import("./docs-check.ts")).runCheck(await open(openDiskCache(process.env)));
  else await runBuild(await open(openDiskCache(process.env)), hinted);
}

async function runBuild(workspace: Workspace, hinted: Hints | null): Promise<void> {
  const { config } = workspace;
  const { pages, blocks, written, removed, mistakes } = await build(workspace, { progress: showProgress });
  if (hinted || !hasErrors(mistakes)) report(hinted?.(mistakes) ?? mistakes);
  else report(await (await import("./docs-fix.ts")).withFixOffers(config, mistakes));
  for (const path of written) say(`wrote ${shown(path)}`);
  for (const path of removed) say(`removed ${shown(path)}`);
  if (hasErrors(mistakes)) {
    say(counted(errorCount(mistakes), "error"));
    process.exitCode = 1;
  } else if (pages + blocks > 0) say(upToDate(pages, blocks, config.out));
}
