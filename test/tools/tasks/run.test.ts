import { expect, test } from "vitest";
import { dedent, filesOf } from "../../fixture.ts";
import { bodiesOf, MAIN, SHOP, tasksIn } from "./shop.ts";

/** Runs twice, and checks that the second run changes nothing. */
function stable({ project, run }, options) {
  const first = run([], options);
  const file = project.read("tasks.json");
  const second = run([], options);
  expect([second.stdout, project.read("tasks.json")]).toEqual([first.stdout, file]);
  expect([first.status, first.stderr, second.stderr]).toEqual([0, "", ""]);
  return { ...first, bodies: bodiesOf(first.stdout) };
}

test("a task file grows from a whole function to a commented tree", () => {
  const tasks = tasksIn(SHOP, [{ ...MAIN, show_all: true }]);
  let result = stable(tasks);
  const edit = (index, change) => {
    tasks.write(result.funcs.with(index, { ...result.funcs[index], ...change }));
    result = stable(tasks);
  };
  expect(result.stdout).toBe(
    dedent(`
      //"key": "./shop.go:|main",
      //file://./shop.go
      // main fills a cart.
      func main() {
        cart := NewCart()
        amount := 5

        cart.Add(amount)
        audit()
      }

    `),
  );

  edit(0, { show_all: false, show_return: true, collect_comments: true, var_names: ["cart"] });
  expect(result.bodies).toEqual({ "./shop.go:|main": "cart := NewCart() cart.Add(amount)" });

  edit(0, { func_calls: ["|.NewCart", "*Cart|.Add"] });
  expect(Object.entries(result.bodies).slice(1)).toEqual([
    ["shop.go:|NewCart", "return &Cart{}"],
    ["shop.go:*Cart|Add", "if price < 0 { return }"],
  ]);
  expect(result.funcs[2]).toMatchObject({ source: "shop.go", show_return: true, var_names: null, func_calls: null });

  edit(2, { func_calls: ["|tax.Gross"], comments: ["Taxes on the way in."] });
  edit(3, { var_names: ["rate"], func_caller_keys: ["./shop.go:*Cart|Add"], comments: ["Doubles."] });
  expect(result.bodies["tax/tax.go:|Gross"]).toBe("rate := 2 return net * rate");
  expect(JSON.stringify(result.funcs[0].callee_tree)).toBe(
    '{"shop.go:*Cart|Add":{"comments":["Taxes on the way in."],"tax/tax.go:|Gross":{"comments":["Doubles."]}},"shop.go:|NewCart":{}}',
  );
  expect(result.funcs[3].caller_tree).toEqual({
    comments: ["Doubles."],
    "shop.go:*Cart|Add": { "./shop.go:|main": {}, comments: ["Taxes on the way in."] },
  });
  expect(result.funcs).toHaveLength(4);
});

test("a caller is appended with a cleaned source, and cycles are cut", () => {
  const func_caller_keys = ["./shop.go:|main", "shop.go:|report"];
  const { funcs, bodies } = stable(
    tasksIn(SHOP, [{ ...MAIN, func_name: "audit", func_calls: ["|.report"], func_caller_keys }]),
  );
  expect(bodies).toEqual({ "./shop.go:|audit": "", "shop.go:|report": "", "shop.go:|main": "" });
  expect(funcs[2].callee_tree).toEqual({ "./shop.go:|audit": { "shop.go:|report": {} } });
  expect(funcs[0].caller_tree).toEqual({ "shop.go:|main": {}, "shop.go:|report": {} });
});

test.each([
  [{ var_names: ["c.items.x"] }, "c.items = append(c.items, tax.Gross(price))"],
  [{ var_names: ["c", "println"], exact_match: true }, 'println("adding")'],
  [{ var_names: ["items"], exact_match: true, subsequence_match: true }, "c.items = append(c.items, tax.Gross(price))"],
  [{ var_names: ["price"] }, "if price < 0 { } c.items = append(c.items, tax.Gross(price))"],
])("%j keeps %s", (fields, body) => {
  const { stdout } = tasksIn(SHOP, [{ ...MAIN, recv_types: "*Cart", func_name: "Add", ...fields }]).run();
  expect(bodiesOf(stdout)).toEqual({ "./shop.go:*Cart|Add": body });
});

