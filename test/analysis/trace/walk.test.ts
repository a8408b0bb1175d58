// What a trace follows, what it leaves out, and what it says that it does not know.
import { expect, test } from "vitest";
import { traceView } from "../../../src/views/trace/view.ts";
import { dedent, PLAIN } from "../../fixture.ts";
import { checkTrace, traceOf } from "../routes/check.ts";

const serving = (body) => `
    var db *sql.DB
    func main() { http.HandleFunc("/x", handle) }
    func handle(w http.ResponseWriter, r *http.Request) { ${body} }
`;

const LIBRARY = `
    -- go.mod --
    module p
    require lib.io/kit v1.0.0
    -- /modules/lib.io/kit@v1.0.0/go.mod --
    module lib.io/kit
    -- /modules/lib.io/kit@v1.0.0/kit.go --
    package kit
    var jobs []func()
    func Retry(work func()) { attempt(func() { work() }) }
    func attempt(once func()) { try := once; try() }
    func Later(work func()) { jobs = append(jobs, work) }
    type Options struct{ OnError func() }
    type Reader interface{ Read() }
    func Drain(from Reader) {}
    func Upper(text string) string { return text }
    type Source interface{ Token() }
    type remote struct{}
    func (remote) Token() { Ping() }
    func Ping() { send() }
    func send() { http.Get("https://kit.test") }
`;

async function outcome(fixture) {
  const { data, problems } = await traceOf(fixture, "/x", {}, { env: { GOMODCACHE: "/modules" } });
  expect(problems).toEqual([]);
  return { tables: data.tables.map(({ name }) => name), gaps: data.gaps.map(({ reason }) => reason) };
}

const withLibrary = (body) => outcome(`\n    import "lib.io/kit"${serving(body)}${LIBRARY}`);
const WORK = 'func() { db.Exec("DELETE FROM jobs") }';

test.each([
  ["is called", `${WORK}()`, ["jobs"], []],
  ["is only made", `_ = ${WORK}`, [], []],
  ["the library's source calls", `kit.Retry(${WORK})`, ["jobs"], []],
  ["the library keeps", `kit.Later(${WORK})`, [], ["unknown-target"]],
  ["does nothing, and that the library keeps", "kit.Later(func() { println() })", [], []],
  [
    "is registered as a handler",
    'http.HandleFunc("/y", func(http.ResponseWriter, *http.Request) { db.Exec("DELETE FROM jobs") })',
    [],
    [],
  ],
  [
    "is served at once",
    'http.HandlerFunc(func(http.ResponseWriter, *http.Request) { db.Exec("DELETE FROM jobs") }).ServeHTTP(w, r)',
    ["jobs"],
    [],
  ],
])("a closure that %s", async (_, body, tables, gaps) => expect(await withLibrary(body)).toEqual({ tables, gaps }));

test.each([
  ["kit.Ping()", ["unknown-library"]],
  ["var source kit.Source; source.Token()", ["unknown-library"]],
  ['kit.Upper("a")', []],
])("a library that is not described is a gap only where it sends something: %s", async (body, gaps) =>
  expect((await withLibrary(body)).gaps).toEqual(gaps),
);

test.each([
  ["in a library's field", `_ = kit.Options{OnError: ${WORK}}`, "", ["unknown-target"]],
  [
    "as a method",
    "kit.Drain(rows{})",
    'type rows struct{}; func (rows) Read() { db.Query("SELECT 1 FROM jobs") }',
    ["unknown-target"],
  ],
  ["as a method that touches nothing", "kit.Drain(rows{})", "type rows struct{}; func (rows) Read() {}", []],
  [
    "to a worker",
    "jobs <- 1",
    `var jobs = make(chan int); func work() { for range jobs { ${WORK}() } }`,
    ["unknown-target"],
  ],
  ["to a worker that touches nothing", "jobs <- 1", "var jobs = make(chan int); func work() { for range jobs {} }", []],
])("work that is handed on %s", async (_, body, rest, gaps) =>
  expect(await outcome(`\n    import "lib.io/kit"${serving(body)}    ${rest}${LIBRARY}`)).toEqual({ tables: [], gaps }),
);

test.each([
  ["s.run()", ["unknown-target"]],
  ["if s.run != nil { s.run() }", []],
])("a function that nothing is seen to set is a gap, unless it is optional: %s", async (call, gaps) =>
  expect(
    (await outcome(`${serving(`s := r.Context().Value(0).(*S); ${call}`)}    type S struct{ run func() }`)).gaps,
  ).toEqual(gaps),
);

test("a write is found however far down it lies, and whatever else its package declares", async () => {
  const hops = Array.from({ length: 30 }, (_, n) => `func hop${n}(run func()) { hop${n + 1}(run) }`).join("; ");
  expect(await outcome(`${serving(`hop0(${WORK})`)}    ${hops}; func hop30(run func()) { run() }`)).toEqual({
    tables: ["jobs"],
    gaps: [],
  });
});

