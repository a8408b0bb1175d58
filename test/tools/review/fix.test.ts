import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { loadConfig } from "../../../src/notes/config.ts";
import { openProgram } from "../../../src/program/program.ts";
import { History } from "../../../src/tools/review/history.ts";
import { Mender } from "../../../src/tools/review/mend.ts";
import { repositoryOf } from "./repository.ts";

const BODY = `(prices []int, limit int) int {
  total := 0
  for _, price := range prices {
    total += price
  }
  if total > limit {
    log(total)
  }
  return total
}`;
const SUM = `func Sum${BODY}\nfunc log(int) {}\nfunc warn(int) {}`;
const named = (name) => `func ${name}${BODY}`;

/** Commits `before`, writes `after`, and mends a note of one section. Both are p.go, or Go by path. */
async function mend(section, before, after) {
  const files = (given) =>
    Object.entries(typeof given === "string" ? { "p.go": given } : given).map(([path, code]) => [
      path,
      `package ${path.includes("/") ? path.split("/").at(-2) : "p"}\n${code}\n`,
    ]);
  const project = repositoryOf({ "go.mod": "module p\n", ...Object.fromEntries(files(before)) });
  for (const [path] of files(before)) project.remove(path);
  for (const [path, code] of files(after)) project.write(path, code);
  const config = await loadConfig(project.root);
  const mender = new Mender(await openProgram(config.program), new History(config));
  const { text, open } = await mender.mended({ path: project.path("notes/n.yml"), text: `sections: [{ ${section} }]` });
  return open.length > 0 ? open.flatMap(({ candidates }) => candidates) : text.slice(13, -3);
}

test.each([
  [
    "a function and its variable at once",
    "slice: Sum, focus: total",
    SUM,
    SUM.replace("Sum", "Add").replaceAll("total", "sum"),
    "slice: p.Add, focus: sum",
  ],
  [
    "a function that was also edited",
    "slice: Sum",
    SUM,
    SUM.replace("Sum", "Add").replace("log(total)", "warn(limit)\nreturn limit"),
    "slice: p.Add",
  ],
  [
    "not an old twin",
    "calls: Sum",
    `${SUM}\n${named("Twin")}`,
    `${SUM.replace("Sum", "Add")}\n${named("Twin")}`,
    "calls: p.Add",
  ],
  [
    "a name that has become ambiguous",
    "slice: Sum",
    { "b/b.go": SUM },
    { "a/a.go": SUM, "b/b.go": SUM },
    "slice: b.Sum",
  ],
  [
    "a package of the same name",
    "slice: b.Sum",
    { "x/b/b.go": SUM },
    { "w/b/b.go": SUM, "x/b/b.go": SUM },
    "slice: x/b.Sum",
  ],
  [
    "a type",
    "type: 'Cart'",
    "type Cart struct{ Lines []int }",
    "type Basket struct{ Lines []int }",
    "type: 'p.Basket'",
  ],
  [
    "a method of a renamed type",
    "slice: Cart.Len",
    "type Cart []int\nfunc (c Cart) Len() int { return len(c) }",
    "type Basket []int\nfunc (b Basket) Len() int { return len(b) }",
    "slice: p.Basket.Len",
  ],
  [
    "an interface's method",
    "callers: Store.Put",
    "type Store interface{ Put(int); Get() int }",
    "type Store interface{ Save(int); Get() int }",
    "callers: p.Store.Save",
  ],
  [
    "a nested slice and a focused callee",
    "slice: Sum, focus: log, into: log",
    SUM,
    SUM.replaceAll("log", "note"),
    "slice: Sum, focus: note, into: p.note",
  ],
  [
    "the head of a path",
    "slice: F, focus: c.n",
    "type C struct{ n int }\nfunc F(c C) int { return c.n }",
    "type C struct{ n int }\nfunc F(cart C) int { return cart.n }",
    "slice: F, focus: cart.n",
  ],
  ["the value of an origin", "origin: Sum, of: total", SUM, SUM.replaceAll("total", "sum"), "origin: Sum, of: sum"],
])("mends %s", async (_, section, before, after, expected) => {
  expect(await mend(section, before, after)).toBe(expected);
});

