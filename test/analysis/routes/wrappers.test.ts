// What stands between a registration and the function that answers.
import { expect, test } from "vitest";
import { checkRoutes, GIN, HANDLERS, routesOf } from "./check.ts";

test.each([
  ["for _, m := range slices.Backward(list) { h = m(h) }", "p.logs > p.auth"],
  ["for i := range list { h = list[len(list)-1-i](h) }", "p.logs > p.auth"],
  ["for i := 0; i < len(list); i++ { m := list[len(list)-i-1]; h = m(h) }", "p.logs > p.auth"],
  ["for i := len(list); i > 0; i-- { h = list[i-1](h) }", "p.logs > p.auth"],
  ["for i := 0; i < len(list); i++ { h = list[i](h) }", "p.auth > p.logs"],
  ["for _, m := range list { h = m(h) }", "p.auth > p.logs"],
])("the middleware that a loop applies last is met first: %s", (loop, order) =>
  checkRoutes(
    `
    import "slices"${HANDLERS}
    func chain(h http.Handler, list ...func(http.Handler) http.Handler) http.Handler { ${loop}; return h }
    func main() { http.Handle("/a", chain(http.HandlerFunc(a), logs, auth)) }`,
    `
    ANY /a ${order} > p.a
    `,
  ),
);

test("a handler's ServeHTTP, given as a function, answers as the handler does", () =>
  checkRoutes(
    `
    import "github.com/prometheus/client_golang/prometheus/promhttp"${HANDLERS}
    type page struct{}
    func (page) ServeHTTP(http.ResponseWriter, *http.Request) {}
    func main() {
      r, inner := chi.NewRouter(), http.NewServeMux()
      inner.HandleFunc("GET /inner/b", b)
      r.Get("/a", auth(http.HandlerFunc(a)).ServeHTTP)
      r.HandleFunc("/inner/*", logs(inner).ServeHTTP)
      r.Get("/metrics", promhttp.Handler().ServeHTTP)
      r.Get("/page", page{}.ServeHTTP)
    }`,
    `
    GET /a p.auth > p.a
    GET /inner/b p.logs > p.b
    GET /metrics promhttp.Handler
    GET /page p.page.ServeHTTP
    `,
  ));

test("a struct that adapts a function is not the handler, but one with a hook or a fallback is", () =>
  checkRoutes(
    `${HANDLERS}
    type Env struct{}
    type adapter struct { env *Env; run func(*Env, http.ResponseWriter, *http.Request) error }
    func (h adapter) ServeHTTP(w http.ResponseWriter, r *http.Request) {
      if err := h.run(h.env, w, r); err != nil { http.Error(w, "", 500) }
    }
    func adapt(run func(*Env, http.ResponseWriter, *http.Request) error) http.Handler { h := &adapter{run: run}; return h }
    func list(*Env, http.ResponseWriter, *http.Request) error { return nil }
    func show(*Env, http.ResponseWriter, *http.Request) error { return nil }
    func edit(*Env, http.ResponseWriter, *http.Request) error { return nil }
    type page struct { missing http.HandlerFunc; failed func(http.ResponseWriter, *http.Request, error) }
    func (p page) ServeHTTP(w http.ResponseWriter, r *http.Request) { p.missing(w, r); p.failed(w, r, nil) }
    func main() {
      http.Handle("/list", adapter{&Env{}, list})
      http.Handle("/show", adapt(show))
      http.Handle("/edit", adapt(edit))
      http.Handle("/page", page{a, func(http.ResponseWriter, *http.Request, error) {}})
    }`,
    `
    ANY /edit p.adapter.ServeHTTP > p.edit
    ANY /list p.adapter.ServeHTTP > p.list
    ANY /page p.page.ServeHTTP
    ANY /show p.adapter.ServeHTTP > p.show
    `,
  ));

