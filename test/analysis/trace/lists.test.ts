// Traces through lists and structs of functions, and through getters.
import { expect, test } from "vitest";
import { traceView } from "../../../src/views/trace/view.ts";
import { PLAIN } from "../../fixture.ts";
import { checkTrace, traceOf } from "../routes/check.ts";

const serving = (body, rest) => `
    var db *sql.DB
    func main() { http.HandleFunc("/x", handle) }
    func handle(w http.ResponseWriter, r *http.Request) { ${body} }
    ${rest}
`;

const CHECKS = `
    type Check interface{ Run() }
    type auth struct{}
    func (auth) Run() { db.Exec("DELETE FROM sessions") }
    type audit struct{}
    func (audit) Run() { db.Exec("DELETE FROM audits") }
    var all = []Check{auth{}, audit{}}`;

test.each([
  ["for _, c := range all { c.Run() }", true],
  ["for i := range all { all[i].Run() }", true],
  ["for i := len(all) - 1; i >= 0; i-- { c := all[i]; c.Run() }", true],
  ["all[len(r.Host)].Run()", false],
  ["c := all[len(r.Host)]; for range 3 { c.Run() }", false],
])("in `%s`, several implementations may run: %s", async (body, inLoop) => {
  const { data } = await traceOf(serving(body, CHECKS), "/x");
  expect(traceView.text(data, PLAIN)).toContain(`p.Check.Run, ${inLoop ? "in a loop, any of" : "one of"}\n`);
  const blocks = traceView.diagrams(data)[0].steps.filter(({ kind }) => kind === "alt");
  expect(blocks.map(({ branches }) => branches.length)).toEqual(inLoop ? [1, 1] : [2]);
});

test("a getter is no step, and what it gives is a collaborator", () =>
  checkTrace(
    serving(
      "deps.Name(); deps.Auth().Check()",
      `
    type Auth interface{ Check() }
    type tokens struct{}
    func (tokens) Check() {}
    type Deps interface{ Auth() Auth; Name() string }
    type parts struct{ auth Auth; name string }
    func (p parts) Auth() Auth { return p.auth }
    func (p parts) Name() string { return p.name }
    var deps Deps = parts{auth: tokens{}}`,
    ),
    "/x",
    `
    handler p.handle
      service p.tokens.Check
    `,
  ));

test.each([
  [3, ["own", "t0", "t1", "t2"], []],
  [50, ["own"], ["unknown-target"]],
])("of %i hooks in one list", async (count, tables, gaps) => {
  const hooks = Array.from({ length: count }, (_, index) => `func() { db.Exec("DELETE FROM t${index}") }`);
  const { data } = await traceOf(
    serving(
      'trigger(func() { db.Exec("DELETE FROM own") })',
      `
    var hooks = []func(){${hooks.join(", ")}}
    func trigger(last func()) { for _, hook := range append(hooks, last) { hook() } }`,
    ),
    "/x",
  );
  expect(data.tables.map(({ name }) => name)).toEqual(tables);
  expect(data.gaps.map(({ reason }) => reason)).toEqual(gaps);
});

test("middleware that is a struct runs the function that the struct holds", () =>
  checkTrace(
    `
    var db *sql.DB
    type Event struct{}
    type Hook struct{ Name string; Func func(*Event) error }
    type Group struct{}
    func (g *Group) Bind(hooks ...*Hook) {}
    func (g *Group) Get(path string, handle func(*Event) error) {}
    func guard() *Hook {
      db.Exec("DELETE FROM startup")
      return &Hook{Name: "guard", Func: func(*Event) error { db.Query("SELECT 1 FROM users"); return nil }}
    }
    func handle(*Event) error { return nil }
    func main() { g := &Group{}; g.Bind(guard()); g.Get("/x", handle) }
    `,
    "/x",
    `
    middleware p.guard: reads users
    handler p.handle
    `,
    {
      libraries: [{ router: "p.Group", routes: { Get: { method: "GET", path: 0, handler: 1 } }, middleware: ["Bind"] }],
    },
  ));

test("an interface may hold a library's statement besides a type of the project", async () => {
  const { data } = await traceOf(
    serving(
      'prepared("DELETE FROM jobs").Exec()',
      `
    type stmt interface{ Exec(args ...any) (sql.Result, error) }
    type failed struct{ err error }
    func (f failed) Exec(...any) (sql.Result, error) { return nil, f.err }
    func prepared(text string) stmt {
      made, err := db.Prepare(text)
      if err != nil { return failed{err} }
      return made
    }`,
    ),
    "/x",
  );
  expect(data.tables).toEqual([{ name: "jobs", access: "write" }]);
});

test.each([
  [2, ["t0", "t1"], []],
  [20, ["<topic>"], ["unknown-topic"]],
])("a message that may have one of %i topics", async (count, topics, gaps) => {
  const names = Array.from({ length: count }, (_, index) => `"t${index}"`);
  const rest = `var bus message.Publisher; var topics = []string{${names.join(", ")}}`;
  const { data } = await traceOf(
    `\n    import "github.com/ThreeDotsLabs/watermill/message"${serving("bus.Publish(topics[len(r.Host)])", rest)}`,
    "/x",
  );
  expect(data.events.map(({ topic }) => topic)).toEqual(topics);
  expect(data.gaps.map(({ reason }) => reason)).toEqual(gaps);
});

test("a crowd of implementations that touch nothing is not listed", () => {
  const idle = Array.from(
    { length: 20 },
    (_, i) => `type e${i} struct{}; func (e${i}) Run() {}; var _ Check = e${i}{}`,
  );
  return checkTrace(
    serving(
      "r.Context().Value(0).(Check).Run()",
      `${CHECKS}; ${idle.join("; ")}; var more = []any{${idle.map((_, i) => `e${i}{}`)}}`,
    ),
    "/x",
    `
    handler p.handle
      store p.auth.Run: writes sessions
      store p.audit.Run: writes audits
    `,
  );
});

test("a struct whose tags only leave fields out has no table", async () => {
  const { data } = await traceOf(serving("_ = Options{}", 'type Options struct{ Page int `xorm:"-"` }'), "/x");
  expect(data.models.map(({ table }) => table)).toEqual([null]);
});

test.each([
  ["", ["a"]],
  ['func fill() { all["x"], _ = db.Prepare("DELETE FROM c") }', ["a", "b", "c"]],
])("a cache of statements gives only this call's, unless other code fills it: %s", async (more, tables) => {
  const rest = `
    var all = map[string]*sql.Stmt{}
    func prepared(text string) *sql.Stmt {
      if made, ok := all[text]; ok { return made }
      made, _ := db.Prepare(text)
      all[text] = made
      return made
    }
    func other() { prepared("DELETE FROM b").Exec() }
    ${more}`;
  const { data } = await traceOf(serving('prepared("DELETE FROM a").Exec()', rest), "/x");
  expect(data.tables.map(({ name }) => name)).toEqual(tables);
});

test("a gap names a vendored library, and not the project", async () => {
  const { data } = await traceOf(
    `\n    import "lib.io/kit"${serving("kit.Ping()", "")}
    -- go.mod --
    module p
    go 1.22
    require lib.io/kit v1.0.0
    -- vendor/modules.txt --
    # lib.io/kit v1.0.0
    ## explicit
    lib.io/kit
    -- vendor/lib.io/kit/kit.go --
    package kit
    func Ping() { http.Get("https://kit.test") }`,
    "/x",
  );
  expect(data.gaps.map(({ detail }) => detail.split(" ")[0])).toEqual(["`lib.io/kit`"]);
});