test("enable_call appends each callee with the parameters that match", () => {
  const { funcs, bodies } = stable(tasksIn(SHOP, [{ ...MAIN, var_names: ["amount"], enable_call: true }]));
  expect(funcs.map(({ key, var_names }) => `${key} ${var_names}`)).toEqual([
    "./shop.go:|main amount",
    "shop.go:*Cart|Add price",
    "tax/tax.go:|Gross net",
  ]);
  expect(bodies["tax/tax.go:|Gross"]).toBe("return net * rate");
});

test("only_relevant_func follows the named functions alone", () => {
  const task = { ...MAIN, var_names: ["amount", "Add"], enable_call: true, only_relevant_func: true };
  expect(Object.keys(stable(tasksIn(SHOP, [task])).bodies)).toEqual(["./shop.go:|main", "shop.go:*Cart|Add"]);
});

test("faraway_match hands the names down, and keeps the calls that lead to a match", () => {
  const { bodies } = stable(tasksIn(SHOP, [{ ...MAIN, var_names: ["limit"], enable_call: true, faraway_match: true }]));
  expect(bodies).toEqual({
    "./shop.go:|main": "audit()",
    "shop.go:|audit": "report()",
    "shop.go:|report": "println(limit) audit()",
  });
});

test("--header json prints the trees in a comment that no remark can end", () => {
  const { stdout } = tasksIn(SHOP, [{ ...MAIN, comments: ["a */ b"], func_calls: ["|.audit"] }]).run([
    "--header",
    "json",
  ]);
  const [, json] = /^\/\*\n([\s\S]*?)\*\/\n\/\/file:\/\/\.\/shop\.go\n/.exec(stdout);
  const trees = { callee_tree: { "shop.go:|audit": {} }, caller_tree: {} };
  expect(JSON.parse(json)).toEqual({ key: "./shop.go:|main", comments: ["a */ b"], ...trees });
});

test("with no go.mod, an import is found under GOPATH or as a folder, and extra_imports names more", () => {
  const files = filesOf(
    `
    -- app/main.go --
    import "acme/tax"
    import "lib/log"
    func main() { log.Say(tax.Rate()) }
    -- go/src/acme/tax/tax.go --
    func Rate() int { return 1 }
    -- go/src/acme/hid/hid.go --
    func Den() {}
    -- lib/log/log.go --
    func Say(int) {}
    `,
    { module: false },
  );
  const func_calls = ["|tax.Rate", "|log.Say", "|h.Den"];
  const { project, run } = tasksIn(files, [
    { source: "app/main.go", func_name: "main", func_calls, extra_imports: ["h|acme/hid"] },
  ]);
  const { funcs, stderr } = run([], { env: { GOPATH: project.path("go") } });
  expect(funcs.map(({ source }) => source).slice(1)).toEqual([
    "go/src/acme/tax/tax.go",
    "lib/log/log.go",
    "go/src/acme/hid/hid.go",
  ]);
  expect(stderr.match(/warning.*/g)).toEqual(["warning: app.main does not call hid.Den"]);
});

test("absolute paths lead into a module elsewhere, and into files that the build leaves out", () => {
  const extra =
    "  -- gen.go --\n  //go:build ignore\n\n  package main\n  func gen() { x() }\n  -- a_test.go --\n  package main\n  func TestA() { audit() }\n";
  const other = tasksIn(SHOP + extra, []).project;
  const { funcs, stderr } = tasksIn({}, [
    { source: other.path("shop.go"), recv_types: "Cart", func_name: "Add", func_calls: ["|tax.Gross"] },
    { source: other.path("gen.go"), func_name: "gen", var_names: ["x"] },
    { source: other.path("a_test.go"), func_name: "TestA", func_calls: ["|.audit"] },
  ]).run();
  expect([stderr, ...funcs.slice(3).map(({ source }) => source)]).toEqual([
    "",
    other.path("tax/tax.go"),
    other.path("shop.go"),
  ]);
});

test("a web with exponentially many ways ends, with a warning", () => {
  const names = Array.from({ length: 14 }, (_, i) => `f${i}`);
  const code = names
    .map((name) => `func ${name}(x int) { ${names.map((each) => `${each}(x)`).join("; ")} }`)
    .join("\n");
  const result = tasksIn(code, [{ source: "p.go", func_name: "f0", var_names: ["x"], enable_call: true }]).run();
  expect([result.status, Object.keys(result.funcs[0].callee_tree).length]).toEqual([0, 13]);
  expect(result.stderr).toContain("warning: trees are cut at");
});
