import { expect, test } from "vitest";
import { projectOf } from "../project.ts";

const service = (name) => `
-- cmd/${name}/main.go --
package main
import (
  "net/http"
  "example.com/m/${name}/auth"
)
func main() { run() }
func run() { http.Handle("GET /health", auth.Check(http.HandlerFunc(health))) }
func health(w http.ResponseWriter, r *http.Request) { auth.Key{}.Open() }
-- ${name}/auth/auth.go --
import "net/http"
type Key struct{}
func (Key) Open() {}
func Check(next http.Handler) http.Handler {
  return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { next.ServeHTTP(w, r) })
}`;

function projectWith(...sections) {
  const note = `sections:\n${sections.map((section) => `  - ${section}\n`).join("")}`;
  return projectOf(`-- go.mod --\nmodule example.com/m${service("api")}${service("jobs")}\n-- notes/n.yml --\n${note}`);
}

function pageOf(...sections) {
  const project = projectWith(...sections);
  expect(project.run(["docs"]).status).toBe(0);
  return project.pages()["n.md"];
}

test("two sections about functions of one name have different headings and labels", () => {
  const page = pageOf("{ slice: cmd/api.main, into: [cmd/api.run] }", "callers: cmd/jobs.run");
  expect(page).toContain("## `cmd/api.main`");
  expect(page).toContain("Called by `cmd/api.main`");
  expect(page).toContain("## What calls `cmd/jobs.run`");
  expect(page).not.toMatch(/main\.(?:run|main)/);
});

test("a name that is alone on its page stays short", () =>
  expect(pageOf("calls: cmd/api.run")).toContain("## What `main.run` calls"));

test("handlers and middleware of one name are told apart, and so are two traces of one route", () => {
  const page = pageOf(
    "routes: ./...",
    "{ trace: GET /health, in: ./cmd/api }",
    "{ trace: GET /health, in: ./cmd/jobs }",
  );
  expect(page).toContain("## `GET /health` (`cmd/api.health`)");
  expect(page).toContain("## `GET /health` (`cmd/jobs.health`)");
  expect(page).not.toContain("Every route goes through");
  expect(page).not.toMatch(/main\.health|(?<!\/)auth\.(?:Check|Key)/);
});

test("a command's text tells names apart, and its JSON keeps them short", () => {
  const project = projectWith();
  expect(project.run(["routes"]).stdout).toContain("cmd/jobs.health");
  const { routes } = JSON.parse(project.run(["routes", "--format", "json"]).stdout);
  expect(routes.map(({ name }) => name)).toEqual(["main.health", "main.health"]);
});
