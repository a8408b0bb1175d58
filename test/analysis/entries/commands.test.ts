// What is known of commands is held against the running libraries in test/conformance. Here is what is not known.
import { test } from "vitest";
import { checkEntries, program } from "./check.ts";

const COBRA = "github.com/spf13/cobra";
const cobra = (body, more = "", imports = []) =>
  program(
    [COBRA, ...imports],
    `func a(*cobra.Command, []string) {}
    func b(*cobra.Command, []string) {}
    func main() {
      root := &cobra.Command{Use: "shop"}
      ${body}
      root.Execute()
    }
    ${more}`,
  );
const check = (fixture, expected, settings) => checkEntries(fixture, "command", expected, settings);

test("a name from the environment is a gap", () =>
  check(
    cobra(`root.AddCommand(&cobra.Command{Use: os.Getenv("N") + " [ID]", Run: a})`, "", ["os"]),
    `
    shop: -
    shop <os.Getenv("N")>: main.a
    gap unknown-command`,
  ));

test("a root without a fixed name has its program's", () =>
  check(program([COBRA, "os"], `func main() { (&cobra.Command{Use: os.Args[0]}).Execute() }`), "shop: -"));

test("a command from a library is a gap", () =>
  check(cobra("root.AddCommand(ext.Version())", "", ["example.org/ext"]), "shop: -\ngap unknown-command"));

test("a parent from a library is a gap, and its subcommands are listed", () =>
  check(
    cobra("add(ext.Root())", `func add(p *cobra.Command) { p.AddCommand(&cobra.Command{Use: "x", Run: a}) }`, [
      "example.org/ext",
    ]),
    `
    <parent> x: main.a
    shop: -
    gap unknown-command`,
  ));

test("a parent that is one of two is not guessed", () =>
  check(
    cobra(
      `p, q := &cobra.Command{Use: "p"}, &cobra.Command{Use: "q"}
      root.AddCommand(p, q)
      if len(os.Args) > 2 { p = q }
      p.AddCommand(&cobra.Command{Use: "x", Run: a})`,
      "",
      ["os"],
    ),
    `
    <parent> x: main.a
    shop: -
    shop p: -
    shop q: -
    gap unknown-command`,
  ));

test("commands that one constructor keeps in a field do not get each other's subcommands", () =>
  check(
    cobra(
      `p, q := group("p"), group("q")
      p.cmd.AddCommand(&cobra.Command{Use: "x", Run: a})
      root.AddCommand(p.cmd, q.cmd)`,
      `type holder struct{ cmd *cobra.Command }
    func group(name string) *holder { return &holder{cmd: &cobra.Command{Use: name}} }`,
    ),
    `
    shop: -
    shop p: -
    shop p x: main.a
    shop q: -`,
  ));

test("a command that is never added is not listed", () =>
  check(cobra("", `var lost = &cobra.Command{Use: "lost", Run: a}`), "shop: -\ngap unknown-command"));

test("a function that is set on commands which are not known is a gap", () =>
  check(
    cobra("for _, c := range root.Commands() { set(c) }", "func set(c *cobra.Command) { c.Run = b }"),
    "shop: -\ngap unknown-target",
  ));

test("a function that is set under a condition is an alternative", () =>
  check(
    cobra(`c := &cobra.Command{Use: "x", Run: a}; if len(os.Args) > 2 { c.Run = b }; root.AddCommand(c)`, "", ["os"]),
    `
    shop: -
    shop x: main.a
    shop x: main.b`,
  ));

test("a command that is removed again is a gap", () =>
  check(
    cobra(`c := &cobra.Command{Use: "x", Run: a}; root.AddCommand(c); root.RemoveCommand(c)`),
    "shop: -\nshop x: main.a\ngap unknown-command",
  ));

test("a literal goes by its name", () =>
  check(
    cobra("root.AddCommand(serve)", `var serve = &cobra.Command{Use: "serve", Run: func(*cobra.Command, []string) {}}`),
    "shop: -\nshop serve: main.serve$Run",
  ));

test("a type of the project with the same names is no command", () =>
  check(
    cobra(
      `own := &Command{Use: "x"}; own.AddCommand(&Command{Use: "y"}); own.Execute()`,
      `type Command struct{ Use string }
    func (*Command) AddCommand(*Command) {}
    func (*Command) Execute() {}`,
    ),
    "shop: -",
  ));

const TWO_PROGRAMS = `
  -- cli/cli.go --
  import "${COBRA}"
  var Root = &cobra.Command{}
  func Run(*cobra.Command, []string) {}
  -- extra/extra.go --
  import ("${COBRA}"; "p/cli")
  func init() { cli.Root.AddCommand(&cobra.Command{Use: "extra", Run: cli.Run}) }
  -- unlinked/u.go --
  import ("${COBRA}"; "p/cli")
  func init() { cli.Root.AddCommand(&cobra.Command{Use: "unlinked", Run: cli.Run}) }
  -- full/main.go --
  package main
  import ("p/cli"; _ "p/extra")
  func main() { cli.Root.Execute() }
  -- lite/main.go --
  package main
  import "p/cli"
  func main() { cli.Root.Execute() }
`;

test("each program has the commands that it links", () => check(TWO_PROGRAMS, "full: -\nfull extra: cli.Run\nlite: -"));

test("a package's commands have their whole command line", () =>
  check(TWO_PROGRAMS, "full extra: cli.Run", { pattern: "./extra" }));

test("a library of the user's own is described", () =>
  check(
    program(
      [],
      `type Verb struct { Word string; Do func(); Below []*Verb }
    func (*Verb) Start() {}
    func list() {}
    func main() { (&Verb{Word: "shop", Below: []*Verb{{Word: "list", Do: list}}}).Start() }`,
    ),
    "shop: -\nshop list: main.list",
    {
      libraries: [
        { command: "example.com/shop.Verb", name: "Word", run: ["Do"], children: ["Below"], execute: ["Start"] },
      ],
    },
  ));

test("kong's plugins are a gap", () =>
  check(
    program(["github.com/alecthomas/kong"], "var cli struct { kong.Plugins }\n    func main() { kong.Parse(&cli) }"),
    "shop: -\ngap unknown-command",
  ));
