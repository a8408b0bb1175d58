// What `routes` cannot read is said, and never made up.
import { expect, test } from "vitest";
import { labelOf } from "../../../src/analysis/handlers/route.ts";
import { routesView } from "../../../src/views/routes/view.ts";
import { PLAIN } from "../../fixture.ts";
import { checkRoutes, GIN, HANDLERS, routesOf } from "./check.ts";

async function summary(fixture, libraries = [], pattern = "./...") {
  const { data } = await routesOf(fixture, pattern, {}, { libraries });
  return [
    ...data.routes.map((route) => `${labelOf(route)} ${[...route.middleware, route.name].join(" > ")}`),
    ...data.gaps.map(({ reason, detail }) => `${reason}: ${detail}`),
  ];
}

const gap = (pattern) => expect.stringMatching(pattern);

const LANES = `
    -- go.mod --
    module p
    require example.org/lanes v1.0.0
    -- vendor/modules.txt --
    # example.org/lanes v1.0.0
    -- vendor/example.org/lanes/lanes.go --
    type Table struct{}
    type Call struct{}
    type Way struct{}
    func New() *Table { return nil }
    func (t *Table) Named(string) *Table { return t }
    func (t *Table) Under(prefix string) *Table { return t }
    func (t *Table) Get(path string, h http.HandlerFunc) {}
    func (t *Table) Put(path string, h func(*Call)) {}
    func (t *Table) At(path string) *Way { return nil }
    func (w *Way) To(h func(*Call)) {}
    func (t *Table) ServeHTTP(w http.ResponseWriter, r *http.Request) {}
    func Declare(m *http.ServeMux, path string, h http.HandlerFunc) {}
    func Traced(h http.Handler, name string) http.Handler { return h }
    func Pages() http.Handler { m := http.NewServeMux(); return m }
    func Guard() func(http.Handler) http.Handler { return nil }
    func Log(values ...any) {}
    func Walk(root string, visit func(string)) {}
`;
const withLanes = (body) => `${HANDLERS}\n    func main() {\n      ${body}\n    }\n${LANES}`;

test("a list that is complete has no gaps", async () =>
  expect(
    await summary(
      withLanes(`m := http.NewServeMux(); m.HandleFunc("/a", a); lanes.Log(m); _ = lanes.Guard()(m); lanes.Walk("/tmp", func(string) {})
      http.ListenAndServe("", lanes.Traced(m, "/"))`),
    ),
  ).toEqual(["ANY /a lanes.Traced > p.a"]));

const DECLARED = withLanes(`inner := http.NewServeMux(); lanes.Declare(inner, "/in/a", a)
      middle := http.NewServeMux(); middle.Handle("/in/", auth(inner)); http.Handle("/", middle)`);

test("a mount without known routes is one route, and the library that gets the router is named", async () =>
  expect(await summary(DECLARED)).toEqual([
    "ANY /in/ p.auth > http.ServeMux.ServeHTTP",
    gap(/^unknown-router: No route was found below/),
    gap(/^unknown-router: example.org\/lanes.Declare is given a router.*"libraries"/),
  ]));

test("a function that adds routes can be described", async () => {
  const routes = { "example.org/lanes.Declare": { on: 0, method: "GET", path: 1, handler: 2 } };
  expect(await summary(DECLARED, [{ router: "net/http.ServeMux", routes }])).toEqual(["GET /in/a p.auth > p.a"]);
});

test("a mount that none of a router's routes lie under adds nothing", () =>
  checkRoutes(
    `${HANDLERS}
    func main() { m := http.NewServeMux(); m.HandleFunc("/x/a", a); http.Handle("/x/", m); http.Handle("/y/", m) }`,
    "ANY /x/a p.a\n",
  ));

test.each([
  ['t := lanes.New().Named("x"); http.Handle("/", t)', ["ANY / lanes.Table.ServeHTTP"]],
  ['http.ListenAndServe("", lanes.New())', []],
  ['lanes.New().Get("/a", a)', []],
  ['lanes.New().Put("/a", func(*lanes.Call) {})', []],
  ['lanes.New().At("/a").To(func(*lanes.Call) {})', []],
])("a router that is not described is a gap: %s", async (body, routes) =>
  expect(await summary(withLanes(body))).toEqual([...routes, gap(/The routes of example.org\/lanes.Table are not/)]),
);

