// Go judges the `recoverable` mark: each program is built and run, and survives its panic just if we say so.
import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { openProject } from "../../src/index.ts";
import { RECOVER_CASES } from "../analysis/paths/recover-cases.ts";
import { projectOf } from "../project.ts";

// One program holds all cases as packages, and runs the one that its argument names. It then waits for goroutines.
const MAIN = `package main
import ("os"; "time"; ${RECOVER_CASES.map((_, n) => `"cases/c${n}"`).join("; ")})
func main() {
  map[string]func(){${RECOVER_CASES.map((_, n) => `"${n}": c${n}.Run`).join(", ")}}[os.Args[1]]()
  time.Sleep(time.Second)
}
`;

test("a program survives its panic just where the path is marked recoverable", async () => {
  const packages = RECOVER_CASES.map(({ source }, n) => [
    `c${n}/case.go`,
    `${source.replace("main", `c${n}`)}func Run() { run() }\n`,
  ]);
  const project = projectOf({
    "go.mod": "module cases\n\ngo 1.23\n",
    "main.go": MAIN,
    ...Object.fromEntries(packages),
  });
  execFileSync("go", ["build", "-o", "program", "."], { cwd: project.root });
  const library = await openProject(project.root);
  for (const [n, { name }] of RECOVER_CASES.entries()) {
    const { data } = await library.run("paths", `cases/c${n}.boom`, { from: `cases/c${n}.run` });
    const marks = data.matches.flatMap(({ paths }) => paths.map(({ recoverable }) => recoverable));
    const { status, stderr } = spawnSync(project.path("program"), [String(n)], { encoding: "utf8" });
    expect(stderr, name).toMatch(status === 0 ? /^(?:\n)*reached\n+$/ : /reached\n[\s\S]*panic: boom/);
    expect.soft(marks, name).toEqual([status === 0]);
  }
});
