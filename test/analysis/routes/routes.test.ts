// The ways of registering routes that the conformance services leave out. No framework's source is present.
import { expect, test } from "vitest";
import { routesView } from "../../../src/views/routes/view.ts";
import { dedent, PLAIN } from "../../fixture.ts";
import { checkRoutes, GIN, HANDLERS, routesOf } from "./check.ts";

test("a route has the places of its handler and of its registration", async () => {
  const { data } = await routesOf(`
    func show(w http.ResponseWriter, r *http.Request) {}
    func main() {
      http.HandleFunc("GET shop.test/orders/{id}", show)
    }
  `);
  expect(data.routes).toMatchObject([
    {
      method: "GET",
      host: "shop.test",
      path: "/orders/{id}",
      handler: "p.show",
      file: "p.go",
      line: 2,
      middleware: [],
    },
  ]);
  expect(data.routes[0].site).toEqual({ file: "p.go", line: 4, column: 18 });
});

test("a method that is only named like a router's makes no route", () =>
  checkRoutes(
    `${GIN}
    type Cache interface{ Get(key string) string }
    type own struct{ *gin.Engine }
    func (own) GET(key string, h gin.HandlerFunc) {}
    func main(cache Cache, c *gin.Context, o own) {
      r := gin.New()
      cache.Get("/x")
      c.Get("/x")
      c.Request.Header.Get("/x")
      http.Get("/x")
      o.GET("/x", a)
      r.GET("/real", a)
    }
  `,
    "GET /real p.a\n",
  ));

test("what cannot be known is a gap, and the route stays", () =>
  checkRoutes(
    `${GIN}
    type Config struct{ Base string \`yaml:"base"\` }
    func Mount(g *gin.RouterGroup) { g.GET("/lost", a) }
    func run(cfg Config, names []string, h gin.HandlerFunc) {
      r := gin.New()
      basePath := os.Getenv("BASE")
      if basePath == "" { basePath = "/api" }
      http.Handle(cfg.Base+basePath, nil)
      r.Group(basePath).GET("/v1/users/:id", a)
      r.GET(fmt.Sprintf("/v%d/%s", 2, cfg.Base), a)
      for _, name := range names { r.POST("/hooks/"+name, h) }
    }
  `,
    `
    POST /hooks/<name> h
    GET /v2/<cfg.Base> p.a
    GET <basePath>/v1/users/:id p.a
    ANY <cfg.Base><basePath> nil
    GET <g>/lost p.a
  `,
  ));

test("Use counts from when it runs, across methods of a server", () =>
  checkRoutes(
    `${GIN}
    type Server struct{ router *gin.Engine }
    func New() *Server { return &Server{router: gin.Default()} }
    -- more.go --
    func (s *Server) private() { s.router.GET("/private", b) }
    func (s *Server) guard() { s.router.Use(auth) }
    func (s *Server) public() { s.router.GET("/public", a) }
    func main() { s := New(); s.public(); s.guard(); s.private() }
  `,
    `
    GET /private gin.Logger > gin.Recovery > p.auth > p.b
    GET /public gin.Logger > gin.Recovery > p.a
  `,
  ));

test("modules behind an interface, functions in a list, and routers in package variables", () =>
  checkRoutes(
    `${GIN}
    type Module interface{ Register(g *gin.RouterGroup) }
    type users struct{}
    type orders struct{}
    func (users) Register(g *gin.RouterGroup) { g.GET("/u", a) }
    func (orders) Register(g *gin.RouterGroup) { g.GET("/o", b) }
    var engine = gin.New()
    var v3 = engine.Group("/v3")
    var hooks []func(*gin.RouterGroup)
    func init() { hooks = append(hooks, func(g *gin.RouterGroup) { g.GET("/hook", a) }) }
    func main() {
      for prefix, m := range map[string]Module{"/v1": users{}, "/v2": orders{}} { m.Register(engine.Group(prefix)) }
      for _, hook := range hooks { hook(v3) }
    }
    -- late.go --
    func init() { v3.POST("/late", b) }
  `,
    `
    GET /v1/u p.a
    GET /v2/o p.b
    GET /v3/hook p.a
    POST /v3/late p.b
  `,
  ));