test("a described library needs no source, and a method that is left out is a gap", async () => {
  const fixture = withLanes(`t := lanes.New(); t.Under("/v1").Get("/a", a); t.Put("/b", b); http.Handle("/", t)`);
  const table = {
    router: "example.org/lanes.Table",
    new: { "example.org/lanes.New": {} },
    routes: { Get: { method: "GET", path: 0, handler: 1 } },
    groups: { Under: { prefix: 0 } },
  };
  for (const code of [fixture, fixture.slice(0, fixture.indexOf("-- go.mod"))])
    expect(await summary(code, [table])).toEqual(["GET /v1/a p.a", gap(/^unknown-router: .*example.org\/lanes/)]);
});

const TREE = `${HANDLERS}
    type Way struct { verb, tail string; run http.HandlerFunc }
    type hooks struct{}
    func (*hooks) Use(m func(http.Handler) http.Handler) {}
    type Node struct { hooks; stem string; ways []*Way; below []*Node }
    func (w *Way) Guard(m func(http.Handler) http.Handler) *Way { return w }
    func (n *Node) Under(stem string) *Node { c := &Node{stem: stem}; n.below = append(n.below, c); return c }
    func (n *Node) On(verb, tail string, run http.HandlerFunc) *Way {
      w := &Way{verb, tail, run}
      n.ways = append(n.ways, w)
      return w
    }
    func (n *Node) Get(tail string, run http.HandlerFunc) *Way { return n.On("GET", tail, run) }
    func (n *Node) fill(m *http.ServeMux, above string) {
      for _, w := range n.ways { m.HandleFunc(w.verb+" "+above+n.stem+w.tail, w.run) }
      for _, c := range n.below { c.fill(m, above+n.stem) }
    }
    func main() {
      top := &Node{}
      pens := top.Under("/pens")
      pens.Use(logs)
      pens.Get("/all", a)
      pens.On("PUT", "/one", b).Guard(auth)
      top.Under("/inks").On("", "/mix", b)
      m := http.NewServeMux()
      m.HandleFunc("GET /up", a)
      top.fill(m, "")
    }`;

test("a tree of the project's own keeps each route under its own prefix", async () =>
  expect(await summary(TREE)).toEqual(["ANY /inks/mix p.b", "GET /pens/all p.a", "PUT /pens/one p.b", "GET /up p.a"]));

test("a tree whose groups cannot be told apart is one route and a gap", async () => {
  const kept = TREE.replace("top.fill(m", "kept = top; kept.fill(m").replace(
    "func main",
    "var kept *Node\n    func main",
  );
  const leaked = kept.replace("n.below = append", "all = append(all, c); n.below = append");
  expect(await summary(`${leaked}\n    var all []*Node`)).toEqual([
    "GET /up p.a",
    gap(/^ANY <w\.verb.*> w\.run$/),
    gap(/^unknown-router: Routes that are kept in p\.Node are not listed\. Describe/),
  ]);
});

test("once it is described, its inner works are not read", async () => {
  const node = {
    router: "p.Node",
    routes: { On: { method: 0, path: 1, handler: 2 } },
    groups: { Under: { prefix: 0 } },
    middleware: ["Use"],
  };
  expect(await summary(TREE, [node, { router: "p.Way", middleware: ["Guard"] }])).toEqual([
    "ANY /inks/mix p.b",
    "GET /pens/all p.logs > p.a",
    "PUT /pens/one p.logs > p.auth > p.b",
    "GET /up p.a",
  ]);
});

