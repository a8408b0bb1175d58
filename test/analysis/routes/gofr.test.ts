// GoFr, on fixtures alone. It has no groups, no mounting and no call for several methods.
import { expect, test } from "vitest";
import { checkRoutes, checkTrace, HANDLERS, routesOf } from "./check.ts";

const HANDLER = "(c *gofr.Context) (any, error) { return nil, nil }";

test("every way to register a route, and middleware that reaches earlier routes too", () =>
  checkRoutes(
    `
    import "p/admin"${HANDLERS}
    const version = "/v" + "1"
    type users struct{}
    type orders struct{ app *gofr.App }
    type cache struct{}
    func (cache) GET(key string, fill gofr.Handler) {}
    func list${HANDLER}
    func (users) show${HANDLER}
    func (u users) Routes(app *gofr.App) { app.GET(version+"/users/{id}", u.show) }
    func (o orders) Routes() { o.app.POST("/orders", creator("order")) }
    func creator(kind string) gofr.Handler { return func${HANDLER} }
    func timed(next gofr.Handler) gofr.Handler { return func(c *gofr.Context) (any, error) { return next(c) } }
    func crud(app *gofr.App, prefix string, writable bool) {
      app.GET(prefix+"/all", list)
      if writable { app.PATCH(prefix+"/{id}", timed(list)) }
    }
    func main() {
      app := admin.New()
      users{}.Routes(app)
      orders{app}.Routes()
      app.UseMiddleware(logs, auth)
      crud(app, "/books", false)
      crud(app, "/loans", true)
      for _, path := range []string{"/a", "/b"} { app.DELETE(path, func${HANDLER}) }
      for _, row := range []struct{ add func(string, gofr.Handler); path string }{{app.PUT, "/put"}, {app.POST, "/post"}} {
        row.add(row.path, list)
      }
      app.GET(os.Getenv("BASE")+"/status", list)
      app.WebSocket("/live", list)
      app.AddStaticFiles("assets", "./public")
      cache{}.GET("/no/route", list)
    }
    -- admin/admin.go --
    func stats${HANDLER}
    func New() *gofr.App { app := gofr.New(); app.GET("/stats", stats); return app }
  `,
    `
    DELETE /a p.logs > p.auth > p.main$1
    ANY /assets/ p.logs > p.auth > gofr.App.AddStaticFiles
    DELETE /b p.logs > p.auth > p.main$1
    GET /books/all p.logs > p.auth > p.list
    GET /live p.logs > p.auth > p.list
    GET /loans/all p.logs > p.auth > p.list
    PATCH /loans/{id} p.logs > p.auth > p.timed > p.list
    POST /orders p.logs > p.auth > p.creator$1
    POST /post p.logs > p.auth > p.list
    PUT /put p.logs > p.auth > p.list
    GET /stats p.logs > p.auth > admin.stats
    GET /v1/users/{id} p.logs > p.auth > p.users.show
    GET <os.Getenv("BASE")>/status p.logs > p.auth > p.list
  `,
  ));

const ENTITIES = `${HANDLERS}
    type BookShelf struct{ ShelfID int }
    func (*BookShelf) GetAll${HANDLER}
    func (*BookShelf) Get() string { return "" }
    type User struct{ ID int }
    func (*User) RestPath() string { return "people" }
    func (*User) TableName() string { return "accounts" }
    func main() {
      app := gofr.New()
      app.EnableAPIKeyAuth("key")
      app.UseMiddleware(logs)
      app.AddRESTHandlers(&BookShelf{})
      app.AddRESTHandlers(&User{})
    }
`;

