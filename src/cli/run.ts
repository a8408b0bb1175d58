// `yeahwoogo run tasks.json`: what YeahWooGo does with a task file.
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { loadConfig } from "../notes/config.ts";
import { askedPath } from "../notes/confinement.ts";
import { forUser, hasErrors, MistakeError } from "../notes/mistake.ts";
import { HEADERS, type Header, runTasks, type TaskRun } from "../tools/tasks/run.ts";
import { deliver } from "./deliver.ts";
import { report, runUntilStopped, say, shown, styleFor } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

interface RunFlags {
  header: Header;
  out?: string;
  watch?: boolean;
  poll?: boolean;
}

export function defineRun(command: Command): void {
  command
    .description("run a YeahWooGo task file: print its slices, and rewrite it")
    .argument("<tasks.json>")
    .addOption(new Option("--header <kind>", "what stands above each function").choices(HEADERS).default("key"))
    .option("--out <file>", "write the slices to a file")
    .option("--watch", "run again when the task file or its Go code is saved")
    .addOption(new Option("--poll", "watch by polling, for containers and network drives").implies({ watch: true }))
    .addHelpText("after", examplesHelp(["run tasks.json", "tasks.json --watch --out slices.txt"]))
    .action((path: string, flags: RunFlags) => (flags.watch ? watch : once)(resolve(path), flags));
}

async function runAndTell(path: string, { header, out }: RunFlags): Promise<TaskRun> {
  const config = await loadConfig(".");
  const result = await runTasks(askedPath(config.boundary, path), config, header);
  report(result.mistakes);
  deliver(config, result.output, out);
  return result;
}

async function once(path: string, flags: RunFlags): Promise<void> {
  if (hasErrors((await runAndTell(path, flags)).mistakes)) process.exitCode = 1;
}

async function watch(path: string, flags: RunFlags): Promise<void> {
  runUntilStopped();
  const { watchTasks } = await import("../tools/tasks/watch.ts");
  const run = async (changed: readonly string[]): Promise<TaskRun | null> => {
    const time = styleFor("stderr").dim(new Date().toTimeString().slice(0, 8));
    if (changed[0]) say(`${time} ${shown(changed[0])} changed`);
    try {
      return await runAndTell(path, flags);
    } catch (thrown) {
      const error = forUser(thrown);
      if (!(error instanceof MistakeError)) throw error;
      report(error.mistakes);
      return null;
    }
  };
  const out = flags.out === undefined ? null : resolve(flags.out);
  await watchTasks({ path, out, poll: flags.poll ?? false, run, warned: (mistake) => report([mistake]) });
  say("Watching for changes; Ctrl-C ends.");
}
