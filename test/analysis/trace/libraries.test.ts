// What the descriptions of libraries make of a call, and the gaps where they cannot tell.
import { expect, test } from "vitest";
import { routesOf, traceOf } from "../routes/check.ts";

const serving = (declarations, body, files = "") => `${declarations}
    func h(w http.ResponseWriter, r *http.Request) { ctx := r.Context(); ${body} }
    func main() { http.HandleFunc("/", h) }${files}`;

function factsOf({ tables, outbound, events, env, gaps }) {
  return [
    ...tables.map(({ name, access }) => `${access} ${name}`),
    ...outbound.map(({ method, target }) => `${method} ${target}`),
    ...events.map(({ broker, topic }) => `${broker} ${topic}`),
    ...env.map((name) => `$${name}`),
    ...new Set(gaps.map(({ reason }) => reason)),
  ].join(", ");
}

/** Each row is the body of a handler, and what it touches. */
function check(name, declarations, rows, { files = "", settings = {} } = {}) {
  test.each(rows)(`${name}: %s`, async (body, expected) => {
    const { data } = await traceOf(serving(declarations, body, files), "/", {}, settings);
    expect(factsOf(data)).toBe(expected);
  });
}

const appends = Array.from({ length: 12 }, (_, index) => `if r == nil { q += " JOIN t${index % 2} ON ${index}" }`);

check(
  "SQL",
  `
    import "github.com/jackc/pgx/v5"
    var ( db *sql.DB; pool *pgxpool.Pool; unset struct{ stmt *sql.Stmt; text string } )
    var base = sq.Select("*").From("a")
    func narrow(where *[]string) { *where = append(*where, "1") }
    func other() { where := []string{"id IN (SELECT id FROM other)"}; narrow(&where) }
    func more(b *strings.Builder) { b.WriteString(" JOIN b") }`,
  [
    ["db.Exec(r.Host)", "unknown-query"],
    ["unset.stmt.Exec()", "unknown-query"],
    ["db.Exec(unset.text)", "unknown-query"],
    ['db.Exec("CALL tidy()")', "unknown-query"],
    ['db.Exec("PRAGMA optimize"); db.Query("SELECT 1")', ""],
    ['db.Exec("DROP TABLE IF EXISTS a, b")', "write a, write b"],
    ['db.Query("SELECT * FROM " + r.Host)', "read <r.Host>, unknown-query"],
    ['db.Query("SELECT * FROM a WHERE " + r.Host)', "read a, unknown-query"],
    ['db.Query("SELECT * FROM a ORDER BY " + r.Host)', "read a"],
    ['db.Query(fmt.Sprintf("SELECT * FROM a WHERE n = %d", len(r.Host)))', "read a"],
    ['db.Query("SELECT * FROM a WHERE n IN (" + strings.Repeat("?,", 2) + "?)")', "read a"],
    ['q := "DELETE FROM a"; if r == nil { q = r.Host }; db.Exec(q)', "write a, unknown-query"],
    ['q := "SELECT * FROM a"; if r == nil { q = "SELECT * FROM ab" }; db.Exec(q)', "read a, read ab"],
    [`q := "SELECT * FROM a"; ${appends.join("; ")}; db.Query(q)`, "read a, read t0, read t1"],
    ['q := "INSERT INTO a VALUES (1)"; for range 3 { q += ", (1)" }; db.Exec(q)', "write a"],
    ['var b strings.Builder; b.WriteString("SELECT * FROM a"); db.Query(b.String())', "read a"],
    [
      'var b strings.Builder; b.WriteString("SELECT * FROM a"); more(&b); db.Query(b.String())',
      "read a, unknown-query",
    ],
    ['s, _ := db.Prepare("DELETE FROM a"); tx, _ := db.Begin(); tx.Stmt(s).Exec("SELECT * FROM b")', "write a"],
    ['db.Prepare("DELETE FROM a")', ""],
    [
      'w := []string{"1"}; w = append(w, "n = $"+fmt.Sprint(len(w))); db.Query("SELECT * FROM a WHERE " + strings.Join(w, " AND "))',
      "read a",
    ],
    [
      'w := []string{"1"}; narrow(&w); db.Query("SELECT * FROM a WHERE " + strings.Join(w, " AND "))',
      "read a, unknown-query",
    ],
    ['db.Query("SELECT a." + r.Host + " FROM a")', "read a"],
    ['c := r.Context(); context := "DELETE FROM a"; pool.Exec(c, context)', "write a"],
    ['var c *pgx.Conn; c.Exec("DELETE FROM a", "b")', "write a"],
    ['q, _, _ := base.Where("x").ToSql(); db.Query(q)', "read a"],
    ['sq.Delete("a").From("a").RunWith(db).Exec()', "write a"],
  ],
);

