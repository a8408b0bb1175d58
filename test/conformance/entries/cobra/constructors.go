package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/entries/probe"
)

type run = func(*cobra.Command, []string) error

func listOrders(*cobra.Command, []string) error  { return probe.Ran() }
func placeOrder(*cobra.Command, []string) error  { return probe.Ran() }
func cancelOrder(*cobra.Command, []string) error { return probe.Ran() }

func leaf(name string, do run) *cobra.Command {
	return &cobra.Command{Use: fmt.Sprintf("%s [ID]", name), RunE: do}
}

func group(name string, children ...*cobra.Command) *cobra.Command {
	c := &cobra.Command{Use: name}
	c.AddCommand(children...)
	return c
}

func logged(next run) run {
	return func(c *cobra.Command, args []string) error { return next(c, args) }
}

func addStatus(parent *cobra.Command) {
	parent.AddCommand(&cobra.Command{Use: "status", Run: func(*cobra.Command, []string) { probe.Ran() }})
}

func newOrders() *cobra.Command {
	orders := group("orders", leaf("list", listOrders), leaf("place", logged(placeOrder)))
	archive := group("archive", group("old", leaf("cancel", cancelOrder)))
	orders.AddCommand(archive)
	addStatus(orders)
	addStatus(archive)
	return orders
}

func addTables(parent *cobra.Command) {
	for _, row := range []struct {
		name string
		do   run
	}{{"import", listOrders}, {"export", placeOrder}} {
		parent.AddCommand(&cobra.Command{Use: row.name, RunE: row.do})
	}
	var made []*cobra.Command
	for name, do := range map[string]run{"up": listOrders, "down": cancelOrder} {
		made = append(made, leaf(name, do))
	}
	parent.AddCommand(group("migrate", made...))
	for _, kind := range []string{"users", "teams"} {
		c := &cobra.Command{Use: kind}
		for _, verb := range []string{"show", "drop"} {
			c.AddCommand(leaf(verb+"-"+kind, cancelOrder))
		}
		parent.AddCommand(c)
	}
	for _, build := range []func() *cobra.Command{newVersion, newAlias} {
		parent.AddCommand(build())
	}
}

func newVersion() *cobra.Command {
	c := new(cobra.Command)
	c.Use = "version"
	c.RunE = listOrders
	return c
}

func newAlias() *cobra.Command {
	c := newVersion()
	c.Use = "about"
	return c
}

type wrapped struct{ *cobra.Command }

type holder struct{ cmd *cobra.Command }

func (h *holder) run(*cobra.Command, []string) error { return probe.Ran() }

func newHolder() *holder {
	h := &holder{}
	h.cmd = &cobra.Command{Use: "held", RunE: h.run}
	return h
}

const hasDebug = false

func addOdd(parent *cobra.Command) {
	w := wrapped{&cobra.Command{Use: "wrapped"}}
	w.AddCommand(newHolder().cmd)
	parent.AddCommand(w.Command)

	var zero cobra.Command
	zero.Use = "zero"
	zero.Run = func(*cobra.Command, []string) { probe.Ran() }
	zero.AddCommand(leaf("one", listOrders))
	parent.AddCommand(&zero)

	add := func(name string, do run) { parent.AddCommand(leaf(name, do)) }
	add("left", listOrders)
	add("right", placeOrder)

	if hasDebug {
		parent.AddCommand(leaf("debug", listOrders))
	}
}
