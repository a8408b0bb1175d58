import { chmodSync, existsSync } from "node:fs";
import { expect, test } from "vitest";
import { projectOf } from "../../project.ts";

const PROJECT = `
  func Place() {
    total := price()
    println("noise")
    println(total)
  }
  func price() int { return 1 }
  -- other/o.go --
  func Place() {}
  -- notes/order.yml --
  title: Orders
  sections:
    - text: Prices come first.
    - slice: p.Place
      focus: total
      comment: Fixed once.
      into: [{ slice: price, comment: Always one. }]
`;

test("--file and --func name the function, from any folder", () => {
  const { status, stdout } = projectOf(PROJECT).run(["-C", "other", "context", "--file", "o.go", "--func", "Place"]);
  expect([status, stdout.split("\n")[0]]).toEqual([0, "# other.Place"]);
});

test("a note is packed with its prose and its slices", () => {
  const { stdout } = projectOf(PROJECT).run(["context", "notes/order.yml"]);
  for (const text of ["# Orders", "Prices come first.", "Fixed once.", "Always one.", "println(total)", "return 1"])
    expect(stdout).toContain(text);
  expect(stdout).not.toContain("noise");
});

test("--out takes its format from the extension, and a budget that is too small leaves the file alone", () => {
  const project = projectOf(PROJECT);
  expect(project.run(["context", "p.Place", "--out", "x.json"]).stdout).toBe("");
  const refused = project.run(["context", "p.Place", "--out", "x.json", "--max-tokens", "5"]);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("5 tokens are too few") });
  expect(JSON.parse(project.read("x.json")).call_graph.name).toBe("p.Place");
});

test.each([[[]], [["p.Place", "--func", "x"]], [["p.Place", "--max-tokens", "many"]]])(
  "%j is a wrong command line",
  (args) => {
    expect(projectOf(PROJECT).run(["context", ...args]).status).toBe(2);
  },
);

test.runIf(process.platform === "linux")(
  "--clipboard uses the system's tool, and without one prints the result",
  () => {
    const project = projectOf(PROJECT);
    const run = () => project.run(["context", "p.Place", "--clipboard"], { env: { PATH: project.path("bin") } });
    const without = run();
    expect(without).toMatchObject({ status: 1, stderr: expect.stringContaining("there is no clipboard") });
    expect(existsSync(project.path("copied"))).toBe(false);
    project.write("bin/xclip", `#!/bin/sh\n/bin/cat > "${project.path("copied")}"\n`);
    chmodSync(project.path("bin/xclip"), 0o755);
    expect(run()).toMatchObject({ status: 0, stdout: "" });
    expect(project.read("copied")).toBe(without.stdout);
    expect(without.stdout).toContain("func price()");
  },
);
