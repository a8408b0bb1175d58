package main

import (
	"example.com/services/probe"
	"github.com/labstack/echo/v5"
)

type users struct{}
type orders struct{}

func health(c *echo.Context) error         { probe.Mark(); return nil }
func list(c *echo.Context) error           { probe.Mark(); return nil }
func create(c *echo.Context) error         { probe.Mark(); return nil }
func remove(c *echo.Context) error         { probe.Mark(); return nil }
func (users) show(c *echo.Context) error   { probe.Mark(); return nil }
func (*orders) show(c *echo.Context) error { probe.Mark(); return nil }

func exporter(format string) echo.HandlerFunc {
	return func(c *echo.Context) error { probe.Mark(); return nil }
}

func logging(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error {
		probe.Mark()
		return next(c)
	}
}

func auth(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error {
		probe.Mark()
		return next(c)
	}
}

func audit(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error {
		probe.Mark()
		return next(c)
	}
}

func timed(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c *echo.Context) error {
		probe.Mark()
		return next(c)
	}
}

func role(name string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error {
			probe.Mark()
			return next(c)
		}
	}
}

// A cache has methods that look like a router's.
type cache struct{}

func (cache) Get(key string, fill echo.HandlerFunc)        {}
func (cache) GET(key string, fill echo.HandlerFunc)        {}
func (cache) HandleFunc(key string, fill echo.HandlerFunc) {}
