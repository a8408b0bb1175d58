// Stamps through a workspace: its memos, and its disk cache.
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../../../src/notes/config.ts";
import { build } from "../../../src/publish/build.ts";
import { sliceView } from "../../../src/views/slice/view.ts";
import { DiskCache } from "../../../src/workspace/cache/disk-cache.ts";
import { Workspace } from "../../../src/workspace/workspace.ts";
import { filesOf } from "../../fixture.ts";
import { projectOf, scratch } from "../../project.ts";
import { fingerprintsOf } from "./check.ts";

const GO = filesOf(`
  import "p/limits"
  func F(n int) { send(limits.Tries) }
  func G() { log(1) }
  -- other.go --
  func H() { log(2) }
  -- limits/limits.go --
  const Tries = base + 1
  -- limits/base.go --
  const base = 2
`);
const SECTION = "- slice: F\n  focus: [send]\n  comment: Unlike [[G]].\n";

async function stamped() {
  const [{ stamp }] = await fingerprintsOf(GO, SECTION);
  const project = projectOf({ ...GO, "notes/a.yml": `sections:\n${SECTION}  reviewed: ${stamp}\n` });
  const open = (tracking) => Workspace.open(() => loadConfig(project.root), tracking);
  return { project, open, isDoubted: () => project.pages()["a.md"].includes("To review") };
}

function spyOnSlices() {
  const runs = vi.spyOn(sliceView, "run");
  onTestFinished(() => runs.mockRestore());
  return runs;
}

test("a watch follows a constant in another package, a guard and a linked function, and nothing else", async () => {
  const { project, open, isDoubted } = await stamped();
  const workspace = await open({ changes: "told" });
  const after = async (file, from, to) => {
    project.edit(file, from, to);
    await workspace.update([project.path(file)]);
    await build(workspace);
    return isDoubted();
  };
  await build(workspace);
  for (const [file, from, to] of [
    ["limits/base.go", "= 2", "= 3"],
    ["p.go", "{ send", "{ if n > 0 { return }; send"],
    ["p.go", "log(1)", "log(5)"],
  ])
    expect([await after(file, from, to), await after(file, to, from)]).toEqual([true, false]);
  const runs = spyOnSlices();
  expect(await after("other.go", "log(2)", "log(3)")).toBe(false);
  expect(runs).not.toHaveBeenCalled();
});

test("a cached answer holds the facts, until a constant changes", async () => {
  const { project, open, isDoubted } = await stamped();
  const folder = scratch();
  const again = async () => build(await open({ changes: "none", diskCache: new DiskCache(folder, "0123456789ab") }));
  await again();
  await again();
  const runs = spyOnSlices();
  await again();
  expect([runs.mock.calls.length, isDoubted()]).toEqual([0, false]);
  project.edit("limits/base.go", "= 2", "= 3");
  await again();
  expect([runs.mock.calls.length, isDoubted()]).toEqual([1, true]);
});
