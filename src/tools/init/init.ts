// Sets a project up: a configuration, schemas for editors, and a drafted guide. It only ever creates
// files, and it creates none until all are drafted.
import { basename, dirname, join } from "node:path";
import { printYaml } from "../../notes/append.ts";
import { CONFIG_NAMES, type Config } from "../../notes/config.ts";
import { isConfined } from "../../notes/confinement.ts";
import { MistakeError, mistakeIn, reasonOf } from "../../notes/mistake.ts";
import { configSchema, noteSchema } from "../../notes/schema.ts";
import { disk } from "../../program/files.ts";
import { slashed } from "../../program/layout.ts";
import { openProgram, type Program } from "../../program/program.ts";
import { createAtomically } from "../../publish/atomic.ts";
import { isGenerated } from "../../publish/output.ts";
import { loadViews } from "../../views/registry.ts";
import { findNotes } from "../../workspace/note-files.ts";
import type { Progress } from "../../workspace/note-set.ts";
import { draftConfig } from "./config-draft.ts";
import { type Draft, Drafter } from "./draft.ts";
import { entryNotes } from "./entry-notes.ts";
import { flowNotes } from "./flow-notes.ts";
import { mapNote } from "./map-note.ts";
import { nextNote } from "./next-note.ts";
import { outsideNote } from "./outside-note.ts";
import { overviewNote } from "./overview-note.ts";
import { startNotes } from "./start-notes.ts";
import { typesNote } from "./types-note.ts";

export interface InitResult {
  config: Config;
  /** The file that showed which site there is. */
  evidence: string | null;
  /** Absolute paths, in the order of writing. A file that was there already is not `written`. */
  files: { path: string; title: string | null; written: boolean }[];
}

function projectName(program: Program, folder: string): string {
  const path = program.modules().find((each) => each.folder === program.root)?.path;
  return path?.replace(/\/v\d+$/, "").replace(/^.*\//, "") || basename(folder);
}

async function draftNotes(program: Program, config: Config, project: string, progress?: Progress): Promise<Draft[]> {
  progress?.("finding where work starts");
  const handWritten = (disk.list(config.out) ?? []).filter(
    ({ name }) => name.endsWith(".md") && !isGenerated(join(config.out, name)),
  );
  const drafter = new Drafter(program, new Set(handWritten.map(({ name }) => name.slice(0, -3).toLowerCase())));
  const overview = drafter.noteName("overview");
  progress?.("drafting the main flows");
  const flows = await flowNotes(drafter);
  progress?.("drafting the other chapters");
  const central = await typesNote(drafter, flows.chosen);
  const starts = await startNotes(drafter, flows.chosen);
  const isLibrary = drafter.survey.scope.api.length > 0;
  const chapters = [
    ...mapNote(drafter, flows.chosen, central.types),
    ...(isLibrary ? [] : starts),
    ...flows.drafts,
    ...central.drafts,
    ...outsideNote(drafter),
    ...(isLibrary ? starts : []),
    ...entryNotes(drafter, flows.chosen),
    ...nextNote(drafter, flows.others, config),
  ];
  return [overviewNote(drafter, overview, project, config, chapters), ...chapters];
}

function noteText({ title, summary, defaults, sections }: Draft, order: number): string {
  const body = printYaml({ sections }).replace(/(?<!^sections:)\n(?= {2}- )/g, "\n\n");
  return printYaml({ title, summary, order, defaults }) + body;
}

/** The installed package's schemas where the project has it, since those follow its upgrades. Otherwise copies. */
async function schemasFor({ folder, notes }: Config): Promise<{ folder: string; copies: [string, string][] }> {
  const installed = join(folder, "node_modules/yeahwoogo/schemas");
  if (disk.list(installed)) return { folder: installed, copies: [] };
  const schemas = { config: configSchema(), note: noteSchema([...(await loadViews()).values()]) };
  const own = join(notes, ".schemas");
  const copies = Object.entries(schemas).map(([name, schema]): [string, string] => [
    join(own, `${name}.schema.json`),
    `${JSON.stringify(schema, null, 2)}\n`,
  ]);
  return { folder: own, copies };
}

/** False if the file is there already. */
export function create(path: string, text: string): boolean {
  try {
    return createAtomically(path, text);
  } catch (error) {
    throw new MistakeError([mistakeIn(path, `cannot write the file: ${reasonOf(error)}`)], 1);
  }
}

/** `found` is the project's configuration, or its defaults. Throws a MistakeError where there is nothing to draft. */
export async function init(found: Config, progress?: Progress): Promise<InitResult> {
  const program = await openProgram(found.program);
  if (program.packages().length === 0) {
    const hint = "Run it in a Go module, or name one with -C.";
    throw new MistakeError([mistakeIn(null, `there is no Go package in or below ${program.root}`, hint)], 1);
  }
  const project = projectName(program, found.folder);
  const { config, text, evidence } = found.file
    ? { config: found, text: null, evidence: null }
    : draftConfig(found, project);
  if (!isConfined(config.boundary, config.notes))
    throw new MistakeError([mistakeIn(config.file, '"notes" leads outside the project, so no note is drafted')], 2);
  const drafts = await draftNotes(program, config, project, progress);
  const schemas = await schemasFor(config);
  const wired = (kind: string, from: string): string =>
    `# yaml-language-server: $schema=${slashed(from, join(schemas.folder, `${kind}.schema.json`)).replace(/^(?!\.\.\/)/, "./")}\n`;
  const configPath = config.file ?? join(config.folder, CONFIG_NAMES[0] ?? "");
  const files: InitResult["files"] = [
    {
      path: configPath,
      title: null,
      written: text !== null && create(configPath, wired("config", config.folder) + text),
    },
  ];
  if (isConfined(config.boundary, schemas.folder))
    for (const [path, schema] of schemas.copies) files.push({ path, title: null, written: create(path, schema) });
  const existing = new Map([...findNotes(config).pages].map(([path, page]) => [page.toLowerCase(), path]));
  for (const [index, draft] of drafts.entries()) {
    const path = existing.get(draft.name) ?? join(config.notes, `${draft.name}.yml`);
    if (!isConfined(config.boundary, dirname(path))) continue;
    // Orders go in tens, which leaves room for notes in between.
    files.push({
      path,
      title: draft.title,
      written: create(path, wired("note", dirname(path)) + noteText(draft, 10 * (index + 1))),
    });
  }
  return { config, evidence, files };
}