test.each([
  ["two copies", "slice: Sum", SUM, `${SUM.replace("Sum", "Add")}\n${named("Plus")}`, ["p.Add", "p.Plus"]],
  ["a function that is gone", "slice: Sum", SUM, 'func Greet(name string) { println("hello", name) }', []],
  [
    "short code that is alike by chance",
    "slice: A.Close",
    "type A int\nfunc (A) Close() error { return nil }",
    "type A int\ntype B int\nfunc (B) Flush() error { return nil }",
    ["p.B.Flush"],
  ],
  [
    "a callee that was exchanged for another",
    "slice: Sum, focus: log",
    SUM,
    SUM.replace("log(total)", "warn(total)"),
    ["warn"],
  ],
  [
    "a variable that was merged into another",
    "slice: Sum, focus: limit",
    SUM,
    SUM.replace(", limit int", "").replace("> limit", "> total"),
    ["total"],
  ],
  [
    "a name that was always ambiguous",
    "slice: Sum",
    { "a/a.go": SUM, "b/b.go": SUM },
    { "a/a.go": SUM, "b/b.go": SUM },
    ["a.Sum", "b.Sum"],
  ],
])("only lists the candidates for %s", async (_, section, before, after, expected) => {
  expect(await mend(section, before, after)).toEqual(expected);
});

const PROJECT = {
  "go.mod": "module p\n",
  "p.go": `package p\n${SUM}\n`,
  "notes/n.yml": "\uFEFFsections:\r\n  - slice: Sum # mine\r\n",
};

test("a note keeps its byte-order mark and line ends", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "Sum", "Add");
  expect(project.run(["docs", "--fix"]).stderr).toContain("notes/n.yml:2: Sum is now p.Add");
  expect(project.read("notes/n.yml")).toBe(PROJECT["notes/n.yml"].replace("Sum", "p.Add"));
});

test("when it is not sure, the plain error does not offer --fix, and --fix lists the candidates", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "func Sum", `${named("Plus")}\nfunc Add`);
  expect(project.run(["docs"]).stderr).not.toContain("--fix");
  expect(project.run(["docs", "--fix"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not sure.*\n +p.Plus\n +p.Add/),
  });
  expect(project.read("notes/n.yml")).toBe(PROJECT["notes/n.yml"]);
});

test("a focus from the defaults stays while another section needs it", () => {
  const note = "defaults: { slice: { focus: total } }\nsections: [{ slice: Sum }, { slice: Twin }]\n";
  const project = repositoryOf({ ...PROJECT, "q.go": `package p\n${named("Twin")}\n`, "notes/n.yml": note });
  project.edit("p.go", /total/g, "sum");
  expect(project.run(["docs", "--fix"]).status).toBe(1);
  expect(project.read("notes/n.yml")).toBe(note);
});

test("without git or a repository it says so, and changes nothing", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "Sum", "Add");
  expect(project.run(["docs", "--fix"], { env: { PATH: project.root } }).stderr).toContain("git is not installed");
  rmSync(project.path(".git"), { recursive: true });
  expect(project.run(["docs", "--fix"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not in a git repository"),
  });
  expect(project.read("notes/n.yml")).toBe(PROJECT["notes/n.yml"]);
});

test("a watch points to --fix after a rename, and not after a slip in a note", async () => {
  const project = repositoryOf({
    "go.mod": "module p\n",
    "p.go": `package p\n${SUM}\n`,
    "notes/a.yml": "sections:\n  - slice: p.Sum\n",
  });
  const running = project.start(["docs", "--watch"]);
  const output = () => expect.poll(() => running.output, { timeout: 15_000, interval: 10 });
  await output().toContain("Watching");
  project.write("notes/b.yml", "sections:\n  - slice: p.Smu\n");
  await output().toContain("Smu");
  project.edit("p.go", "Sum", "AddUp");
  await output().toMatch(/named "p.Sum".*docs --fix/s);
  expect(running.output.match(/--fix/g)).toHaveLength(1);
});

const STORES = {
  "store/sql/a.go": SUM,
  "store/mem/a.go": "func Get() {}\nfunc Put() {}",
  "api/a.go": "func Serve() {}",
};
const moved = (to) => Object.fromEntries(Object.entries(STORES).map(([path, code]) => [to(path), code]));
const INSIDE = moved((path) => path.replace("store", "internal/db"));

test.each([
  ["packages: ./store/...", INSIDE, "packages: ./internal/db/..."],
  ["fuzz: p/store/sql", INSIDE, "fuzz: p/internal/db/sql"],
  ["routes: store/mem", INSIDE, "routes: internal/db/mem"],
  ["trace: /x, in: ./store/mem", INSIDE, "trace: /x, in: ./internal/db/mem"],
  [
    "packages: ./store/...",
    moved((path) => path.replace("store/sql", "a/sql").replace("store", "b")),
    ["./b/...", "./a/..."],
  ],
  ["packages: ./store/mem", { "api/a.go": "func Serve() {}", "cache/a.go": "func Get() {}\nfunc Evict() {}" }, []],
])("the pattern in %j follows its packages, where that is sure (%#)", async (section, after, expected) =>
  expect(await mend(section, STORES, after)).toEqual(expected),
);
