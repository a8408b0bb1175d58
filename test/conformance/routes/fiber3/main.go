// A Fiber 3 service that prints the routes that Fiber has for it.
package main

import (
	"os"

	"example.com/services/fiber3/admin"
	"example.com/services/probe"
	"github.com/gofiber/fiber/v3"
)

const version = "/v" + "1"

type server struct {
	api fiber.Router
}

func (u users) Routes(r fiber.Router)   { r.Get("/:id", u.show) }
func (o *orders) Routes(r fiber.Router) { r.Get("/:id", o.show) }

func crud(r fiber.Router, name string, writable bool) {
	r.Get(name, list)
	if writable {
		r.Post(name, create)
	}
}

func (s *server) routes() {
	users{}.Routes(s.api.Group("/users"))
	(&orders{}).Routes(s.api.Group("orders", auth))
	crud(s.api.Group("/public"), "books", false)
	crud(s.api.Group("/private", role("staff")), "/loans/", true)
	s.api.Get("/private/notes", list)
	s.api.Use("/admin", admin.App())
}

func main() {
	app := fiber.New()
	app.Get("health", health)
	app.Use(logging)
	app.Use([]string{"/v1/admin", "/reports"}, audit)
	s := &server{api: app.Group(version)}
	s.routes()
	app.Group("/jobs").Use(auth).Post("", create).Delete("/:id", role("admin"), remove)
	app.Route("/reports", func(r fiber.Router) {
		r.Get("/csv", exporter("csv")).Name("csv")
	})
	app.Add([]string{fiber.MethodPut, "PATCH"}, "/profile", timed(create))
	app.RouteChain("/cart").Get(list).Post(auth, create)
	app.Get("/files/*", func(c fiber.Ctx) error { probe.Mark(); return nil })
	app.All("/echo", health)
	app.Get(os.Getenv("BASE")+"/status", health)
	for _, route := range []struct {
		method, path string
		handler      fiber.Handler
	}{
		{"GET", "/table", list},
		{fiber.MethodPost, "/table/rows", create},
	} {
		switch route.method {
		case fiber.MethodGet:
			app.Get(route.path, route.handler)
		default:
			app.Post(route.path, route.handler)
		}
	}
	get := s.api.Get
	exports := "/exports"
	get(exports+"/json", exporter("json"))
	cache{}.Get("/no/route", health)

	// Mounted apps are merged on start.
	app.Handler()
	for _, route := range app.GetRoutes(true) {
		if route.Method == fiber.MethodHead && route.Path != "/echo" {
			continue
		}
		if _, err := app.Test(probe.Request(route.Method, "", route.Path)); err != nil {
			panic(err)
		}
		probe.Report(route.Method, "", route.Path)
	}
}
