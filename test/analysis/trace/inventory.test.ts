// What `routes` lists after the routes.
import { expect, test } from "vitest";
import { routesOf } from "../routes/check.ts";

test("subscriptions, with their handlers", async () => {
  const { data } = await routesOf(`
    func onPaid(m *nats.Msg) {}
    func listen(nc *nats.Conn, ch *amqp.Channel, app *gofr.App) {
      nc.QueueSubscribe("paid", "workers", onPaid)
      kafka.NewReader(kafka.ReaderConfig{Topic: "placed"})
      q, _ := ch.QueueDeclare("mail", true, false, false, false, nil)
      ch.Consume(q.Name, "", true, false, false, false, nil)
      app.Subscribe("shipped", func(c *gofr.Context) error { return nil })
      bus{}.Subscribe("no")
    }
    type bus struct{}
    func (bus) Subscribe(topic string) {}
  `);
  expect(data.subscriptions.map(({ broker, topic, name }) => `${broker} ${topic} ${name}`)).toEqual([
    "AMQP mail p.listen",
    "NATS paid p.onPaid",
    "Kafka placed p.listen",
    "GoFr shipped p.listen$1",
  ]);
});

test("the infrastructure is what go.mod requires directly", async () => {
  const { data } = await routesOf(`
    func main() {}
    -- go.mod --
    module p
    require (
      github.com/aws/aws-sdk-go-v2/service/s3 v1.2.0
      github.com/google/uuid v1.0.0
      github.com/jackc/pgx/v5 v5.1.0
      github.com/lib/pq v1.0.0 // indirect
      github.com/redis/go-redis/v9 v9.0.0
      github.com/segmentio/kafka-go v0.4.0
    )
  `);
  expect(data.infrastructure.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "database PostgreSQL",
    "cache Redis",
    "queue Kafka",
    "cloud Amazon S3",
  ]);
});

test("a variable's reader is the function that names it, not a wrapper", async () => {
  const fixture = `
    func env(key, fallback string) string { return os.Getenv(key) }
    func load() { env("PORT", "80"); viper.GetInt("db.size"); viper.BindEnv("db.url", "DATABASE_URL") }
    var debug, _ = os.LookupEnv("DEBUG")
    func serve() { os.Getenv("PORT") }
  `;
  const { data } = await routesOf(fixture, "./...", { env: true });
  expect(data.env.map(({ name, readers }) => `${name} ${readers.map(({ id }) => id)}`)).toEqual([
    "DATABASE_URL p.load",
    "DEBUG p.init",
    "PORT p.load,p.serve",
    "db.size p.load",
  ]);
});

test("models and their tables", async () => {
  const fixture = `
    type Base struct{ ID int \`gorm:"primaryKey"\` }
    type Line struct{ Base }
    type Legacy struct{}
    func (*Legacy) TableName() string { return "old" }
    type Bare struct{ ID int }
    type User struct{ ID int \`db:"id"\` }
    type Post struct{ ID int \`bson:"_id"\` }
    type Reply struct{ ID int \`json:"id"\` }
    func work(g *gorm.DB, x *sqlx.DB, m *mongo.Database) {
      g.AutoMigrate(&Bare{})
      var u User
      x.Get(&u, "SELECT * FROM accounts")
      m.Collection("articles").InsertOne(nil, Post{})
    }
  `;
  const { data } = await routesOf(fixture, "./...", { tables: true });
  expect(data.tables.map(({ name, table }) => `${name} ${table}`)).toEqual([
    "p.Bare bares",
    "p.Legacy old",
    "p.Line lines",
    "p.Post articles",
    "p.User accounts",
  ]);
});

test("viper's keys are named as their variables, and helpers of tests are left out", async () => {
  const fixture = `
    func load(key string) {
      viper.SetEnvPrefix("shop")
      viper.SetEnvKeyReplacer(strings.NewReplacer(".", "_", "-", "_"))
      viper.AutomaticEnv()
      viper.GetInt("db.pool-size"); viper.GetString(key + ".url"); os.Getenv("")
    }
    -- fixtures/fixtures.go --
    func Skip(t *testing.T) { os.Getenv("SLOW") }
  `;
  const { data } = await routesOf(fixture, "./...", { env: true });
  expect(data.env.map(({ name }) => name)).toEqual(["SHOP_<key>_URL", "SHOP_DB_POOL_SIZE"]);
});

