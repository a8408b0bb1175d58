import { expect, test } from "vitest";
import { checkRoutes, HANDLERS, routesOf } from "./check.ts";

const serving = (body, more = "", pattern = "/") => `
    package main
    ${HANDLERS}
    ${more}
    func sort(w http.ResponseWriter, r *http.Request) {
      ${body}
    }
    func main() { http.HandleFunc("${pattern}", sort) }
`;

test("comparisons of the method and the path", () =>
  checkRoutes(
    serving(
      `if r.Method == http.MethodGet && r.URL.Path == "/tides" { a(w, r) } else if "POST" == r.Method && (r.URL.Path == "/x" || r.URL.Path == "/y") { b(w, r) }`,
    ),
    `
    GET /tides main.a
    POST /x main.b
    POST /y main.b
    `,
  ));

test("a switch on the method, whose default refuses", () =>
  checkRoutes(
    serving(
      `switch r.Method { default: w.WriteHeader(405); case "GET", "HEAD": a(w, r); case "PUT": w.Write(nil) }`,
      "",
      "/items",
    ),
    `
    GET /items main.a
    HEAD /items main.a
    PUT /items main.sort
    `,
  ));

test("a trimmed path, guards, a check on the way, and a handler that dispatches further", () =>
  checkRoutes(
    serving(
      `if !allowed(w, r) { return }
      name := strings.TrimPrefix(r.URL.Path, "/v1/")
      switch {
      case name == "ping":
        if r.Method != "GET" { http.Error(w, "no", 405); return }
        auth(http.HandlerFunc(a)).ServeHTTP(w, r)
      case strings.HasPrefix(name, "jobs/"): jobs(w, r, name)
      case r.URL.Path == "/elsewhere": a(w, r)
      default: http.NotFound(w, r)
      }`,
      `func allowed(w http.ResponseWriter, r *http.Request) bool { return true }
      func jobs(w http.ResponseWriter, r *http.Request, name string) {
        if strings.HasSuffix(name, "/stop") { b(w, r); return }
        a(w, r)
      }`,
      "/v1/",
    ),
    `
    ANY /v1/jobs/ main.allowed > main.a
    ANY /v1/jobs/*/stop main.allowed > main.b
    GET /v1/ping main.allowed > main.auth > main.a
    `,
  ));

test("regular expressions, in a handler that a server is given", () =>
  checkRoutes(
    `
    package main
    ${HANDLERS}
    var one = regexp.MustCompile(\`^/users/(?P<id>\\d+)/?$\`)
    var file = regexp.MustCompile(\`^/files/([^/]+)\\.txt$\`)
    type app struct{}
    func (app) ServeHTTP(w http.ResponseWriter, r *http.Request) {
      if r.Method == "GET" && one.MatchString(r.URL.Path) { a(w, r); return }
      if m := file.FindStringSubmatch(r.URL.Path); m != nil { b(w, r); return }
      http.NotFound(w, r)
    }
    func main() { http.ListenAndServe(":0", app{}) }
    `,
    `
    ANY /files/{1}.txt main.b
    GET /users/{id:\\d+} main.a
    `,
  ));

test("a table of regular expressions", () =>
  checkRoutes(
    serving(
      `for _, row := range table {
        m := row.re.FindStringSubmatch(r.URL.Path)
        if len(m) == 0 || r.Method != row.method { continue }
        row.run(w, r)
        return
      }
      http.NotFound(w, r)`,
      `type route struct { method string; re *regexp.Regexp; run http.HandlerFunc }
      func on(method, path string, run http.HandlerFunc) route { return route{method, regexp.MustCompile("^" + path + "$"), run} }
      var table = []route{on("GET", "/a", a), on("POST", "/b/([0-9]+)", b)}`,
    ),
    `
    GET /a main.a
    POST /b/{1:[0-9]+} main.b
    `,
  ));

test("StripPrefix is put back", () =>
  checkRoutes(
    `
    package main
    ${HANDLERS}
    func sort(w http.ResponseWriter, r *http.Request) { switch r.URL.Path { case "/a": a(w, r); default: b(w, r) } }
    func main() { http.Handle("/api/", http.StripPrefix("/api", http.HandlerFunc(sort))) }
    `,
    `
    ANY /api/ main.b
    ANY /api/a main.a
    `,
  ));