test("a described type that passes its routes on to a mux gives each once, and can be mounted", async () => {
  const fixture = `${HANDLERS}
    type App struct{ m *http.ServeMux }
    func (p *App) Get(path string, h http.HandlerFunc) { p.m.HandleFunc("GET "+path, h) }
    func (p *App) ServeHTTP(w http.ResponseWriter, r *http.Request) { p.m.ServeHTTP(w, r) }
    func main() { app := &App{http.NewServeMux()}; app.Get("/a", a); http.Handle("/v1/", http.StripPrefix("/v1", auth(app))) }`;
  const app = { router: "p.App", routes: { Get: { method: "GET", path: 0, handler: 1 } } };
  expect(await summary(fixture, [app])).toEqual(["GET /v1/a p.auth > p.a"]);
});

test("each struct keeps the rows that were added to it", () =>
  checkRoutes(
    `${HANDLERS}
    type row struct { path string; h http.HandlerFunc }
    type module struct { prefix string; rows []row }
    func (m *module) add(path string, h http.HandlerFunc) { m.rows = append(m.rows, row{path, h}) }
    func (m *module) mount() { for _, r := range m.rows { http.HandleFunc(m.prefix+r.path, r.h) } }
    func main() {
      pens, inks := &module{prefix: "/pens"}, &module{prefix: "/inks"}
      pens.add("/a", a)
      inks.add("/b", b)
      pens.mount()
      inks.mount()
    }`,
    "ANY /inks/b p.b\nANY /pens/a p.a\n",
  ));

test.each([
  'path, h := "/a", a; if len(os.Args) > 1 { path, h = "/b", b }; http.HandleFunc(path, h)',
  'base, tail := "/v1", "/a"; if len(os.Args) > 1 { base, tail = "/v2", "/b" }; path := base + tail; http.HandleFunc(path, a)',
])("alternatives are not multiplied: %s", async (body) =>
  expect(await summary(`${HANDLERS}\n    func main() { ${body} }`)).toEqual([
    gap(/^ANY <path> /),
    gap(/^unknown-router: It is not known which paths and handlers/),
  ]),
);

test("a registration under an optional prefix is listed once", () =>
  checkRoutes(
    `${GIN}
    func main() {
      var r gin.IRouter = gin.New()
      if base := os.Getenv("BASE"); base != "" { r = r.Group(base) }
      r.GET("/a", a)
    }`,
    "GET <base>/a p.a\n",
  ));

test("a fallback passes on a router's routes, with the outer middleware, and is no route itself", () =>
  checkRoutes(
    `${GIN}
    func guarded(e *gin.Engine) { e.Use(auth) }
    func main() {
      pages := gin.New()
      pages.GET("/b", b)
      pages.NoRoute(a)
      e := gin.New()
      e.NoRoute(gin.WrapH(pages))
      e.With(guarded).GET("/a", a)
    }`,
    "GET /a p.auth > p.a\nGET /b p.auth > p.b\n",
  ));

const FAKES = `
    -- main.go --
    package main
    import "p/bank"
    func main() { http.HandleFunc("/up", func(http.ResponseWriter, *http.Request) {}); bank.FakeCoins{}.Routes() }
    -- bank/bank.go --
    type FakeCoins struct{}
    func coins(http.ResponseWriter, *http.Request) {}
    func (FakeCoins) Routes() { http.HandleFunc("/coins", coins) }
    func Sandbox() { m := http.NewServeMux(); m.HandleFunc("/sandbox", coins); httptest.NewServer(m) }
    -- forge/forge.go --
    func repo(http.ResponseWriter, *http.Request) {}
    func Handler() http.Handler { m := http.NewServeMux(); m.HandleFunc("/repo", repo); return m }
`;

test("servers for tests are told by httptest and by what a command links, and not by names", async () => {
  expect(await summary(FAKES)).toEqual(["ANY /coins bank.coins", "ANY /up main.main$1"]);
  expect(await summary(FAKES, [], "./forge")).toEqual(["ANY /repo forge.repo"]);
  const { data } = await routesOf(FAKES);
  expect(routesView.text(data, PLAIN)).toContain("no command links them: the routes of p/forge");
});

