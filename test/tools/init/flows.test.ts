import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectOf, REPOSITORY } from "../../project.ts";
import { draftsOf, filler, goProject, slicesIn } from "./check.ts";

const flowsOf = (drafts) => Object.keys(drafts).filter((name) => name.startsWith("flows/"));

test("a service gets each chapter, and its first flow leads from the route to the database", async () => {
  const project = projectOf({});
  cpSync(join(REPOSITORY, "examples/shop"), project.root, { recursive: true });
  const drafts = await draftsOf(project);
  const names = Object.keys(drafts);
  expect(names.slice(0, 5)).toEqual(["overview", "map", "start-shop", "flows", "flows/post-orders"]);
  expect(names.slice(-4)).toEqual(["types", "outside", "routes", "next"]);
  expect(slicesIn(drafts["flows/post-orders"])).toContain("orders.Service.Place");
  expect(project.pages()["flows/post-orders.md"]).toMatch(/Charge.*Insert/s);
  expect(project.pages()["types.md"]).toMatch(/What `Order.Status` can be.*Shipped/s);
  expect(project.pages()["outside.md"]).toMatch(/## Databases.*`database\/sql`/s);
  expect(JSON.stringify(drafts)).not.toMatch(/"full"|"callers"/);
});

const SERVICE = `
  -- cmd/app/main.go --
  package main
  import ("net/http"; "p/jobs")
  func health(http.ResponseWriter, *http.Request) {}
  func hook(http.ResponseWriter, *http.Request) { jobs.Accept(jobs.Disk{}) }
  func main() {
  	http.HandleFunc("GET /a-health", health)
  	http.HandleFunc("POST /hook", hook)
  	http.ListenAndServe("", nil)
  }
  -- jobs/jobs.go --
  import ("os"; "p/say")
  type Keeper interface{ Keep() error }
  type Disk struct{}
  // Keep puts the job on the disk.
  func (Disk) Keep() error {
  	say.Tell("keeping %s", name())
  	return os.WriteFile(name(), nil, 0)
  }
  func name() string { return "job" }
  func Accept(k Keeper) error {
  	// Count first.
  	${filler()}
  	if err := check(); err != nil {
  		apologize()
  		return err
  	}
  	return k.Keep()
  }
  func check() error { return nil }
  func apologize() {
  	${filler(30)}
  }
  -- say/say.go --
  func Tell(format string, values ...any) {}
`;

test("a walk follows the ordinary way through an interface to its effect, and hides what only logs", async () => {
  const project = goProject(SERVICE);
  const drafts = await draftsOf(project);
  expect(flowsOf(drafts)[0]).toBe("flows/post-hook");
  expect(slicesIn(drafts["flows/post-hook"])).toEqual(["main.hook", "jobs.Accept", "jobs.Disk.Keep"]);
  expect(drafts["flows/post-hook"].defaults.slice.hide).toEqual(["say.Tell"]);
  expect(project.pages()["flows/post-hook.md"]).not.toContain("Tell");
  expect(project.pages()["flows/post-hook.md"]).toContain("This changes files.");
});

test("comments, other statements and new callers change no page, and a lost call is an error", async () => {
  const project = goProject(SERVICE);
  await draftsOf(project);
  const before = project.pages();
  project.edit("jobs/jobs.go", "Count first.", "Count before all else.");
  project.edit("jobs/jobs.go", "puts the job on", "writes the job to");
  project.edit("jobs/jobs.go", "_ = 3", "_ = 3\n_ = len(os.Args)");
  project.write("jobs/more.go", 'package jobs\nimport "fmt"\nfunc Retry() { fmt.Println(Accept(nil)) }\n');
  expect(await project.build()).toBe("");
  expect(project.pages()).toEqual(before);
  project.edit("jobs/jobs.go", "return k.Keep()", "return nil");
  expect(await project.build()).toContain("error");
});

test("an implementation that only another program links is not walked into", async () => {
  const run = (kind) => `-- cmd/${kind}/main.go --
    package main
    import ("p/core"; "p/${kind}")
    func main() { core.Run(${kind}.New()) }
    -- ${kind}/${kind}.go --
    import ("os"; "p/core")
    type T struct{}
    func New() core.Doer { return T{} }
    func (T) Do() {
    	${filler(kind === "big" ? 60 : 1)}
    	os.Remove("x")
    }
  `;
  const core = `-- core/core.go --\ntype Doer interface{ Do() }\nfunc Run(d Doer) { d.Do() }\n`;
  const small = `${run("small")}-- small/more.go --\n// ${"x".repeat(2000)}\n`;
  const drafts = Object.values(await draftsOf(goProject(core + small + run("big"))));
  const [first] = drafts.filter((draft) => slicesIn(draft).includes("core.Run"));
  expect(slicesIn(first)).toContain("small.T.Do");
  expect(slicesIn(first)).not.toContain("big.T.Do");
});

test("a method that shares its name with a library's is not taken for the one that is called", async () => {
  const drafts = await draftsOf(
    goProject(`
      -- cmd/app/main.go --
      package main
      import ("os/exec"; "p/timer")
      func main() { run() }
      func run() { timer.Parse(); exec.Command("true").Start() }
      -- timer/timer.go --
      type Timer struct{}
      func Parse() {}
      func (t *Timer) Start() {
      	${filler()}
      }
    `),
  );
  expect(Object.values(drafts).flatMap((draft) => slicesIn(draft))).toEqual(["main.main", "main.run"]);
  expect(JSON.stringify(drafts)).not.toContain("Timer");
});

test("fixtures, scripts, copies of other projects and generated code stay out", async () => {
  const main = "package main\nfunc main() {}";
  const project = goProject(`${SERVICE}
  -- forge/fixtures/h.go --
  import "net/http"
  func Handler() { http.HandleFunc("GET /fake", func(http.ResponseWriter, *http.Request) {}) }
  -- helpers/prepare-release/main.go --
  ${main}
  -- release/main.go --
  ${main}
  -- third_party/probe/main.go --
  ${main}
  -- pb/pb.go --
  // Code generated by protoc. DO NOT EDIT.

  package pb
  `);
  expect(Object.keys(await draftsOf(project)).filter((name) => name.startsWith("start"))).toEqual(["start-app"]);
  expect(Object.values(project.pages()).join()).not.toMatch(/fake|fixtures|release|probe|\bpb\b/);
});

test("a library's flows begin at what its examples use, and its comments stay text", async () => {
  const project = goProject(`
    // Package p parses [[all things]] *fast*, <script>really</script>. It has no dependencies.
    package p
    type Parser struct{ at, end int }
    // Next gives the next thing.
    func (p *Parser) Next(each func()) int {
    	${filler()}
    	each()
    	return p.at + p.end
    }
    func Longer() {
    	${filler(25)}
    }
    // Deprecated: use Longer.
    func Old() {
    	${filler(90)}
    }
    -- p_test.go --
    package p_test
    import "p"
    func ExampleParser_Next() {
    	var parser p.Parser
    	parser.Next(func() { println("one") })
    }
    -- internal/x/x.go --
    func Secret() {}
    -- cmd/tool/main.go --
    package main
    import "p"
    func main() { p.Longer() }
    -- examples/basic/main.go --
    package main
    func main() {}
  `);
  const drafts = await draftsOf(project);
  expect(flowsOf(drafts)).toEqual(["flows/parser-next", "flows/p-longer"]);
  expect(project.pages()["flows/parser-next.md"]).toMatch(/What a caller writes.*println\("one"\).*each\(\)/s);
  expect(project.pages()["overview.md"]).toContain("parses \\[\\[all things\\]\\] \\*fast\\*, &lt;script&gt;really");
  expect(JSON.stringify(drafts)).not.toMatch(/Old|Secret|start-tool/);
});

test("a tool's flows are its heaviest commands, each from the function that does the work", async () => {
  const command = (name) =>
    `&cobra.Command{Use: "${name}", Short: "do a ${name} now", RunE: func(*cobra.Command, []string) error { return ${name}() }}`;
  const drafts = await draftsOf(
    goProject(`
      -- main.go --
      package main
      import ("os"; "github.com/spf13/cobra")
      func main() {
      	root := &cobra.Command{Use: "p"}
      	root.AddCommand(${["about", "backup", "restore"].map(command).join(", ")})
      	root.Execute()
      }
      func about() error { return nil }
      func backup() error {
      	${filler(40)}
      	return os.WriteFile("a", nil, 0)
      }
      func restore() error {
      	${filler(20)}
      	return os.Rename("a", "b")
      }
    `),
  );
  expect(flowsOf(drafts).slice(0, 2)).toEqual(["flows/p-backup", "flows/p-restore"]);
  expect(drafts["flows/p-backup"].summary).toBe("Do a backup now.");
  expect(slicesIn(drafts["flows/p-backup"])).toEqual(["main.backup"]);
});

test("a shared handler is followed into the type that its caller passes", async () => {
  const kinds = ["Task", "Label", "Team"];
  const model = (kind) =>
    `type ${kind} struct{}\nfunc (*${kind}) Create() {\n${filler(kind === "Task" ? 30 : 20)}\nos.Remove("x")\n}`;
  const drafts = await draftsOf(
    goProject(`
      -- main.go --
      package main
      import ("net/http"; "os")
      type Model interface{ Create() }
      ${kinds.map(model).join("\n")}
      func create(m Model) { m.Create() }
      func addLabel(http.ResponseWriter, *http.Request) { create(&Label{}) }
      func main() {
      	http.HandleFunc("POST /labels", addLabel)
      	http.ListenAndServe("", nil)
      }
    `),
  );
  expect(slicesIn(drafts["flows/post-labels"])).toEqual(["main.addLabel", "main.create", "main.Label.Create"]);
});

test("an entry that only adds a little to another's work ranks after it", async () => {
  const drafts = await draftsOf(
    goProject(`
      -- main.go --
      package main
      import "net/http"
      func verify(http.ResponseWriter, *http.Request) {
      	${filler(100)}
      }
      func verifyFile(w http.ResponseWriter, r *http.Request) {
      	${filler(20)}
      	verify(w, r)
      }
      func main() {
      	http.HandleFunc("POST /file", verifyFile)
      	http.HandleFunc("POST /verify", verify)
      }
    `),
  );
  expect(flowsOf(drafts).slice(0, 2)).toEqual(["flows/post-verify", "flows/post-file"]);
});
