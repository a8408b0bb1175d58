// `yeahwoogo diff REV`: which notes a change touches, and how.
import { type Command, Option } from "commander";
import { loadConfig } from "../notes/config.ts";
import { hasErrors, type Mistake, MistakeError, mistakeIn } from "../notes/mistake.ts";
import { review } from "../tools/review/review.ts";
import { PLAIN } from "../views/view.ts";
import { deliver } from "./deliver.ts";
import { reviewText } from "./diff-text.ts";
import { report, styleFor } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

export function defineDiff(command: Command): void {
  command
    .description("show how the changes since a git revision touch the notes")
    .argument("<revision>", "what the working tree is compared with; main... is where this branch left main")
    .addOption(
      new Option("--format <format>", "text is Markdown, coloured on a terminal").choices(["text", "md", "json"]),
    )
    .option("--out <file>", "write the result to a file")
    // So that a revision with a dash in front gets its own error.
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText("after", examplesHelp(["diff HEAD", "diff origin/main... --out review.md"]))
    .action(runDiff);
}

async function runDiff(revision: string, flags: { format?: string; out?: string }, { args }: Command): Promise<void> {
  const dashed = args.find((arg) => arg.startsWith("-"));
  if (dashed !== undefined || args.length > 1) {
    const message = dashed
      ? `"${dashed}" is no option of diff, and a revision cannot start with a dash`
      : "diff takes one revision, which is compared with the working tree";
    throw new MistakeError([mistakeIn(null, message)], 2);
  }
  const config = await loadConfig(".");
  const mistakes: Mistake[] = [...config.warnings];
  const result = await review(config, revision, PLAIN, mistakes);
  const format = flags.format ?? (flags.out?.endsWith(".json") ? "json" : "text");
  const style = format === "text" && flags.out === undefined ? styleFor("stdout") : PLAIN;
  deliver(config, format === "json" ? JSON.stringify(result, null, 2) : reviewText(result, style), flags.out);
  report(hasErrors(mistakes) ? await (await import("./docs-fix.ts")).withFixOffers(config, mistakes) : mistakes);
  if (hasErrors(mistakes)) process.exitCode = 1;
}
