// How a task file is read and rewritten.
import { expect, test, vi } from "vitest";
import { bodiesOf, MAIN, SHOP, tasksIn } from "./shop.ts";

const fileOf = (funcs, rest = {}) => JSON.stringify({ method: "GetRelevantFuncs", ...rest, funcs }, null, "\t");

test("the rewrite has every field in order, four spaces, and all that it does not know", () => {
  const { project } = tasksIn(SHOP, []);
  const text = fileOf([{ owner: { ticket: 1 }, ...MAIN, comments: [] }], { func_task: 5, team: "é" });
  project.write("tasks.json", text.replace('"ticket": 1', '"ticket": 12345678901234567890.0'));
  expect(project.run(["tasks.json"]).status).toBe(0);
  const rewritten = project.read("tasks.json");
  const { funcs, ...top } = JSON.parse(rewritten);
  expect(Object.keys(funcs[0]).join(" ")).toBe(
    "key source recv_types func_name comments var_names func_calls func_caller_keys extra_imports callee_tree caller_tree " +
      "show_return show_break show_continue exact_match subsequence_match enable_call faraway_match only_relevant_func " +
      "collect_comments show_all owner",
  );
  expect(funcs[0]).toMatchObject({ recv_types: "", comments: [], var_names: null, callee_tree: {}, show_all: false });
  expect(top).toMatchObject({ func_task: MAIN, team: "é" });
  expect(rewritten).toContain('\n                "ticket": 12345678901234567890.0\n');
});

const CLEAN = fileOf([{ ...MAIN, var_names: ["amount"] }]);

test.each([
  ["a byte-order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}\r\n\r\n`],
  ["UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le")],
  ["backslashes", CLEAN.replace("./shop.go", ".\\\\shop.go")],
  ["one name with no list", CLEAN.replace(/\[\s*"amount"\s*\]/, '"amount"')],
])("a file with %s gives the same code", (_, content) => {
  const { project, run } = tasksIn(SHOP, []);
  project.write("tasks.json", content);
  expect(Object.values(bodiesOf(run().stdout))).toEqual(["amount := 5 cart.Add(amount)"]);
});

test.each([
  [CLEAN.replace('"amount"', '"amount",'), /^tasks.json:9:4: error: invalid JSON[\s\S]*no comma after the last/],
  [CLEAN.slice(0, -3), /^tasks.json:\d+:\d+: error: invalid JSON/],
  [`// mine\n${CLEAN}`, /^tasks.json:1:1: error: invalid JSON[\s\S]*JSON has no comments/],
  ["", /invalid JSON: the file is empty/],
  ["[".repeat(200_000), /nested too deeply/],
  ["[]", /a task file must be a mapping/],
  [CLEAN.replace("RelevantFuncs", "RelevantFunc"), /^tasks.json:2:12: error: unknown method[\s\S]*Did you mean/],
  [
    fileOf([{ ...MAIN, show_all: 3, var_names: [{}] }]),
    /"var_names" takes a list of strings[\s\S]*"show_all" takes true/,
  ],
  [Buffer.from(fileOf([{ ...MAIN, comments: ["é"] }]), "latin1"), /legacy code page/],
])("a wrong file is refused and left as it was (%#)", (content, message) => {
  const { project } = tasksIn(SHOP, []);
  project.write("tasks.json", content);
  const { status, stdout, stderr } = project.run(["run", "tasks.json"]);
  expect([status, stdout, project.read("tasks.json")]).toEqual([1, "", content.toString()]);
  expect(stderr).toMatch(message);
});

test("a task whose function is missing is reported and kept, and the others run", () => {
  const given = [
    { ...MAIN, func_name: "mian", comments: ["Keep."] },
    { source: "gone.go", func_name: "f" },
    { ...MAIN, func_name: "Add" },
    MAIN,
  ];
  const { status, stdout, stderr, funcs } = tasksIn(SHOP, given).run();
  expect([status, Object.keys(bodiesOf(stdout))]).toEqual([1, ["./shop.go:|main"]]);
  expect(funcs).toMatchObject(given);
  expect(stderr).toMatch(/no function mian[\s\S]*Did you mean "main"[\s\S]*no Go file gone.go[\s\S]*receiver "\*Cart"/);
});

test("wrong names and links are only warnings", () => {
  const func_calls = ["|.report", "|.nothing", "|fmt.Println", "a|b|c"];
  const { status, stderr, funcs } = tasksIn(SHOP, [
    { ...MAIN, var_names: ["crt"], func_calls, func_caller_keys: ["main"] },
  ]).run();
  expect([status, funcs[0].callee_tree]).toEqual([0, { "shop.go:|report": {} }]);
  expect(stderr.match(/(?<=warning: ).*/g)).toEqual([
    "main.main does not call main.report",
    "package main has no function nothing",
    './shop.go imports no package named "fmt"',
    '"a|b|c" is not of the form receiver|package.Function',
    '"main" is not of the form source:receiver|Function',
    'nothing in main.main matches "crt"',
  ]);
});

test("--watch runs once for each save, lives through a wrong file, and ends on Ctrl-C", async () => {
  const { project, write } = tasksIn(SHOP, [{ ...MAIN, var_names: ["amount"] }]);
  const running = project.start(["tasks.json", "--watch", "--out", "out.go"]);
  const until = (read, text) => vi.waitFor(() => expect(read()).toContain(text), { timeout: 30_000 });
  await until(() => running.output, "Watching");
  expect(running.output).not.toContain("changed");
  project.edit("shop.go", "amount := 5", "amount := 6");
  await until(() => project.read("out.go"), "amount := 6");
  project.write("tasks.json", "{");
  await until(() => running.output, "invalid JSON");
  write([{ ...MAIN, func_calls: ["|.audit"] }]);
  await until(() => project.read("out.go"), "func audit()");
  running.child.kill("SIGINT");
  expect([await running.exit, running.output.includes("out.go changed")]).toEqual([0, false]);
});
