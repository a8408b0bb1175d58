import { expect, test } from "vitest";
import { dedent } from "../../fixture.ts";
import { MAIN, SHOP, tasksIn } from "./shop.ts";

test("a task file becomes a note that builds, with its comments, and stays as it was", async () => {
  const { project } = tasksIn(SHOP, [
    { ...MAIN, var_names: ["cart", "gone"], func_calls: ["*Cart|.Add", "|.report"], comments: ["One.", "Two: three."] },
    {
      ...MAIN,
      recv_types: "*Cart",
      func_name: "Add",
      var_names: ["price"],
      exact_match: true,
      show_return: true,
      enable_call: true,
    },
    {
      ...MAIN,
      func_name: "audit",
      show_all: true,
      func_calls: ["|.audit", "|.report"],
      func_caller_keys: ["shop.go:|report"],
    },
  ]);
  const before = project.read("tasks.json");
  const { status, stderr } = project.run(["import", "tasks.json"]);
  expect([status, project.read("tasks.json")]).toEqual([0, before]);
  expect(stderr.match(/(?<=warning: ).*/g)).toEqual([
    "left out: main.main does not call main.report",
    "left out: main.audit does not call main.audit",
    'left out: nothing in main.main matches "gone"',
    'a note cannot express "enable_call"',
  ]);
  expect(project.read("notes/tasks.yml")).toBe(
    dedent(`
      title: tasks
      sections:
        - slice: main.main
          comment: |-
            One.
            Two: three.
          focus: [cart]
          show: []
          into:
            - slice: main.Cart.Add
              focus: [price]
              match: exact
              show: [return]
              into:
                - slice: tax.Gross
                  focus: [net]
                  match: exact
                  show: [return]
        - slice: main.audit
          show: [all]
          into:
            - slice: main.report
              show: []
              into:
                - slice: main.audit
                  show: []
    `),
  );
  expect(await project.build()).toBe("");
});

test("a note that is there is never replaced", () => {
  const { project } = tasksIn(SHOP, [MAIN]);
  project.write("notes/tasks.yaml", "# Mine.");
  const { status, stderr } = project.run(["import", "tasks.json"]);
  expect([status, project.read("notes/tasks.yaml")]).toEqual([1, "# Mine."]);
  expect(stderr).toContain("--out");
  expect(project.run(["import", "tasks.json", "--out", "notes/other.yml"]).status).toBe(0);
  expect(project.read("notes/other.yml")).toContain("- slice: main.main");
});
