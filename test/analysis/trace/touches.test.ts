import { expect, test } from "vitest";
import { checkTrace, routesOf, traceOf } from "../routes/check.ts";

const serving = (declarations, body) => `${declarations}
    func h(w http.ResponseWriter, r *http.Request) { ctx := r.Context(); ${body} }
    func main() { http.HandleFunc("/", h) }`;
const touched = async (declarations, body, settings) =>
  (await traceOf(serving(declarations, body), "/", {}, settings)).data;
const modelsOf = ({ models }) => models.map(({ name, table }) => `${name.slice(2)} ${table}`).join(", ");
const tablesOf = ({ tables }) => tables.map(({ name, access }) => `${access} ${name}`).join(", ");

const DATABASES = `
    import "github.com/jackc/pgx/v5"
    import "go.mongodb.org/mongo-driver/bson"
    import "gorm.io/gorm/clause"
    type Book struct { ID int; Notes []Note; Tags []Tag \`gorm:"many2many:book_tags"\` }
    type Note struct{ ID int }
    type Tag struct{ ID int }
    type Form struct{ Text string }
    type Repo[T any] struct{ db *gorm.DB }
    func (r Repo[T]) Count() (n int64) { r.db.Model(new(T)).Count(&n); return }
    func scan(row *sql.Row) { var n Note; row.Scan(&n.ID) }
    var ( g *gorm.DB; db *sql.DB; x *sqlx.DB; pool *pgxpool.Pool; m *mongo.Database; note Note; form Form; book Book )`;

test.each([
  [
    'q := []string{"SELECT * FROM a"}; q = append(q, "JOIN b ON 1"); db.Query(strings.Join(q, " "))',
    "",
    "read a, read b",
  ],
  ['g.Where("EXISTS (SELECT 1 FROM bans)").First(&note)', "Note notes", "read bans, read notes"],
  [
    'ids := g.Model(&Tag{}).Select("id"); g.Where("id IN (?)", ids).Delete(&note)',
    "Tag tags, Note notes",
    "write notes, read tags",
  ],
  ['g.Where("EXTRACT(day FROM at) = ?", form.Text).First(&note)', "Note notes", "read notes"],
  ['sq.Delete("a").Where("id IN (SELECT id FROM b)")', "", "write a, read b"],
  ["g.First(&note)", "Note notes", "read notes"],
  ["g.Model(&note).Scan(&form)", "Note notes", "read notes"],
  ['g.Table("drafts").Find(&form)', "", "read drafts"],
  ['g.Table("drafts").Create(&note)', "Note drafts", "write drafts"],
  ['g.Preload("Notes").Find(&book)', "Book books, Note notes", "read books, read notes"],
  [
    "g.Preload(clause.Associations).Find(&book)",
    "Book books, Note notes, Tag tags",
    "read book_tags, read books, read notes, read tags",
  ],
  ["g.Create(&Book{ID: 1, Notes: nil})", "Book books", "write books"],
  ["b := Book{Notes: []Note{note}}; g.Create(&b)", "Book books, Note notes", "write books, write notes"],
  [
    "b := &Book{}; b.Tags = append(b.Tags, Tag{}); g.Save(b)",
    "Book books, Tag tags",
    "write book_tags, write books, write tags",
  ],
  ['g.Omit("Notes").Create(&Book{Notes: []Note{note}})', "Book books", "write books"],
  ["g.Omit(clause.Associations).Create(&Book{Notes: []Note{note}})", "Book books", "write books"],
  ['g.Model(&book).Association("Tags").Append(&Tag{})', "Tag tags", "write book_tags, write tags"],
  ['g.Model(&book).Association("Tags").Clear()', "", "write book_tags"],
  ['g.Model(&book).Association("Notes").Count()', "Note notes", "read notes"],
  ["Repo[Note]{}.Count(); Repo[Tag]{}.Count()", "Note notes, Tag tags", "read notes, read tags"],
  ['scan(db.QueryRow("SELECT id FROM memos"))', "Note memos", "read memos"],
  ['db.Exec("INSERT INTO notes VALUES (?, ?)", note.ID, form.Text)', "Note notes", "write notes"],
  [
    'args := []any{note.ID, form.Text}; db.Exec("INSERT INTO notes VALUES (?, ?)", args...)',
    "Note notes",
    "write notes",
  ],
  ['scan(db.QueryRow("SELECT n.id FROM books b JOIN notes n ON 1"))', "Note notes", "read books, read notes"],
  ['x.GetContext(ctx, &note, "SELECT * FROM memos")', "Note memos", "read memos"],
  ['x.Get(&note, "SELECT * FROM memos WHERE form = ?", form)', "Note memos", "read memos"],
  ['q, _, _ := sqlx.In("DELETE FROM memos WHERE id IN (?)"); q = x.Rebind(q); x.Exec(q)', "", "write memos"],
  [
    'rows, _ := pool.Query(ctx, "SELECT * FROM memos"); pgx.CollectRows(rows, pgx.RowToStructByName[Note])',
    "Note memos",
    "read memos",
  ],
  [
    'm.Collection("a").InsertOne(ctx, note); m.Collection("b").FindOne(ctx, form).Decode(&Tag{})',
    "Note a, Tag b",
    "write a, read b",
  ],
  [
    'm.Collection("a").Aggregate(ctx, []bson.M{{"$match": bson.M{"from": "me"}}, {"$lookup": bson.M{"from": "b"}}})',
    "",
    "read a, read b",
  ],
  [
    'join := bson.D{{Key: "$lookup", Value: bson.D{{"from", "b"}}}}; m.Collection("a").Aggregate(ctx, mongo.Pipeline{join})',
    "",
    "read a, read b",
  ],
])("the models and tables of %s", async (body, models, tables) => {
  const data = await touched(DATABASES, body);
  expect([modelsOf(data), tablesOf(data)]).toEqual([models, tables]);
});