check(
  "names that xorm gives",
  `
    import "xorm.io/xorm"
    type TaskPosition struct{ ID int \`xorm:"pk"\` }
    var engine *xorm.Engine`,
  [['engine.Exec("DELETE FROM " + engine.TableName(&TaskPosition{}, true))', "write task_position"]],
);

check(
  "text/template",
  `
    import "text/template"
    var db *sql.DB
    func filled(text string) string {
      var b strings.Builder
      template.Must(template.New("q").Parse(text)).Execute(&b, nil)
      return b.String()
    }`,
  [
    ['db.Exec(filled("DELETE FROM a"))', "write a"],
    ['db.Exec(filled("DELETE FROM a WHERE {{.Filter}}"))', "write a, unknown-query"],
  ],
);

check(
  "go-sqlbuilder",
  `
    import sqlbuilder "github.com/huandu/go-sqlbuilder"
    var db *sql.DB`,
  [
    [
      'b := sqlbuilder.NewSelectBuilder(); b.From("a x"); b.Join("b y"); q, _ := b.Build(); db.Query(q)',
      "read a, read b",
    ],
    ['q, _ := sqlbuilder.DeleteFrom("a").Where("id = 1").Build(); db.Exec(q)', "write a"],
    ['b := sqlbuilder.NewSelectBuilder(); b.From("a"); b.Where(b.And(b.Equal("id", r.Host)))', "read a"],
    ["b := sqlbuilder.NewSelectBuilder(); q, _ := b.Build(); db.Query(q)", "unknown-query"],
  ],
);

check(
  "go:embed",
  `
    import "embed"
    import "io/fs"
    var db *sql.DB
    //go:embed drop.sql
    var drop string
    var (
      //go:embed "queries/list.sql"
      list []byte
    )
    //go:embed queries
    var files embed.FS
    //go:embed gone.sql
    var gone string
    //go:embed ../drop.sql
    var outside string
    func load(name string) string { text, _ := files.ReadFile("queries/" + name + ".sql"); return string(text) }`,
  [
    ["db.Exec(drop)", "write hulls"],
    ['db.Query(string(list) + " JOIN docks ON 1")', "read docks, read ships"],
    ['db.Query(load("list"))', "read ships"],
    ['text, _ := fs.ReadFile(files, "queries/list.sql"); db.Query(string(text))', "read ships"],
    ["db.Query(load(r.Host))", "unknown-query"],
    ["db.Exec(gone)", "unknown-query"],
    ["db.Exec(outside)", "unknown-query"],
    ['http.Get("http://a/" + drop)', "GET http://a/<drop>"],
  ],
  { files: "\n    -- drop.sql --\n    DELETE FROM hulls\n    -- queries/list.sql --\n    SELECT * FROM ships\n" },
);