test.each([
  `if r.Method != "POST" { http.Error(w, "no", 405); return }; a(w, r)`,
  `if r.URL.Path != "/" { http.NotFound(w, r); return }; w.Write(nil)`,
  `if r.Method == "OPTIONS" { w.WriteHeader(204); return }; w.Write(nil)`,
  `if r.Method == "OPTIONS" { w.WriteHeader(204); return }; os.Remove("x")`,
  `out, _ := http.NewRequest(os.Args[1], "/", nil); var sent *http.Request = out; if sent.Method == "GET" { a(w, r); return }; b(w, r)`,
  `if r.URL.Path == "/old" { w.Write(nil) }; w.Write(nil)`,
  `if r.URL.Path == "/secret" { http.NotFound(w, r); return }; a(w, r)`,
])("a handler that does not dispatch is one route: %s", async (body) => {
  await checkRoutes(serving(body), "\n    ANY / main.sort\n    ");
  expect((await routesOf(serving(body))).data.gaps).toEqual([]);
});

test.each([
  `parts := strings.Split(r.URL.Path, "/"); switch parts[1] { case "a": a(w, r); case "b": b(w, r) }`,
  `if h, ok := map[string]http.HandlerFunc{"/a": a}[r.URL.Path]; ok { h(w, r) }`,
  `h, ok := map[string]http.HandlerFunc{"/a": a}[r.URL.Path]; if !ok { http.NotFound(w, r); return }; h(w, r)`,
])("dispatch that is not understood is one route and a gap: %s", async (body) => {
  await checkRoutes(serving(body), "\n    ANY / main.sort\n    ");
  expect((await routesOf(serving(body))).data.gaps).toMatchObject([{ reason: "unknown-router" }]);
});

test("an arm that does work of its own is answered by the dispatcher, not by the helper that it ends in", () =>
  checkRoutes(
    serving(
      `if !valid(r.Header.Get("Key")) { w.WriteHeader(401); return }
      switch r.Method {
      case "GET": respond(w, r, load())
      case "PUT": if err := put(w, r); err != nil { http.Error(w, load(), 500) }
      }`,
      `func valid(string) bool { return true }
      func load() string { return "" }
      func put(w http.ResponseWriter, r *http.Request) error { return nil }
      func respond(w http.ResponseWriter, r *http.Request, text string) {}`,
    ),
    `
    GET / main.sort
    PUT / main.valid > main.put
    `,
  ));

test("a wrapper round the whole router answers some paths itself, and passes others on", () =>
  checkRoutes(
    `
    package main
    ${HANDLERS}
    func front(next http.Handler) http.Handler {
      return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
        if r.URL.Path == "/health" { b(w, r); return }
        if r.URL.Path == "/open" { next.ServeHTTP(w, r); return }
        next.ServeHTTP(w, r)
      })
    }
    type gzip struct{ inner http.Handler }
    func (g gzip) ServeHTTP(w http.ResponseWriter, r *http.Request) { w.Header(); g.inner.ServeHTTP(w, r) }
    func main() {
      m := http.NewServeMux()
      m.Handle("/a", gzip{http.HandlerFunc(a)})
      http.ListenAndServe(":0", logs(front(m)))
    }
    `,
    `
    ANY /a main.logs > main.front > main.gzip.ServeHTTP > main.a
    ANY /health main.logs > main.b
    `,
  ));

test("a check of the path's form, a file that it names, and a writer of the project's own", async () => {
  const fixture = serving(
    `id := strings.ToLower(r.URL.Path)
    if len(id) != 64 { http.Error(w, "no", 400); return }
    lw := &noting{w}
    switch r.Method {
    case "GET": read(lw, r)
    case "PUT": b(lw, r)
    }`,
    `type noting struct{ http.ResponseWriter }
    func (*noting) WriteHeader(int) {}
    type file struct{ isDir bool }
    func open(string) file { return file{} }
    func read(w http.ResponseWriter, r *http.Request) {
      if f := open(r.URL.Path); f.isDir { a(w, r); return }
      b(w, r)
    }`,
  );
  await checkRoutes(fixture, "\n    GET / main.read\n    PUT / main.b\n    ");
  expect((await routesOf(fixture)).data.gaps).toEqual([]);
});

