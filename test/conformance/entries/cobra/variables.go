package main

import (
	"github.com/spf13/cobra"

	"example.com/entries/cobra/plugins"
	"example.com/entries/probe"
)

const usage = "serve ADDRESS"

var (
	serve  = &cobra.Command{Use: usage, Run: func(*cobra.Command, []string) { probe.Ran() }}
	config = &cobra.Command{Use: "config"}
	get    = &cobra.Command{Use: "get KEY"}
	set    *cobra.Command
)

func runGet(*cobra.Command, []string) error { return probe.Ran() }
func runSet(*cobra.Command, []string) error { return probe.Ran() }

func init() {
	get.RunE = runGet
	set = &cobra.Command{Use: "set", RunE: runSet}
	config.AddCommand(get, set)
	root.AddCommand(serve, config)
	plugins.Register(&cobra.Command{Use: "plugged", RunE: runGet})
}

func neverCalled() {
	root.AddCommand(&cobra.Command{Use: "dead", RunE: runGet})
}
