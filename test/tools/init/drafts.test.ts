import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadConfig } from "../../../src/notes/config.ts";
import { init } from "../../../src/tools/init/init.ts";
import { projectOf, REPOSITORY, scratch, treeOf } from "../../project.ts";

/** The drafts by name, in reading order, once they have been seen to build without an error. */
async function draftsOf(project, folder = "notes") {
  await init(await loadConfig(project.root));
  expect(await project.build()).not.toContain("error");
  const notes = Object.entries(treeOf(project.path(folder))).filter(([path]) => path.endsWith(".yml"));
  const parsed = notes.map(([path, text]) => [path.replace(".yml", ""), parse(text)]);
  return Object.fromEntries(parsed.sort(([, a], [, b]) => a.order - b.order));
}

const slices = ({ sections }) => sections.flatMap(({ slice }) => slice ?? []);

test("a service gets an overview, its start, its routes and requests, and its central types and functions", async () => {
  const project = projectOf({});
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  const drafts = await draftsOf(project);
  const names = Object.keys(drafts);
  expect(names.slice(0, 4)).toEqual(["overview", "start-shop", "routes", "request-post-orders"]);
  expect(names).toEqual(expect.arrayContaining(["type-orders-order", "func-orders-service-place"]));
  expect(names.length).toBeLessThanOrEqual(12);
  expect(drafts["start-shop"].sections[1]).toMatchObject({
    slice: "main.run",
    focus: expect.arrayContaining(["config.Load", "ListenAndServe"]),
  });
  expect(drafts["func-orders-service-place"].sections[0].focus).toEqual(expect.arrayContaining(["Charge", "Insert"]));
  expect(project.pages()["overview.md"]).toContain("flowchart");
});

test("the start-up goes on to the serving subcommand that a library calls through an interface", async () => {
  const drafts = await draftsOf(
    projectOf(`
      -- main.go --
      package main
      import ("p/agent"; "example.com/cli")
      func main() { cli.Dispatch(map[string]cli.Command{"agent": &agent.Command{}, "info": &agent.InfoCommand{}}) }
      -- agent/agent.go --
      import "p/db"
      type Command struct{}
      func (c *Command) Run(args []string) int {
      	db.Open()
      	db.Migrate()
      	return 0
      }
      type InfoCommand struct{}
      func (c *InfoCommand) Run(args []string) int {
      	db.Open()
      	db.Migrate()
      	return 1
      }
      -- db/db.go --
      func Open() {}
      func Migrate() {}
    `),
  );
  expect(slices(drafts["start-p"])).toEqual(["main.main", "agent.Command.Run"]);
  expect(drafts["start-p"].sections.at(-1).calls).toBe("agent.Command.Run");
});

test("the start-up is followed through a command's variable, and past a busier subcommand", async () => {
  const drafts = await draftsOf(
    projectOf(`
      -- main.go --
      package main
      import "p/cmd"
      func main() { cmd.Execute() }
      -- cmd/cmd.go --
      import ("p/db"; "p/web"; "p/log"; "github.com/spf13/cobra")
      var rootCmd = &cobra.Command{Run: func(*cobra.Command, []string) { runServer() }}
      var exportCmd = &cobra.Command{Run: func(*cobra.Command, []string) { runExport() }}
      func init() { rootCmd.AddCommand(exportCmd) }
      func Execute() { rootCmd.Execute() }
      func runExport() {
      	db.Open()
      	db.Dump()
      	web.Listen()
      }
      func runServer() {
      	log.Note("one")
      	log.Note("two")
      	log.Note("three")
      	db.Open()
      	log.Note("four")
      	log.Note("five")
      	log.Note("six")
      	web.Listen()
      }
      -- db/db.go --
      func Open() {}
      func Dump() {}
      -- web/web.go --
      func Listen() {}
      -- log/log.go --
      func Note(string) {}
    `),
  );
  const [, start, tree] = drafts["start-p"].sections;
  expect(start).toMatchObject({ slice: "cmd.runServer", focus: ["db.Open", "web.Listen"] });
  expect(start.comment).toContain("by way of `Execute` and `rootCmd`");
  expect(tree).toMatchObject({ calls: "cmd.runServer", exclude: ["./log"] });
});

