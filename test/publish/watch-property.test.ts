// After any sequence of edits, renames and deletions, the watched output equals a clean build, broken notes and all.
import { cpSync, existsSync, mkdirSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { openProject } from "../../src/index.ts";
import { projectOf } from "../project.ts";

const CORE = `package core

type Store interface{ Save() }

// Run starts it all.
func Run(s Store) {
	s.Save()
	Step()
}

func Step() {}
`;

const FOLDERS = ["a", "b", "a/deep"];
const GO_FILES = FOLDERS.flatMap((folder) => [`${folder}/x.go`, `${folder}/y.go`]);
const NOTES = ["one.yml", "two.yml", "sub/three.yml"].map((name) => `notes/${name}`);
const digit = fc.integer({ min: 0, max: 3 });

const declaration = fc.oneof(
  digit.map((n) => `// Call${n} steps.\nfunc Call${n}() { core.Step() }`),
  digit.map((n) => `func Call${n}() { go Call${(n + 1) % 4}() }`),
  digit.map((n) => `type Disk${n} struct{}\n\nfunc (Disk${n}) Save() { Call${n}() }`),
  digit.map((n) => `func Broken${n}( {`),
  fc.constant("\n\n"),
);
const goFile = fc
  .tuple(fc.constantFrom("", "", "", "//go:build windows\n\n"), fc.array(declaration, { maxLength: 4 }))
  .map(([tag, all]) => `${tag}package p\n\nimport "m/core"\n\n${all.join("\n\n")}\n`);
const section = fc.constantFrom(
  "slice: core.Run",
  "{ slice: core.Step, heading: A step }",
  "calls: core.Run",
  "callers: core.Step",
  "type: core.Store",
  "text: See [[core.Step]] and [[core.Run]].",
  "slice: Call1",
  "{ slice: core.Run, focus: [absent] }",
  "[",
);
const note = fc
  .tuple(digit, fc.array(section, { minLength: 1, maxLength: 3 }))
  .map(
    ([order, all]) =>
      `title: Note ${order}\norder: ${order}\nsections:\n${all.map((each) => `  - ${each}\n`).join("")}`,
  );

const write = (names, content) => fc.record({ write: fc.constantFrom(...names), content });
const rename = (names) => fc.record({ from: fc.constantFrom(...names), to: fc.constantFrom(...names) });
const step = fc.oneof(
  { weight: 5, arbitrary: write(GO_FILES, goFile) },
  { weight: 3, arbitrary: write(NOTES, note) },
  write(
    ["core/core.go"],
    digit.map((n) => CORE.replace("// Run", `${"\n".repeat(n)}// Run ${n}`)),
  ),
  write(["go.mod", "a/go.mod"], fc.constantFrom("module m\n", "module n\n")),
  write([".yeahwoogo.yml"], fc.constantFrom("site: hugo", "exclude: [a/deep]", "links: '{path}#L{line}'")),
  rename(GO_FILES),
  rename(NOTES),
  rename(FOLDERS),
  fc.record({ remove: fc.constantFrom(...GO_FILES, ...FOLDERS, ...NOTES, "notes", "a/go.mod") }),
);

function take(project, { write, content, from, to, remove }) {
  if (write) project.write(write, content);
  else if (remove) project.remove(remove);
  else if (existsSync(project.path(from)) && !from.startsWith(to) && !to.startsWith(from)) {
    project.remove(to);
    mkdirSync(dirname(project.path(to)), { recursive: true });
    renameSync(project.path(from), project.path(to));
  }
}

/** A note with an error keeps its last good page, so those pages are all that the clean build starts with. */
async function cleanBuild(project) {
  const clean = projectOf({});
  cpSync(project.root, clean.root, { recursive: true, filter: (path) => path !== project.path("docs") });
  const opened = await openProject(clean.root);
  const { mistakes } = await opened.check();
  const broken = NOTES.concat("notes/all.yml").filter((name) => mistakes.some(({ file }) => file === clean.path(name)));
  return async () => {
    const watched = project.pages();
    clean.remove("docs");
    for (const page of broken.map((name) => name.replace(/^notes\/(.*)\.yml$/, "$1.md")))
      if (page in watched) clean.write(`docs/notes/${page}`, watched[page]);
    await opened.build();
    // With no page to list, no index is written, and the last one stays.
    const pages = clean.pages();
    if (broken.length > 0 && Object.keys(pages).length === 0) delete watched["README.md"];
    expect(watched).toEqual(pages);
  };
}

test("the watched output equals a clean build", { timeout: 600_000 }, async () => {
  const steps = fc.array(fc.tuple(step, fc.constantFrom(0, 0, 1, 10, 40)), { minLength: 10, maxLength: 25 });
  const property = fc.asyncProperty(steps, async (sequence) => {
    const project = projectOf({
      "go.mod": "module m\n",
      "core/core.go": CORE,
      "notes/all.yml": "sections:\n  - calls: core.Run\n  - callers: core.Step\n",
    });
    const watcher = await (await openProject(project.root)).watch(() => {});
    try {
      for (const [each, pause] of sequence) {
        take(project, each);
        if (pause > 0) await setTimeout(pause);
      }
      await vi.waitFor(await cleanBuild(project), { timeout: 10_000, interval: 50 });
    } finally {
      await watcher.close();
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 2),
    numRuns: Number(process.env.RUNS ?? 15),
    endOnFailure: true,
  });
});
