import { expect, test } from "vitest";
import { Drafter } from "../../../src/tools/init/draft.ts";
import { requestNotes } from "../../../src/tools/init/request-notes.ts";
import { serviceOf } from "../../analysis/routes/check.ts";
import { programOf } from "../../fixture.ts";

/** The subjects that `init` traces in a command with these routes. Each has its own handler, which does the same work. */
async function traced(patterns, room = 10) {
  const handlers = patterns.map(
    (_, index) => `func h${index}(w http.ResponseWriter, r *http.Request) { load(); save() }`,
  );
  const routes = patterns.map(
    (pattern, index) => `http.HandleFunc(${pattern.includes('"') ? pattern : `"${pattern}"`}, h${index})`,
  );
  const source = [
    "package main",
    "func load() { save() }",
    "func save() {}",
    ...handlers,
    `func main() { ${routes.join("; ")} }`,
  ];
  const drafts = await requestNotes(new Drafter(await programOf(serviceOf(source.join("\n")))), room);
  return drafts.flatMap(({ sections }) => sections.flatMap(({ trace }) => trace ?? []));
}

test("chores are not traced beside real requests", async () => {
  expect(await traced(["GET /healthz", "POST /login", "GET /metrics", "GET /books"])).toEqual(["GET /books"]);
});

test("a command with nothing but chores still gets one trace", async () => {
  expect(await traced(["GET /healthz", "POST /login"])).toEqual(["POST /login"]);
});

test("the first trace creates the resource with most routes, and the next is about another", async () => {
  const patterns = ["POST /tags", "GET /books", "DELETE /books/{id}", "GET /books/{id}", "POST /books", "GET /tags"];
  const subjects = await traced(patterns);
  expect(subjects).toHaveLength(3);
  expect(subjects.slice(0, 2)).toEqual(["POST /books", "POST /tags"]);
  expect(await traced(patterns, 0)).toEqual(["POST /books"]);
});

test("a prefix from the configuration is left out of the subject", async () => {
  expect(await traced(['"POST " + os.Getenv("BASE") + "/books"'])).toEqual(["POST /books"]);
});

test("a project without routes gets no trace", async () => {
  expect(await traced([])).toEqual([]);
});
