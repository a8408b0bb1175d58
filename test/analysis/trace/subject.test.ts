// Which route a trace is about, and what happens when there is none or there are several.
import { expect, test } from "vitest";
import { labelOf } from "../../../src/analysis/handlers/route.ts";
import { projectOf } from "../../project.ts";
import { serviceOf, traceOf } from "../routes/check.ts";

const SERVICE = `
    func h(w http.ResponseWriter, r *http.Request) {}
    func g(c *gin.Context) {}
    func main() {
      http.HandleFunc("/", h)
      http.HandleFunc("GET /orders", h)
      http.HandleFunc("POST /orders", h)
      http.HandleFunc("GET /orders/{id}", h)
      http.HandleFunc("GET /orders/open", h)
      http.HandleFunc("/static/", h)
      http.HandleFunc("GET admin.test/stats", h)
      http.HandleFunc("PUT "+os.Getenv("BASE")+"/flags/{name}", h)
      gin.New().DELETE("/users/:id/files/*path", g)
      chi.NewRouter().Route("/todos/{id}", func(r chi.Router) { r.Get("/", h) })
    }
`;

test.each([
  ["POST /orders", "POST /orders"],
  ["post  /orders/", "POST /orders"],
  ["/orders/{id}", "GET /orders/{id}"],
  ["GET /orders/:number", "GET /orders/{id}"],
  ["/orders/42", "GET /orders/{id}"],
  ["GET http://localhost:8080/orders/42?full=1", "GET /orders/{id}"],
  ["GET /orders/42/?full=1", "GET /orders/{id}"],
  ["GET /todos/3", "GET /todos/{id}/"],
  ["/orders/open", "GET /orders/open"],
  ["GET /static/css/a.css", "ANY /static/"],
  ["https://admin.test/stats", "GET admin.test/stats"],
  ["/users/7/files/a/b", "DELETE /users/:id/files/*path"],
  ["PUT /api/flags/dark", 'PUT <os.Getenv("BASE")>/flags/{name}'],
  ["FILES", "DELETE /users/:id/files/*path"],
  ["/", "ANY /"],
])("%s is %s", async (subject, expected) => {
  const { data, problems } = await traceOf(SERVICE, subject);
  expect(problems).toEqual([]);
  expect(labelOf(data.route)).toBe(expected);
});

test("a route that is all gap does not take a URL for the sake of a final slash", async () => {
  const service = `
    func g(c *gin.Context) {}
    func main() { r := gin.New(); r.Any(os.Getenv("BASE")+"/", g); r.POST("/api/albums", g) }`;
  expect(labelOf((await traceOf(service, "POST /albums")).data.route)).toBe("POST /api/albums");
  expect((await traceOf(service, "POST /songs")).problems).toHaveLength(1);
});

test("several that fit are listed, and offered as choices", async () => {
  expect((await traceOf(SERVICE, "/orders")).problems).toEqual([
    {
      at: ["subject"],
      message: '"/orders" fits 2 routes',
      hint: "Name one:\n  GET /orders  p.go:6\n  POST /orders  p.go:7",
      choices: ["GET /orders", "POST /orders"],
    },
  ]);
});

test("an unknown route gets the nearest, although a catch-all would answer it", async () => {
  const [{ message, hint }] = (await traceOf(SERVICE, "POST /ordres")).problems;
  expect(message).toBe('no route matches "POST /ordres"');
  expect(hint).toMatch(/^The nearest are:\n {2}POST \/orders\n {2}GET \/orders\n/);
});

test("two services with one route are told apart by `in`, or by the handler", async () => {
  const service = (name) => `
    -- ${name}/main.go --
    func ok(w http.ResponseWriter, r *http.Request) {}
    func Run() { http.NewServeMux().HandleFunc("GET /health", ok) }`;
  const both = service("a") + service("b");
  const [{ choices }] = (await traceOf(both, "/health")).problems;
  expect(choices).toEqual(["GET /health (a.ok)", "GET /health (b.ok)"]);
  expect((await traceOf(both, choices[1])).data.route.handler).toBe("p/b.ok");
  expect((await traceOf(both, "/health", { in: "./a" })).data.route.handler).toBe("p/a.ok");
  expect((await traceOf(both, "/health", { in: "./c" })).problems).toMatchObject([{ at: ["in"] }]);
});

test("with no routes, it says which frameworks were looked for", async () =>
  expect((await traceOf("func main() {}", "/x")).problems[0].message).toContain("Gin, Echo, chi"));

test("a traced route that disappears fails the check", () => {
  const project = projectOf({ ...serviceOf(SERVICE), "notes/a.yml": "sections:\n  - trace: GET /orders/open\n" });
  expect(project.run(["docs"]).status).toBe(0);
  expect(project.run(["docs", "--check"]).status).toBe(0);
  project.edit("p.go", '"GET /orders/open"', '"GET /open"');
  const { status, stderr, stdout } = project.run(["docs", "--check"]);
  expect(status).toBe(1);
  expect(stdout + stderr).toContain("a.md");
  project.edit("p.go", '"GET /orders/{id}"', '"GET /{id}"');
  expect(project.run(["docs", "--check"]).stderr).toContain(
    'notes/a.yml:2:12: error: no route matches "GET /orders/open"',
  );
});