check(
  "xorm",
  `
    import "xorm.io/builder"
    import "xorm.io/xorm"
    type UserID struct{ ID int }
    type Repo struct{ ID int }
    func (Repo) TableName() string { return "repos" }
    func (*Repo) AfterDelete() { os.Getenv("HOOK") }
    var x *xorm.Engine`,
  [
    ["x.ID(1).Get(new(Repo))", "read repos"],
    ["x.Insert(&Repo{}, &UserID{})", "write repos, write user_i_d"],
    ["x.Delete(&Repo{})", "write repos, $HOOK"],
    ['var list []*Repo; x.Table("a").Join("INNER", []string{"b", "alias"}, "1").Find(&list)', "read a, read b"],
    ['x.Table(&Repo{}).Join("LEFT", &UserID{}, "1").Count()', "read repos, read user_i_d"],
    ['s := x.NewSession(); s.Table("a"); s.Get(&Repo{}); s.Get(&UserID{})', "read a, read user_i_d"],
    ['x.SQL("SELECT * FROM a").Get(&Repo{})', "read a"],
    ['x.Exec(builder.Update(builder.Eq{"n": 1}).From("a").Where(builder.Eq{"n": 2}))', "write a"],
    ['x.In("id", builder.Select("id").From("a")).Get(&Repo{})', "read a, read repos"],
    ["var v any; x.Insert(v)", "unknown-query"],
    ["x.Count()", "unknown-query"],
  ],
);

check(
  "other ORMs",
  `
    import "github.com/pocketbase/dbx"
    import "github.com/uptrace/bun"
    type Story struct{ ID int }
    type Tale struct{ bun.BaseModel \`bun:"table:legends,alias:l"\` }
    type Shelf struct{ ID int; Stories []Story }
    func in(table string) func(*gorm.DB) *gorm.DB { return func(q *gorm.DB) *gorm.DB { return q.Table(table) } }
    var ( b *bun.DB; d dbx.Builder; g *gorm.DB )`,
  [
    ["b.NewSelect().Model(&Story{}).Scan(ctx)", "read stories"],
    ["b.NewInsert().Model(&Tale{}).Exec(ctx)", "write legends"],
    ['b.NewDelete().Table("a").Exec(ctx)', "write a"],
    ['b.NewRaw("DELETE FROM a").Exec(ctx)', "write a"],
    ['b.NewSelect().Model(&Story{}).Relation("Author").Scan(ctx)', "read stories, unknown-query"],
    ['d.Select("*").From("a x").LeftJoin("b", nil).One(&Story{})', "read a, read b"],
    ['d.NewQuery("DELETE FROM {{a}} WHERE [[id]] = {:id}").Execute()', "write a"],
    ["d.Model(&Story{}).Insert()", "write story"],
    ['g.Scopes(in("a")).Find(&Story{})', "read a"],
    ['q := g.Where("1"); q.Preload("Stories"); q.Find(&Shelf{})', "read shelves, read stories"],
    ['g.Table("a").Find(&Story{}); g.Find(&Shelf{})', "read a, read shelves"],
    ["g.Find(ctx.Value(1))", "unknown-query"],
    ["g.Preload(r.Host).Find(&Story{})", "read stories, unknown-query"],
    ['gorm.G[Story](g).Exec(ctx, "DELETE FROM a")', "write a"],
  ],
);

const entity = (name, methods = "") => `
    type ${name} struct{ ID int }
    type ${name}Client struct{}
    type ${name}Query struct{}
    type ${name}Create struct{}
    func (*${name}Client) Query() *${name}Query { return nil }
    func (*${name}Client) Create() *${name}Create { return nil }
    func (*${name}Client) Get(c any, id int) *${name} { return nil }
    func (q *${name}Query) Where(p ...any) *${name}Query { return q }
    func (*${name}Query) All(c any) {}
    func (*${name}Query) sqlAll() {}
    func (*${name}Create) Save(c any) {}${methods}`;
const GENERATED = "// Code generated by ent, DO NOT EDIT.\n";

