// Package admin has routes of its own.
package admin

import (
	"example.com/services/probe"
	"github.com/labstack/echo/v4"
)

// Group returns a group that already has a route.
func Group(parent *echo.Group) *echo.Group {
	group := parent.Group("/admin")
	group.GET("/stats", stats)
	return group
}

func stats(c echo.Context) error { probe.Mark(); return nil }