test("a WebSocket's handler in Fiber is the function that gets the connection", () =>
  checkRoutes(
    `
    import "github.com/gofiber/contrib/websocket"
    func chat(c *websocket.Conn) {}
    func main() { fiber.New().Get("/ws", websocket.New(chat)) }`,
    `
    GET /ws p.chat
    `,
  ));

test("a default handler answers only for the rows that have none", () =>
  checkRoutes(
    `${GIN}
    type Route struct { Pattern string; Handler gin.HandlerFunc }
    func main() {
      r := gin.New()
      for _, route := range []Route{{"/a", a}, {"/nil", nil}, {Pattern: "/none"}} {
        if route.Handler == nil { route.Handler = b }
        r.GET(route.Pattern, route.Handler)
      }
    }`,
    `
    GET /a p.a
    GET /nil p.b
    GET /none p.b
    `,
  ));

test("the default mux is the handler where only libraries add to it", () =>
  checkRoutes(
    `${HANDLERS}
    func main() { mux.NewRouter().PathPrefix("/debug/").Handler(auth(http.DefaultServeMux)) }`,
    `
    ANY /debug/ p.auth > http.DefaultServeMux
    `,
  ));

test("negroni's stacks, round a handler, a mounted router and the whole service", () =>
  checkRoutes(
    `
    import "github.com/urfave/negroni"${HANDLERS}
    func token(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {}
    func count(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {}
    func main() {
      r, admin := mux.NewRouter(), mux.NewRouter()
      admin.HandleFunc("/admin/b", b)
      guarded := negroni.New(negroni.HandlerFunc(token))
      r.PathPrefix("/admin").Handler(guarded.With(negroni.Wrap(admin)))
      r.Handle("/a", negroni.New(negroni.HandlerFunc(token), negroni.WrapFunc(a)))
      n := negroni.New(negroni.NewRecovery())
      n.UseFunc(count)
      n.UseHandler(r)
      n.Run(":80")
    }`,
    `
    ANY /a negroni.NewRecovery > p.count > p.token > p.a
    ANY /admin/b negroni.NewRecovery > p.count > p.token > p.b
    `,
  ));

test("chi.Chain is the middleware that it is given", () =>
  checkRoutes(
    `${HANDLERS}
    func main() {
      r, guards := chi.NewRouter(), chi.Chain(logs, auth)
      r.Method("GET", "/a", guards.HandlerFunc(a))
      r.With(guards...).Get("/b", b)
    }`,
    `
    GET /a p.logs > p.auth > p.a
    GET /b p.logs > p.auth > p.b
    `,
  ));

test("an adapter to a context of the project's own leads to the function that it is given", () =>
  checkRoutes(
    `
    package main
    type Web struct { w http.ResponseWriter; r *http.Request }
    func adapt(h func(*Web), done func(int)) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { c := &Web{w, r}; h(c); done(1) }
    }
    func list(*Web) {}
    func count(int) {}
    func main() { http.HandleFunc("GET /a", adapt(list, count)) }
    `,
    "\n    GET /a main.adapt > main.list\n    ",
  ));

test("a struct that embeds a router's interface keeps that router's prefix and middleware", async () => {
  const { data } = await routesOf(`
    package main
    type own struct{ huma.API }
    func wrap(e *echo.Echo, g *echo.Group) huma.API { return &own{API: humaecho.NewWithGroup(e, g, huma.Config{})} }
    func add[I any](api huma.API, op huma.Operation, h func(context.Context, *I) (*I, error)) { huma.Register(api, op, h) }
    func list(context.Context, *int) (*int, error) { return nil, nil }
    func auth(next echo.HandlerFunc) echo.HandlerFunc { return next }
    func main() {
      e := echo.New()
      add(wrap(e, e.Group("/v2", auth)), huma.Operation{Method: "GET", Path: "/pens"}, list)
    }
  `);
  expect(data.routes).toMatchObject([{ path: "/v2/pens", middleware: ["main.auth"], site: { line: 9 } }]);
  expect(data.gaps).toEqual([]);
});