test("a struct that the configuration puts in another layer is no model", async () => {
  expect((await touched(DATABASES, "g.First(&note)", { layers: { service: ["Note"] } })).models).toEqual([]);
});

test("a type that queries through a wrapper of the connection is a store, and one that only calls it is not", () =>
  checkTrace(
    serving(
      `
    type DB struct{ Pool *sql.DB }
    func (d DB) WithTx(run func(*sql.Tx)) { tx, _ := d.Pool.Begin(); run(tx) }
    type accounts struct{ db DB }
    func (a accounts) List() { a.db.Pool.Query("SELECT * FROM accounts") }
    func (a accounts) Move() { a.db.WithTx(func(tx *sql.Tx) { tx.Exec("UPDATE accounts SET n = 1") }) }
    type bank struct{ accounts accounts }
    func (b bank) Pay() { b.accounts.List(); b.accounts.Move() }`,
      "bank{}.Pay()",
    ),
    "/",
    `
    handler p.h
      service p.bank.Pay
        store p.accounts.List: reads accounts
        store p.accounts.Move: writes accounts
  `,
  ));

test.each([
  ['var p sarama.AsyncProducer; p.Input() <- &sarama.ProducerMessage{Topic: "a"}'],
  ['c, _ := kafka.DialLeader(ctx, "tcp", "broker", "a", 0); c.WriteMessages(kafka.Message{})'],
  ['var c *redis.Client; c.XAdd(ctx, &redis.XAddArgs{Stream: "a"})'],
  ['var c *nats.Conn; m := nats.NewMsg("a"); c.PublishMsg(m)'],
])("the topic of %s", async (body) => {
  expect((await touched("", body)).events).toMatchObject([{ topic: "a" }]);
});

test.each([
  ['resty.New().SetBaseURL("http://a/").R().Get("/x")', "GET", "http://a/x"],
  ['c := resty.New(); c.SetBaseURL("http://a"); c.R().Execute("PUT", "/x")', "PUT", "http://a/x"],
  ['resty.New().SetBaseURL("http://a").R().Get("http://b/x")', "GET", "http://b/x"],
  ['resty.New().SetBaseURL("http://a"); resty.New().R().Get("/x")', "GET", "/x"],
])("the request of %s", async (body, method, target) => {
  expect((await touched('    import "github.com/go-resty/resty/v2"', body)).outbound).toMatchObject([
    { method, target },
  ]);
});

const CLEANENV = `
    import "github.com/ilyakaznacheev/cleanenv"
    type Config struct {
      Port int \`env:"PORT,HTTP_PORT" env-default:"80"\`
      DB struct { URL string \`env:"URL"\` } \`env-prefix:"DB_"\`
      Name string \`yaml:"name"\`
    }`;
const ENVCONFIG = `
    import "github.com/sethvargo/go-envconfig"
    type Database struct { URL string \`env:"URL, required"\` }
    type Config struct {
      Port int \`env:"PORT, default=80"\`
      DB *Database \`env:", prefix=DB_"\`
    }`;