test("a struct without tags is a model when rows are scanned into it", async () => {
  const fixture = `
    type Memo struct{ ID int }
    type Find struct{ ID int }
    func list(db *sql.DB, find Find) {
      var memo Memo
      into := []any{&memo.ID}
      db.QueryRow("SELECT id FROM memo WHERE id = ?", &find.ID).Scan(into...)
    }
  `;
  const { data } = await routesOf(fixture, "./...", { tables: true });
  expect(data.tables.map(({ name, table }) => `${name} ${table}`)).toEqual(["p.Memo memo"]);
});

test("Mongo's documents are models, in the collection that they are written to or read from", async () => {
  const fixture = `
    import "go.mongodb.org/mongo-driver/bson"
    type User struct{ Name string }
    type Staff struct{ ID int \`bson:"_id"\` }
    type Note struct{ ID int \`bson:"_id"\` }
    func work(ctx context.Context, m *mongo.Database) {
      m.Collection("people").InsertOne(ctx, User{})
      var staff []Staff
      cursor, _ := m.Collection("employees").Find(ctx, bson.M{})
      cursor.All(ctx, &staff)
      m.Collection("memos").FindOne(ctx, bson.M{}).Decode(&Note{})
    }
  `;
  const { data } = await routesOf(fixture, "./...", { tables: true });
  expect(data.tables.map(({ name, table }) => `${name} ${table}`)).toEqual([
    "p.Note memos",
    "p.Staff employees",
    "p.User people",
  ]);
});

test("the arguments of sqlc's queries are no models, and a joined model has the table of its name", async () => {
  const fixture = `
    func main() {}
    -- db/query.sql.go --
    // Code generated by sqlc. DO NOT EDIT.

    package db
    type User struct{ ID int \`db:"id"\` }
    type GetUserParams struct{ Token string \`db:"token"\` }
    func GetUser(db *sql.DB, arg GetUserParams) (u User) {
      db.QueryRow("SELECT u.id FROM tokens t JOIN users u ON 1 WHERE t.id = ?", arg.Token).Scan(&u.ID)
      return u
    }
  `;
  const { data } = await routesOf(fixture, "./...", { tables: true });
  expect(data.tables.map(({ name, table }) => `${name} ${table}`)).toEqual(["db.User users"]);
});

test.each([
  ["v.AutomaticEnv()", ["DB_URL", "DEBUG", "PORT", "TOKEN_KEY"]],
  ["", []],
])("the variables of a struct that viper fills after %j", async (setting, names) => {
  const fixture = `
    type Common struct{ Debug bool }
    type Config struct {
      Common \`mapstructure:",squash"\`
      Port int
      Key string \`mapstructure:"TOKEN_KEY"\`
      Database struct{ URL string } \`mapstructure:"db"\`
      Derived string \`mapstructure:"-"\`
      Labels map[string]string
    }
    func load() (config *Config) {
      v := viper.New()
      v.SetEnvKeyReplacer(strings.NewReplacer(".", "_"))
      ${setting}
      v.Unmarshal(&config)
      return
    }
  `;
  const { data } = await routesOf(fixture, "./...", { env: true });
  expect(data.env.map(({ name }) => name)).toEqual(names);
});

test.each([
  ['g.Consume(ctx, []string{"paid"}, &worker{})', "paid p.worker.ConsumeClaim"],
  [
    'q, _ := ch.QueueDeclare("", false, false, true, false, nil); ch.QueueBind(q.Name, "info", "logs", false, nil); ch.QueueBind("other", "warn", "logs", false, nil); ch.Consume(q.Name, "", true, false, false, false, nil)',
    "logs/info p.listen",
  ],
  [
    'c, _ := js.CreateOrUpdateConsumer(ctx, "ORDERS", jetstream.ConsumerConfig{FilterSubject: "orders.new"}); c.Consume(on)',
    "orders.new p.on",
  ],
  ['c, _ := js.Consumer(ctx, "ORDERS", "durable"); c.Consume(on)', "ORDERS p.on"],
  [
    's, _ := js.CreateStream(ctx, jetstream.StreamConfig{Name: "ORDERS"}); c, _ := s.CreateConsumer(ctx, jetstream.ConsumerConfig{}); c.Consume(on)',
    "ORDERS p.on",
  ],
])("the subscription of %s", async (body, expected) => {
  const { data } = await routesOf(`
    import "github.com/nats-io/nats.go/jetstream"
    type worker struct{}
    func (*worker) ConsumeClaim(s sarama.ConsumerGroupSession, c sarama.ConsumerGroupClaim) error { return nil }
    func on(m jetstream.Msg) {}
    func listen(ctx context.Context, g sarama.ConsumerGroup, ch *amqp.Channel, js jetstream.JetStream) { ${body} }
  `);
  expect(data.subscriptions.map(({ topic, name }) => `${topic} ${name}`)).toEqual([expected]);
});
