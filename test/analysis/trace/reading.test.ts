// What keeps the routes and traces of a large service right and short.
import { expect, test } from "vitest";
import { routesView } from "../../../src/views/routes/view.ts";
import { dedent, PLAIN } from "../../fixture.ts";
import { checkTrace, GIN, routesOf, traceOf } from "../routes/check.ts";

const SERVED = `func main() { http.HandleFunc("GET /x", handle) }`;

test("each repository has its own table, though their base runs the query", () =>
  checkTrace(
    `
    type base struct{ db *sql.DB; table string }
    func (b base) Count() { b.db.Query("SELECT count(*) FROM " + b.table) }
    func (b base) clear() { sq.Delete(b.table) }
    type albums struct{ base }
    type songs struct{ base }
    type others struct{ base }
    func newAlbums() *albums { r := &albums{}; r.table = "album"; return r }
    func newOthers() *others { r := &others{}; r.table = "other"; return r }
    var allSongs = []songs{{base{table: "song"}}}
    func (r *albums) Purge() { r.Count(); r.clear() }
    func (r songs) Purge() { r.clear() }
    func handle(w http.ResponseWriter, r *http.Request) { newAlbums().Purge(); allSongs[0].Purge() }
    ${SERVED}
  `,
    "/x",
    `
    handler p.handle
      store p.albums.Purge: writes album
        store p.base.Count: reads album
      store p.songs.Purge: writes song
  `,
  ));

test("implementations that touch the same are one step for a reader, and all in the JSON's steps", async () => {
  const driver = (name, table) =>
    `type ${name} struct{ db *sql.DB }\n    func (d ${name}) Load() { d.db.Query("SELECT * FROM ${table}") }`;
  const { brief } = await checkTrace(
    `
    type Driver interface{ Load() }
    ${driver("mysql", "memo")}
    ${driver("oracle", "memos")}
    ${driver("sqlite", "memo")}
    var drivers = map[string]Driver{"m": mysql{}, "o": oracle{}, "s": sqlite{}}
    func handle(w http.ResponseWriter, r *http.Request) { drivers[r.Host].Load() }
    ${SERVED}
  `,
    "/x",
    `
    handler p.handle
      store p.mysql.Load: reads memo
      store p.oracle.Load: reads memos
      store p.sqlite.Load: reads memo
  `,
  );
  expect(brief.map(({ number, name }) => `${number} ${name}`)).toEqual([
    "1 p.handle",
    "1.1 p.mysql.Load",
    "1.2 p.oracle.Load",
  ]);
  expect(brief[1].alike).toMatchObject([{ name: "p.sqlite.Load", file: "p.go" }]);
});

test("getters of stores and of messages, opening a connection, and data with a layer's name are no steps", () =>
  checkTrace(
    `
    import "p/pb"
    type Conn struct{ db *sql.DB }
    func (c *Conn) Open() { c.db.Ping() }
    func (c *Conn) DB() *sql.DB { c.Open(); return c.db }
    type Service struct{ Port int \`json:"port"\` }
    func (s *Service) Tidy() {}
    type DataStore struct{ db *sql.DB }
    type UserRepository struct{ db *sql.DB }
    func (d DataStore) Users() UserRepository { d.db.Ping(); return UserRepository{d.db} }
    func (u UserRepository) Find() { u.db.Query("SELECT * FROM users") }
    func handle(w http.ResponseWriter, r *http.Request) {
      DataStore{}.Users().Find()
      new(Conn).DB().Exec("DELETE FROM carts")
      new(pb.Setting).GetName()
      new(Service).Tidy()
    }
    ${SERVED}
    -- pb/setting.pb.go --
    type Storage struct{}
    type Setting struct{ Name string; Storage *Storage }
    func (x *Setting) GetName() string {
    \tif x != nil { return x.Name }
    \treturn ""
    }
  `,
    "/x",
    `
    handler p.handle: writes carts
      store p.UserRepository.Find: reads users
  `,
  ));

test("putting a store together does not use up the limit before its queries are read", async () => {
  const names = Array.from({ length: 250 }, (_, index) => `set${index}`);
  const { data } = await traceOf(
    `
    type UserStore struct{ db *sql.DB }
    ${names.map((name) => `func ${name}() {}`).join("; ")}
    func users() UserStore { ${names.map((name) => `${name}()`).join("; ")}; return UserStore{} }
    func (u UserStore) Find() { u.query() }
    func (u UserStore) query() { u.db.Query("SELECT * FROM users") }
    func handle(w http.ResponseWriter, r *http.Request) { users().Find() }
    ${SERVED}
  `,
    "/x",
  );
  expect(data.tables).toEqual([{ name: "users", access: "read" }]);
});

test("a long chain of middleware has a larger limit", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `m${index}`);
  const code = (name) =>
    `func ${name}(c *gin.Context) { ${name}a() }; func ${name}a() { ${name}b() }; func ${name}b() { os.Getenv("${name}") }`;
  const { data } = await traceOf(
    `${GIN}
    ${names.map(code).join("; ")}
    func main() { gin.New().GET("/x", ${names.join(", ")}, a) }
  `,
    "/x",
  );
  expect(data.env).toEqual(names.toSorted());
});

test("the handler is no step of a middleware whose helper calls it", () =>
  checkTrace(
    `
    type endpoint func(http.ResponseWriter, *http.Request) error
    var db *sql.DB
    func audited(next endpoint) endpoint { return func(w http.ResponseWriter, r *http.Request) error { return next(w, r) } }
    func wrap(next endpoint) http.HandlerFunc { return func(w http.ResponseWriter, r *http.Request) { audited(next)(w, r) } }
    func handle(w http.ResponseWriter, r *http.Request) error { db.Exec("DELETE FROM jobs"); return nil }
    func main() { http.HandleFunc("GET /x", wrap(handle)) }
  `,
    "/x",
    `
    middleware p.wrap
    handler p.handle: writes jobs
  `,
  ));

test("a long gap and a long chain are spelled once, and an empty list is said", async () => {
  const { data } = await routesOf(
    `${GIN}
    func Add(r *gin.Engine, configuredPrefix string) {
      g := r.Group(configuredPrefix)
      g.GET("/a", auth, b, a, a); g.GET("/b", auth, b, a, a); g.GET("/c", a)
    }
  `,
    "./...",
    { tables: true, env: true },
  );
  expect(routesView.text(data, PLAIN).replace(/ {2}p\.go.*/g, "")).toBe(
    dedent(`
      … stands for <configuredPrefix>

      GET  …/a  p.a
             via p.auth → p.b → p.a
      GET  …/b  p.a
             via the same
      GET  …/c  p.a

      No environment variable is read.

      No models were found.`),
  );
});