test("a router for each method", () =>
  checkRoutes(
    `
    package main
    ${HANDLERS}
    func main() {
      reads, writes := http.NewServeMux(), http.NewServeMux()
      reads.HandleFunc("/x", a)
      writes.HandleFunc("/x", b)
      http.ListenAndServe(":0", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
        switch r.Method {
        case "GET", "HEAD": reads.ServeHTTP(w, r)
        case "POST": writes.ServeHTTP(w, r)
        }
      }))
    }
    `,
    `
    GET /x main.main$1 > main.a
    HEAD /x main.main$1 > main.a
    POST /x main.main$1 > main.b
    `,
  ));

test("a server's only handler answers what it does not refuse", () =>
  checkRoutes(
    `
    package main
    func main() {
      http.ListenAndServe(":0", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
        if r.URL.Path != "/back" || r.Method != "GET" { http.NotFound(w, r); return }
        w.Write(nil)
      }))
    }
    `,
    "\n    GET /back main.main$1\n    ",
  ));

test("an arm that works and writes nothing is a route, and one that returns an error is none", () =>
  checkRoutes(
    `
    package main
    func drop() {}
    func refuse() error { return nil }
    func items(w http.ResponseWriter, r *http.Request) error {
      switch r.Method {
      case "GET": w.Write(nil)
      case "DELETE": drop()
      case "PUT": return refuse()
      }
      return nil
    }
    func plain(h func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
      return func(w http.ResponseWriter, r *http.Request) { h(w, r) }
    }
    func main() { http.HandleFunc("/a", plain(items)) }
    `,
    `
    DELETE /a main.plain > main.items
    GET /a main.plain > main.items
    `,
  ));

test("a server's handler that passes requests to somewhere unknown is a gap", async () => {
  const { data } = await routesOf(`
    package main
    type front struct{ next http.Handler; name string }
    func (f front) ServeHTTP(w http.ResponseWriter, r *http.Request) { f.serve(w, r) }
    func (f front) serve(w http.ResponseWriter, r *http.Request) { f.next.ServeHTTP(w, r) }
    func main() { http.ListenAndServe(":0", front{}) }
  `);
  expect(data).toMatchObject({ routes: [], gaps: [{ reason: "unknown-router" }] });
});

test("a handler that is given a framework's context keeps its route", () =>
  checkRoutes(
    `
    package main
    func work() {}
    func h(c *gin.Context) { var r *http.Request = c.Request; if r.Method == "OPTIONS" { work(); return }; c.JSON(200, nil) }
    func main() { gin.New().Any("/a", h) }
    `,
    "\n    ANY /a main.h\n    ",
  ));

test("a switch on the method and the path together", () =>
  checkRoutes(
    serving(`switch r.Method + " " + r.URL.Path { case "GET /a": a(w, r); case "PUT /b": b(w, r) }`),
    `
    GET /a main.a
    PUT /b main.b
    `,
  ));

test.each([
  [`switch r.Method { case "PUT": fallthrough; case "POST": a(w, r) }`, "POST / main.a, PUT / main.a"],
  [
    `switch r.Method { case "GET": break; case "PUT": a(w, r); return; default: http.NotFound(w, r); return }; b(w, r)`,
    "GET / main.b, PUT / main.a",
  ],
  [`if r.Method != "GET" { b(w, r) } else { a(w, r) }`, "ANY / main.b, GET / main.a"],
  [`if r.URL.Path == "/" { a(w, r); return }; b(w, r)`, "ANY / main.b, ANY /{$} main.a"],
])("no request is lost between the arms: %s", (body, routes) =>
  checkRoutes(
    serving(body),
    `\n${routes
      .split(", ")
      .map((each) => `    ${each}\n`)
      .join("")}    `,
  ),
);
