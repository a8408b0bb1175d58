package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"example.com/entries/cobra/admin"
	"example.com/entries/cobra/plugins"
	"example.com/entries/probe"
)

var root = &cobra.Command{Use: "shop [flags]", SilenceErrors: true}

func main() {
	root.AddCommand(newOrders(), admin.New("admin"), admin.New("staff"))
	root.AddCommand(plugins.All()...)
	addTables(root)
	addOdd(root)

	root.SetOut(io.Discard)
	var lines [][]string
	var list func(*cobra.Command)
	list = func(c *cobra.Command) {
		lines = append(lines, strings.Fields(c.CommandPath()))
		for _, child := range c.Commands() {
			list(child)
		}
	}
	list(root)
	for _, line := range lines {
		root.SetArgs(line[1:])
		probe.Try(line, func() { _ = root.Execute() })
	}
}
