// The library's `context`: checks the options as a note's are checked, and packs the code.
import { MATCH_MODES } from "../analysis/slice/match.ts";
import { missingWarning } from "../notes/answer.ts";
import { Fields } from "../notes/fields.ts";
import { hasErrors, type Mistake, MistakeError } from "../notes/mistake.ts";
import { fromPlain } from "../notes/value.ts";
import { packContext } from "../tools/context/context.ts";
import { contextSubject } from "../tools/context/subject.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { ContextOptions, Project } from "./types.ts";

const KEYS: (keyof ContextOptions)[] = [
  "file",
  "callers",
  "focus",
  "match",
  "max-tokens",
  "depth",
  "include",
  "exclude",
  "external",
  "format",
];
const OFF = { default: false };

export async function contextOf(
  workspace: Workspace,
  name: string,
  given: ContextOptions,
): ReturnType<Project["context"]> {
  const mistakes: Mistake[] = [];
  const fields = new Fields(fromPlain(given), "the options of context", KEYS, mistakes);
  const atLeast = (key: string, min: number): number | undefined =>
    fields.get(key) && fields.integer(key, { min, default: min });
  const options = {
    format: fields.choice("format", ["md", "json"]) ?? "md",
    callers: fields.boolean("callers", OFF),
    focus: fields.list("focus") ?? undefined,
    match: fields.choice("match", MATCH_MODES) ?? "prefix",
    maxTokens: atLeast("max-tokens", 1),
    depth: atLeast("depth", 0),
    include: fields.list("include") ?? undefined,
    exclude: fields.list("exclude") ?? undefined,
    external: fields.boolean("external", OFF),
  };
  const file = fields.text("file") ?? undefined;
  if (hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
  const { config, program } = workspace;
  const subject = await contextSubject(workspace, config.folder, name, file);
  const { text, tokens, missing } = await packContext(program, subject, options);
  return { text, tokens, warnings: missingWarning(program, missing) };
}
