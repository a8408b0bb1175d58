package main

import (
	"slices"

	"github.com/alecthomas/kong"

	"example.com/entries/probe"
)

type list struct{}
type remove struct{}
type proxy struct{}

func (*list) Run() error  { return probe.Ran() }
func (remove) Run() error { return probe.Ran() }
func (*proxy) Run() error { return probe.Ran() }

type shared struct {
	Prune remove `cmd:""`
}

var grammar struct {
	Verbose bool
	shared
	Cache      shared `embed:"" prefix:"cache-"`
	HTTPProxy2 *proxy `cmd:"" help:"Run a proxy."`
	Files      struct {
		List   list   `kong:"cmd,name='ls',help='List, in order.'"`
		Remove remove `cmd:"" name:"rm"`
		Hidden list   `cmd:"" kong:"-"`
	} `cmd:""`
	User struct {
		ID struct {
			ID     string `arg:""`
			Delete remove `cmd:""`
		} `arg:""`
	} `cmd:""`
}

func main() {
	parser := kong.Must(&grammar, kong.Name("vault"), kong.DynamicCommand("late", "", "", &list{}))
	var try func([]string, *kong.Node)
	try = func(line []string, node *kong.Node) {
		name := node.Name
		if node.Type == kong.ArgumentNode {
			name = "<" + name + ">"
		}
		line = append(slices.Clone(line), name)
		probe.Try(line, func() {
			if ctx, err := parser.Parse(line[1:]); err == nil {
				_ = ctx.Run()
			}
		})
		for _, child := range node.Children {
			try(line, child)
		}
	}
	try(nil, parser.Model.Node)
}
