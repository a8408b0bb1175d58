import { expect, test } from "vitest";
import { traceView } from "../../../src/views/trace/view.ts";
import { PLAIN } from "../../fixture.ts";
import { checkTrace, traceOf } from "../routes/check.ts";

const LAYERED = `
    type Order struct{ ID int \`db:"id"\` }
    type Keeper interface{ Save(o Order) error; Drop(id int) error }
    type pg struct{ db *sql.DB }
    func (p pg) Save(o Order) error { _, err := p.db.Exec("INSERT INTO orders SELECT * FROM carts", o.ID); return err }
    func (p pg) Drop(id int) error { _, err := p.db.Exec("DELETE FROM orders"); return err }
    type memory struct{}
    func (memory) Save(o Order) error { return nil }
    func (memory) Drop(id int) error { return nil }
    type BankService struct{ http *http.Client }
    func (b BankService) Charge() { b.http.Post(os.Getenv("BANK")+"/charges", "", nil) }
    type checkout struct{ keeper Keeper; bank BankService }
    func (c checkout) Place(o Order) error {
      count := 1
      fmt.Println(count)
      go c.bank.Charge()
      return c.keeper.Save(o)
    }
    type API struct{ checkout checkout }
    func (a API) reply(w http.ResponseWriter) {}
    func (a API) place(w http.ResponseWriter, r *http.Request) { a.checkout.Place(Order{}); a.reply(w) }
    func auth(next http.HandlerFunc) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { os.LookupEnv("TOKEN"); next(w, r) }
    }
    func main() {
      api := API{checkout{keeper: pg{}}}
      http.HandleFunc("POST /orders", auth(api.place))
    }
`;

test("layers go by what types hold, and only what is really called is shown", async () => {
  const data = await checkTrace(
    LAYERED,
    "POST /orders",
    `
    middleware p.auth: reads $TOKEN
    handler p.API.place
      service p.checkout.Place
        client p.BankService.Charge: reads $BANK, POST <os.Getenv("BANK")>/charges
        store p.pg.Save: writes orders, reads carts
  `,
  );
  expect(data).toMatchObject({
    tables: [
      { name: "carts", access: "read" },
      { name: "orders", access: "write" },
    ],
    env: ["BANK", "TOKEN"],
    models: [{ id: "p.Order", table: "orders" }],
  });
  expect(data.steps.at(-1)).toMatchObject({ id: "(p.pg).Save", file: "p.go", line: 5, via: "p.Keeper" });
});

test("the configuration overrules what a type holds and is called", async () => {
  const { data } = await traceOf(LAYERED, "/orders", {}, { layers: { service: ["Bank"], client: ["^p\\.pg$"] } });
  expect(data.steps.slice(3).map(({ layer }) => layer)).toEqual(["service", "client"]);
});

test("depth folds steps, and keeps what they touch", async () => {
  const { data } = await traceOf(LAYERED, "/orders", { depth: 1 });
  expect(data.steps.at(-1)).toMatchObject({ name: "p.checkout.Place", omitted: 2 });
  expect(data).toMatchObject({ truncated: true, env: ["BANK", "TOKEN"] });
});

test("a step's slice keeps the lines that lead on", async () => {
  const { data } = await traceOf(LAYERED, "/orders", { slices: true });
  expect(data.steps[2].code).toBe(
    "func (c checkout) Place(o Order) error {\n  // …\n  go c.bank.Charge()\n  return c.keeper.Save(o)\n}",
  );
});

test("the terminal has a tree with badges, and the diagram the calls in order", async () => {
  const { data } = await traceOf(LAYERED, "/orders");
  expect(traceView.text(data, PLAIN)).toContain(
    "      └─ [store] p.pg.Save (via p.Keeper)  p.go:5\n         ├─ writes orders",
  );
  const messages = traceView.diagrams(data)[0].steps.filter(({ kind }) => kind === "message");
  expect(messages.map(({ label, arrow }) => `${arrow} ${label}`)).toEqual([
    "call POST /orders",
    "call place",
    "call Place",
    "async Charge",
    "call POST /charges",
    "call Save",
    "call writes orders",
    "call reads carts",
    "reply response",
  ]);
});

const serving = (body) => `
    func main() { http.HandleFunc("/x", handle) }
    func handle(w http.ResponseWriter, r *http.Request) { ${body} }
`;

test("names label the layer where types hold nothing, but make no step, and mocks are left out", () =>
  checkTrace(
    `${serving("users.Rename()")}
    var users UserUseCase
    type UserRepository interface{ Put() }
    type inMemory struct{}
    func (inMemory) Put() {}
    type MockUsers struct{}
    func (MockUsers) Put() {}
    type MailClient struct{}
    func (MailClient) Send() {}
    type UserDTO struct{}
    func (UserDTO) Validate() {}
    type clock struct{}
    func (clock) Now() {}
    type UserUseCase struct{ repo UserRepository }
    func (u UserUseCase) Rename() { UserDTO{}.Validate(); clock{}.Now(); u.repo.Put(); MailClient{}.Send() }
  `,
    "/x",
    `
    handler p.handle
      service p.UserUseCase.Rename
        store p.inMemory.Put
  `,
  ));