test("rows that a helper adds to a table stay apart", () =>
  checkRoutes(
    `${HANDLERS}
    type route struct{ method, path string; handler http.HandlerFunc; private bool }
    type API struct{ routes []route }
    func (api *API) add(method, path string, h http.HandlerFunc) { api.routes = append(api.routes, route{method: method, path: path, handler: h}) }
    func (api *API) get(path string, h http.HandlerFunc) { api.add("GET", path, h) }
    func (api *API) Handler() http.Handler {
      r := mux.NewRouter()
      for _, each := range api.routes { r.Handle(each.path, each.handler).Methods(each.method) }
      return logs(r)
    }
    func main() { api := &API{}; api.get("/a", a); api.add("PUT", "/b", b); api.Handler() }
  `,
    `
    GET /a p.logs > p.a
    PUT /b p.logs > p.b
  `,
  ));

test("a row's flag decides its branch", () =>
  checkRoutes(
    `${HANDLERS}
    type route struct{ path string; handler http.HandlerFunc; private bool }
    func table() []route { return []route{{path: "/a", handler: a}, {path: "/b", handler: b, private: true}} }
    func main() {
      r := chi.NewRouter()
      for _, each := range table() {
        if each.private { r.With(auth).Get(each.path, each.handler) } else { r.Get(each.path, each.handler) }
      }
    }
  `,
    `
    GET /a p.a
    GET /b p.auth > p.b
  `,
  ));

test("a row's flag decides whether its handler is wrapped", () =>
  checkRoutes(
    `${HANDLERS}
    type route struct{ path string; handler http.HandlerFunc; private bool }
    func main() {
      for _, each := range []route{{"/a", a, false}, {"/b", b, true}} {
        var h http.Handler = each.handler
        if each.private { h = auth(h) }
        http.Handle(each.path, h)
      }
    }
  `,
    `
    ANY /a p.a
    ANY /b p.auth > p.b
  `,
  ));

test("a router behind the project's own interface, and one built in a command's literal", () =>
  checkRoutes(
    `
    import "github.com/spf13/cobra"${HANDLERS}
    var command = &cobra.Command{Run: func(*cobra.Command, []string) {
      m := http.NewServeMux()
      register(m)
    }}
    -- register.go --
    type Registrar interface{ Handle(pattern string, h http.Handler) }
    func register(r Registrar) { r.Handle("GET /a", http.HandlerFunc(a)) }
  `,
    "GET /a p.a\n",
  ));

test("routers of different frameworks nest without a prefix unless it is stripped", () =>
  checkRoutes(
    `${HANDLERS}
    func inner() http.Handler { r := chi.NewRouter(); r.Get("/api/a", a); r.Get("/unreachable", b); return r }
    func other() *http.ServeMux { m := http.NewServeMux(); m.HandleFunc("POST /b", b); return m }
    func main() {
      e := gin.New()
      e.Any("/api/*rest", gin.WrapH(inner()))
      e.POST("/old/*rest", gin.WrapH(http.StripPrefix("/old", auth(other()))))
      e.Static("/assets", "public")
      http.ListenAndServe(":80", logs(e))
    }
  `,
    `
    GET /api/a p.logs > p.a
    GET /assets/*filepath p.logs > gin.Engine.Static
    HEAD /assets/*filepath p.logs > gin.Engine.Static
    POST /old/b p.logs > p.auth > p.b
  `,
  ));

test("a helper's literal that calls the handler it was given is middleware", () =>
  checkRoutes(
    `
    type fallible func(r *http.Request) error
    func list(r *http.Request) error { return nil }
    func handle(path string, f fallible) {
      http.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) { if f(r) != nil { w.WriteHeader(500) } })
    }
    func main() {
      handle("/list", list)
      http.Handle("/static/", http.StripPrefix("/static/", http.FileServer(http.Dir("."))))
    }
  `,
    `
    ANY /list p.handle > p.list
    ANY /static/ http.FileServer
  `,
  ));

test("a factory that is given the server does not wrap it", () =>
  checkRoutes(
    `
    type Server struct{ mux *http.ServeMux }
    func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.mux.ServeHTTP(w, r) }
    func show(s *Server) http.HandlerFunc { return func(w http.ResponseWriter, r *http.Request) {} }
    func index(m *http.ServeMux) http.HandlerFunc { return func(w http.ResponseWriter, r *http.Request) {} }
    func main() {
      s := &Server{mux: http.NewServeMux()}
      s.mux.Handle("GET /show", show(s))
      s.mux.Handle("GET /index", index(s.mux))
      http.ListenAndServe(":80", s)
    }
  `,
    `
    GET /index p.index$1
    GET /show p.show$1
  `,
  ));

