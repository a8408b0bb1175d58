// Package admin has routes of its own.
package admin

import (
	"example.com/services/probe"
	"github.com/gofiber/fiber/v2"
)

// App returns an app to mount.
func App() *fiber.App {
	app := fiber.New()
	app.Get("/stats", stats)
	return app
}

func stats(c *fiber.Ctx) error { probe.Mark(); return nil }
