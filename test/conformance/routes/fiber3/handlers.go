package main

import (
	"example.com/services/probe"
	"github.com/gofiber/fiber/v3"
)

type users struct{}
type orders struct{}

func health(c fiber.Ctx) error         { probe.Mark(); return nil }
func list(c fiber.Ctx) error           { probe.Mark(); return nil }
func create(c fiber.Ctx) error         { probe.Mark(); return nil }
func remove(c fiber.Ctx) error         { probe.Mark(); return nil }
func (users) show(c fiber.Ctx) error   { probe.Mark(); return nil }
func (*orders) show(c fiber.Ctx) error { probe.Mark(); return nil }

func exporter(format string) fiber.Handler {
	return func(c fiber.Ctx) error { probe.Mark(); return nil }
}

func logging(c fiber.Ctx) error { probe.Mark(); return c.Next() }
func auth(c fiber.Ctx) error    { probe.Mark(); return c.Next() }
func audit(c fiber.Ctx) error   { probe.Mark(); return c.Next() }

func role(name string) fiber.Handler {
	return func(c fiber.Ctx) error { probe.Mark(); return c.Next() }
}

func timed(next fiber.Handler) fiber.Handler {
	return func(c fiber.Ctx) error { probe.Mark(); return next(c) }
}

// A cache has methods that look like a router's.
type cache struct{}

func (cache) Get(key string, fill fiber.Handler)        {}
func (cache) GET(key string, fill fiber.Handler)        {}
func (cache) HandleFunc(key string, fill fiber.Handler) {}