test("gorm's tables come from models, TableName and Table", () =>
  checkTrace(
    `${serving("Repo{}.Work()")}
    type OrderCategory struct{ gorm.Model }
    type APIKey struct{ ID int }
    type Person struct{ ID int }
    type Legacy struct{}
    func (Legacy) TableName() string { return "old_things" }
    type Repo struct{ db *gorm.DB }
    func (r Repo) put(value any) { r.db.Save(value) }
    func (r Repo) Work() {
      var list []OrderCategory
      r.db.Where("a = ?", 1).Find(&list)
      query := r.db.Model(&APIKey{})
      query = query.Where("b")
      query.Update("c", 1)
      r.db.Table("audit a").Joins("LEFT JOIN teams ON 1").Scan(&list)
      r.db.Raw("SELECT 1 FROM totals").Scan(&list)
      r.db.Transaction(func(tx *gorm.DB) error { return tx.Delete(&Legacy{}).Error })
      r.put(&Person{})
    }
  `,
    "/x",
    `
    handler p.handle
      store p.Repo.Work: reads order_categories, writes api_keys, reads teams, reads audit, reads totals, writes old_things, writes people
  `,
  ));

test("Mongo, sqlx, pgx, Redis, a query builder and sqlc's interface", () =>
  checkTrace(
    `${serving("newDocs(nil).Touch(); A{}.Get(); B{}.Set(); C{}.Get(); (&Queries{}).List()")}
    type Docs struct{ users *mongo.Collection }
    func newDocs(c *mongo.Client) Docs { return Docs{users: c.Database("app").Collection("users")} }
    func (d Docs) Touch() { d.users.FindOne(nil, nil); d.users.UpdateOne(nil, nil, nil) }
    type A struct{ *sqlx.DB }
    func (a A) Get() { var n int; a.DB.Get(&n, fmt.Sprintf("select n from %s", "counts")); sq.Update("built") }
    type B struct{ pool *pgxpool.Pool }
    func (b B) Set() { b.pool.Exec(context.Background(), "UPDATE app.flags SET a = 1") }
    type C struct{ cache *redis.Client }
    func (c C) Get() { c.cache.Get(nil, "select a from b") }
    type DBTX interface{ QueryContext(context.Context, string, ...any) (*sql.Rows, error) }
    type Queries struct{ db DBTX }
    const list = "-- name: List :many\\nSELECT id FROM authors"
    func (q *Queries) List() { q.db.QueryContext(nil, list) }
  `,
    "/x",
    `
    handler p.handle
      store p.Docs.Touch: reads users, writes users
      store p.A.Get: reads counts, writes built
      store p.B.Set: writes app.flags
      store p.C.Get
      store p.Queries.List: reads authors
  `,
  ));

test("events, requests and viper's keys", async () => {
  const { data } = await traceOf(
    `${serving("newBus().Tell()")}
    type Bus struct{ w *kafka.Writer; p sarama.SyncProducer; nc *nats.Conn; ch *amqp.Channel }
    func newBus() Bus { return Bus{w: &kafka.Writer{Topic: "placed"}} }
    func (b Bus) Tell() {
      b.w.WriteMessages(nil, kafka.Message{Value: nil})
      b.p.SendMessage(&sarama.ProducerMessage{Topic: "billed"})
      b.nc.Publish("orders."+"new", nil)
      b.ch.PublishWithContext(nil, "shop", "shipped", false, false, amqp.Publishing{})
      req, _ := http.NewRequest(http.MethodPut, "https://stock.test/items", nil)
      req.Header.Get("/no")
      http.DefaultClient.Get(viper.GetString("mail.url"))
    }
  `,
    "/x",
  );
  expect(data.events.map(({ broker, topic }) => `${broker} ${topic}`)).toEqual([
    "Kafka placed",
    "Kafka billed",
    "NATS orders.new",
    "AMQP shop/shipped",
  ]);
  expect(data.outbound.map(({ method, target }) => `${method} ${target}`)).toEqual([
    "PUT https://stock.test/items",
    'GET <viper.GetString("mail.url")>',
  ]);
  expect(data.env).toEqual(["mail.url"]);
});

test("recursion ends, and a callback's calls belong to the function that spells them", () =>
  checkTrace(
    `${serving("TreeService{}.Walk()")}
    type Store struct{ db *sql.DB }
    func (s Store) InTx(work func()) { s.db.Begin(); work() }
    func (s Store) Load() { s.db.Query("SELECT 1 FROM nodes") }
    type TreeService struct{ store Store }
    func (t TreeService) Walk() { t.store.InTx(func() { t.store.Load() }); t.Walk() }
  `,
    "/x",
    `
    handler p.handle
      service p.TreeService.Walk
        store p.Store.InTx
        store p.Store.Load: reads nodes
  `,
  ));

test("what a handler does is not also the work of the adapter round it", () =>
  checkTrace(
    `
    type Store struct{ db *sql.DB }
    func (s Store) Rename() error { _, err := s.db.Exec("UPDATE users SET name = ''"); return err }
    var store Store
    func rename(ctx context.Context, name string) error { return store.Rename() }
    func wrap[T any](f func(context.Context, T) error) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { var in T; if f(r.Context(), in) != nil { w.WriteHeader(500) } }
    }
    func main() { http.Handle("POST /name", wrap(rename)) }`,
    "POST /name",
    `
    middleware p.wrap
    handler p.rename
      store p.Store.Rename: writes users
    `,
  ));

test("a missing package's `…ServiceClient` is a gRPC client, whatever its path", () =>
  checkTrace(
    `
    import payment "example.com/apis/payment/v1"
    var client payment.PaymentServiceClient
    func pay(w http.ResponseWriter, r *http.Request) { client.Charge(r.Context(), nil) }
    func main() { http.HandleFunc("POST /pay", pay) }`,
    "POST /pay",
    `
    handler p.pay: GRPC /<payment>.PaymentService/Charge
    `,
  ));
