// `yeahwoogo context`: packs a function or a note for a language model.
import { extname } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { MATCH_MODES } from "../analysis/slice/match.ts";
import { missingWarning } from "../notes/answer.ts";
import { buildInFlags, readBuild } from "../notes/build.ts";
import { loadConfig } from "../notes/config.ts";
import { type Mistake, MistakeError, mistakeIn, warning } from "../notes/mistake.ts";
import { fromPlain } from "../notes/value.ts";
import { openProgram } from "../program/program.ts";
import { type ContextOptions, type Packed, packContext } from "../tools/context/context.ts";
import { contextSubject } from "../tools/context/subject.ts";
import { counted } from "../views/counted.ts";
import { deliver } from "./deliver.ts";
import { print, report, say } from "./terminal.ts";
import { buildFlag, examplesHelp, listItems } from "./view-command.ts";

interface ContextFlags extends Omit<ContextOptions, "format"> {
  format?: "md" | "text" | "json";
  file?: string;
  func?: string;
  build?: string[];
  out?: string;
  clipboard?: boolean;
}

const EXAMPLES = [
  "context Service.Place --max-tokens 8000 --clipboard",
  "context Service.Place --focus total",
  "context pricing.Total --callers --format json",
  "context --file orders/service.go --func Place",
  "context notes/checkout.yml --out prompt.md",
];

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

export function defineContext(command: Command): void {
  command
    .description("pack a function and all that it calls, or a note, for a language model")
    .argument("[function or note]")
    .option("--file <file>", "the file that declares the function")
    .option("--func <name>", "the function, in place of the argument")
    .option("--callers", "pack what calls it, in place of what it calls")
    .option("--focus <list>", "slice the code: names to keep the statements of", listItems)
    .addOption(new Option("--match <choice>", "how a focus is compared").choices(MATCH_MODES).default("prefix"))
    .option("--max-tokens <n>", "stay within this many tokens (cl100k_base)", wholeNumber(1))
    .option("--depth <n>", "follow this many calls (default: all, and for a note none)", wholeNumber(0))
    .option("--include <list>", "follow only these packages and functions", listItems)
    .option("--exclude <list>", "do not follow these packages and functions", listItems)
    .option("--external", "also pack the standard library and dependencies")
    .addOption(buildFlag())
    .addOption(new Option("--format <format>", "the form of the result (default: md)").choices(["md", "text", "json"]))
    .option("--out <file>", "write the result to a file")
    .option("--clipboard", "put the result on the clipboard")
    .addHelpText("after", examplesHelp(EXAMPLES))
    .action(runContext);
}

async function runContext(argument: string | undefined, flags: ContextFlags): Promise<void> {
  const name = argument ?? flags.func;
  if (name === undefined || (argument !== undefined && flags.func !== undefined)) {
    const message = name === undefined ? "context needs a function or a note" : "the function is named twice";
    throw new MistakeError([mistakeIn(null, message, "Give it as the argument, or with --file FILE --func NAME.")], 2);
  }
  const mistakes: Mistake[] = [];
  const build = readBuild(fromPlain(buildInFlags(flags.build ?? [])), mistakes);
  if (mistakes.length > 0) throw new MistakeError(mistakes, 2);
  const config = await loadConfig(".");
  const program = await openProgram({ ...config.program, build: { ...config.program.build, ...build } });
  const isJson =
    (flags.format ??
      extname(flags.out ?? "")
        .slice(1)
        .toLowerCase()) === "json";
  const subject = await contextSubject({ config, program }, ".", name, flags.file);
  const packed = await packContext(program, subject, { ...flags, format: isJson ? "json" : "md" });
  report([
    ...config.warnings,
    ...missingWarning(program, packed.missing),
    ...program.warnings().map((each) => warning(each)),
  ]);
  if (flags.out !== undefined || !flags.clipboard) deliver(config, packed.text, flags.out);
  if (flags.clipboard) await copy(packed.text, flags.out);
  if (packed.tokens !== null || flags.clipboard) say(summaryOf(packed, flags.clipboard ? "copied" : "packed"));
}

async function copy(text: string, out: string | undefined): Promise<void> {
  const failure = (await import("./clipboard.ts")).copyToClipboard(text);
  if (failure === null) return;
  if (out === undefined) print(text);
  const hint =
    out === undefined
      ? "The result went to stdout instead. --out FILE writes it to a file."
      : `The result is in ${out}.`;
  throw new MistakeError([mistakeIn(null, `there is no clipboard: ${failure}`, hint)], 1);
}

function summaryOf({ pack, tokens }: Packed, verb: string): string {
  const forms = [...pack.forms].flatMap(([{ func }, form]) => (func ? form : []));
  const brief = forms.filter((form) => form === "brief").length;
  const figures = [
    counted(forms.length - brief, "function"),
    brief > 0 && counted(brief, "signature"),
    pack.more ? "the rest left out" : pack.omitted.length > 0 && `${pack.omitted.length} left out`,
    tokens !== null && counted(tokens, "token"),
  ];
  return `${verb} ${figures.filter(Boolean).join(", ")}`;
}