test("missing source and an unknown handler are gaps, in the text too", async () => {
  const { data } = await routesOf(
    `func Add(h http.Handler) { http.Handle("/a", h); http.Handle("/b", lanes.Site.Index) }`,
  );
  expect(data.gaps.map(({ reason }) => reason)).toEqual(["unknown-target", "missing-source"]);
  expect(routesView.text(data, PLAIN)).toMatch(/Not known\n.*which function answers.*\n.*source of example.org\/lanes/);
});

test("comments decide nothing", async () => {
  const code = (comment) => `${HANDLERS}
    type server struct{ m *http.ServeMux }
    func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.m.ServeHTTP(w, r) }
    func status(s *server) http.Handler { ${comment("s.ServeHTTP(w, r)")} return http.HandlerFunc(b) }
    func pass(next http.Handler) http.Handler {
      return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { ${comment('r.URL.Path = ""')} next.ServeHTTP(w, r) })
    }
    func both(h http.Handler) http.Handler { ${comment("return &wrapper{")} return logs(auth(h)) }
    func main() {
      inner := http.NewServeMux()
      inner.HandleFunc("/in/a", a)
      inner.HandleFunc("/elsewhere", b)
      s := &server{http.NewServeMux()}
      s.m.Handle("/in/", pass(inner))
      s.m.Handle("/status", both(status(s)))
    }`;
  const plain = await summary(code(() => ""));
  expect(plain).toEqual(["ANY /in/a p.pass > p.a", "ANY /status p.logs > p.auth > p.b"]);
  expect(await summary(code((text) => `/* ${text} */`))).toEqual(plain);
});

test.each([
  ['http.ListenAndServe("", nil)', [gap(/importing net\/http\/pprof adds to the default router/)]],
  ['http.ListenAndServe("", http.NewServeMux())', []],
])("routes that an import adds count only where the default router is served: %s", async (body, gaps) =>
  expect(await summary(`import _ "net/http/pprof"\nfunc main() { ${body} }`)).toEqual(gaps),
);

test.each([
  "type Plugin interface{ Add(*http.ServeMux) }\nfunc Run(p Plugin) { p.Add(http.NewServeMux()) }",
  "func Run(add func(*http.ServeMux)) { m := http.NewServeMux(); add(m) }",
])("a router that is given to an unknown function is a gap: %s", async (code) =>
  expect(await summary(code)).toEqual([gap(/^unknown-target: A router is given to a function that is not known/)]),
);

test("a server's field may hold a router that is not described", async () =>
  expect(await summary(withLanes("_ = &http.Server{Handler: auth(lanes.New())}"))).toEqual([gap(/lanes.Table/)]));

test("a syntax error among the registrations is a gap", async () =>
  expect(await summary(`${HANDLERS}\n    func main() {\n      http.HandleFunc("/b" b)\n    }`)).toContainEqual(
    gap(/^syntax-error: /),
  ));

test("a library's handler that is a router, or may be one, is one route and a gap", async () => {
  const fixture = withLanes('http.Handle("/pages/", lanes.Pages())');
  expect(await summary(fixture)).toEqual(["ANY /pages/ lanes.Pages", gap(/The routes of example.org\/lanes.Pages/)]);
  expect(await summary(fixture.slice(0, fixture.indexOf("-- go.mod")))).toEqual([
    "ANY /pages/ lanes.Pages",
    gap(/^missing-source: The source of example.org\/lanes is missing/),
  ]);
});

test("adapters and chains can be described", async () => {
  const fixture = withLanes(`m := http.NewServeMux(); m.HandleFunc("/a", a)
      s := lanes.Stack(logs); s.Push(auth); http.Handle("/in/", s.End(lanes.Below("/in", m)))`);
  const libraries = [
    { adapter: "example.org/lanes.Below", handler: 1, strips: 0 },
    {
      chain: "example.org/lanes.List",
      builds: { "example.org/lanes.Stack": { middleware: 0 }, End: { handler: 0 } },
      extends: { Push: { middleware: 0 } },
    },
  ];
  expect(await summary(fixture.slice(0, fixture.indexOf("-- go.mod")), libraries)).toEqual([
    "ANY /in/a p.logs > p.auth > p.a",
  ]);
});
