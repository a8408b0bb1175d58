// The ways into a team's CI, each run in a Go repository that has no package.json. GitHub's runner is stood in for by a
// reader of action.yml, which runs its shell steps and passes over those that use other actions.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { command, REPOSITORY, scratch } from "../project.ts";
import { repositoryOf } from "../tools/review/repository.ts";
import { checkout } from "./checkout.ts";
import { runTool, TOOL_PATH, TOOLS } from "./tools.ts";

const ACTION = parse(readFileSync(join(REPOSITORY, "action.yml"), "utf8"));
const MANUAL = readFileSync(join(REPOSITORY, "docs/ci.md"), "utf8");
const recipe = (heading) => new RegExp(`^## ${heading}\n.*?^\`\`\`\\w+\n(.*?)^\`\`\``, "ms").exec(MANUAL)[1];
/** npm's own settings for this run must not reach the npm that a recipe starts. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(?:npm_|YEAHWOOGO_)/.test(name)),
);

/** With a stamp that fits at HEAD. */
function service(files = {}) {
  const project = repositoryOf({
    "go.mod": "module p\n",
    "p.go": "package p\nfunc Tries() int { return 3 }\n",
    "notes/n.yml": "sections: [{ slice: Tries, comment: Three times. }]\n",
    ...files,
  });
  project.run(["review", "--accept"]);
  project.commit();
  const shell = (program, args, env = {}) => {
    const options = { cwd: project.root, encoding: "utf8", env: { ...ENVIRONMENT, PATH: TOOL_PATH, ...env } };
    const { status, stdout, stderr } = spawnSync(program, args, options);
    return { status, output: stdout + stderr };
  };
  return { ...project, shell, outdate: () => project.edit("p.go", "3", "4") };
}

function runAction(project, temporary, given) {
  const files = Object.fromEntries(
    ["OUTPUT", "ENV", "PATH", "STEP_SUMMARY"].map((name) => [name, join(temporary, name)]),
  );
  for (const path of Object.values(files)) writeFileSync(path, "");
  const linesOf = (name) => readFileSync(files[name], "utf8").split("\n").filter(Boolean);
  const pairsOf = (name) => Object.fromEntries(linesOf(name).map((line) => line.split(/=(.*)/)));
  const expanded = (text) =>
    text.replace(/\$\{\{ (?:inputs\.([\w-]+)|steps\.\w+\.outputs\.(\w+)) \}\}/g, (_all, input, output) =>
      input ? (given[input] ?? ACTION.inputs[input].default) : pairsOf("OUTPUT")[output],
    );
  let output = "";
  for (const step of ACTION.runs.steps.filter(({ run }) => run)) {
    expect(step.run).not.toContain("${{");
    const result = project.shell("bash", ["-eo", "pipefail", "-c", `cd "$STEP_FOLDER" && ${step.run}`], {
      ...Object.fromEntries(Object.entries(files).map(([name, path]) => [`GITHUB_${name}`, path])),
      ...Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, expanded(value)])),
      ...pairsOf("ENV"),
      PATH: [...linesOf("PATH"), process.env.PATH].join(delimiter),
      STEP_FOLDER: expanded(step["working-directory"] ?? "."),
      GITHUB_ACTIONS: "true",
      GITHUB_ACTION_PATH: REPOSITORY,
      GITHUB_WORKSPACE: project.root,
      RUNNER_TEMP: temporary,
      NODE_ENV: "production",
    });
    output += result.output;
    if (result.status !== 0) return { status: result.status, output, summary: linesOf("STEP_SUMMARY").join("\n") };
  }
  return { status: 0, output, summary: linesOf("STEP_SUMMARY").join("\n") };
}

test("the action builds once, verifies, sums up a change, and runs no input as code", () => {
  const [project, temporary] = [service(), scratch()];
  expect(runAction(project, temporary, {})).toMatchObject({ status: 0, output: expect.stringContaining("1 stamp") });
  expect(project.git("status", "--porcelain")).toBe("");
  project.outdate();
  const failed = runAction(project, temporary, { diff: "main..." });
  expect(failed).toMatchObject({ status: 1, summary: expect.stringMatching(/Prose to read again.*Three times/s) });
  expect(failed.output).toContain("::error file=notes/n.yml,line=1,");
  expect(failed.output).not.toMatch(/added \d+ packages/);
  expect(runAction(project, temporary, { args: "docs --html site", "working-directory": "notes" }).status).toBe(0);
  expect(project.read("notes/site/n.html")).toContain("Three times.");
  const odd = runAction(project, temporary, { args: "verify; touch ran", diff: "$(touch ran)" });
  expect([odd.status, existsSync(project.path("ran"))]).toEqual([2, false]);
  expect(odd.output).toContain('unknown revision "$(touch ran)"');
});

