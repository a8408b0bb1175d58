// Each real router is given routes that overlap, and is asked for many URLs. The handler that it runs must be that of
// the route which we pick, and where it runs none, no route of ours may answer.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { routesIn } from "../../src/analysis/routes/routes.ts";
import { routesAnswering } from "../../src/analysis/routes/urls.ts";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";

const BRACES =
  "/users/{slug} /users/{user-id:[0-9]+} /users/me /{org}/settings /repos/{name} /files/{name}.json /files/{name} /v1/items:batch /users/{id}/posts/{post}";
const COLONS =
  "/users/:id /users/me /:org/settings /repos/:repo-name/log /users/:id/posts/:post/log /v1/items\\:batch /users/:id/log";
const WORDS = "/users/:id /users/me /:org/settings /repos/:name? /files/:name.json /files/:from-:to /static/* /v1/+";
const PLAIN = "func(http.ResponseWriter, *http.Request) { ran = NAME }";
const SERVE = "r.ServeHTTP(httptest.NewRecorder(), q)";
const fiber = (version, context) => ({
  from: `fiber "github.com/gofiber/fiber/${version}"`,
  make: "fiber.New()",
  add: "r.Get(PATH, HANDLER)",
  handler: `func(${context}) error { ran = NAME; return nil }`,
  serve: "r.Test(q)",
  paths: WORDS,
});
const echo = (version, context) => ({
  from: `echo "github.com/labstack/echo/${version}"`,
  make: "echo.New()",
  handler: `func(${context}) error { ran = NAME; return nil }`,
  paths: `${COLONS} /static* /files/*`,
});

const ROUTERS = {
  nethttp: {
    make: "http.NewServeMux()",
    add: 'r.HandleFunc("GET "+PATH, HANDLER)',
    paths:
      "/users/{id} /users/me /users/{id}/posts/{post} /static/ /static/{$} /files/{rest...} /files/a /v1/items:batch /{$}",
  },
  gorilla: {
    from: '"github.com/gorilla/mux"',
    make: 'mux.NewRouter(); sub := r.PathPrefix("/repos").Subrouter()',
    add: "r.HandleFunc(PATH, HANDLER)",
    paths: `${BRACES} /static/{rest:.*}`,
    last: 'sub.HandleFunc("/me", HANDLER)',
  },
  chi: {
    from: '"github.com/go-chi/chi/v5"',
    make: "chi.NewRouter()",
    add: "r.Get(PATH, HANDLER)",
    paths: `${BRACES} /static/*`,
  },
  gin: {
    from: '"github.com/gin-gonic/gin"',
    make: "gin.New()",
    handler: "func(*gin.Context) { ran = NAME }",
    // Beside `/repos/:repo-name/log`, Gin would not find `/:org/settings` for `/repos/settings`. We do not copy that.
    paths: `${COLONS.replace("-name/log", "-name")} /static/*rest /files/:name.json`,
  },
  httprouter: {
    from: '"github.com/julienschmidt/httprouter"',
    make: "httprouter.New()",
    add: 'r.HandlerFunc("GET", PATH, HANDLER)',
    paths: "/users/:user-id /users/:user-id/posts/:post /static/*rest /files/:name.json /v1/items:verb /repos/me",
  },
  echo4: echo("v4", "echo.Context"),
  echo5: echo("v5", "*echo.Context"),
  fiber2: fiber("v2", "*fiber.Ctx"),
  fiber3: fiber("v3", "fiber.Ctx"),
};

const FIRST = ["users", "Users", "repos", "files", "static", "staticky", "v1", "acme"];
const SECOND = ["42", "me", "settings", "a", "a.json", "a-b", "items:batch", "items"];
const URLS = FIRST.flatMap((first) => [
  `/${first}`,
  `/${first}/`,
  ...SECOND.flatMap((second) => ["", "/log", "/posts/7", "/posts/7/log"].map((rest) => `/${first}/${second}${rest}`)),
]);

/** The handlers are literals, so the one that sets `ran` to 3 is `Build$3`. */
function sourceOf(
  name,
  { from = "", make, add = "r.GET(PATH, HANDLER)", handler = PLAIN, serve = SERVE, paths, last },
) {
  const calls = [
    ...paths.split(" ").map((path) => add.replace("PATH", () => JSON.stringify(path))),
    ...(last ? [last] : []),
  ];
  return `package ${name}
    import ("net/http"; "net/http/httptest"; ${from})
    func Build(urls []string) (found []int) {
      ran := 0
      r := ${make}
      ${calls.map((call, index) => call.replace("HANDLER", handler.replace("NAME", `${index + 1}`))).join("\n")}
      for _, url := range urls {
        q := httptest.NewRequest(http.MethodGet, url, nil)
        ran = 0
        ${serve}
        found = append(found, ran)
      }
      return found
    }`;
}

const root = mkdtempSync(join(tmpdir(), "urls-"));
const names = Object.keys(ROUTERS);
let theirs = {};

beforeAll(() => {
  for (const file of ["go.mod", "go.sum"]) copyFileSync(new URL(`routes/${file}`, import.meta.url), join(root, file));
  for (const name of names) {
    mkdirSync(join(root, name));
    writeFileSync(join(root, name, "build.go"), sourceOf(name, ROUTERS[name]));
  }
  writeFileSync(
    join(root, "main.go"),
    `package main
    import ("encoding/json"; "os"; ${names.map((name) => `"example.com/services/${name}"`).join("; ")})
    func main() {
      json.NewEncoder(os.Stdout).Encode(map[string][]int{${names.map((name) => `"${name}": ${name}.Build(os.Args[1:])`)}})
    }`,
  );
  const env = { ...process.env, GIN_MODE: "release" };
  const { status, stdout, stderr } = spawnSync("go", ["run", ".", ...URLS], { cwd: root, encoding: "utf8", env });
  expect(status, stderr).toBe(0);
  theirs = JSON.parse(stdout);
}, 600_000);

afterAll(() => rmSync(root, { recursive: true }));

test.each(names)("%s answers each URL with the route that we pick", async (name) => {
  const program = await openProgram({ root, build: DEFAULT_TARGET, dependencies: "read", exclude: [], layers: {} });
  const { routes } = routesIn(
    program,
    program.packages().filter((each) => each.name === name),
  );
  const ours = URLS.map((url) => `${url} ${routesAnswering(routes, "GET", url).map(({ handler }) => handler.name)}`);
  expect(new Set(theirs[name]).size).toBeGreaterThan(5);
  expect(ours).toEqual(
    URLS.map((url, index) => `${url} ${theirs[name][index] ? `${name}.Build$${theirs[name][index]}` : ""}`),
  );
});
