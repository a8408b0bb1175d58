import { expect, test } from "vitest";
import { traceView } from "../../../src/views/trace/view.ts";
import { programOf, runView } from "../../fixture.ts";
import { repositoryOf } from "../../tools/review/repository.ts";

const CODE = `package main
import ("database/sql"; "net/http"; "github.com/spf13/cobra")
type Store struct{ db *sql.DB }
func (s *Store) List() { s.db.Query("SELECT * FROM orders") }
type Audit struct{ db *sql.DB }
func (a *Audit) Note() { a.db.Exec("INSERT INTO audit VALUES (1)") }
type Service struct{ store *Store; audit *Audit }
func (s *Service) List() { s.store.List(); s.audit.Note() }
var service *Service
func list(*cobra.Command, []string) { service.List() }
func get(http.ResponseWriter, *http.Request) { service.List() }
func main() {
	http.HandleFunc("GET /things", get)
	root, orders := &cobra.Command{Use: "shop"}, &cobra.Command{Use: "orders"}
	orders.AddCommand(&cobra.Command{Use: "show", Run: list})
	root.AddCommand(orders)
	root.Execute()
}
`;

const trace = async (subject, options) =>
  runView(await programOf({ "go.mod": "module shop\n", "main.go": CODE }), traceView, subject, options);
const stepsOf = ({ data }) => data.steps.map(({ depth, name }) => `${depth} ${name}`);
const ALL = ["0 main.list", "1 main.Service.List", "2 main.Store.List", "2 main.Audit.Note"];

test.each(["shop orders show", "orders show", "main.list"])("%s is traced, and has no route", async (subject) => {
  const result = await trace(subject);
  expect(stepsOf(result)).toEqual(ALL);
  expect(result.data.route).toBeNull();
  expect(result.data.entry?.kind).toBe(subject === "main.list" ? undefined : "command");
  expect(result.data.tables.map(({ name }) => name)).toEqual(["audit", "orders"]);
});

test("a route that fits comes first", async () => expect((await trace("things")).data.route.path).toBe("/things"));

test("exclude leaves out a function and what it does", async () => {
  const result = await trace("orders show", { exclude: ["Audit.*"] });
  expect(stepsOf(result)).toEqual(ALL.slice(0, 3));
  expect(result.data).toMatchObject({
    tables: [{ name: "orders" }],
    gaps: [],
    narrowed: expect.stringContaining("Audit.*"),
  });
});

test("include keeps its steps, also below one that it hides", async () => {
  const result = await trace("GET /things", { include: ["Store.*"] });
  expect(stepsOf(result)).toEqual(["0 main.get", "1 main.Store.List"]);
  expect(result.data.tables.map(({ name }) => name)).toEqual(["audit", "orders"]);
});

test.each([
  ["shop order show", 'no route, entry or function matches "shop order show"', "shop orders show"],
  ["shop orders", 'the command "shop orders" has no function of its own', "shop orders show"],
  ["List", '"List" fits 2 declarations', "main.Store.List"],
  ["GET /thongs", 'no route matches "GET /thongs"', "GET /things"],
])("%s is a mistake", async (subject, message, hint) =>
  expect((await trace(subject)).problems).toMatchObject([{ message, hint: expect.stringContaining(hint) }]),
);

test("--save writes the whole name, and --fix and diff follow a renamed command", async () => {
  const project = repositoryOf({
    "go.mod": "module shop\n",
    "main.go": CODE,
    "notes/all.yml": "sections: [entries: true]\n",
  });
  project.run(["trace", "orders show", "--save", "notes/n.yml"]);
  expect(project.read("notes/n.yml")).toContain("trace: shop orders show");
  project.commit();
  project.edit("main.go", '"show"', '"ls"');
  project.run(["docs", "--fix"]);
  expect(project.read("notes/n.yml")).toContain('trace: "shop orders ls"');
  expect(project.run(["diff", "HEAD"]).stdout).toMatch(/\+\s*shop orders ls/);
});

test("a reconciler's requests to Kubernetes are a gap", async () => {
  const program = await programOf(`
    package main
    import (ctrl "sigs.k8s.io/controller-runtime"; "sigs.k8s.io/controller-runtime/pkg/client")
    type Widgets struct{ client.Client }
    func (r *Widgets) Reconcile() { r.Get(nil, nil, nil) }
    func main() { ctrl.NewControllerManagedBy(nil).Complete(&Widgets{}) }
  `);
  const { entry, gaps } = runView(program, traceView, "main.Widgets").data;
  expect(entry.kind).toBe("reconciler");
  expect(gaps).toMatchObject([{ reason: "unknown-request", detail: expect.stringContaining("Kubernetes") }]);
});

test("many wrappers of one interface are not stacked in every order", async () => {
  const wrappers = ["A", "B", "C", "D", "E"].map(
    (name) => `type ${name} struct{ Next Loader }; func (w ${name}) Load() { w.Next.Load() }`,
  );
  const program = await programOf(`
    import "database/sql"
    type Loader interface{ Load() }
    type SQL struct{ db *sql.DB }
    func (s SQL) Load() { s.db.Query("SELECT * FROM blobs") }
    ${wrappers.join("; ")}
    var Loaders = []Loader{A{}, B{}, C{}, D{}, E{}, SQL{}}
    func Stack(l Loader) []Loader { return []Loader{A{l}, B{l}, C{l}, D{l}, E{l}} }
    func Run(l Loader) { l.Load() }
  `);
  const { steps, tables, gaps } = runView(program, traceView, "Run").data;
  expect(new Set(steps.filter(({ depth }) => depth > 1).map(({ name }) => name))).toEqual(new Set(["p.SQL.Load"]));
  expect(tables).toEqual([{ name: "blobs", access: "read" }]);
  expect(new Set(gaps.map(({ reason }) => reason))).toEqual(new Set(["limit"]));
});