check(
  "ent",
  `
    import "p/ent"
    import "p/ent/user"
    var c *ent.Client`,
  [
    ["c.Pet.Query().All(ctx)", "read animals"],
    ["c.User.Query()", ""],
    ["c.User.Get(ctx, 1)", "read users"],
    ["c.User.Query().QueryPets().All(ctx)", "read animals, read user_pets, read users"],
    ["q := c.User.Query(); q.WithPets(); q.All(ctx)", "read animals, read user_pets, read users"],
    ["c.User.Query().Where(user.HasPets()).All(ctx)", "read user_pets, read users"],
    ["c.User.Create().AddPetIDs(1).Save(ctx)", "write user_pets, write users"],
  ],
  {
    files: `
    -- ent/client.go --
    ${GENERATED}
    package ent
    import _ "entgo.io/ent/dialect/sql/sqlgraph"
    type Client struct{ User *UserClient; Pet *PetClient }${entity("Pet")}${entity("User")}
    func (*UserQuery) QueryPets() *PetQuery { return nil }
    func (q *UserQuery) WithPets() *UserQuery { return q }
    func (c *UserCreate) AddPetIDs(ids ...int) *UserCreate { return c }
    func (c *UserCreate) AddPets() *UserCreate { return c.AddPetIDs() }
    -- ent/user/user.go --
    ${GENERATED}
    package user
    const ( Table = "users"; PetsTable = "user_pets"; PetsInverseTable = "animals" )
    func HasPets() any { return nil }
    -- ent/pet/pet.go --
    const Table = "animals"`,
  },
);

check("requests and events", "var ( nc *nats.Conn; m *mongo.Collection )", [
  ["http.Get(r.Host)", "GET <r.Host>, unknown-request"],
  ['http.NewRequest(r.Method, "http://a", nil)', "ANY http://a, unknown-request"],
  ['u := "/a"; if r == nil { u = "/b" }; http.Get(u)', "GET /a, GET /b"],
  [
    'v, u := "GET", "/a"; if r == nil { v, u = "PUT", "/b" }; http.NewRequest(v, u, nil)',
    "ANY /a, ANY /b, unknown-request",
  ],
  [
    'q, _ := http.NewRequest("PUT", "/a", nil); s, _ := http.DefaultClient.Do(q.WithContext(ctx)); s.Header.Get("b")',
    "PUT /a",
  ],
  ["http.DefaultClient.Do(r.Clone(ctx))", "unknown-request"],
  ["nc.Publish(r.Host, nil)", "NATS <r.Host>, unknown-topic"],
  ["os.Getenv(r.Host)", "$<r.Host>, unknown-variable"],
  ["m.Find(ctx, nil)", "unknown-query"],
]);

check(
  "a user's description",
  `
    type Conn struct{ db *sql.DB }
    func (c *Conn) Run(ctx any, text string) { c.db.Exec("DELETE FROM inside") }
    func (c *Conn) Audit() { c.db.Exec(os.Args[0]) }
    func (c *Conn) Ping() { c.db.Exec(os.Args[0]) }
    type Other struct{ db *sql.DB }
    func (o Other) Run(ctx any, text string) { o.db.Exec("DELETE FROM other") }
    type Runner interface{ Run(any, string) }
    type Outer struct{ *Conn }
    type Message struct{ Topic string }
    func Send(m Message) {}`,
  [
    ['new(Conn).Run(ctx, "DELETE FROM a")', "write a"],
    ['Outer{}.Run(ctx, "DELETE FROM a")', "write a"],
    ['run := new(Conn).Run; run(ctx, "DELETE FROM a")', "write a"],
    ['var c Runner = &Conn{}; if r == nil { c = Other{} }; c.Run(ctx, "DELETE FROM a")', "write a, write other"],
    ["new(Conn).Audit(); new(Conn).Ping()", "write audits"],
    ['Send(Message{Topic: "paid"})', "p paid"],
  ],
  {
    settings: {
      libraries: [
        { call: "p.Conn.Run", sql: 1 },
        { call: "p.Conn.Audit", writes: "audits" },
        { call: "p.Conn.Ping" },
        { call: "p.Send", publishes: { argument: 0, field: "Topic" } },
      ],
    },
  },
);

