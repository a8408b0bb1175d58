// Makes a command of a view: flags and help from its declared options.

import { type Command, InvalidArgumentError, Option } from "commander";
import type { OptionSpec } from "../views/options.ts";
import type { View } from "../views/view.ts";
import { extrasOf } from "./commands.ts";
import { formatsOf } from "./view-output.ts";
import { runView } from "./view-run.ts";

export function defineViewCommand(command: Command, view: View): void {
  const { kind, default: fallback } = view.subject;
  command.description(view.description).argument(fallback === undefined ? `<${kind}>` : `[${kind}]`);
  for (const [key, spec] of Object.entries(view.options))
    for (const flag of flagsOf(key, spec)) command.addOption(flag);
  command
    .addOption(buildFlag())
    .option("--heading <text>", "the heading, in Markdown output")
    .option("--comment <text>", "Markdown to put under the heading")
    .addOption(new Option("--format <format>", "the form of the result (default: text)").choices(formatsOf(view)))
    .option("--out <file>", `write the result to a file${view.diagrams ? "; a .svg or .png gets the diagram" : ""}`);
  for (const { flags } of extrasOf(view)) for (const [flag, help] of Object.entries(flags)) command.option(flag, help);
  command.addHelpText("after", examplesHelp(view.examples));
  command.action((subject: string | undefined, flags: Record<string, unknown>) => runView(view, subject, flags));
}

/** `buildInFlags` reads its values. */
export function buildFlag(): Option {
  const help = "override the configured build: goos=windows,tests=true,tags=a,b";
  return new Option("--build <settings>", help).argParser(repeated);
}

/** The end of a command's help. Each line comes without the program's name. */
export function examplesHelp(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  yeahwoogo ${line}`).join("\n")}`;
}

function flagsOf(key: string, spec: OptionSpec): Option[] {
  if (spec.type === "boolean") {
    const on = new Option(`--${key}`, spec.description).hideHelp(spec.default);
    return [on, new Option(`--no-${key}`, `turn off: ${spec.description}`).hideHelp(!spec.default)];
  }
  const choices = "choices" in spec && spec.choices ? `one of: ${spec.choices.join(", ")}` : "";
  const fallback = "default" in spec && String(spec.default ?? "") !== "" ? `default: ${spec.default}` : "";
  const notes = [choices, fallback].filter(Boolean).join("; ");
  const placeholder = {
    integer: "n",
    string: "text",
    choice: "choice",
    list: "list",
    texts: "name=text",
    sections: "names",
    data: "file",
  };
  const option = new Option(`--${key} <${placeholder[spec.type]}>`, spec.description + (notes && ` (${notes})`));
  if (spec.type === "texts") return [option.argParser(namedText)];
  if (spec.type !== "list" && spec.type !== "sections") return [option];
  return [option.argParser(listItems)];
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function namedText(given: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, text] = /^\s*([^=\s]+)\s*=\s*(.*)$/s.exec(given) ?? [];
  if (name === undefined || text === undefined) throw new InvalidArgumentError('Write it as "name=text".');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`"${name}" has a text already.`);
  return { ...earlier, [name]: text };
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