test("a library gets a tour of what it exports, in which comments stay text", async () => {
  const project = projectOf(`
    // Package p parses [[all things]] *fast*, <script>really</script>. It has no dependencies.
    package p
    // Parser reads things.
    type Parser struct{ at int }
    // New makes a Parser for [[x]].
    func New() *Parser { return &Parser{} }
    // Next gives the next thing.
    func (p *Parser) Next() int { return p.at }
    // Deprecated: use New.
    func Old() {}
    func hidden() {}
    -- internal/x/x.go --
    func Secret() {}
    -- examples/basic/main.go --
    package main
    func main() {}
  `);
  expect(Object.keys(await draftsOf(project))).toEqual(["overview", "api-p", "type-p-parser", "start-others"]);
  const page = project.pages()["api-p.md"];
  expect(page).toContain("parses \\[\\[all things\\]\\] \\*fast\\*, &lt;script&gt;really");
  expect(page).toMatch(/import "p".*It has no dependencies.*`New`.*`Parser`.*`Next`/s);
  expect(page).not.toMatch(/Old|hidden|Secret/);
});

test.each([3, 30])("%i programs of one name each get a note as far as a dozen allows", async (count) => {
  const mains = Array.from({ length: count }, (_, n) => `-- s${n}/server/main.go --\npackage main\nfunc main() {}\n`);
  const drafts = Object.values(await draftsOf(projectOf(mains.join(""))));
  expect(drafts).toHaveLength(count === 3 ? 4 : 7);
  expect(new Set(drafts.flatMap(slices)).size).toBe(Math.min(count, 13));
});

test("a function that does not parse is passed over", async () => {
  const drafts = await draftsOf(projectOf("-- main.go --\npackage main\nfunc main() { if {\n"));
  expect(Object.keys(drafts)).toEqual(["overview"]);
});

test("it overwrites nothing, follows no link, and ends with what to run", () => {
  const project = projectOf("package main\nfunc main() {}\n-- notes/Overview.yaml --\nsections: [text: Mine.]\n");
  const elsewhere = join(scratch(), "x.yml");
  symlinkSync(elsewhere, project.path("notes/start-p.yml"));
  const { status, stdout, stderr } = project.run(["init"]);
  expect([status, stdout, existsSync(elsewhere)]).toEqual([0, "", false]);
  expect(stderr).toMatch(/wrote \.yeahwoogo\.yml.*kept {2}notes\/Overview\.yaml.*Next:\n {2}yeahwoogo docs/s);
  project.remove("notes/start-p.yml");
  project.write(".yeahwoogo.yml", "title: Mine\n");
  const before = treeOf(project.root);
  project.run(["init"]);
  expect(treeOf(project.root)).toEqual({ ...before, "notes/start-p.yml": expect.stringContaining("slice: main.main") });
});

test("a folder called notes that holds something else is left alone, and the schemas are where the files say", async () => {
  const project = projectOf("func F() {}\n-- notes/notes.go --\n");
  expect(await draftsOf(project, "code-notes")).toHaveProperty("overview");
  for (const [folder, file, key] of [
    ["", ".yeahwoogo.yml", "links"],
    ["code-notes", "overview.yml", "sections"],
  ]) {
    const [, schema] = /^# yaml-language-server: \$schema=(\S+)/.exec(project.read(join(folder, file)));
    expect(JSON.parse(project.read(join(folder, schema))).properties).toHaveProperty(key);
  }
});

test("without Go code it says so, and writes nothing", () => {
  const project = projectOf({ "README.md": "Hello." });
  expect(project.run(["init"])).toMatchObject({ status: 1, stderr: expect.stringContaining("there is no Go package") });
  expect(Object.keys(treeOf(project.root))).toEqual(["README.md"]);
});
