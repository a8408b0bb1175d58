// A fixture's routes and traces as lines. Its files get their imports from the package names that they use.
import { expect } from "vitest";
import { labelOf } from "../../../src/analysis/handlers/route.ts";
import { routesView } from "../../../src/views/routes/view.ts";
import { traceView } from "../../../src/views/trace/view.ts";
import { dedent, filesOf, programOf, runView } from "../../fixture.ts";

const IMPORTS = {
  amqp: "github.com/rabbitmq/amqp091-go",
  chi: "github.com/go-chi/chi/v5",
  connect: "connectrpc.com/connect",
  context: "context",
  echo: "github.com/labstack/echo/v4",
  fiber: "github.com/gofiber/fiber/v2",
  fmt: "fmt",
  gin: "github.com/gin-gonic/gin",
  gofr: "gofr.dev/pkg/gofr",
  gorm: "gorm.io/gorm",
  grpc: "google.golang.org/grpc",
  http: "net/http",
  httptest: "net/http/httptest",
  huma: "github.com/danielgtaylor/huma/v2",
  humaecho: "github.com/danielgtaylor/huma/v2/adapters/humaecho",
  lanes: "example.org/lanes",
  kafka: "github.com/segmentio/kafka-go",
  mongo: "go.mongodb.org/mongo-driver/mongo",
  mux: "github.com/gorilla/mux",
  nats: "github.com/nats-io/nats.go",
  os: "os",
  pgxpool: "github.com/jackc/pgx/v5/pgxpool",
  regexp: "regexp",
  redis: "github.com/redis/go-redis/v9",
  runtime: "github.com/grpc-ecosystem/grpc-gateway/v2/runtime",
  sarama: "github.com/IBM/sarama",
  sq: "github.com/Masterminds/squirrel",
  sql: "database/sql",
  sqlx: "github.com/jmoiron/sqlx",
  strings: "strings",
  testing: "testing",
  viper: "github.com/spf13/viper",
};

export function serviceOf(fixture) {
  const files = filesOf(fixture);
  for (const [path, text] of Object.entries(files)) {
    const used = Object.entries(IMPORTS).filter(([name]) => new RegExp(`(?<![\\w./])${name}\\.[A-Z]`).test(text));
    const imports = used.map(([name, from]) => `; import ${/^(?:amqp|sq)$/.test(name) ? `${name} ` : ""}"${from}"`);
    if (path.endsWith(".go")) files[path] = text.replace(/^package \w+/m, `$&${imports.join("")}`);
  }
  return files;
}

export async function routesOf(fixture, pattern = "./...", options = {}, settings = {}) {
  return runView(await programOf(serviceOf(fixture), settings), routesView, pattern, options);
}

export async function traceOf(fixture, route, options = {}, settings = {}) {
  return runView(await programOf(serviceOf(fixture), settings), traceView, route, options);
}

/** Each line is a route, then its middleware and its handler. */
export async function checkRoutes(fixture, expected, pattern) {
  const { data } = await routesOf(fixture, pattern);
  const lines = data.routes.map((route) => `${labelOf(route)} ${[...route.middleware, route.name].join(" > ")}\n`);
  expect(lines.join("")).toBe(expected && dedent(expected));
}

/** Each line is a step, indented by its depth, with what it does itself. */
export async function checkTrace(fixture, route, expected, settings) {
  const { data, problems } = await traceOf(fixture, route, {}, settings);
  expect(problems).toEqual([]);
  const lines = data.steps.map(({ depth, layer, name, effects }) => {
    const does = effects.length > 0 ? `: ${effects.map(({ label }) => label).join(", ")}` : "";
    return `${"  ".repeat(depth)}${layer} ${name}${does}\n`;
  });
  expect(lines.join("")).toBe(dedent(expected));
  return data;
}

export const HANDLERS = `
    func a(w http.ResponseWriter, r *http.Request) {}
    func b(w http.ResponseWriter, r *http.Request) {}
    func auth(next http.Handler) http.Handler { return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {}) }
    func logs(next http.Handler) http.Handler { return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {}) }
`;
export const GIN = `
    func a(c *gin.Context) {}
    func b(c *gin.Context) {}
    func auth(c *gin.Context) {}
`;
