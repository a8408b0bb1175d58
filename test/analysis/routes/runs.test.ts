// Code that runs several times, or never: each run's router, path and handler must stay together.
import { expect, test } from "vitest";
import { checkRoutes, GIN, HANDLERS, routesOf } from "./check.ts";

test("a group that is reassigned, also by a row's flag", () =>
  checkRoutes(
    `${GIN}
    func main() {
      r := gin.New()
      g := r.Group("/a")
      g.GET("/x", a)
      g = g.Group("/b")
      g.GET("/y", b)
      for _, row := range []struct{ path string; private bool }{{"/open", false}, {"/shut", true}} {
        group := r.Group("/public")
        if row.private { group = r.Group("/private") }
        group.GET(row.path, a)
      }
    }
  `,
    `
    GET /a/b/y p.b
    GET /a/x p.a
    GET /private/shut p.a
    GET /public/open p.a
  `,
  ));

test("a table of tables", () =>
  checkRoutes(
    `${GIN}
    type route struct{ method, path string; handler gin.HandlerFunc; before []gin.HandlerFunc }
    var groups = map[string][]route{
      "/a": {{"GET", "/1", a, nil}, {"POST", "/2", b, []gin.HandlerFunc{auth}}},
      "/b": {{"PUT", "/3", a, nil}},
    }
    func main() {
      r := gin.New()
      for prefix, routes := range groups {
        g := r.Group(prefix)
        for _, each := range routes { g.Handle(each.method, each.path, append(each.before, each.handler)...) }
      }
    }
  `,
    `
    GET /a/1 p.a
    POST /a/2 p.auth > p.b
    PUT /b/3 p.a
  `,
  ));

test("rows from a function that returns an anonymous struct", () =>
  checkRoutes(
    `${HANDLERS}
    func service() (string, http.HandlerFunc) { return "/a/", a }
    func row(p string, h http.HandlerFunc) struct{ p string; h http.HandlerFunc } { return struct{ p string; h http.HandlerFunc }{p, h} }
    func main() {
      m := new(http.ServeMux)
      for _, each := range []struct{ p string; h http.HandlerFunc }{row(service()), row("/b/", b)} { m.Handle(each.p, each.h) }
    }
  `,
    `
    ANY /a/ p.a
    ANY /b/ p.b
  `,
  ));

test("a router of the project's own on top of a mux", () =>
  checkRoutes(
    `${HANDLERS}
    type Router struct{ mux *http.ServeMux; prefix string; list []func(http.Handler) http.Handler }
    func (r *Router) Group(p string, m ...func(http.Handler) http.Handler) *Router {
      return &Router{mux: r.mux, prefix: r.prefix + p, list: append(r.list, m...)}
    }
    func (r *Router) Get(p string, h http.HandlerFunc) { r.handle("GET", p, h) }
    func (r *Router) handle(method, p string, h http.Handler) {
      for _, m := range r.list { h = m(h) }
      r.mux.Handle(method+" "+r.prefix+p, h)
    }
    func main() {
      r := &Router{mux: http.NewServeMux()}
      r.Get("/a", a)
      r.Group("/api", auth).Group("/v2", logs).Get("/b", b)
    }
  `,
    `
    GET /a p.a
    GET /api/v2/b p.logs > p.auth > p.b
  `,
  ));

test("a function that makes a router from its arguments, twice", () =>
  checkRoutes(
    `${HANDLERS}
    func resource(name string, h http.HandlerFunc) http.Handler { r := chi.NewRouter(); r.Get("/"+name, h); return r }
    func indirect(name string, h http.HandlerFunc) http.Handler { return resource(name, h) }
    func main() { r := chi.NewRouter(); r.Mount("/a", indirect("x", a)); r.Mount("/b", indirect("y", b)) }
  `,
    `
    GET /a/x p.a
    GET /b/y p.b
  `,
  ));

test("the entry points of a generated server that the command does not call register nothing", () =>
  checkRoutes(
    `
    package main${HANDLERS}
    type Options struct{ BaseURL string; BaseRouter chi.Router }
    func Handler() http.Handler { return WithOptions(Options{}) }
    func FromMux(r chi.Router) http.Handler { return WithOptions(Options{BaseRouter: r}) }
    func FromBase(r chi.Router, url string) http.Handler { return WithOptions(Options{BaseRouter: r, BaseURL: url}) }
    func WithOptions(options Options) http.Handler {
      r := options.BaseRouter
      if r == nil { r = chi.NewRouter() }
      r.Get(options.BaseURL+"/pets", a)
      return r
    }
    func main() { chi.NewRouter().Route("/v1", func(r chi.Router) { FromMux(r) }) }
  `,
    "GET /v1/pets main.a\n",
  ));

test("a router is followed through functions that know it only by an interface", () =>
  checkRoutes(
    `
    func a(c echo.Context) error { return nil }
    type Router interface{ GET(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) *echo.Route }
    func Register(r Router) { WithBase(r, "") }
    func WithBase(r Router, base string) { r.GET(base+"/pets", a) }
    func main() { e := echo.New(); Register(e.Group("/v1")); WithBase(e, "/old") }
  `,
    `
    GET /old/pets p.a
    GET /v1/pets p.a
  `,
  ));

