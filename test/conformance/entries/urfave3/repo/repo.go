// Package repo declares its commands as package variables.
package repo

import (
	"context"

	"github.com/urfave/cli/v3"

	"example.com/entries/probe"
)

// Command holds the others.
var Command = &cli.Command{Name: "repo", Commands: []*cli.Command{add}}

var add = &cli.Command{Name: "add", Action: func(context.Context, *cli.Command) error { return probe.Ran() }}

func remove(context.Context, *cli.Command) error { return probe.Ran() }

func init() {
	Command.Commands = append(Command.Commands, &cli.Command{Name: "rm", Action: remove})
}
