import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../src/notes/config.ts";
import { sectionOf } from "../../src/notes/section.ts";
import { fromPlain } from "../../src/notes/value.ts";
import { Cancelled } from "../../src/program/cancellation.ts";
import { VIEWS } from "../../src/views/registry.ts";
import { sliceView } from "../../src/views/slice/view.ts";
import { Workspace } from "../../src/workspace/workspace.ts";
import { projectOf, REPOSITORY } from "../project.ts";
import { shopWith, TOTAL_NOTE } from "../shop.ts";

const opened = ({ root }) => Workspace.open((read) => loadConfig(root, read), { changes: "told" });

async function section(view, subject, options = {}) {
  const values = Object.entries(options).map(([key, value]) => [key, fromPlain(value)]);
  return sectionOf(await VIEWS.get(view)(), subject, values, []);
}

async function pagesOf(workspace) {
  const { pages } = (await workspace.notes()).print({ hasPage: () => false });
  return Object.fromEntries(pages.map(({ path, markdown }) => [path, markdown]));
}

test("unsaved text stands in for a Go file until it is taken back", async () => {
  const project = shopWith({});
  const workspace = await opened(project);
  const total = await section("slice", "Cart.Total");
  expect(workspace.answer(total).data.code).toContain("total := 0");
  await workspace.setUnsaved(project.path("cart/cart.go"), project.read("cart/cart.go").replace(":= 0", ":= 7"));
  expect(workspace.answer(total).data.code).toContain("total := 7");
  project.edit("cart/cart.go", ":= 0", ":= 9");
  await workspace.update([project.path("cart/cart.go")]);
  expect(workspace.answer(total).data.code).toContain("total := 7");
  await workspace.setUnsaved(project.path("cart/cart.go"), null);
  expect(workspace.answer(total).data.code).toContain("total := 9");
});

test("an unsaved file in a folder that does not exist is part of the project", async () => {
  const project = shopWith({});
  const workspace = await opened(project);
  const callers = await section("callers", "Cart.Total");
  const names = () => workspace.answer(callers).data.children.map(({ name }) => name);
  expect(names()).toEqual(["till.Charge"]);
  const path = project.path("new/peek/peek.go");
  await workspace.setUnsaved(path, 'package peek\nimport "p/cart"\nfunc Peek(c cart.Cart) { c.Total() }\n');
  expect(names()).toEqual(["peek.Peek", "till.Charge"]);
  await workspace.setUnsaved(path, null);
  expect(names()).toEqual(["till.Charge"]);
  expect(existsSync(project.path("new"))).toBe(false);
});

test("unsaved notes and an unsaved configuration reach the pages", async () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE, ".yeahwoogo.yml": "title: Saved\n" });
  const workspace = await opened(project);
  expect((await pagesOf(workspace))["README.md"]).toContain("# Saved");
  await workspace.setUnsaved(project.path("notes/b.yml"), "title: Typed\nsections:\n  - slice: Charge\n");
  await workspace.setUnsaved(project.path(".yeahwoogo.yml"), "title: Unsaved\n");
  expect(await pagesOf(workspace)).toMatchObject({
    "README.md": expect.stringContaining("# Unsaved"),
    "b.md": expect.stringContaining("# Typed"),
  });
  await workspace.setUnsaved(project.path(".yeahwoogo.yml"), "titel: Half\n");
  expect(workspace.configMistakes).toMatchObject([{ line: 1, message: expect.stringContaining("titel") }]);
  expect(workspace.config.title).toBe("Unsaved");
});

test("a note and a client that ask the same share one answer, however many others come between", async () => {
  const project = shopWith({ "notes/a.yml": TOTAL_NOTE });
  const workspace = await opened(project);
  await pagesOf(workspace);
  for (let count = 0; count < 200; count++)
    workspace.answer(await section("calls", "Charge", { "max-nodes": 2 + count }));
  const runs = vi.spyOn(sliceView, "run");
  onTestFinished(() => runs.mockRestore());
  workspace.answer(await section("slice", "cart.Cart.Total", { focus: "total" }));
  expect(runs).not.toHaveBeenCalled();
  await workspace.setUnsaved(project.path("cart/cart.go"), project.read("cart/cart.go").replace(":= 0", ":= 7"));
  expect((await pagesOf(workspace))["a.md"]).toContain("total := 7");
});

test.each([
  ["trace", "POST /orders"],
  ["routes", "./..."],
  ["callers", "pricing.Total"],
  ["paths", "pricing.Total"],
])("wherever %s is cancelled, asking again gives the right answer", async (view, subject) => {
  const project = projectOf({ ".yeahwoogo.yml": "dependencies: ignore\n" });
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  const asked = await section(view, subject);
  let checkpoints = 0;
  const abortedAt = (limit) => {
    checkpoints = 0;
    return Object.defineProperty({}, "aborted", { get: () => ++checkpoints > limit });
  };
  const right = (await opened(project)).answer(asked, abortedAt(Infinity));
  const all = checkpoints;
  expect(right.problems).toEqual([]);
  expect(all).toBeGreaterThan(10);
  for (let limit = 0; limit < all; limit += Math.ceil(all / 20)) {
    const workspace = await opened(project);
    expect(() => workspace.answer(asked, abortedAt(limit))).toThrow(Cancelled);
    expect(checkpoints).toBe(limit + 1);
    expect(workspace.answer(asked)).toEqual(right);
  }
});
