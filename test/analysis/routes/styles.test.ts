// Services in the styles of injectors, generators and generic code.
import { expect, test } from "vitest";
import { checkRoutes, checkTrace, GIN, HANDLERS, routesOf, traceOf } from "./check.ts";

const CONTROLLERS = `
    type Users struct{}
    func (*Users) Prefix() string { return "/users" }
    func (*Users) Register(r gin.IRouter) { r.GET("/me", a) }
    type Tags struct{}
    func (*Tags) Prefix() string { return "/tags" }
    func (*Tags) Register(r gin.IRouter) { r.POST("/new", b) }
    type Controller interface { Prefix() string; Register(gin.IRouter) }
    ${GIN}`;

async function tablesOf(fixture, route) {
  const { data } = await traceOf(fixture, route);
  return data.tables.map(({ name, access }) => `${access} ${name}`);
}

test("an injected controller is mounted under its own prefix only", () =>
  checkRoutes(
    `
    func Mount(e *gin.Engine, all []Controller) { for _, c := range all { c.Register(e.Group(c.Prefix())) } }
    func NewUsers() *Users { return &Users{} }
    func NewTags() *Tags { return new(Tags) }
    var Module = []any{NewUsers, NewTags, Mount}
    ${CONTROLLERS}`,
    `
    POST /tags/new p.b
    GET /users/me p.a
    `,
  ));

test("an injected handler is served at its own pattern", () =>
  checkRoutes(
    `
    type Route interface { ServeHTTP(http.ResponseWriter, *http.Request); Pattern() string }
    type A struct{}
    func (*A) Pattern() string { return "/a" }
    func (*A) ServeHTTP(http.ResponseWriter, *http.Request) {}
    type B struct{}
    func (*B) Pattern() string { return "/b" }
    func (*B) ServeHTTP(http.ResponseWriter, *http.Request) {}
    func NewA() *A { return &A{} }
    func NewB() *B { return new(B) }
    func Mount(m *http.ServeMux, all []Route) { for _, r := range all { m.Handle(r.Pattern(), r) } }`,
    `
    ANY /a p.A.ServeHTTP
    ANY /b p.B.ServeHTTP
    `,
  ));

test("a prefix may come from a base that each controller embeds", () =>
  checkRoutes(
    `
    type base struct{ prefix string }
    func (b base) Prefix() string { return b.prefix }
    type A struct{ base }
    func (A) Register(r gin.IRouter) { r.GET("/a", a) }
    type B struct{ *base }
    func (B) Register(r gin.IRouter) { r.GET("/b", b) }
    type Controller interface { Prefix() string; Register(gin.IRouter) }
    func Mount(e *gin.Engine) {
      for _, c := range []Controller{A{base{"/v1"}}, &B{base: &base{"/v2"}}} { c.Register(e.Group(c.Prefix())) }
    }
    ${GIN}`,
    `
    GET /v1/a p.a
    GET /v2/b p.b
    `,
  ));

test("a topic may be assigned after its message is made", async () => {
  const fixture = `
    func Run(p sarama.SyncProducer) {
      http.HandleFunc("/x", func(http.ResponseWriter, *http.Request) {
        m := &sarama.ProducerMessage{}
        m.Topic = "sold"
        p.SendMessage(m)
      })
    }`;
  expect((await traceOf(fixture, "/x")).data.events).toMatchObject([{ topic: "sold" }]);
});

test("a struct that gorm stores is a model without any tag", async () => {
  const fixture = `
    type AuditEntry struct{ ID int }
    func Log(db *gorm.DB) { db.Create(&AuditEntry{}) }`;
  expect((await routesOf(fixture, "./...", { tables: true })).data.tables).toMatchObject([{ table: "audit_entries" }]);
});

test("a registry keeps each name with its module", () =>
  checkRoutes(
    `
    var all = map[string]Controller{}
    func add(name string, c Controller) { all[name] = c }
    func init() { add("u", &Users{}); add("t", &Tags{}) }
    func Mount(e *gin.Engine) { for name, c := range all { c.Register(e.Group(name)) } }
    ${CONTROLLERS}`,
    `
    POST /t/new p.b
    GET /u/me p.a
    `,
  ));

test("a method expression takes its router as the first argument", () =>
  checkRoutes(
    `
    func Routes() {
      e := gin.New()
      (*gin.Engine).GET(e, "/a", auth, a)
      post := (*gin.RouterGroup).POST
      post(e.Group("/v1"), "/b", b)
    }
    ${GIN}`,
    `
    GET /a p.auth > p.a
    POST /v1/b p.b
    `,
  ));

const OPENAPI = `
    type ServerInterface interface { List(http.ResponseWriter, *http.Request) }
    type MiddlewareFunc func(http.Handler) http.Handler
    type ServerInterfaceWrapper struct { Handler ServerInterface; HandlerMiddlewares []MiddlewareFunc }
    func (s *ServerInterfaceWrapper) List(w http.ResponseWriter, r *http.Request) {
      handler := http.Handler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { s.Handler.List(w, r) }))
      for _, m := range s.HandlerMiddlewares { handler = m(handler) }
      handler.ServeHTTP(w, r)
    }
    func Register(m *http.ServeMux, si ServerInterface, ms []MiddlewareFunc) {
      wrapper := ServerInterfaceWrapper{Handler: si, HandlerMiddlewares: ms}
      m.HandleFunc("GET /pets", wrapper.List)
    }
    type Pets struct{}
    func (Pets) List(http.ResponseWriter, *http.Request) {}
    func Run() { Register(http.NewServeMux(), Pets{}, []MiddlewareFunc{auth, logs}) }
    ${HANDLERS}`;

