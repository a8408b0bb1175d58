// An Echo 5 service that prints the routes that Echo has for it.
package main

import (
	"net/http"
	"os"
	"strings"

	"example.com/services/echo5/admin"
	"example.com/services/probe"
	"github.com/labstack/echo/v5"
)

const version = "/v" + "1"

type server struct {
	echo *echo.Echo
	api  *echo.Group
}

func (u users) Routes(g *echo.Group)   { g.GET("/:id", u.show) }
func (o *orders) Routes(g *echo.Group) { g.GET("/:id", o.show) }

func crud(g *echo.Group, name string, writable bool) {
	g.GET(name, list)
	if !writable {
		return
	}
	g.POST(name, create)
}

func (s *server) routes() {
	users{}.Routes(s.api.Group("/users"))
	s.api.Use(auth)
	(&orders{}).Routes(s.api.Group("/orders", role("clerk")))
	crud(s.echo.Group("/public"), "/books", false)
	crud(s.api.Group("/private"), "/loans/", true)
	admin.Group(s.api).DELETE("/cache", remove, role("admin"), timed)
}

func main() {
	e := echo.New()
	s := server{echo: e, api: e.Group(version)}
	e.GET("health", health)
	s.routes()
	e.Use(logging)
	e.Pre(audit)
	e.Group("/jobs").Group("/queued", auth).POST("", create)
	e.Group("/report").GET("s.csv", exporter("csv"))
	e.Match([]string{http.MethodPut, "PATCH"}, "/profile", timed(create))
	e.Add("REPORT", "/files/*", func(c *echo.Context) error { probe.Mark(); return nil })
	e.Any("/echo", health)
	e.GET(os.Getenv("BASE")+"/status", health)
	for path, handler := range map[string]echo.HandlerFunc{"/table": list, "/table/rows": create} {
		e.PUT(path, handler)
	}
	get := s.api.GET
	get("/value", list)
	exports := "/exports"
	e.GET(exports+"/json", exporter("json"))
	cache{}.GET("/no/route", health)

	for _, route := range e.Router().Routes() {
		if route.Method == echo.RouteAny {
			probe.Try(e, "ANY", "", route.Path)
		} else if route.Method != echo.RouteNotFound {
			// Echo 5 lists a path as it was given, and adds the first slash only to match it.
			probe.Try(e, route.Method, "", "/"+strings.TrimPrefix(route.Path, "/"))
		}
	}
}