test("a wrapper that rewrites the URL strips the prefix that it is mounted at", () =>
  checkRoutes(
    `${HANDLERS}
    func main() {
      inner := http.NewServeMux()
      inner.HandleFunc("GET /a", a)
      gin.New().Any("/old/*rest", func(c *gin.Context) { c.Request.URL.Path = c.Param("rest"); inner.ServeHTTP(c.Writer, c.Request) })
    }
  `,
    "GET /old/a p.main$1 > p.a\n",
  ));

test("stacks of middleware, alice's chains, and a generic adapter", () =>
  checkRoutes(
    `
    import "github.com/justinas/alice"${HANDLERS}
    func stack(list ...func(http.Handler) http.Handler) func(http.Handler) http.Handler {
      return func(h http.Handler) http.Handler { for i := len(list) - 1; i >= 0; i-- { h = list[i](h) }; return h }
    }
    func typed[T any](f func(T) error) http.HandlerFunc { return func(w http.ResponseWriter, r *http.Request) { var in T; f(in) } }
    func create(n int) error { return nil }
    func main() {
      http.Handle("/a", stack(logs, auth)(http.HandlerFunc(a)))
      http.Handle("/b", alice.New(logs).Append(auth).ThenFunc(b))
      http.Handle("/c", typed(create))
    }
  `,
    `
    ANY /a p.logs > p.auth > p.a
    ANY /b p.logs > p.auth > p.b
    ANY /c p.create
  `,
  ));

test("a router's method as a value: passed to a helper, kept in a field or a map, or picked by a flag", () =>
  checkRoutes(
    `${GIN}
    type adder = func(string, ...gin.HandlerFunc) gin.IRoutes
    type server struct{ router *gin.Engine; put adder }
    type cache struct{}
    func (cache) GET(string, ...gin.HandlerFunc) gin.IRoutes { return nil }
    func both(add adder, prefix string) { add(prefix+"/1", a); add(prefix+"/2", auth, b) }
    func (s *server) keep() { s.put = s.router.PUT }
    func (s *server) later() { s.put("/kept", a) }
    func pick(r *gin.Engine, path string, writes bool) {
      add := r.GET
      if writes { add = r.POST }
      add(path, a)
    }
    func main() {
      s := &server{router: gin.New()}
      both(s.router.GET, "/x")
      both(s.router.Group("/g").DELETE, "")
      both(cache{}.GET, "/no")
      s.keep()
      s.later()
      for name, add := range map[string]adder{"/head": s.router.HEAD, "/patch": s.router.PATCH} { add(name, b) }
      pick(s.router, "/read", false)
      pick(s.router, "/write", true)
    }
  `,
    `
    DELETE /g/1 p.a
    DELETE /g/2 p.auth > p.b
    HEAD /head p.b
    PUT /kept p.a
    PATCH /patch p.b
    GET /read p.a
    POST /write p.a
    GET /x/1 p.a
    GET /x/2 p.auth > p.b
  `,
  ));

test("a helper that passes a route on is not its place, and as middleware goes by its variable", async () => {
  const { data } = await routesOf(`${HANDLERS}
    func main() {
      add := func(path string, h http.HandlerFunc) {
        http.HandleFunc(path+".json", func(w http.ResponseWriter, r *http.Request) { w.Header(); h(w, r) })
      }
      add("/a", a)
      own("/b", auth(nil))
    }
    func own(path string, other http.Handler) { http.HandleFunc(path, b) }
  `);
  const [first, second] = data.routes;
  expect([first.path, first.name, first.middleware]).toEqual(["/a.json", "p.a", ["p.add"]]);
  expect(second.site.line - first.site.line).toBe(3);
});

test("a router that an interface's method makes is listed only where it is mounted", () =>
  checkRoutes(
    `${HANDLERS}
    type source interface{ Routes() http.Handler }
    type metrics struct{}
    func (metrics) Routes() http.Handler { r := chi.NewRouter(); r.Get("/", a); return r }
    type server struct{ router chi.Router }
    func (s server) mount(path string, h http.Handler) { s.router.Mount(path, h) }
    func start(s server, from source) { s.mount("/metrics", from.Routes()) }
    func main() { start(server{chi.NewRouter()}, metrics{}) }
  `,
    "GET /metrics/ p.a\n",
  ));

test("handlers that may wrap each other in every order are not walked in each", async () => {
  const layers = [..."ABCDEFGHI"].map(
    (name) => `
    type ${name} struct{ next Layer }
    func (l ${name}) ServeHTTP(w http.ResponseWriter, r *http.Request) {
      http.HandleFunc("/${name}", a)
      l.next.ServeHTTP(w, r)
    }
    func Wrap${name}(next Layer) Layer { return ${name}{next} }`,
  );
  const { data } = await routesOf(`${HANDLERS}
    type Layer interface{ ServeHTTP(http.ResponseWriter, *http.Request) }
    ${layers.join("")}
  `);
  expect(data.routes.map(({ path }) => path.slice(1)).join("")).toBe("ABCDEFGHI");
  expect(data.gaps).toEqual([]);
});
