import { expect, test } from "vitest";
import { parse } from "yaml";
import { repositoryOf } from "../review/repository.ts";

const CODE = { "go.mod": "module p\n", "p.go": "package p\nfunc F() {}\n" };
const WORKFLOW = ".github/workflows/yeahwoogo.yml";
const usesOf = ({ steps }) => steps.flatMap(({ uses }) => uses?.replace(/^actions\/|@v\d$/g, "") ?? []);

test("pull requests verify, the main branch publishes, and a second run overwrites nothing", () => {
  const project = repositoryOf(CODE);
  project.git("branch", "-m", "master");
  project.git("checkout", "-qb", "notes");
  expect(project.run(["init", "--ci", "OWNER/REPO@abc"]).stderr).toContain("wrote .yeahwoogo.yml");
  const { on, jobs } = parse(project.read(WORKFLOW));
  expect(on.push.branches).toEqual(["master"]);
  expect(jobs.verify.steps.at(-1)).toMatchObject({ uses: "OWNER/REPO@abc", with: { args: "verify" } });
  expect(usesOf(jobs.publish)).toEqual([
    "checkout",
    "setup-go",
    "OWNER/REPO@abc",
    "upload-pages-artifact",
    "deploy-pages",
  ]);
  project.write(WORKFLOW, "mine");
  expect(project.run(["init", "--ci"]).stderr).toBe(`kept  ${WORKFLOW}  exists already\n`);
  expect(project.read(WORKFLOW)).toBe("mine");
});

test("without an address none is made up, and the action's checkout is not read as the project's code", () => {
  const project = repositoryOf({ ...CODE, ".yeahwoogo.yml": "dependencies: ignore\n" });
  expect(project.run(["init", "--ci"]).stderr).toContain("YEAHWOOGO_REPOSITORY");
  const { verify } = parse(project.read(WORKFLOW)).jobs;
  expect(usesOf(verify)).toEqual(["checkout", "checkout", "./.yeahwoogo-action"]);
  project.write(".yeahwoogo-action/examples/go.mod", "module q\n");
  project.write(".yeahwoogo-action/examples/q.go", "package q\nfunc Theirs() {}\n");
  expect(project.run(["slice", "Theirs"]).status).toBe(1);
});

test.each([
  [{ ".yeahwoogo.yml": "site: mkdocs\n" }],
  [{ ".github/workflows/site.yml": "steps: [uses: actions/deploy-pages@v4]\n" }],
])("a site that is there already is not replaced: %j", (files) => {
  const project = repositoryOf({ ...CODE, ...files });
  project.run(["init", "--ci", "OWNER/REPO@abc"]);
  expect(usesOf(parse(project.read(WORKFLOW)).jobs.publish).slice(-2)).toEqual(["OWNER/REPO@abc", "upload-artifact"]);
});

test.each(["yeahwoogo", "OWNER/REPO", "a/b@c\nrun: x"])(
  "the address %j is refused, and nothing is written",
  (action) => {
    const project = repositoryOf(CODE);
    expect(project.run(["init", "--ci", action])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("OWNER/REPO@REF"),
    });
    expect(project.git("status", "--porcelain")).toBe("");
  },
);
