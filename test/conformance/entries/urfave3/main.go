package main

import (
	"context"
	"io"
	"slices"

	"github.com/urfave/cli/v3"

	"example.com/entries/probe"
	"example.com/entries/urfave3/repo"
)

func lint(context.Context, *cli.Command) error { return probe.Ran() }

func retried(next cli.ActionFunc) cli.ActionFunc {
	return func(ctx context.Context, c *cli.Command) error { return next(ctx, c) }
}

func printing(string) cli.ActionFunc {
	return func(context.Context, *cli.Command) error { return probe.Ran() }
}

func checks() (commands []*cli.Command) {
	for _, name := range []string{"vet", "fmt"} {
		commands = append(commands, &cli.Command{Name: name, Action: printing(name)})
	}
	return commands
}

func newApp() *cli.Command {
	app := &cli.Command{Writer: io.Discard}
	app.Name = "forge"
	app.Commands = slices.Concat([]*cli.Command{repo.Command, {Name: "lint", Action: retried(lint)}}, checks())
	app.Commands = append(app.Commands, &cli.Command{Name: "again", Commands: checks()})
	return app
}

func list(line []string, c *cli.Command) [][]string {
	line = append(slices.Clone(line), c.Name)
	lines := [][]string{line}
	for _, child := range c.Commands {
		lines = append(lines, list(line, child)...)
	}
	return lines
}

func main() {
	app := newApp()
	for _, line := range list(nil, app) {
		probe.Try(line, func() { _ = app.Run(context.Background(), line) })
	}
}