test("a server from oapi-codegen shows its middleware and the method behind it", async () => {
  const { data } = await routesOf(OPENAPI);
  expect(data.routes).toMatchObject([{ middleware: ["p.logs", "p.auth"], implementation: { name: "p.Pets.List" } }]);
  expect((await routesOf(OPENAPI, "./...", { filter: "Pets.List" })).data.routes).toHaveLength(1);
  await checkTrace(
    OPENAPI,
    "/pets",
    `
    middleware p.logs
    middleware p.auth
    handler p.ServerInterfaceWrapper.List
      handler p.Pets.List
    `,
  );
});

test("a generic repository touches the table of its type argument", async () => {
  const fixture = `
    type Room struct{}
    type Guest struct{}
    type Repo[T any] struct{ db *gorm.DB }
    func (r *Repo[T]) List() { var all []T; r.db.Find(&all) }
    type Lister[T any] interface { List() }
    type Guests struct{ Repo[Guest] }
    func crud[T any](e *gin.Engine, path string, r *Repo[T]) { e.GET(path, func(*gin.Context) { r.List() }) }
    func Routes(e *gin.Engine, rooms *Repo[Room], guests *Guests, lister Lister[Room]) {
      crud(e, "/rooms", rooms)
      e.GET("/guests", func(*gin.Context) { guests.List() })
      e.GET("/both", func(*gin.Context) { guests.Repo.List(); rooms.List() })
    }`;
  expect(await tablesOf(fixture, "/rooms")).toEqual(["read rooms"]);
  expect(await tablesOf(fixture, "/guests")).toEqual(["read guests"]);
  expect(await tablesOf(fixture, "/both")).toEqual(["read guests", "read rooms"]);
});

test.each([
  ["s.drop.Exec(1)", ["write users"]],
  ["tx, _ := s.db.Begin(); tx.Stmt(s.drop).Exec(1)", ["write users"]],
  [
    'var q strings.Builder; q.WriteString("SELECT 1 FROM a "); fmt.Fprintf(&q, "JOIN %s ON 1", "b"); s.db.Query(q.String())',
    ["read a", "read b"],
  ],
  ['s.orm.Preload("Lines.Tags").Find(&Order{})', ["read line_tags", "read lines", "read orders", "read tags"]],
  [
    "s.bun.NewInsert().Model(&Order{}).Exec(nil); s.bun.NewSelect().Model(&Tag{}).Scan(nil)",
    ["write orders", "read tags"],
  ],
  ['s.pool.CopyFrom(nil, pgx.Identifier{"shop", "lines"}, nil, nil)', ["write shop.lines"]],
])("the tables of %s", async (code, expected) => {
  const fixture = `
    import ("github.com/jackc/pgx/v5"; "github.com/uptrace/bun")
    type Order struct{ Lines []Line }
    type Line struct{ Tags []Tag \`gorm:"many2many:line_tags"\` }
    type Tag struct{}
    type S struct { db *sql.DB; orm *gorm.DB; bun *bun.DB; pool *pgxpool.Pool; drop, other *sql.Stmt }
    func (s *S) Open() {
      s.drop, _ = s.db.Prepare("DELETE FROM users")
      s.other, _ = s.db.Prepare("DELETE FROM others")
      http.HandleFunc("/x", s.serve)
    }
    func (s *S) serve(http.ResponseWriter, *http.Request) { ${code} }`;
  expect(await tablesOf(fixture, "/x")).toEqual(expected);
});

test.each([
  ['u := url.URL{Scheme: "https", Host: "a.test", Path: "/b"}; http.Get(u.String())', "https://a.test/b"],
  ['u, _ := url.JoinPath("https://a.test/", "b", r.Host); http.Get(u)', "https://a.test/b/<r.Host>"],
  ['u, _ := url.Parse("https://a.test"); http.Get(u.JoinPath("c").String())', "https://a.test/c"],
])("the URL of %s", async (code, target) => {
  const fixture = `
    import "net/url"
    func Run() { http.HandleFunc("/x", func(w http.ResponseWriter, r *http.Request) { ${code} }) }`;
  expect((await traceOf(fixture, "/x")).data.outbound).toMatchObject([{ target }]);
});

test.each([
  ["caarlos0/env/v11", "env.Parse(&Config{})", ["DB_URL", "PORT"]],
  ["caarlos0/env/v11", 'env.ParseAsWithOptions[Config](env.Options{Prefix: "X_"})', ["X_DB_URL", "X_PORT"]],
  ["kelseyhightower/envconfig", 'envconfig.Process("app", &Config{})', ["APP_DB_URL", "APP_HTTP_PORT"]],
])("the variables that %s reads by tags", async (path, code, names) => {
  const fixture = `
    import "github.com/${path}"
    type Config struct {
      HttpPort int \`env:"PORT,required" split_words:"true"\`
      DB struct { URL string \`env:"URL"\` } \`envPrefix:"DB_"\`
    }
    func Load() { ${code} }`;
  const { data } = await routesOf(fixture, "./...", { env: true });
  expect(data.env.map(({ name }) => name)).toEqual(names);
});

test("a model that sqlc scans into has the table of its query", async () => {
  const fixture = `
    type DBTX interface { QueryRow(string, ...any) *sql.Row }
    type Pet struct{ ID int }
    func Get(db DBTX) (pet Pet) { db.QueryRow("SELECT id FROM animals").Scan(&pet.ID); return }`;
  expect((await routesOf(fixture, "./...", { tables: true })).data.tables).toMatchObject([{ table: "animals" }]);
});
