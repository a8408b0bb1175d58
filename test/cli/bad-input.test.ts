// Each large input here would take minutes if its time grew with the square of its size.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { command, projectOf, scratch } from "../project.ts";
import { repositoryOf } from "../tools/review/repository.ts";

const FILES = {
  "go.mod": "module p\n",
  "p.go": "package p\n\nfunc F() {}\n",
  "notes/a.yml": "sections:\n  - slice: F\n",
};
const prose = (text) => `sections:\n  - text: "${text}"\n`;
const keys = Array.from({ length: 30_000 }, (_, index) => `k${index}: 1`);

test.each([
  ["opening brackets", "notes/b.yml", prose("[[".repeat(200_000)), "limit of 5000 Markdown marks"],
  ["closing brackets", "notes/b.yml", prose("a]".repeat(200_000)), "limit of 5000 Markdown marks"],
  ["cells", "notes/b.yml", prose("|a".repeat(200_000)), "limit of 5000 Markdown marks"],
  ["spaces", "notes/b.yml", prose(`a${" ".repeat(900_000)}b`), "3 pages up to date"],
  ["carriage returns", "notes/b.yml", `a${"\r".repeat(400_000)}b`, "a note must be a mapping"],
  ["no-break spaces", "notes/b.yml", "\u00A0\n".repeat(200_000), "a note must be a mapping"],
  ["keys on one line", "notes/b.yml", `{ ${keys.join(", ")} }`, "29901 more mistakes"],
  ["keys", ".yeahwoogo.yml", keys.join("\n"), "29900 more mistakes"],
  ["unclosed comments", "p.go", `package p\n\nfunc F() {\n${"g( /* a\n".repeat(90_000)}}\n`, "syntax error at p.go:4"],
  ["unclosed doc comments", "p.go", `package p\n\n${"/* a\n".repeat(300_000)}func F() {}\n`, "2 pages up to date"],
])("a flood of %s gets a short answer", { timeout: 60_000 }, (_, name, text, message) => {
  const { stderr } = repositoryOf({ ...FILES, [name]: text }).run(["docs"], { timeout: 50_000 });
  expect(stderr).toContain(message);
  expect(stderr.length).toBeLessThan(50_000);
});

test.skipIf(process.platform === "win32")("a deleted working folder is an error, unless -C leaves it", () => {
  const project = projectOf(FILES);
  const run = (...args) =>
    spawnSync("sh", ["-c", 'rmdir "$PWD" && exec "$@"', "sh", process.execPath, command(), ...args], {
      cwd: scratch(),
      encoding: "utf8",
    });
  expect(run("docs")).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: cannot use the working/) });
  expect(run("-C", project.root, "slice", "F").status).toBe(0);
});

test.each([
  ["origin/main...", "--depth=1"],
  ["origin/main...", "--depth=1 --no-single-branch"],
  ["origin/main...", "--single-branch"],
  ["HEAD~2", "--depth=1"],
  ["v1", "--depth=1"],
])("the hint for %s in a clone with %s works", (revision, flags) => {
  const origin = repositoryOf(FILES);
  origin.git("branch", "feature");
  origin.git("commit", "--allow-empty", "-m", "On main");
  origin.git("tag", "v1");
  origin.git("checkout", "-q", "feature");
  origin.commit();
  origin.commit();
  const cwd = join(scratch(), "clone");
  origin.git("clone", "-q", ...flags.split(" "), pathToFileURL(origin.root).href, cwd);
  const [, hint = ""] = /Try:? "?git (.*?)(?:"\.)?$/m.exec(origin.run(["diff", revision], { cwd }).stderr) ?? [];
  execFileSync("git", hint.replaceAll('"', "").split(" "), { cwd, stdio: "ignore" });
  expect(origin.run(["diff", revision], { cwd }).stdout).toContain("No note is touched");
});

test("the hint of a failed check names the folder that was checked", () => {
  const project = projectOf(FILES);
  const check = () => project.run(["docs", "--check", "--out", "pages"]);
  project.run(/Run "yeahwoogo (.*)"/.exec(check().stderr)[1].split(" "));
  expect(check().status).toBe(0);
});

test("a task file in a code fence is told as such", () => {
  const { stderr } = projectOf({ ...FILES, "tasks.json": "```json\n{}\n```\n" }).run(["run", "tasks.json"]);
  expect(stderr).toContain("tasks.json:1:1: error: the JSON stands in a Markdown code fence");
});

test("context shows the first of a flood of mistakes, and counts the rest", () => {
  const project = projectOf({ ...FILES, "notes/b.yml": keys.slice(0, 999).join("\n") });
  expect(project.run(["context", "notes/b.yml"]).stderr).toMatch(/\nnotes\/b.yml: 800 more mistakes are not shown\n$/);
});
