package main

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"example.com/entries/probe"
)

func serve(*cli.Context) error { return probe.Ran() }
func up(*cli.Context) error    { return probe.Ran() }
func down(*cli.Context) error  { return probe.Ran() }

var extra []*cli.Command

func init() {
	extra = append(extra, &cli.Command{Name: "extra", Action: up})
}

func step(name string, do cli.ActionFunc) *cli.Command {
	return &cli.Command{Name: name, Action: do}
}

func migrate() *cli.Command {
	c := &cli.Command{Name: "migrate", Subcommands: []*cli.Command{step("up", up)}}
	c.Subcommands = append(c.Subcommands, step("down", down))
	return c
}

func newApp() *cli.App {
	app := cli.NewApp()
	app.Name = "depot"
	app.Writer = io.Discard
	app.Action = serve
	app.Commands = []*cli.Command{
		migrate(),
		{Name: "user", Subcommands: cli.Commands{{Name: "add", Action: func(*cli.Context) error { return probe.Ran() }}}},
	}
	app.Commands = append(app.Commands, extra...)
	return app
}

func list(line []string, commands []*cli.Command) [][]string {
	lines := [][]string{line}
	for _, c := range commands {
		lines = append(lines, list(append(slices.Clone(line), c.Name), c.Subcommands)...)
	}
	return lines
}

func main() {
	app := newApp()
	for _, line := range list([]string{app.Name}, app.Commands) {
		probe.Try(line, func() { _ = app.Run(line) })
	}
}
