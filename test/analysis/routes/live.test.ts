import { expect, test } from "vitest";
import { Memo } from "../../../src/program/memo.ts";
import { routesView } from "../../../src/views/routes/view.ts";
import { traceView } from "../../../src/views/trace/view.ts";
import { programOf, ROOT, runView } from "../../fixture.ts";
import { serviceOf } from "./check.ts";

const SERVICE = `
    import "p/store"
    type Server struct{ router chi.Router }
    func show(w http.ResponseWriter, r *http.Request) { store.Load() }
    func main() { s := Server{chi.NewRouter()}; s.router.Get(base+"/a", show) }
    -- more.go --
    const base = "/v1"
    func unrelated() int { return 1 }
    -- store/store.go --
    var db *sql.DB
    func Load() { db.Query("SELECT 1 FROM a") }
`;

const answers = (program) => [runView(program, routesView, "./...", { env: true }), runView(program, traceView, "/a")];

test.each([
  ["a constant", "more.go", '"/v1"', '"/v2"', true],
  [
    "a route in a file that imports no framework",
    "more.go",
    "func unrelated",
    'func (s Server) more() { s.router.Put("/b", show) }\nfunc unrelated',
    true,
  ],
  ["a query", "store/store.go", "FROM a", "FROM b", true],
  ["an unrelated function", "more.go", "return 1", "return 2", false],
])("after an edit of %s, a watched answer is a fresh one's", async (_, file, from, to, matters) => {
  const tree = serviceOf(SERVICE);
  const program = await programOf(tree, { live: true });
  const watched = new Memo(() => answers(program));
  const before = watched.get();
  tree[file] = tree[file].replace(from, to);
  program.update([`${ROOT}/${file}`]);
  expect(watched.get()).toEqual(answers(await programOf(tree)));
  expect(watched.get() !== before).toBe(matters);
});

test("a watched trace follows an embedded file as it comes, changes and goes", async () => {
  const tree = serviceOf(`
    import _ "embed"
    //go:embed sql/load.txt
    var text string
    var db *sql.DB
    func main() { http.HandleFunc("/a", func(http.ResponseWriter, *http.Request) { db.Query(text) }) }
  `);
  const program = await programOf(tree, { live: true });
  const watched = new Memo(() => runView(program, traceView, "/a").data.tables.map(({ name }) => name));
  expect(watched.get()).toEqual([]);
  expect(program.cares(`${ROOT}/sql/load.txt`, false)).toBe(true);
  for (const table of ["a", "b"]) {
    tree["sql/load.txt"] = `SELECT * FROM ${table}`;
    program.update([`${ROOT}/sql/load.txt`]);
    expect(watched.get()).toEqual([table]);
  }
  delete tree["sql/load.txt"];
  program.update([`${ROOT}/sql`]);
  expect(watched.get()).toEqual([]);
});
