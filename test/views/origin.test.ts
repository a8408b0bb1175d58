import { expect, test } from "vitest";
import { originView } from "../../src/views/origin/view.ts";
import { dedent, PLAIN, programOf, runView } from "../fixture.ts";

const FIXTURE = `
  import "os"
  const fallback = "localhost"
  type Dialer interface{ Dial(string) }
  type tcp struct{}
  func (*tcp) Dial(string) {}
  type Client struct{ host string; dialer Dialer }
  func host() string {
    if given := os.Getenv("HOST"); given != "" {
      return given
    }
    return fallback
  }
  func New(h string) *Client { return &Client{host: h, dialer: &tcp{}} }
  func main() { New(host()).Connect("80") }
  func (c *Client) Connect(port string) {
    address := c.host + port
    c.dialer.Dial(address)
  }
`;
const run = async (options, subject = "Connect") => runView(await programOf(FIXTURE), originView, subject, options);
const text = ({ data }) => originView.text(data, PLAIN).replace(/ {2}\S+\.go:\d+/g, "");

test("goes back through operands, fields, parameters and returns", async () => {
  expect(text(await run({ of: "address" }))).toBe(
    dedent(`
      address  string  in p.Client.Connect
      └─ c.host + port  string
         ├─ c.host  string
         │  └─ h  string  in p.New
         │     └─ host()  string  in p.main
         │        ├─ given  ?  in p.host
         │        │  └─ os.Getenv("HOST")  ?  (from outside the project)
         │        └─ fallback  string  (= "localhost")  in p.host
         └─ port  string
            └─ "80"  string  in p.main
    `),
  );
});

test("an interface's value ends at its concrete type", async () => {
  expect((await run({ of: "c.dialer" })).data).toMatchObject({
    type: "p.Dialer",
    sources: [{ expression: "&tcp{}", type: "*p.tcp", file: "p.go", line: 14, sources: [] }],
  });
});

test("says when it stops at its depth", async () => {
  expect((await run({ of: "address", depth: 1 })).data).toMatchObject({ truncated: true, limits: ["depth"] });
});

test("`return` stands for the results", async () => {
  expect((await run({ of: "return" }, "p.host")).data.sources.map(({ expression }) => expression)).toEqual([
    "given",
    "fallback",
  ]);
});

test("an unknown name gets the nearest", async () => {
  expect((await run({ of: "adress" })).problems).toEqual([
    { at: ["of"], message: 'p.Client.Connect has no variable or field "adress"', hint: 'Did you mean "address"?' },
  ]);
});

test("an increment shows the 1 that it adds", async () => {
  const program = await programOf("func F() int { n := 5; n++; return n }");
  expect(text(runView(program, originView, "F", { of: "return" }))).toMatch(/─ 1 {2}int$/m);
});
