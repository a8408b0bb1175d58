// Package admin builds the same commands under any name.
package admin

import (
	"github.com/spf13/cobra"

	"example.com/entries/probe"
)

type commander interface{ command() *cobra.Command }

type ban struct{}
type audit struct{}

func (ban) command() *cobra.Command {
	return &cobra.Command{Use: "ban", Hidden: true, Run: func(*cobra.Command, []string) { probe.Ran() }}
}

func (audit) command() *cobra.Command {
	return &cobra.Command{Use: "audit", Run: func(*cobra.Command, []string) { probe.Ran() }}
}

// New returns a group of commands.
func New(name string) *cobra.Command {
	c := &cobra.Command{Use: name}
	for _, each := range []commander{ban{}, audit{}} {
		c.AddCommand(each.command())
	}
	if name == "admin" {
		c.AddCommand(&cobra.Command{Use: "reset", Run: func(*cobra.Command, []string) { probe.Ran() }})
	}
	return c
}