test("actionlint passes the workflows of init and of the manual, and shellcheck the action's script", () => {
  const tool = (name) => join(TOOLS, ".actionlint/bin", name);
  const workflows = [
    [{}, ["--ci"]],
    [{ ".yeahwoogo.yml": "dependencies: ignore\n" }, ["--ci", "./"]],
    [{ "a b/.yeahwoogo.yml": "site: hugo\n", "a b/q.go": "package q\n" }, ["-C", "a b", "--ci", "OWNER/REPO@v1"]],
  ];
  for (const [files, args] of workflows) {
    // With the action in the repository, actionlint checks action.yml too, and the inputs that it is given.
    const project = service({ ...files, "action.yml": stringify(ACTION) });
    expect(project.run(["init", ...args]).status).toBe(0);
    project.write(".github/workflows/manual.yml", recipe("GitHub Actions").replaceAll("OWNER/REPO@REF", "./"));
    const log = runTool(tool("actionlint"), ["-verbose", "-shellcheck", tool("shellcheck")], { cwd: project.root });
    expect(log).toContain("Found 0 errors in 2 files");
  }
  runTool(tool("shellcheck"), [join(REPOSITORY, "scripts/action.sh")]);
});

test("the pre-commit framework installs the hooks and runs them", () => {
  const project = service();
  const config = parse(recipe("Before a commit"));
  Object.assign(config.repos[0], { repo: checkout(), rev: "v1" });
  config.repos[0].hooks.push({ id: "yeahwoogo-docs" }, { id: "yeahwoogo-check" });
  project.write(".pre-commit-config.yaml", stringify(config));
  project.commit();
  const env = { PRE_COMMIT_HOME: scratch() };
  const passed = project.shell("pre-commit", ["run"], env);
  expect([passed.status, passed.output.match(/Passed/g)?.length], passed.output).toEqual([0, 3]);
  project.outdate();
  project.git("add", "p.go");
  const failed = project.shell("pre-commit", ["run", "yeahwoogo-verify"], env);
  expect(failed).toEqual({ status: 1, output: expect.stringContaining("to review: 1 section") });
});

test("the make target and the GitLab job build yeahwoogo from its repository", () => {
  const project = service({ Makefile: recipe("Make") });
  const env = { YEAHWOOGO_URL: pathToFileURL(checkout()).href, YEAHWOOGO_REF: "v1", XDG_CACHE_HOME: scratch() };
  const made = project.shell("make", ["notes-verify"], env);
  expect(made).toEqual({ status: 0, output: expect.stringContaining("verified 1 section") });
  project.outdate();
  expect(project.shell("make", ["notes-verify"], env).output).toMatch(/^node .*to review: 1 section/s);

  const pipeline = parse(recipe("GitLab"));
  const script = (job) => [...pipeline[".yeahwoogo"].before_script, ...pipeline[job].script].join("\n");
  const variables = { ...env, TMPDIR: scratch(), CI_MERGE_REQUEST_DIFF_BASE_SHA: "HEAD" };
  // One shell runs both jobs, so that yeahwoogo is built once.
  const both = script("notes-pages") + ["", ...pipeline["notes-verify"].script].join("\n");
  expect(project.shell("sh", ["-ec", both], variables)).toEqual({
    status: 1,
    output: expect.stringContaining("to review: 1 section"),
  });
  expect(project.read("public/n.html")).toContain("Three times.");
  expect(project.read("notes-diff.md")).toContain("Prose to read again");
});

test("review asks on a terminal, and takes one key for each section", () => {
  const note = "sections:\n  - text: One [[Tries]].\n  - text: Two [[Tries]].\n  - text: Three [[Tries]].\n";
  const project = service({ "notes/n.yml": note });
  const before = project.read("notes/n.yml").split("\n");
  project.outdate();
  project.write("editor", 'echo "$@" > opened; sed -i s/Three/Four/ "$2"\n');
  const args = [join(REPOSITORY, "test/conformance/type-keys.py"), "asea", process.execPath, command(), "review"];
  const { status, output } = project.shell("python3", args, {
    EDITOR: "sh editor",
    VISUAL: "",
    CI: "",
    TERM: "xterm",
    NO_COLOR: "1",
  });
  expect(output).toMatch(
    /\[1\/3\].*One.*return 4.*\[2\/3\].*Two.*\[3\/3\].*Three.*\[3\/3\].*Four.*2 accepted, 1 left/s,
  );
  expect([status, project.read("opened")]).toEqual([1, `+6 ${project.path("notes/n.yml")}\n`]);
  const changed = project
    .read("notes/n.yml")
    .split("\n")
    .flatMap((line, at) => (line === before[at] ? [] : at + 1));
  expect(changed).toEqual([3, 6, 7]);
});
