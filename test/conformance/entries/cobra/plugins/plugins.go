// Package plugins is a registry of commands.
package plugins

import "github.com/spf13/cobra"

var registered []*cobra.Command

// Register adds a command to those of All.
func Register(c *cobra.Command) { registered = append(registered, c) }

// All returns the registered commands.
func All() []*cobra.Command { return registered }
