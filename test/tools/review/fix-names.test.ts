// `--fix` for literals, values, fields, packages and routes.
import { expect, test } from "vitest";
import { loadConfig } from "../../../src/notes/config.ts";
import { openProgram } from "../../../src/program/program.ts";
import { History } from "../../../src/tools/review/history.ts";
import { Mender } from "../../../src/tools/review/mend.ts";
import { repositoryOf } from "./repository.ts";

const CODE = `package http
import "net/http"
type State string
const (
  Queued State = "queued"
  Done State = "done"
)
const tries = 3
var ErrFull = fail("full")
type Job struct {
  ID int
  Owner string
}
func (j Job) Next() int { return j.ID + tries }
func Run() {
  go func() { listen() }()
  go func() { renew() }()
  worker := func() { work(1, 2) }
}
func Routes(mux *http.ServeMux) {
  mux.HandleFunc("POST /jobs", add)
  mux.HandleFunc("GET /jobs", list)
}
func add(w http.ResponseWriter, r *http.Request) {}
func list(w http.ResponseWriter, r *http.Request) {}
`;

/** Commits the code and the note, edits the code, and mends the note twice. */
async function mend(sections, from, to, { committed = false } = {}) {
  const text = `sections: [${sections}]`;
  const project = repositoryOf({
    "go.mod": "module p\n\ngo 1.22\n",
    ".yeahwoogo.yml": "dependencies: ignore",
    "s/s.go": CODE,
    "notes/n.yml": text,
  });
  project.write("s/s.go", CODE.replaceAll(from, to));
  if (committed) project.commit();
  const config = await loadConfig(project.root);
  const mended = async (given) =>
    (
      await new Mender(await openProgram(config.program), new History(config)).mended({
        path: project.path("notes/n.yml"),
        text: given,
      })
    ).text;
  const once = await mended(text);
  expect(await mended(once)).toBe(once);
  return once.slice(11, -1);
}

const FLUSH = ["func Run() {", "func Run() {\n  defer func() { flush() }()"];

test.each([
  ["{ slice: http.Run$2 }", ...FLUSH, "{ slice: http.Run$3 }"],
  ["{ slice: http.Run$1 }, { text: '[[http.Run$2]]' }", ...FLUSH, "{ slice: http.Run$2 }, { text: '[[http.Run$3]]' }"],
  ["{ slice: http.Run$3 }", ...FLUSH, "{ slice: http.Run$worker }"],
  ["{ slice: http.Run$3 }", "  go func() { listen() }()\n", "", "{ slice: http.Run$worker }"],
  ["{ slice: http.Run$2 }", "renew()", "stop(); again(); more()", "{ slice: http.Run$2 }"],
  ["{ slice: http.Run$worker }", "worker", "runner", "{ slice: http.Run$runner }"],
  ["{ value: http.Done }", "Done ", "Finished ", "{ value: http.Finished }"],
  ["{ value: http.Done }", 'Done State = "done"', 'Failed State = "failed"', "{ value: http.Done }"],
  ["{ value: http.tries }", "tries", "attempts", "{ value: http.attempts }"],
  ["{ text: '[[http.ErrFull|full]]' }", "ErrFull", "ErrBusy", "{ text: '[[http.ErrBusy|full]]' }"],
  ["{ text: '[[Job.Owner]]' }", "Owner", "User", "{ text: '[[http.Job.User]]' }"],
  ["{ type: Job, focus: [ID, Owner] }", "Owner", "User", "{ type: Job, focus: [ID, User] }"],
  ["{ type: Job, focus: [Owner] }", "Owner string", "Size int", "{ type: Job, focus: [Owner] }"],
  ["{ type: Job, focus: [Next] }", "Next", "After", "{ type: Job, focus: [After] }"],
  ["{ slice: http.Job.Next }", "package http", "package server", "{ slice: server.Job.Next }"],
  ["{ value: http.Done }", "package http", "package server", "{ value: server.Done }"],
  ["{ trace: POST /jobs }", "POST /jobs", "POST /v2/tasks", '{ trace: "POST /v2/tasks" }'],
])("%s, after %j became %j", async (sections, from, to, expected) => {
  expect(await mend(sections, from, to)).toBe(expected);
  expect(await mend(sections, from, to, { committed: true })).toBe(expected);
});

test.each([false, true])("links follow a moved note and a reworded heading (committed: %s)", async (committed) => {
  const target = "title: Jobs\nsections:\n  - slice: http.Run\n    heading: How it runs\n  - type: Job\n";
  const text = "sections: [{ text: '[[note:jobs#how-it-runs]] [[note:same#How it runs|x]] [[note:same]]' }]";
  const notes = { "notes/jobs.yml": target, "notes/same.yml": target, "notes/n.yml": text };
  const project = repositoryOf({ "go.mod": "module p\n", "s/s.go": CODE, ...notes });
  project.remove("notes/jobs.yml");
  project.write("notes/work/jobs.yml", target);
  project.edit("notes/same.yml", "How it runs", "The start");
  if (committed) project.commit();
  const config = await loadConfig(project.root);
  const mender = new Mender(await openProgram(config.program), new History(config));
  expect((await mender.mended({ path: project.path("notes/n.yml"), text })).text).toBe(
    "sections: [{ text: '[[note:work/jobs#how-it-runs]] [[note:same#the-start|x]] [[note:same]]' }]",
  );
});
