// `yeahwoogo review`: shows the prose whose code has changed, and stamps what has been read.
import { join } from "node:path";
import { type Command, Option } from "commander";
import { type Config, loadConfig } from "../notes/config.ts";
import { hasErrors } from "../notes/mistake.ts";
import { accept } from "../tools/review/prose/accept.ts";
import { reviewProse } from "../tools/review/prose/review.ts";
import type { ReviewResult } from "../tools/review/prose/types.ts";
import { counted } from "../views/counted.ts";
import { PLAIN, type Style } from "../views/view.ts";
import { openDiskCache } from "../workspace/cache/disk-cache.ts";
import { type ConfigLoader, Workspace } from "../workspace/workspace.ts";
import { deliver } from "./deliver.ts";
import { type Screen, sectionMarkdown, sectionText } from "./review-text.ts";
import { isTerminal, report, say, shown, styleFor } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

interface ReviewFlags {
  accept?: boolean;
  format?: "text" | "md" | "json";
  out?: string;
}

const MAX_WIDTH = 100;

export function defineReview(command: Command): void {
  command
    .description("read the prose whose code has changed since it was reviewed")
    .argument("[note[:line]...]", "only these notes or Markdown files, or the sections at these lines")
    .addOption(new Option("--accept", "stamp those sections, or all, that have prose").conflicts("out"))
    .addOption(new Option("--format <format>", "print the list, and ask nothing").choices(["text", "md", "json"]))
    .option("--out <file>", "write the list to a file")
    .addHelpText(
      "after",
      examplesHelp(["review", "review --format md", "review --accept", "review --accept notes/checkout.yml:9"]),
    )
    .action(runReview);
}

export function screenFor({ folder, program }: Config, style: Style): Screen {
  const width = Math.max(40, Math.min((isTerminal("stdout") && process.stdout.columns) || MAX_WIDTH, MAX_WIDTH));
  return { style, width, note: (path) => shown(join(folder, path)), source: (file) => shown(join(program.root, file)) };
}

export function nothingOpen(fitting: number): string {
  if (fitting > 0) return `Nothing to review: ${counted(fitting, "stamp")} ${fitting === 1 ? "fits" : "fit"} the code.`;
  return 'Nothing to review: no section has a stamp. Read the prose once, and run "yeahwoogo review --accept".';
}

async function runReview(places: string[], flags: ReviewFlags): Promise<void> {
  const load: ConfigLoader = (read) => loadConfig(".", read);
  const isAsked = !flags.accept && !flags.format && flags.out === undefined;
  if (isAsked && isTerminal("stdout") && process.stdin.isTTY && !process.env.CI)
    return (await import("./review-ask.ts")).ask(await Workspace.open(load, { changes: "checked" }), places);
  const workspace = await Workspace.open(load, { changes: "none", diskCache: openDiskCache(process.env) });
  if (flags.accept) return runAccept(workspace, places, flags);
  const result = await reviewProse(workspace, places, process.cwd());
  list(workspace.config, result, flags);
  report(result.mistakes);
  if (result.sections.length > 0 || hasErrors(result.mistakes)) process.exitCode = 1;
}

function list(
  config: Config,
  { sections, fitting, mistakes }: ReviewResult,
  { format: given, out }: ReviewFlags,
): void {
  const format = given ?? (out?.endsWith(".json") ? "json" : out?.endsWith(".md") ? "md" : "text");
  const open = `${counted(sections.length, "section")} to review.`;
  const none = hasErrors(mistakes) ? "Nothing to review until the errors are mended." : nothingOpen(fitting);
  const screen = screenFor(config, out === undefined ? styleFor("stdout") : PLAIN);
  const next = 'Where the prose still holds, run "yeahwoogo review --accept NOTE:LINE".';
  let parts = [none];
  if (format === "json") parts = [JSON.stringify({ sections, fitting }, null, 2)];
  else if (sections.length > 0 && format === "md")
    parts = [open, ...sections.map((each) => sectionMarkdown(each, PLAIN))];
  else if (sections.length > 0) parts = [...sections.map((each) => sectionText(each, screen)), `${open} ${next}`];
  deliver(config, parts.join("\n\n"), out);
}

async function runAccept(workspace: Workspace, places: string[], { format }: ReviewFlags): Promise<void> {
  const { config } = workspace;
  const { stamped, fitting, mistakes } = await accept(workspace, places, process.cwd());
  report([...config.warnings, ...mistakes]);
  if (format === "json") deliver(config, JSON.stringify({ stamped, fitting }, null, 2), null);
  for (const { path, line, stamp } of stamped) say(`stamped ${shown(join(config.folder, path))}:${line}  ${stamp}`);
  if (hasErrors(mistakes)) process.exitCode = 1;
  else if (stamped.length === 0) say(fitting > 0 ? nothingOpen(fitting) : "Nothing to stamp: no section has prose.");
}
