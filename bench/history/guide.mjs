// Replays a team that stamps a written guide and runs `verify`, beside two tools that would hash the same code.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { MistakeError, openProject } from "../../dist/index.js";

const PROSE_KEYS = ["heading", "comment", "reviewed"];

function stampedSections(notes) {
  return readdirSync(notes, { recursive: true })
    .filter((name) => /\.ya?ml$/.test(name))
    .flatMap((name) => parse(readFileSync(join(notes, name), "utf8"), { merge: true }).sections)
    .filter((section) => "reviewed" in section);
}

const withNested = (slice) => [slice, ...[...slice.into, ...slice.from].flatMap(withNested)];

/** The whole declarations that a section shows, as `{ file, code }`. Its first key must name its view. */
async function declarationsOf(project, section) {
  const [[view, subject], ...rest] = Object.entries(section).filter(([key]) => !PROSE_KEYS.includes(key));
  const options = Object.fromEntries(rest);
  if (view === "type" || view === "value" || view === "file")
    return [(await project.run(view, subject, view === "type" ? { build: options.build } : options)).data];
  if (view !== "slice") throw new Error(`a guide's sections must be slice, type, value or file, and one is ${view}`);
  const { data } = await project.run(view, subject, { ...options, full: true });
  return withNested(data).map(({ file, code, full }) => ({ file, code: full ?? code }));
}

/** What a hash of each whole declaration, and of each file, would cover. Null while a section is broken. */
async function hashed(project, folder) {
  try {
    const shown = [];
    for (const section of stampedSections(join(folder, "notes")))
      shown.push(...(await declarationsOf(project, section)));
    const files = shown.map(({ file }) => readFileSync(join(folder, file), "utf8"));
    return { declarations: JSON.stringify(shown.map(({ code }) => code)), files: JSON.stringify(files) };
  } catch (error) {
    if (error instanceof MistakeError) return null;
    throw error;
  }
}

/**
 * `guide` is a folder of notes that hold at the first commit. Where `--fix` cannot mend them, the notes of the
 * subfolder that is named after that commit, `.repairs/1a2b3c4d`, take their place.
 */
export async function replayGuide(checkout, guide) {
  const { folder } = checkout;
  const copy = (from) =>
    cpSync(from, join(folder, "notes"), { recursive: true, filter: (path) => !path.endsWith(".repairs") });
  const accept = () => checkout.run("review", "--accept").passed && checkout.run("verify").passed;
  writeFileSync(join(folder, ".yeahwoogo.yml"), "review: required\n");
  copy(guide);
  if (!accept())
    throw new Error(`the guide does not hold at the first commit:\n${checkout.run("verify").errors.join("\n")}`);
  const project = await openProject(folder);
  let before = await hashed(project, folder);
  const steps = [];
  for (const commit of checkout.commits) {
    checkout.moveTo(commit);
    const { passed, errors } = checkout.run("verify");
    const now = await hashed(project, folder);
    const differs = (key) => now?.[key] !== before[key];
    const changedCode = checkout.changedCode();
    steps.push({ changedCode, failed: !passed, declarations: differs("declarations"), files: differs("files") });
    before = now;
    if (passed) continue;
    checkout.log(errors.join("\n    "));
    if (!checkout.run("docs", "--fix").passed) copy(repairOf(guide, commit, errors));
    if (!accept()) throw new Error(`the guide does not hold at ${commit}`);
    before = await hashed(project, folder);
  }
  await project.close();
  return steps;
}

function repairOf(guide, commit, errors) {
  const repair = join(guide, ".repairs", commit.slice(0, 8));
  if (existsSync(repair)) return repair;
  throw new Error(`--fix cannot mend the guide. Put the repaired notes in ${repair}:\n${errors.join("\n")}`);
}
