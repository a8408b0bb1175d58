// One kind of thing takes the place of another between two looks of the watcher.
import { existsSync, renameSync, symlinkSync, unlinkSync, utimesSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../src/notes/config.ts";
import { watch } from "../../src/publish/watch.ts";
import { shopWith } from "../shop.ts";

const caller = (name) => `package x\n\nimport "p/cart"\n\nfunc ${name}(c cart.Cart) { c.Total() }\n`;

/** Each puts a caller of Total at `x/it.go`, and returns the file to edit. All files have one size and one time. */
const KINDS = {
  file: (project, name) => put(project, "x/it.go", name),
  folder: (project, name) => put(project, "x/it.go/f.go", name),
  "link to a file": (project, name) => {
    symlinkSync(project.path(put(project, `../${name}.go`, name)), project.path("x/it.go"));
    return `../${name}.go`;
  },
  "link to a folder": (project, name) => {
    const file = put(project, `../${name}.go/f.go`, name);
    symlinkSync(project.path(`../${name}.go`), project.path("x/it.go"));
    return file;
  },
};

function put(project, file, name) {
  project.write(file, caller(name));
  utimesSync(project.path(file), 2000, 1000);
  return file;
}

async function watched(project, poll) {
  project.write("notes/a.yml", "sections:\n  - callers: cart.Cart.Total");
  const watcher = await watch(
    () => loadConfig(project.root),
    () => {},
    { poll },
  );
  onTestFinished(() => watcher.close());
  const callers = () => [...new Set(project.pages()["a.md"].match(/\b[A-Z]\w*(?:Old|New|Edit)\b/g))].sort();
  return async (...names) => {
    await expect.poll(callers, { timeout: 15_000, interval: 20 }).toEqual(names);
    // The next step must not ride on this one's events.
    await setTimeout(100);
  };
}

describe.skipIf(process.platform === "win32").each([false, true])("polling: %s", (poll) => {
  const pairs = Object.keys(KINDS).flatMap((before) => Object.keys(KINDS).map((after) => [after, before]));

  test.each(pairs)("a %s that replaces a %s is read, and watched", async (after, before) => {
    const project = shopWith({ "x/keep.go": "package x\n" });
    KINDS[before](project, "IsOld");
    const shows = await watched(project, poll);
    await shows("IsOld");
    renameSync(project.path("x/it.go"), project.path("../gone"));
    const file = KINDS[after](project, "IsNew");
    await shows("IsNew");
    project.write(file, caller("IsEdit"));
    await shows("IsEdit");
  });

  test("a page that is deleted as soon as it is back comes back again", async () => {
    const project = shopWith({});
    await watched(project, poll);
    for (let round = 0; round < 2; round++) {
      project.remove("docs/notes/a.md");
      await expect.poll(() => existsSync(project.path("docs/notes/a.md")), { timeout: 15_000, interval: 1 }).toBe(true);
    }
  });

  test("folders that swap names are read, and watched", async () => {
    const project = shopWith({});
    put(project, "one/deep/f.go", "IsOld");
    put(project, "_two/deep/f.go", "IsNew");
    const shows = await watched(project, poll);
    renameSync(project.path("one"), project.path("_"));
    renameSync(project.path("_two"), project.path("one"));
    renameSync(project.path("_"), project.path("_two"));
    await shows("IsNew");
    project.write("one/deep/f.go", caller("IsEdit"));
    await shows("IsEdit");
  });

  test("a file that replaces a folder takes its packages away", async () => {
    const project = shopWith({});
    put(project, "one/deep/f.go", "IsOld");
    const shows = await watched(project, poll);
    renameSync(project.path("one"), project.path("../gone"));
    project.write("one", "A program that go build has made.");
    await shows();
    unlinkSync(project.path("one"));
    put(project, "one/f.go", "IsNew");
    await shows("IsNew");
  });
});