const PREFIXED = 'envconfig.PrefixLookuper("X_", envconfig.OsLookuper())';

test.each([
  ["cleanenv.ReadEnv(&c)", "DB_URL HTTP_PORT PORT", CLEANENV],
  ['cleanenv.ReadConfig("config.yml", &c)', "DB_URL HTTP_PORT PORT", CLEANENV],
  ["cleanenv.GetDescription(&c, nil)", "", CLEANENV],
  ["envconfig.Process(ctx, &c)", "DB_URL PORT", ENVCONFIG],
  ["envconfig.MustProcess(ctx, &Config{})", "DB_URL PORT", ENVCONFIG],
  ["envconfig.ProcessWith(ctx, &envconfig.Config{Target: &c})", "DB_URL PORT", ENVCONFIG],
  [`envconfig.ProcessWith(ctx, &envconfig.Config{Target: &c, Lookuper: ${PREFIXED}})`, "X_DB_URL X_PORT", ENVCONFIG],
  [
    `envconfig.ProcessWith(ctx, &c, envconfig.MultiLookuper(envconfig.MapLookuper(nil), ${PREFIXED}))`,
    "X_DB_URL X_PORT",
    ENVCONFIG,
  ],
])("the variables of %s", async (body, names, declarations) => {
  const fixture = serving(declarations, `var c Config; ${body}`);
  expect((await traceOf(fixture, "/")).data.env.join(" ")).toBe(names);
  expect((await routesOf(fixture, "./...", { env: true })).data.env.map(({ name }) => name).join(" ")).toBe(names);
});

test.each([
  ['topic := "a"', "&topic"],
  ['topic := "a"; pointer := &topic', "pointer"],
])("confluent-kafka-go's topic after %s", async (before, topic) => {
  const body = `var p *ck.Producer; ${before}; p.Produce(&ck.Message{TopicPartition: ck.TopicPartition{Topic: ${topic}}}, nil)`;
  const data = await touched('    import ck "github.com/confluentinc/confluent-kafka-go/v2/kafka"', body);
  expect(data.events).toEqual([{ broker: "Kafka", topic: "a" }]);
});

test.each([
  ["g.Create(&Order{})", "write audits, write orders"],
  ["g.Delete(&Order{})", "write lines, write orders"],
  ['g.Model(&Order{}).UpdateColumn("n", 1)', "write orders"],
])("%s runs the model's hooks for that call only", async (body, tables) => {
  const declarations = `
    var g *gorm.DB
    type Order struct{ gorm.Model }
    func (o *Order) AfterSave(tx *gorm.DB) error { return tx.Exec("INSERT INTO audits VALUES (1)").Error }
    func (o *Order) BeforeDelete(tx *gorm.DB) error { return tx.Exec("DELETE FROM lines").Error }`;
  expect(tablesOf(await touched(declarations, body))).toBe(tables);
});

test("a helper that is given many statements runs each of them", async () => {
  const names = [..."abcdefgh"];
  const declarations = `
    var db *sql.DB
    func exec(query string) { db.Exec(query) }
    func clear(table string) { exec("DELETE FROM " + table) }`;
  const data = await touched(declarations, names.map((name) => `clear("${name}")`).join("; "));
  expect(data.tables.map(({ name }) => name)).toEqual(names);
});

test("a helper that is given its request in a struct sends each caller's own", () =>
  checkTrace(
    serving(
      `
    type call struct{ method, path string }
    type Client struct{ http *http.Client }
    func (c Client) send(r call) { http.NewRequest(r.method, "http://a"+r.path, nil) }
    func (c Client) Find() { c.send(call{"GET", "/x"}) }
    func (c Client) Save() { c.send(call{"PUT", "/y"}) }`,
      "Client{}.Find(); Client{}.Save()",
    ),
    "/",
    `
    handler p.h
      client p.Client.Find: GET http://a/x
      client p.Client.Save: PUT http://a/y
  `,
  ));

