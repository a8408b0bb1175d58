// Makes a command of a view: flags and help from its declared options, and the run from flags to result.
import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { answer, missingWarning, mistakesOf } from "../notes/answer.ts";
import { loadConfig } from "../notes/config.ts";
import { hasErrors, type Mistake, MistakeError, warning } from "../notes/mistake.ts";
import { sectionOf } from "../notes/section.ts";
import { readTextFile } from "../notes/text-file.ts";
import { fromPlain, type Value } from "../notes/value.ts";
import { openProgram } from "../program/program.ts";
import type { OptionSpec } from "../views/options.ts";
import type { View } from "../views/view.ts";
import { VIEW_EXTRAS } from "./commands.ts";
import { diskWithProgress } from "./reading-progress.ts";
import { isTerminal, report } from "./terminal.ts";
import { emit, formatsOf } from "./view-output.ts";

export function defineViewCommand(command: Command, view: View): void {
  const { kind, default: fallback } = view.subject;
  command.description(view.description).argument(fallback === undefined ? `<${kind}>` : `[${kind}]`);
  for (const [key, spec] of Object.entries(view.options))
    for (const flag of flagsOf(key, spec)) command.addOption(flag);
  command
    .option("--heading <text>", "the heading, in Markdown output")
    .option("--comment <text>", "Markdown to put under the heading")
    .addOption(new Option("--format <format>", "the form of the result (default: text)").choices(formatsOf(view)))
    .option("--out <file>", `write the result to a file${view.diagrams ? "; a .svg or .png gets the diagram" : ""}`);
  for (const { flags } of extrasOf(view)) for (const [flag, help] of Object.entries(flags)) command.option(flag, help);
  command.addHelpText("after", examplesHelp(view.examples));
  command.action((subject: string | undefined, flags: Record<string, unknown>) => runView(view, subject, flags));
}

/** The end of a command's help. Each line comes without the program's name. */
export function examplesHelp(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  yeahwoogo ${line}`).join("\n")}`;
}

function extrasOf(view: View): typeof VIEW_EXTRAS {
  return VIEW_EXTRAS.filter((extra) => (extra.view ?? view.name) === view.name);
}

function flagsOf(key: string, spec: OptionSpec): Option[] {
  if (spec.type === "boolean") {
    const on = new Option(`--${key}`, spec.description).hideHelp(spec.default);
    return [on, new Option(`--no-${key}`, `turn off: ${spec.description}`).hideHelp(!spec.default)];
  }
  const choices = "choices" in spec && spec.choices ? `one of: ${spec.choices.join(", ")}` : "";
  const fallback = "default" in spec && String(spec.default ?? "") !== "" ? `default: ${spec.default}` : "";
  const notes = [choices, fallback].filter(Boolean).join("; ");
  const placeholder = { integer: "n", string: "text", choice: "choice", list: "list", sections: "names", data: "file" };
  const option = new Option(`--${key} <${placeholder[spec.type]}>`, spec.description + (notes && ` (${notes})`));
  if (spec.type !== "list" && spec.type !== "sections") return [option];
  return [option.argParser(listItems)];
}

/** A list is a repeated or comma-separated flag. */
export function listItems(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").flatMap((item) => item.trim() || [])];
}

/** Lets `--comments=false` and `--comments false` mirror a note's `comments: false`. */
export function withBooleanValues(args: readonly string[], view: View): string[] {
  const rest = [...args];
  const result: string[] = [];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, key = "", joined] = /^--([\w-]+)(?:=(true|false))?$/.exec(arg) ?? [];
    const isBoolean = view.options[key]?.type === "boolean";
    const value = joined ?? (isBoolean && /^(?:true|false)$/.test(rest[0] ?? "") ? rest.shift() : undefined);
    result.push(isBoolean ? `--${value === "false" ? "no-" : ""}${key}` : arg);
  }
  return result;
}

async function readData(path: string, mistakes: Mistake[]): Promise<Value> {
  const file = readTextFile(resolve(path), mistakes);
  return file ? (await import("../notes/yaml.ts")).parseYaml(file, mistakes).value : fromPlain(null);
}

async function runView(view: View, subject: string | undefined, flags: Record<string, unknown>): Promise<void> {
  const flagValue = (flag: string): unknown => flags[new Option(flag).attributeName()];
  const mistakes: Mistake[] = [];
  const options: [string, Value][] = [];
  for (const key of [...Object.keys(view.options), "heading", "comment"]) {
    const given = flagValue(`--${key}`);
    if (given === undefined) continue;
    options.push([
      key,
      view.options[key]?.type === "data" ? await readData(String(given), mistakes) : fromPlain(given),
    ]);
  }
  const section = sectionOf(view, subject, options, mistakes);
  if (!section || hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
  const config = await loadConfig(".");
  const program = await openProgram(config.program, { files: diskWithProgress() });
  const result = answer(program, section);
  const [first] = result.problems;
  if (first?.choices && process.stdin.isTTY && isTerminal("stderr")) {
    const picked = await (await import("./choose.ts")).choose(first.message, first.choices);
    if (picked) return runView(view, picked, flags);
  }
  mistakes.push(...config.warnings, ...mistakesOf(section, result), ...missingWarning(program, result.missing));
  mistakes.push(...program.warnings().map((message) => warning(message)));
  if (hasErrors(mistakes)) throw new MistakeError(mistakes, 1);
  report(mistakes);
  const run = { config, program, section, data: result.data, flags };
  await emit(run);
  for (const extra of extrasOf(view))
    if (Object.keys(extra.flags).some((flag) => flagValue(flag) !== undefined)) await (await extra.load())(run);
}
