// Routes whose method, path or handler is worked out by the code that registers them.
import { test } from "vitest";
import { checkRoutes, HANDLERS } from "./check.ts";

const check = (code, ...expected) =>
  checkRoutes(
    `-- main.go --\npackage main\nimport ("maps"; "slices"; "strconv"; "sync")\n${code}\n${HANDLERS}`,
    expected.map((line) => `${line}\n`).join(""),
  );

test("a short loop's counter gives a route for each value", () =>
  check(
    `func main() {
      for v := 1; v <= 2; v++ { http.HandleFunc("GET /v"+strconv.Itoa(v), a) }
      for v := range 2 { http.HandleFunc(fmt.Sprintf("GET /w%d", v), a) }
      for v := 1; v < 3; v++ { v *= 2; http.HandleFunc("GET /x"+strconv.Itoa(v), b) }
    }`,
    "GET /v1 main.a",
    "GET /v2 main.a",
    "GET /w0 main.a",
    "GET /w1 main.a",
    "GET /x<v> main.b",
  ));

test("strings are cut, split, trimmed and joined", () =>
  check(
    `func join(parts ...string) string { return "/" + strings.Join(parts, "/") }
    func main() {
      r := mux.NewRouter()
      for spec, h := range map[string]http.HandlerFunc{"GET,PUT /a/": a, "POST /b": b} {
        methods, path, _ := strings.Cut(spec, " ")
        r.Handle(join("api", strings.Trim(path, "/")), h).Methods(strings.Split(methods, ",")...)
      }
      words := strings.Fields("GET  /c")
      r.HandleFunc(words[1], a).Methods(words[0])
    }`,
    "GET /api/a main.a",
    "PUT /api/a main.a",
    "POST /api/b main.b",
    "GET /c main.a",
  ));

test("a row is compared by number, also through its address", () =>
  check(
    `const ( Get = iota; Post )
    type row struct { verb int; h http.HandlerFunc }
    func main() {
      r := chi.NewRouter()
      rows := []row{{h: a}, {Post, b}}
      for i := range rows {
        each := &rows[i]
        switch each.verb { case Get: r.Get("/x", each.h); case Post: r.Post("/x", each.h) }
      }
      for _, v := range []int{1, 2} { if v < 2 { continue }; r.Get(fmt.Sprintf("/y%d", v), a) }
    }`,
    "GET /x main.a",
    "POST /x main.b",
    "GET /y2 main.a",
  ));

test.each([
  ["sorted keys", "for _, p := range slices.Sorted(maps.Keys(table)) { http.Handle(p, table[p]) }"],
  [
    "keys that a loop gathers",
    "var keys []string; for k := range table { keys = append(keys, k) }; for _, p := range keys { http.Handle(p, table[p]) }",
  ],
  ["a library's iterator", "for p, h := range maps.All(table) { http.Handle(p, h) }"],
  ["an iterator of its own", "for p, h := range all { http.Handle(p, h) }"],
])("a row stays together through %s", (_, loop) =>
  check(
    `var table = map[string]http.HandlerFunc{"GET /a": a, "GET /b": b}
    func all(yield func(string, http.HandlerFunc) bool) { _ = yield("GET /a", a) && yield("GET /b", b) }
    func main() { ${loop} }`,
    "GET /a main.a",
    "GET /b main.b",
  ),
);

test("a map of routers is read by its key, and a router may be made once", () =>
  check(
    `var api func() *mux.Router = sync.OnceValue(func() *mux.Router { return mux.NewRouter().PathPrefix("/api").Subrouter() })
    func main() {
      groups := map[string]*mux.Router{}
      groups["a"] = api().PathPrefix("/a").Subrouter()
      groups["b"] = api().PathPrefix("/b").Subrouter()
      groups["a"].HandleFunc("/x", a).Methods("GET")
    }`,
    "GET /api/a/x main.a",
  ));

test("a tree of routes is walked to its leaves", () =>
  check(
    `type node struct { prefix string; gets map[string]http.HandlerFunc; children []node }
    func mount(r *mux.Router, n node) {
      s := r.PathPrefix(n.prefix).Subrouter()
      for p, h := range n.gets { s.Handle(p, h).Methods("GET") }
      for _, child := range n.children { mount(s, child) }
    }
    func main() {
      mount(mux.NewRouter(), node{prefix: "/api", children: []node{
        {prefix: "/v1", children: []node{{prefix: "/deep", gets: map[string]http.HandlerFunc{"/a": a}}}},
        {prefix: "/v2", gets: map[string]http.HandlerFunc{"/b": b}},
      }})
    }`,
    "GET /api/v1/deep/a main.a",
    "GET /api/v2/b main.b",
  ));

