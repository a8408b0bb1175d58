// A field holds what is done to its own struct: by a builder's setters, and by external code that fills it.
import { describe, test } from "vitest";
import { checkCalls } from "./check.ts";

const check = (code) =>
  checkCalls(`
    import ("database/sql"; "encoding/json"; "flag"; "fmt"; "os"; "example.org/orm")
    ${code}
    func use(string) {}
    func coin() bool { return len(os.Args) > 1 }
  `);

describe("external code fills a struct", () => {
  test("through a pointer, however it gets there", () =>
    check(`
    type Page struct { Slug string; Tags []string; Items []*Item; own string }
    type Item struct{ Name string }
    type Getter interface{ Get(out any) }
    type client struct{}
    func (client) Get(out any) { var into any = out; json.NewDecoder(os.Stdin).Decode(into) }
    func (p *Page) load() { json.Unmarshal(nil, p) }
    func fetch(g Getter) *Page { out := new(Page); g.Get(out); return out }
    type App struct{ page *Page }
    func (a *App) load() { orm.Find(a.page) }
    var shared = &Page{Slug: "shared"}
    func init() { shared.load() }
    func f(decode func(any) error) {
      a := fetch(client{})
      use(a.Slug) // gets <a.Slug> | shared
      use(a.Items[0].Name) // gets <a.Items[0].Name>
      b := &Page{Tags: []string{"default"}, own: "own"}
      b.load()
      use(b.Tags[0]) // gets <b.Tags[0]> | default
      use(b.own) // gets own
      c := &App{page: &Page{}}
      c.load()
      use(c.page.Slug) // gets <c.page.Slug> | shared
      d := new(Item)
      decode(d)
      use(d.Name) // gets <d.Name>
      e := &Item{}
      orm.Run(orm.Options{Result: e})
      use(e.Name) // gets <e.Name>
      use(shared.Slug) // gets <shared.Slug> | shared
    }`));

  test("printing it, encoding it or filling it later changes nothing", () =>
    check(`
    type Page struct{ Slug string }
    func f() {
      p := &Page{Slug: "a"}
      fmt.Println(p)
      json.Marshal(p)
      use(p.Slug) // gets a
      json.Unmarshal(nil, p)
    }`));

  test("a variable that is scanned or parsed into is not empty", () =>
    check(`
    func f(row *sql.Row) {
      var name, addr, maybe string
      row.Scan(&name)
      flag.StringVar(&addr, "addr", "", "")
      if coin() { row.Scan(&maybe) }
      use("/" + name) // gets /<name>
      use("/" + addr) // gets /<addr>
      use("/" + maybe) // gets /<maybe>
    }`));

  test("a filled field rules out no branch", () =>
    check(`
    type Options struct{ Secure bool }
    func scheme(secure bool) string { if secure { return "https" }; return "http" }
    func f() {
      o := new(Options)
      json.Unmarshal(nil, o)
      use(scheme(o.Secure)) // gets http | https
    }`));
});

describe("a builder", () => {
  const DRAFT = `
    type draft struct{ verb string }
    func newDraft() *draft { return &draft{verb: "GET"} }
    func (d *draft) Verb(v string) *draft { d.verb = v; return d }
    func (d *draft) Post() *draft { return d.Verb("POST") }
    func (d *draft) Note(string) *draft { return d }
    func (d *draft) Body(b string) *draft { if coin() { return d }; return d.Note(b) }
    func (d *draft) Clone() *draft { c := *d; return &c }
    func (d *draft) Send() string { return d.send() }
    func (d *draft) send() string { return d.verb }
    func other() { newDraft().Verb("OTHER").Send() }`;

  test("takes the settings of its own chain", () =>
    check(`${DRAFT}
    func f() {
      use(newDraft().Send()) // gets GET
      use(newDraft().Verb("PUT").Body("x").Send()) // gets PUT
      use(newDraft().Verb("PUT").Post().Clone().Send()) // gets POST
    }`));

  test("may be kept in a variable", () =>
    check(`${DRAFT}
    func patch(d *draft) { d.verb = "PATCH" }
    func f() {
      d := newDraft()
      use(d.Send()) // gets GET
      d.Note("").Post()
      use(d.Send()) // gets POST
      if coin() { d = d.Verb("PUT") }
      use(d.Send()) // gets POST | PUT
      patch(d)
      use(d.Clone().Verb("HEAD").Send()) // gets HEAD
      use(d.Send()) // gets PATCH
    }`));

  test("may be copied by each setter", () =>
    check(`
    type draft struct{ verb string }
    func (d draft) Verb(v string) draft { d.verb = v; return d }
    func (d draft) Send() string { return d.verb }
    func f() {
      base := draft{verb: "GET"}
      a, b := base.Verb("PUT"), base.Verb("POST")
      use(a.Send()) // gets PUT
      use(b.Send()) // gets POST
      use(base.Send()) // gets GET
    }`));

  test("may take options", () =>
    check(`
    type draft struct{ verb, body string }
    func verb(v string) func(*draft) { return func(d *draft) { d.verb = v } }
    func body(b string) func(*draft) { return func(d *draft) { d.body = b } }
    func send(options ...func(*draft)) string {
      d := &draft{verb: "GET"}
      for _, option := range options { option(d) }
      return d.verb
    }
    func f() {
      use(send()) // gets GET
      use(send(body("x"))) // gets GET
      use(send(verb("PUT"), body("x"))) // gets PUT
      use(send(verb("PUT"), verb("POST"))) // gets POST
    }`));

  test("that has another name may have any setting", () =>
    check(`
    type draft struct{ verb string }
    var last *draft
    func kept() *draft { d := &draft{verb: "GET"}; last = d; return d }
    func reset() { last.verb = "RESET" }
    func (d *draft) Put() *draft { d.verb = "PUT"; return d }
    func f() {
      a := kept()
      a.Put()
      reset()
      use(a.verb) // gets GET | PUT | RESET
      b := &draft{verb: "GET"}
      alias := b
      alias.Put()
      use(b.verb) // gets GET | PUT | RESET
    }`));
});
