// Sets a project up: a configuration, schemas for editors, and about a dozen drafted notes. It only ever creates
// files, and it creates none until all are drafted.
import { basename, join } from "node:path";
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
import { centralNotes } from "./central-notes.ts";
import { draftConfig } from "./config-draft.ts";
import { type Draft, Drafter } from "./draft.ts";
import { overviewNote } from "./overview-note.ts";
import { requestNotes } from "./request-notes.ts";
import { startNotes } from "./start-notes.ts";
import { tourNotes } from "./tour-notes.ts";

export interface InitResult {
  config: Config;
  /** The file that showed which site there is. */
  evidence: string | null;
  /** Absolute paths, in the order of writing. A file that was there already is not `written`. */
  files: { path: string; title: string | null; written: boolean }[];
}

const MOST_NOTES = 12;
/** Room that is kept for types and functions. */
const LEAST_CENTRAL = 4;

function projectName(program: Program, folder: string): string {
  const path = program.modules().find((each) => each.folder === program.root)?.path;
  return path?.replace(/\/v\d+$/, "").replace(/^.*\//, "") || basename(folder);
}

async function draftNotes(program: Program, config: Config, project: string, progress?: Progress): Promise<Draft[]> {
  progress?.("surveying the code");
  const drafter = new Drafter(program);
  const drafts = [await overviewNote(drafter, project, config)];
  progress?.("drafting how it starts");
  const { main, minor } = await startNotes(drafter);
  drafts.push(...main);
  progress?.("drafting the routes and the main requests");
  drafts.push(...(await requestNotes(drafter, MOST_NOTES - drafts.length - minor.length - LEAST_CENTRAL)));
  drafts.push(...(await tourNotes(drafter, drafts.length > 2 ? 1 : 3)));
  progress?.("drafting the central types and functions");
  drafts.push(...(await centralNotes(drafter, Math.max(2, MOST_NOTES - drafts.length - minor.length))));
  return [...drafts, ...minor];
}

function fileNameOf({ name }: Draft, taken: Set<string>): string {
  const words =
    name
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const base = words
    .filter((word, at) => word !== words[at - 1])
    .join("-")
    .slice(0, 60);
  let free = base;
  for (let count = 2; taken.has(free); count++) free = `${base}-${count}`;
  taken.add(free);
  return free;
}

function noteText({ title, summary, sections }: Draft, order: number): string {
  const body = printYaml({ sections }).replace(/(?<!^sections:)\n(?= {2}- )/g, "\n\n");
  return printYaml({ title, summary, order }) + body;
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
  const handWritten = (disk.list(config.out) ?? []).filter(({ name }) => !isGenerated(join(config.out, name)));
  const taken = new Set(handWritten.map(({ name }) => name.replace(/\.md$/, "").toLowerCase()));
  for (const [index, draft] of drafts.entries()) {
    const name = fileNameOf(draft, taken);
    const path = existing.get(name) ?? join(config.notes, `${name}.yml`);
    // Orders go in tens, which leaves room for notes in between.
    files.push({
      path,
      title: draft.title,
      written: create(path, wired("note", config.notes) + noteText(draft, 10 * (index + 1))),
    });
  }
  return { config, evidence, files };
}
