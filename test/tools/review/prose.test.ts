// Reviewed prose as a user meets it: verify, review, the notice, and what is said without history.
import { rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { openProject } from "../../../src/index.ts";
import { NOTICE } from "../../../src/pages/reviewed.ts";
import { projectOf, scratch, treeOf } from "../../project.ts";
import { repositoryOf } from "./repository.ts";

const CODE = `package p

const maxTries = 3

func Dispatch(busy bool) int {
	log("start")
	tries := maxTries
	log("end")
	return tries
}

func log(string) {}
`;
const NOTE = "sections:\n  - slice: Dispatch\n    comment: Every job is tried three times.\n    focus: [tries]\n";
const FILES = { "go.mod": "module p\n", "p.go": CODE, "notes/n.yml": NOTE };
const GUARD = ['\tlog("start")\n', '\tlog("start")\n\tif busy {\n\t\treturn 0\n\t}\n'];

/** Stamped, built and committed. */
async function reviewed(files = {}) {
  const project = repositoryOf({ ...FILES, ...files });
  const library = await openProject(project.root);
  await library.accept();
  await library.build();
  project.commit();
  return { ...project, library };
}

test("a guard that the slice hides fails verify, and a comment or a log line does not", async () => {
  const project = await reviewed();
  project.edit("p.go", 'log("end")', '// Done.\n\tlog("over")');
  expect(project.run(["verify"])).toMatchObject({ status: 0, stderr: "verified 1 section and 1 stamp\n" });
  project.edit("p.go", ...GUARD);
  project.remove("docs");
  const before = treeOf(project.root);
  const { status, stdout, stderr } = project.run(["verify"], { env: { GITHUB_ACTIONS: "true" } });
  expect(status).toBe(1);
  expect(stderr).toContain("notes/n.yml:5:15: error: to review: the code has changed since this prose was reviewed");
  expect(stdout).toMatch(/^::error file=notes\/n.yml,line=5,col=15,title=yeahwoogo::to review/);
  expect(treeOf(project.root)).toEqual(before);
});

test("review shows the prose, the commit, and only the change that matters", async () => {
  const project = await reviewed();
  project.commit();
  project.edit("p.go", ...GUARD);
  project.git("commit", "-qam", "Skip busy jobs");
  const culprit = project.git("rev-parse", "HEAD").trim();
  project.edit("p.go", 'log("end")', 'log("over")');
  project.edit("p.go", "= 3", "= 2 + 3");
  project.commit();
  const { status, stdout } = project.run(["review"]);
  expect(status).toBe(1);
  expect(stdout.replace(culprit.slice(0, 7), "HASH").replace(/\d{4}-\d\d-\d\d/, "DATE")).toMatchInlineSnapshot(`
    "notes/n.yml:2  tries in p.Dispatch

      │ Every job is tried three times.

      The stamp fitted until HASH "Skip busy jobs" (DATE).

      p.Dispatch  p.go:7
        func Dispatch(busy bool) int {
            log("start")
      +     if busy {
      +         return 0
      +     }
            tries := maxTries
            log("over")

      p.maxTries  p.go:3
      - maxTries = 3
      + maxTries = 5

    1 section to review. Where the prose still holds, run "yeahwoogo review --accept NOTE:LINE".
    "
  `);
  expect(project.run(["review", "--format", "md"]).stdout).toMatch(/^> Every job.*```diff\n.*^\+\tif busy/ms);
  const { sections } = JSON.parse(project.run(["review", "--format", "json"]).stdout);
  expect(sections).toMatchObject([{ path: "notes/n.yml", line: 2, reason: "changed", changedIn: { hash: culprit } }]);
  expect((await project.library.review()).sections).toEqual(sections);
  expect(project.run(["review", "--accept", "n:3"]).status).toBe(0);
  expect(project.read("notes/n.yml")).toBe(`${NOTE}    reviewed: ${sections[0].stamp}\n`);
  expect(project.run(["review"])).toMatchObject({ status: 0, stdout: "Nothing to review: 1 stamp fits the code.\n" });
});

test("the change is found after the note was moved and --fix followed a rename, which leaves the stamp", async () => {
  const project = await reviewed();
  const [stamp] = /reviewed: .*/.exec(project.read("notes/n.yml"));
  project.edit("p.go", "Dispatch", "Send");
  project.git("mv", "notes/n.yml", "notes/m.yml");
  project.run(["docs", "--fix"]);
  project.commit();
  expect(project.read("notes/m.yml")).toMatch(new RegExp(`Send.*${stamp}`, "s"));
  const [{ changes }] = (await project.library.review()).sections;
  expect(changes).toMatchObject([{ formerName: "p.Dispatch", name: "p.Send", lines: [] }]);
});

test("a stamp that came with a rebase is traced to the code before it", async () => {
  const project = await reviewed();
  const note = project.read("notes/n.yml");
  project.git("reset", "-q", "--hard", "HEAD^");
  project.edit("p.go", "= 3", "= 4");
  project.commit();
  project.write("notes/n.yml", note);
  project.commit();
  expect((await project.library.review()).sections[0].changes[0].lines).toEqual(["-maxTries = 3", "+maxTries = 4"]);
});

test("without history, review says why and still shows the prose", async () => {
  const project = await reviewed();
  project.edit("p.go", ...GUARD);
  project.commit();
  const said = (args, options) => {
    const { status, stdout } = project.run([...args, "review"], options);
    expect([status, stdout]).toEqual([1, expect.stringContaining("Every job is tried three times.")]);
    return stdout.replace(/\s+/g, " ");
  };
  const clone = scratch();
  project.git("clone", "-q", "--depth=1", pathToFileURL(project.root).href, clone);
  expect(said(["-C", clone])).toContain('this clone is shallow. "git fetch --unshallow"');
  expect(said([], { env: { PATH: clone } })).toContain("git is not installed");
  rmSync(project.path(".git"), { recursive: true });
  expect(said([])).toContain("is not in a git repository");
});

test("docs writes the notice under the prose of a page and a block, warns, and keeps the stamps", async () => {
  const project = await reviewed({
    ".yeahwoogo.yml": "embed: [README.md]\n",
    "README.md": "<!-- yeahwoogo\ntext: See [[maxTries]].\n-->\n<!-- /yeahwoogo -->\n",
  });
  const before = { note: project.read("notes/n.yml"), readme: project.read("README.md"), pages: project.pages() };
  project.edit("p.go", "= 3", "= 4");
  const { status, stderr } = project.run(["docs"]);
  expect([status, stderr.match(/warning: to review/g)?.length]).toEqual([0, 2]);
  expect(project.pages()["n.md"]).toContain(`three times.\n\n${NOTICE}\n\n`);
  expect(project.read("README.md").replace(`${NOTICE}\n\n`, "")).toBe(before.readme);
  expect(project.read("README.md")).toContain(NOTICE);
  expect(project.read("notes/n.yml")).toBe(before.note);
  project.run(["docs", "--html", "site"]);
  expect(project.read("site/n.html")).toContain("the code has changed since this text was reviewed");
  await project.library.accept();
  await project.library.build();
  expect(project.pages()).toEqual(before.pages);
  expect(project.read("README.md")).not.toContain(NOTICE);
});

test("a notice stands under explain's texts, and one that is missing from a list's block is only to review", async () => {
  const project = await reviewed({
    ".yeahwoogo.yml": "embed: [README.md]\n",
    "README.md": "- Item\n\n  <!-- yeahwoogo\n  text: See [[maxTries]].\n  -->\n  <!-- /yeahwoogo -->\n",
    "notes/n.yml": "sections: [{ slice: Dispatch, focus: tries, explain: { tries: Thrice. } }]\n",
  });
  project.edit("p.go", "= 3", "= 4");
  expect(project.run(["docs", "--check"]).stderr).toMatch(/\nto review: 2 sections[^\n]*\n$/);
  await project.library.build();
  expect(project.pages()["n.md"]).toContain(`1. Thrice.\n\n${NOTICE}\n\n`);
});

test("a watch adds the notice when hidden code changes, and drops it when the stamp is renewed", async () => {
  const project = await reviewed();
  await project.library.watch(() => {}, { poll: true });
  project.edit("p.go", ...GUARD);
  await vi.waitFor(() => expect(project.pages()["n.md"]).toContain(NOTICE), 20_000);
  await project.library.accept();
  await vi.waitFor(() => expect(project.pages()["n.md"]).not.toContain(NOTICE), 20_000);
  await project.library.close();
});

test("docs --check says which is which", async () => {
  const project = await reviewed({ "notes/a.yml": "sections: [slice: log]\n" });
  const kinds = () => {
    const { status, stderr } = project.run(["docs", "--check"]);
    return [status, ...(stderr.match(/^(?:broken|to review|to regenerate)(?=:)/gm) ?? [])];
  };
  expect(kinds()).toEqual([0]);
  project.edit("p.go", "= 3", "= 4");
  expect(kinds()).toEqual([1, "to review"]);
  project.edit("p.go", "log(string)", "log(text string)");
  project.write("notes/b.yml", "sections: [slice: Gone]\n");
  expect(kinds()).toEqual([1, "broken", "to review", "to regenerate"]);
});

test.each([
  ["review: required\n", "", "notes/n.yml:2:5: error: to review: this prose has no stamp, and the configuration says"],
  ["", "    reviewed:\n", "notes/n.yml:5:5: error: to review: this prose has not been reviewed yet"],
  ["", "    reviewed: yes\n", 'notes/n.yml:5:15: error: to review: the stamp "yes" is mistyped'],
  ["", "    reviewed: [1]\n", 'the stamp "[1]" is mistyped'],
  ["", "    reviewed: 00000012\n", "the code has changed"],
])("with %j and %j, verify fails until the prose is accepted", async (config, more, message) => {
  const project = projectOf({
    ...FILES,
    ".yeahwoogo.yml": config,
    "notes/n.yml": `${NOTE}${more}  - calls: Dispatch\n`,
  });
  const library = await openProject(project.root);
  expect(project.printed((await library.verify()).mistakes)).toContain(message);
  expect((await library.review()).sections).toHaveLength(1);
  expect((await library.accept()).stamped).toHaveLength(1);
  expect(await library.verify()).toEqual({ sections: 2, stamps: 1, mistakes: [] });
});

test("a stamp with one wrong digit is called mistyped, and the page claims no change", async () => {
  const project = await reviewed();
  project.edit("notes/n.yml", /.\n$/, "f\n");
  expect(await project.build()).toMatch(/warning: to review: the stamp "\w{7}f" is mistyped/);
  expect(project.pages()["n.md"]).not.toContain(NOTICE);
});

test("a nested section cannot have a stamp", async () => {
  const project = projectOf({ ...FILES, "notes/n.yml": `${NOTE}    into: [{ slice: log, reviewed: 1234567a }]\n` });
  expect(await project.build()).toContain('a nested section cannot have its own "reviewed"');
});

test("diff lists the prose to read again, with the change that the page hides", async () => {
  const project = await reviewed();
  project.edit("p.go", ...GUARD);
  const { status, stdout } = project.run(["diff", "HEAD"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^1 of 1 note is touched.*## Prose to read again.*^> Every job.*^\+\tif busy/ms);
});

test.each([
  ["a typo in the whole function", (project) => project.edit("p.go", '"start"', '"begin"'), true],
  ["a move to another file", (project) => project.git("mv", "p.go", "q.go"), true],
  ["a broken link", (project) => project.edit("p.go", "func log(string) {}", "var note int"), true],
  ["a new function", (project) => project.edit("p.go", "func log", "func more() {}\n\nfunc log"), false],
])("diff and docs --check agree about %s", async (_name, change, isTouched) => {
  const note = "sections:\n  - { slice: Dispatch, focus: tries, full: true }\n  - text: See [[log]].\n";
  const project = repositoryOf({ ...FILES, "notes/n.yml": note });
  await project.build();
  project.commit();
  change(project);
  const { notes } = JSON.parse(project.run(["diff", "HEAD", "--format", "json"]).stdout);
  expect([project.run(["docs", "--check"]).status === 1, notes.length > 0]).toEqual([isTouched, isTouched]);
});