test("a branch that the arguments rule out is left out, in that call alone", () =>
  checkTrace(
    `${serving('T{}.Soft(); T{}.Open(r.Host == ""); T{}.Hard()')}
    type T struct{}
    func (T) Soft() { pass(false) }
    func (T) Open(hard bool) { pass(hard) }
    func (T) Hard() { pass(true) }
    func pass(hard bool) { remove(hard) }
    func remove(hard bool) {
      if !hard { db.Exec("UPDATE hidden SET a = 1"); return }
      db.Exec("DELETE FROM gone")
    }
  `,
    "/x",
    `
    handler p.handle
      service p.T.Soft
        store p.remove: writes hidden
      service p.T.Open
        store p.remove: writes hidden, writes gone
      service p.T.Hard
        store p.remove: writes gone
  `,
  ));

test("visits are shared only where the arguments that matter are the same", async () => {
  const levels = Array.from(
    { length: 20 },
    (_, n) => `func f${n}(table string, n int) { f${n + 1}(table, 1); f${n + 1}(table, 2) }`,
  );
  const fixture = `${serving('f0("a", 0); f0("b", 0)')}    ${levels.join("; ")}
    func f20(table string, n int) { db.Exec("DELETE FROM " + table) }`;
  expect(await outcome(fixture)).toEqual({ tables: ["a", "b"], gaps: [] });
});

test("a walk that is cut short says so", async () => {
  const hops = Array.from({ length: 80 }, (_, n) => `func hop${n}() { hop${n + 1}() }`).join("; ");
  const { data } = await traceOf(`${serving("hop0()")}    ${hops}; func hop80() { db.Exec("DELETE FROM jobs") }`, "/x");
  expect(data).toMatchObject({ tables: [], truncated: true, gaps: [{ reason: "limit", site: { file: "p.go" } }] });
});

test("a loop over a function runs that function", async () => {
  const fixture = `${serving("for range rows() {}")}
    func rows() func(func() bool) { return func(yield func() bool) { db.Query("SELECT 1 FROM jobs"); yield() } }`;
  expect(await outcome(fixture)).toEqual({ tables: ["jobs"], gaps: [] });
});

test("a function with a syntax error is a gap", async () =>
  expect((await outcome(`${serving("broken()")}    func broken() { if { }\n`)).gaps).toEqual(["syntax-error"]));

test("a middleware's factory ran at start-up, and a library's middleware runs what it was set up with", async () => {
  const { data } = await traceOf(
    `
    import "example.com/jwt"
    var db *sql.DB
    func signed() gin.HandlerFunc { os.Getenv("SECRET"); return func(c *gin.Context) { os.Getenv("MODE") } }
    func lookUp(token string) bool { db.Query("SELECT 1 FROM tokens"); return true }
    func main() { gin.New().GET("/x", signed(), jwt.With(jwt.Config{Check: lookUp}), func(*gin.Context) {}) }
  `,
    "/x",
  );
  expect(data).toMatchObject({ env: ["MODE"], tables: [{ name: "tokens" }] });
});

const FORGES = (names) => `
    type Forge interface{ Hook() }
    type ${names[0]} struct{}
    func (${names[0]}) Hook() { http.Get("https://hub.test") }
    type ${names[1]} struct{}
    func (${names[1]}) Hook() {}
    var forges = map[string]Forge{"a": ${names[0]}{}, "b": ${names[1]}{}}
    ${serving(`
      forges[r.Host].Hook()
      switch r.Host { case "a": db.Exec("DELETE FROM a"); case "b": db.Exec("DELETE FROM b") }
      if r.Host == "" { db.Exec("DELETE FROM c") }`).trim()}
`;

test("implementations and arms that exclude each other are alternatives", async () => {
  const { data } = await traceOf(FORGES(["hub", "lab"]), "/x");
  expect(traceView.text(data, PLAIN).replace(/ {2}p\.go.*/g, "")).toContain(
    dedent(`
    └─ [handler] p.handle
       ├─ p.Forge.Hook, one of
       │  ├─ [client] p.hub.Hook
       │  │  └─ GET https://hub.test
       │  └─ [service] p.lab.Hook
       ├─ case "a"
       │  └─ writes a
       ├─ case "b"
       │  └─ writes b
       └─ writes c
    `),
  );
  expect(data.steps.map(({ number, mark }) => `${number} ${mark}`)).toEqual(["1 1", "1.1 1.1a", "1.2 1.1b"]);
  const blocks = traceView.diagrams(data)[0].steps.filter(({ kind }) => kind === "alt");
  expect(blocks.map(({ branches }) => branches.map(({ label }) => label))).toEqual([
    ["p.hub.Hook", "p.lab.Hook"],
    ['case "a"', 'case "b"'],
  ]);
});

test("the names of types label the steps, and do not decide which there are", async () => {
  const stepsOf = async (names) =>
    (await traceOf(FORGES(names), "/x")).data.steps.map(({ depth, line }) => [depth, line]);
  expect(await stepsOf(["hubStore", "labClient"])).toEqual(await stepsOf(["hub", "lab"]));
});