test.each([
  ["after the call", "fn(); w.prefix = saved"],
  ["by a deferred function", "defer func() { w.prefix = saved }(); fn()"],
])("a prefix holds until it is put back %s", (_, rest) =>
  check(
    `type web struct { r chi.Router; prefix string }
    func (w *web) Group(p string, fn func()) { saved := w.prefix; w.prefix += p; ${rest} }
    func (w *web) Get(p string, h http.HandlerFunc) { w.r.Get(w.prefix+p, h) }
    func main() {
      w := &web{r: chi.NewRouter()}
      w.Group("/api", func() { w.Group("/repos", func() { w.Get("/a", a) }); w.Get("/z", b) })
      w.Get("/top", a)
    }`,
    "GET /api/repos/a main.a",
    "GET /api/z main.b",
    "GET /top main.a",
  ),
);

test("each chain of a builder has its own settings", () =>
  check(
    `type builder struct { r chi.Router; method, path string }
    func on(r chi.Router) *builder { return &builder{r: r, method: "GET"} }
    func (x *builder) Verb(m string) *builder { x.method = m; return x }
    func (x *builder) At(p string) *builder { x.path = p; return x }
    func (x *builder) To(h http.HandlerFunc) { x.r.Method(x.method, x.path, h) }
    func main() { r := chi.NewRouter(); on(r).At("/a").To(a); on(r).Verb("POST").At("/b").To(b) }`,
    "GET /a main.a",
    "POST /b main.b",
  ));

test("a controller gets no route for an interface that it lacks", () =>
  check(
    `type users struct{}
    type tags struct{}
    func (users) Create(w http.ResponseWriter, r *http.Request) {}
    func resource(r chi.Router, p string, c any) {
      if x, ok := c.(interface{ Create(http.ResponseWriter, *http.Request) }); ok { r.Post(p, x.Create) }
    }
    func main() { r := chi.NewRouter(); resource(r, "/users", users{}); resource(r, "/tags", tags{}) }`,
    "POST /users main.users.Create",
  ));

test.each([
  ['!strings.HasPrefix(path, "/")', 'path = "/" + path', "/a", "/b/"],
  ["len(path) == 0 || path[0] != '/'", 'path = "/" + path', "/a", "/b/"],
  ['!strings.HasSuffix(path, "/")', 'path = "/" + path + "/"', "/a/", "/b/"],
  ["path[len(path)-1] != '/'", 'path = "/" + path; path += "/"', "/a/", "/b/"],
  ['strings.Contains(path, "b")', 'path += "x" } else { path = "/" + path', "/a", "/b/x"],
])("a helper that mends its path under `%s` registers it once", (condition, mend, first, second) =>
  checkRoutes(
    `${HANDLERS}
    func handle(path string, h http.HandlerFunc) { if ${condition} { ${mend} }; http.Handle("GET " + path, h) }
    func main() { handle("a", a); handle("/b/", b) }`,
    `
    GET ${first} p.a
    GET ${second} p.b
    `,
  ),
);

test("a helper's argument decides which way it builds the path", () =>
  checkRoutes(
    `${HANDLERS}
    func handle(group, path string, h http.HandlerFunc) {
      full := path
      if group != "" { full = "/" + group + path }
      full = fmt.Sprintf("GET %s", full)
      http.Handle(full, h)
    }
    func under(isAdmin bool, path string) {
      full := "/api"
      if isAdmin { full += "/admin" }
      http.HandleFunc(full+path, a)
    }
    func main() {
      handle("v1", "/users", a)
      handle("", "/live", b)
      under(true, "/x")
      under(false, "/y")
      under(os.Getenv("ADMIN") != "", "/z")
    }`,
    `
    ANY /api/admin/x p.a
    ANY /api/admin/z p.a
    ANY /api/y p.a
    ANY /api/z p.a
    GET /live p.b
    GET /v1/users p.a
    `,
  ));