test("a router that a container injects is the one that the project makes", () =>
  checkRoutes(
    `
    import "go.uber.org/fx"${GIN}
    func engine() *gin.Engine { r := gin.New(); r.Use(auth); return r }
    func register(r *gin.Engine) { r.GET("/a", a) }
    func main() { fx.New(fx.Provide(engine), fx.Invoke(register)) }
  `,
    "GET /a p.auth > p.a\n",
  ));

test("a helper that calls itself ends", () =>
  checkRoutes(
    `${GIN}
    func nest(g *gin.RouterGroup) { g.GET("/a", a); nest(g.Group("/n")) }
    func main() { nest(gin.New().Group("")) }
  `,
    `
    GET /a p.a
    GET /n/a p.a
  `,
  ));

test("without its generated code, a gRPC service's package is a gap", () =>
  checkRoutes(
    `
    import "example.com/gen/pb"
    type server struct{ pb.UnimplementedOrdersServer }
    func (server) Place(ctx context.Context, r *pb.Request) (*pb.Reply, error) { return nil, nil }
    func (server) Watch(r *pb.Request, s pb.Orders_WatchServer) error { return nil }
    func (server) Close() error { return nil }
    func main() { pb.RegisterOrdersServer(grpc.NewServer(), server{}) }
  `,
    `
    GRPC /<pb>.Orders/Place p.server.Place
    GRPC /<pb>.Orders/Watch p.server.Watch
  `,
  ));

const MONOREPO = `
    -- shared/shared.go --
    func ok(c *gin.Context) {}
    func Engine() *gin.Engine { r := gin.New(); r.GET("/health", ok); return r }
    -- orders/api.go --
    import "p/shared"
    func list(c *gin.Context) {}
    func New() *gin.Engine { r := shared.Engine(); r.GET("/orders", list); return r }
    -- cmd/orders/main.go --
    package main
    import "p/orders"
    func main() { orders.New().Run() }
    -- cmd/users/main.go --
    package main
    import "p/shared"
    func auth(c *gin.Context) {}
    func main() { r := shared.Engine(); r.Use(auth); r.GET("/users", func(c *gin.Context) {}) }
`;

test.each([
  ["./cmd/orders", "GET /health shared.ok\nGET /orders orders.list\n"],
  ["./orders", "GET /health shared.ok\nGET /orders orders.list\n"],
  ["./cmd/users/...", "GET /health shared.ok\nGET /users main.auth > main.main$1\n"],
])("%s picks one service of a monorepo", (pattern, expected) => checkRoutes(MONOREPO, expected, pattern));

test("with no routes, it says which frameworks were looked for", async () => {
  const { data, warnings } = await routesOf("func main() {}");
  expect(data.routes).toEqual([]);
  expect(warnings).toEqual([
    "no routes in ./... (looked for net/http, Gin, Echo, chi, gorilla/mux, Fiber, GoFr, httprouter, Huma, prometheus/common, grpc-gateway, Connect and gRPC)",
  ]);
});

test("only a missing library that changes the answer is reported", async () => {
  expect((await routesOf(MONOREPO)).missing).toEqual([]);
  const { data, missing } = await routesOf(`
    import "github.com/rs/cors"${HANDLERS}
    func main() { r := chi.NewRouter(); r.Use(cors.Default().Handler); r.Get("/a", a) }
  `);
  expect(data.routes[0].middleware).toEqual(["cors.Default().Handler"]);
  expect(missing).toEqual(["github.com/rs/cors"]);
});

test("a filter keeps the routes that hold it, and must keep one", async () => {
  expect((await routesOf(MONOREPO, "./...", { filter: "get /ord" })).data.routes.map(({ path }) => path)).toEqual([
    "/orders",
  ]);
  expect((await routesOf(MONOREPO, "./...", { filter: "/odrers" })).problems).toMatchObject([
    { at: ["filter"], hint: expect.stringMatching(/^Near it: GET \/orders/) },
  ]);
});

test("middleware that most routes share is said once, and the others are marked", async () => {
  const { data } = await routesOf(`${GIN}
    func main() { r := gin.New(); r.GET("/a", a); r.Use(auth); r.GET("/b", a); r.GET("/c", a); r.GET("/d", b, a) }
  `);
  expect(routesView.text(data, PLAIN).replace(/ {2}p\.go.*/g, "")).toBe(
    dedent(`
      Unless marked, a route goes through p.auth

      GET  /a  p.a
             no middleware
      GET  /b  p.a
      GET  /c  p.a
      GET  /d  p.a
             via p.b`),
  );
});
