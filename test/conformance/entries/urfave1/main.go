package main

import (
	"io"
	"slices"

	"github.com/urfave/cli"

	"example.com/entries/probe"
)

func start(*cli.Context) error { return probe.Ran() }

var (
	startCommand = cli.Command{Name: "start", Action: start}
	stateCommand = cli.Command{
		Name:        "state",
		Subcommands: []cli.Command{{Name: "show", Action: func(*cli.Context) error { return probe.Ran() }}},
	}
)

func list(line []string, commands []cli.Command) [][]string {
	lines := [][]string{line}
	for _, c := range commands {
		lines = append(lines, list(append(slices.Clone(line), c.Name), c.Subcommands)...)
	}
	return lines
}

func main() {
	app := cli.NewApp()
	app.Writer = io.Discard
	app.Commands = []cli.Command{startCommand, stateCommand}
	for _, line := range list([]string{app.Name}, app.Commands) {
		probe.Try(line, func() { _ = app.Run(line) })
	}
}
