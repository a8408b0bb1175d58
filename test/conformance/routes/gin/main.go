// A Gin service that prints the routes that Gin has for it.
package main

import (
	"net/http"
	"os"

	"example.com/services/gin/admin"
	"example.com/services/probe"
	"github.com/gin-gonic/gin"
)

const version = "/v" + "1"

type server struct {
	*gin.Engine
	api *gin.RouterGroup
}

func (u users) Routes(g gin.IRouter)   { g.GET("/:id", u.show) }
func (o *orders) Routes(g gin.IRouter) { g.GET("/:id", o.show) }

func crud(g *gin.RouterGroup, name string, writable bool) {
	g.GET(name, list)
	if writable {
		g.POST(name, create)
	}
}

func (s *server) routes() {
	users{}.Routes(s.api.Group("/users"))
	(&orders{}).Routes(s.api.Group("orders", auth))
	crud(s.api.Group("/public"), "books", false)
	crud(s.api.Group("/private", role("staff")), "/loans/", true)
	admin.Group(s.api).DELETE("/cache", remove)
	crud(&s.RouterGroup, "/tags", false)
}

func main() {
	gin.SetMode(gin.ReleaseMode)
	s := &server{Engine: gin.New()}
	s.GET("/health", health)
	s.Use(logging)
	s.api = s.Group(version)
	s.Use(audit)
	s.routes()
	s.Group("/jobs").Use(auth).POST("", create).DELETE("/:id", role("admin"), remove)
	reports := "reports"
	s.GET(reports+"/csv", exporter("csv"))
	s.Match([]string{http.MethodPut, "PATCH"}, "/profile", timed(create))
	s.Handle("REPORT", "/files/*path", func(c *gin.Context) { probe.Mark() })
	s.Any("/echo", health)
	s.GET(os.Getenv("BASE")+"/status", health)
	for _, route := range []struct {
		method, path string
		handler      gin.HandlerFunc
	}{
		{"GET", "/table", list},
		{http.MethodPost, "/table/rows", create},
	} {
		s.Handle(route.method, route.path, route.handler)
	}
	get := s.api.GET
	get("/value", list)
	each := func(add func(string, ...gin.HandlerFunc) gin.IRoutes, handler gin.HandlerFunc) { add("/each", handler) }
	each(s.PUT, create)
	each(s.api.DELETE, remove)
	group := s.Group
	group("/made", auth).GET("/by/value", list)
	cache{}.GET("/no/route", health)

	for _, route := range s.Routes() {
		probe.Try(s, route.Method, "", route.Path)
	}
}