test.each([
  ['c.SQL.ExecContext(c, "DELETE FROM a"); c.Redis.Get(c, "SELECT * FROM b")', "write a"],
  ['tx, _ := c.SQL.Begin(); tx.Exec("DELETE FROM a")', "write a"],
  ['c.SQL.Select(c, nil, "SELECT * FROM a")', "read a"],
  ['c.Cassandra.QueryWithCtx(c, nil, "SELECT * FROM a"); c.Clickhouse.Exec(c, "DELETE FROM b")', "read a, write b"],
  ['c.Mongo.FindOne(c, "a", nil, nil); c.SurrealDB.Create(c, "b", nil)', "read a, write b"],
  ['c.ArangoDB.Query(c, "db", "FOR x IN a RETURN x", nil, nil)', "unknown-query"],
  ['s := c.GetHTTPService("facts"); r, _ := s.Get(c, "fact", nil); r.Header.Get("x")', "GET facts/fact"],
  ['c.GetPublisher().Publish(c, "paid", nil); c.KVStore.Get(c, "key")', "GoFr paid"],
  ['app.Config.GetOrDefault("PORT", "80")', "$PORT"],
])("GoFr: %s", async (body, expected) => {
  const fixture = `func main() { app := gofr.New(); app.GET("/", func(c *gofr.Context) (any, error) { ${body}; return nil, nil }) }`;
  expect(factsOf((await traceOf(fixture, "/")).data)).toBe(expected);
});

const opened = (strategy) => `gorm.Open(nil, &gorm.Config{NamingStrategy: ${strategy}})`;

test.each([
  ["", "v_ip_heros"],
  [opened('schema.NamingStrategy{TablePrefix: "t_", SingularTable: true}'), "t_v_ip_hero"],
  [opened('schema.NamingStrategy{TablePrefix: os.Getenv("P")}'), '<os.Getenv("P")>v_ip_heros'],
  [opened("own{}"), "<table of VIPHero>"],
  [`gorm.Open(nil); ${opened("schema.NamingStrategy{SingularTable: true}")}`, "<table of VIPHero>"],
])("gorm's table after %j", async (setting, table) => {
  const fixture = `
    import "gorm.io/gorm/schema"
    type own struct{ schema.NamingStrategy }
    type VIPHero struct{ gorm.Model }
    // Plain has no gorm:"tag".
    type Plain struct{ ID int }
    func main() { ${setting} }`;
  expect((await routesOf(fixture, "./...", { tables: true })).data.tables).toMatchObject([{ table }]);
});

test("a user's subscriptions and variables are listed where the described function is called", async () => {
  const fixture = `
    func On(topic string, run func()) { os.Getenv("INSIDE") }
    func Setting(fallback, name string) string { return os.Getenv("X_" + name) }
    func paid() {}
    func main() { On("paid", paid); Setting("80", "PORT") }`;
  const libraries = [
    { call: "p.On", broker: "Bus", subscribes: 0, handler: 1 },
    { call: "p.Setting", env: 1 },
  ];
  const { data } = await routesOf(fixture, "./...", { env: true }, { libraries });
  expect(data.subscriptions).toMatchObject([{ broker: "Bus", topic: "paid", name: "p.paid" }]);
  expect(data.env.map(({ name }) => name)).toEqual(["PORT"]);
});

test("a tagged struct that only takes the rows of other tables has none of its own", async () => {
  const fixture = `
    import "xorm.io/xorm"
    type Feed struct{ ID int \`xorm:"id"\` }
    type Post struct{ ID int \`xorm:"id"\` }
    func list(x *xorm.Engine) { x.Table("post").Find(&[]Feed{}); x.Table("drafts").Get(&Post{}); x.Get(&Post{}) }`;
  const { tables } = (await routesOf(fixture, "./...", { tables: true })).data;
  expect(tables.map(({ table }) => table)).toEqual([null, "post"]);
});
