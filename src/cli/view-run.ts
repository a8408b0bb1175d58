// Runs a view's command: reads its flags as a section, answers it, and hands the result on.
import { resolve } from "node:path";
import { Option } from "commander";
import { answer, missingWarning, mistakesOf } from "../notes/answer.ts";
import { buildInFlags } from "../notes/build.ts";
import { loadConfig } from "../notes/config.ts";
import { hasErrors, type Mistake, MistakeError, warning } from "../notes/mistake.ts";
import { prepareSections, sectionOf } from "../notes/section.ts";
import { readTextFile } from "../notes/text-file.ts";
import { fromPlain, type Value } from "../notes/value.ts";
import { openProgram } from "../program/program.ts";
import type { View } from "../views/view.ts";
import { extrasOf } from "./commands.ts";
import { diskWithProgress } from "./reading-progress.ts";
import { isTerminal, report } from "./terminal.ts";
import { emit } from "./view-output.ts";

async function readData(path: string, mistakes: Mistake[]): Promise<Value> {
  const file = readTextFile(resolve(path), mistakes);
  return file ? (await import("../notes/yaml.ts")).parseYaml(file, mistakes).value : fromPlain(null);
}

export async function runView(view: View, subject: string | undefined, flags: Record<string, unknown>): Promise<void> {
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
  if (Array.isArray(flags.build)) options.push(["build", fromPlain(buildInFlags(flags.build))]);
  const section = sectionOf(view, subject, options, mistakes);
  if (!section || hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
  await prepareSections([section]);
  const config = await loadConfig(".");
  const program = await openProgram(config.program, { files: diskWithProgress() });
  if (config.libraryReferences.length > 0)
    (await import("../notes/libraries/misfits.ts")).checkLibraries(config, program);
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
  const run = {
    config,
    program: program.under(section.build),
    section,
    data: result.data,
    quoted: result.quoted,
    flags,
  };
  await emit(run);
  for (const extra of extrasOf(view))
    if (Object.keys(extra.flags).some((flag) => flagValue(flag) !== undefined)) await (await extra.load())(run);
}
