import { expect, test } from "vitest";
import { projectOf } from "../project.ts";
import { offerOf } from "./help.ts";
import { storedFiles, storedJson } from "./stored.ts";

const { yeahwoogo, ...commands } = storedJson("commands.json");

function expectOffer(help, released) {
  const now = offerOf(help);
  for (const [flag, takes] of Object.entries(released.flags))
    expect(now.flags[flag], flag).toEqual(Array.isArray(takes) ? expect.arrayContaining(takes) : takes);
  // A required argument may become optional, and a single one may become many.
  for (const [index, was] of released.arguments.entries())
    expect([was, `${was}...`, was.replace("required", "optional")]).toContain(now.arguments[index]);
  expect(now.arguments.slice(released.arguments.length).join()).not.toContain("required");
}

test("the flags before a command", () => expectOffer(projectOf({}).run(["help"]).stdout, yeahwoogo));

test.each(Object.entries(commands))("%s keeps its arguments and flags", (name, released) => {
  const project = projectOf({});
  const { stdout } = project.run([name, "--help"]);
  expect(stdout).toContain(`Usage: yeahwoogo ${name} `);
  expectOffer(stdout, released);
  if (!released.hidden) return;
  // Only the first unknown flag is reported, so all those before it are known.
  expect(project.run([name, "x", ...released.hidden, "--never-a-flag"]).stderr).toContain("--never-a-flag");
});

test("a switch takes true or false, and a list is repeated or has commas", () => {
  const project = projectOf(storedFiles("project"));
  const flags = ["--focus", "net,fee", "--focus", "total", "--full", "true", "--comments=false", "--format", "json"];
  const { focus, full, code } = JSON.parse(project.run(["slice", "Service.Place", ...flags]).stdout);
  expect(focus).toEqual(["net", "fee", "total"]);
  expect(full).toContain("The tax is added here");
  expect(code).not.toContain("The tax is added here");
});

test("a .json argument implies run", () => {
  const { stdout, status } = projectOf(storedFiles("project")).run(["-C", ".", "tasks.json"]);
  expect(stdout).toContain('//"key": "code/shop/shop.go:*Service|Place"');
  expect(status).toBe(0);
});