test("AddRESTHandlers: its paths, the handlers that replace its own, and its tables", async () => {
  const { data } = await routesOf(ENTITIES, "./...", { tables: true });
  expect(data.routes.map(({ method, path, name }) => `${method} ${path} ${name.split(".").at(-1)}`)).toEqual([
    "GET /bookshelf GetAll",
    "POST /bookshelf AddRESTHandlers",
    ...["DELETE", "GET", "PUT"].map((method) => `${method} /bookshelf/{shelf_id} AddRESTHandlers`),
    ...["GET", "POST"].map((method) => `${method} /people AddRESTHandlers`),
    ...["DELETE", "GET", "PUT"].map((method) => `${method} /people/{id} AddRESTHandlers`),
  ]);
  expect(data.tables.map(({ name, table }) => `${name} ${table}`)).toEqual([
    "p.BookShelf book_shelf",
    "p.User accounts",
  ]);
  await checkTrace(
    ENTITIES,
    "PUT /people/7",
    `
    middleware gofr.EnableAPIKeyAuth
    middleware p.logs
    handler gofr.App.AddRESTHandlers: writes accounts
  `,
  );
});

test("gRPC services, registered on the app or through GoFr's wrapper", () =>
  checkRoutes(
    `
    import "p/pb"
    type plain struct{}
    type wrapped struct{}
    func (plain) Greet(ctx context.Context, in *pb.Name) (*pb.Name, error) { return in, nil }
    func (*wrapped) Greet${HANDLER}
    func guard(ctx context.Context, in any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) { return next(ctx, in) }
    func main() {
      app := gofr.New()
      app.AddGRPCUnaryInterceptors(guard)
      pb.RegisterHelloServerWithGofr(app, &wrapped{})
      gofr.New().RegisterService(&pb.Hello_ServiceDesc, plain{})
    }
    -- pb/hello.go --
    type Name struct{}
    type HelloServer interface{ Greet(context.Context, *Name) (*Name, error) }
    type HelloServerWithGofr interface{ Greet(*gofr.Context) (any, error) }
    type wrapper struct{ inner HelloServerWithGofr }
    func (wrapper) Greet(ctx context.Context, in *Name) (*Name, error) { return in, nil }
    func RegisterHelloServerWithGofr(app *gofr.App, srv HelloServerWithGofr) { RegisterHelloServer(app, wrapper{srv}) }
    func RegisterHelloServer(s grpc.ServiceRegistrar, srv HelloServer) { s.RegisterService(&Hello_ServiceDesc, srv) }
    var Hello_ServiceDesc = grpc.ServiceDesc{ServiceName: "Hello", Methods: []grpc.MethodDesc{{MethodName: "Greet"}}}
  `,
    `
    GRPC /Hello/Greet p.guard > p.wrapped.Greet
    GRPC /Hello/Greet p.plain.Greet
  `,
  ));

test("the data sources and the services of the context make stores and clients", () =>
  checkTrace(
    `
    type rows struct{}
    type documents struct{}
    type hot struct{}
    type prices struct{}
    func (rows) Load(c *gofr.Context) {
      var all []int
      c.SQL.Select(c, &all, "SELECT id FROM orders")
      c.SQL.ExecContext(c, "DELETE FROM carts")
    }
    func (documents) Save(c *gofr.Context) { db := c.Mongo; db.InsertOne(c, "receipts", nil) }
    func (hot) Drop(c *gofr.Context) { c.Redis.Del(c, "orders") }
    func (prices) Ask(c *gofr.Context) {
      service := c.GetHTTPService("pricing")
      service.Get(c, "quotes", nil)
      c.GetPublisher().Publish(c, "asked", nil)
    }
    func place(c *gofr.Context) (any, error) {
      rows{}.Load(c); documents{}.Save(c); hot{}.Drop(c); prices{}.Ask(c)
      return nil, nil
    }
    func main() { gofr.New().POST("/orders", place) }
  `,
    "POST /orders",
    `
    handler p.place
      store p.rows.Load: reads orders, writes carts
      store p.documents.Save: writes receipts
      store p.hot.Drop
      client p.prices.Ask: GET pricing/quotes, publishes asked
  `,
  ));