test.each([
  ["scanner", "Scan(...any) error", 'db.QueryRow("SELECT id FROM memos")', "Scan(&note.ID)", "Note memos|read memos|"],
  ["copier", "CopyFrom(a, b, c, d any)", "pool", 'CopyFrom(ctx, []string{"a"}, nil, nil)', "|write a|"],
  ["documents", "InsertOne(a, b any)", 'm.Collection("a")', "InsertOne(ctx, note)", "Note a|write a|"],
  ["writer", "WriteMessages(a, b any)", '&kafka.Writer{Topic: "a"}', "WriteMessages(ctx, kafka.Message{})", "||a"],
  ["publisher", "Publish(string, []byte) error", "&nats.Conn{}", 'Publish("a", nil)', "||a"],
  ["printer", "Publish(string, []byte) error", "nil", 'Publish("a", nil)', "||"],
])("a call on the project's own %s is one on the library's value in it", async (name, method, held, call, expected) => {
  const declarations = `${DATABASES}
    type ${name} interface{ ${method} }
    func use(ctx context.Context, it ${name}) { it.${call} }`;
  const data = await touched(declarations, `use(ctx, ${held})`);
  expect([modelsOf(data), tablesOf(data), data.events.map(({ topic }) => topic)].join("|")).toBe(expected);
});

test.each([
  ['u.Path = "/x"', "http://a/x"],
  ['u.Path = path.Join(u.Path, "x")', "http://a/v1/x"],
  ['if r == nil { u.Path = "/x" } else { u.Path = "/y" }', "http://a/<u.Path>"],
  ['u = u.ResolveReference(&url.URL{Path: "/x"})', "http://a/x"],
  ['ref, _ := url.Parse("x"); u = u.ResolveReference(ref)', "http://a/v1/x"],
  ['u, _ = u.Parse("x")', "http://a/v1/x"],
  ['u, _ = u.Parse("http://b/x")', "http://b/x"],
  ['u = &url.URL{Scheme: "http", Host: "b"}; u.Path = "x"', "http://b/x"],
])("the URL after %s", async (change, target) => {
  const body = `u, _ := url.Parse("http://a/v1/"); ${change}; http.Get(u.String())`;
  expect((await touched('    import "net/url"\n    import "path"', body)).outbound).toMatchObject([{ target }]);
});

test("a generic dispatcher leads to the handler of the command that it is given", () =>
  checkTrace(
    serving(
      `
    var ( db *sql.DB; handlers map[string]any )
    type Handler[C any] interface{ Handle(C) }
    func Send[C any](c C) { handlers[fmt.Sprintf("%T", c)].(Handler[C]).Handle(c) }
    type ( Ban struct{}; Invite struct{}; bans struct{}; invites struct{} )
    func (bans) Handle(Ban) { db.Exec("INSERT INTO bans VALUES (1)") }
    func (invites) Handle(Invite) { db.Exec("INSERT INTO invites VALUES (1)") }`,
      "Send(Ban{})",
    ),
    "/",
    `
    handler p.h
      store p.bans.Handle: writes bans
  `,
  ));

test("a type that holds a cloud SDK's client is a client", () =>
  checkTrace(
    serving(
      `
    import "github.com/aws/aws-sdk-go-v2/service/s3"
    type avatars struct{ s3 *s3.Client; bucket string }
    func (a avatars) Put() { a.s3.PutObject(nil, &s3.PutObjectInput{}) }
    func (a avatars) Bucket() string { return a.bucket }
    type profiles struct{ avatars avatars }
    func (p profiles) Save() { p.avatars.Bucket(); p.avatars.Put() }`,
      "profiles{}.Save()",
    ),
    "/",
    `
    handler p.h
      service p.profiles.Save
        client p.avatars.Put
  `,
  ));

test("a type that is named a store and queries stays one when it also calls a client", () =>
  checkTrace(
    serving(
      `
    var db *sql.DB
    type files struct{ http *http.Client }
    func (f files) Drop() { f.http.Get("http://a") }
    type Store struct{}
    func (Store) Delete() { db.Exec("DELETE FROM a"); files{}.Drop() }`,
      "Store{}.Delete()",
    ),
    "/",
    `
    handler p.h
      store p.Store.Delete: writes a
        client p.files.Drop: GET http://a
  `,
  ));

test("a generic base behind a plain interface has the table of the type that embeds it", async () => {
  const declarations = `${DATABASES}
    func (r Repo[T]) Add(record *T) { r.db.Create(record) }
    type Notes interface{ Add(*Note); Count() int64 }
    type notes struct{ Repo[Note] }
    type tags struct{ Repo[Tag] }
    type cached struct{ Notes }
    type Repos struct{ Notes Notes }
    func inTx(run func(Repos)) { run(Repos{cached{notes{}}}) }`;
  const data = await touched(declarations, "inTx(func(r Repos) { r.Notes.Add(&note); r.Notes.Count() })");
  expect([modelsOf(data), tablesOf(data)]).toEqual(["Note notes", "read notes, write notes"]);
});
