// A chi service that prints the routes that chi has for it.
package main

import (
	"net/http"
	"os"

	"example.com/services/chi/admin"
	"example.com/services/probe"
	"example.com/services/web"
	"github.com/go-chi/chi/v5"
)

const version = "/v" + "1"

type users struct{ web.Users }
type orders struct{ web.Orders }

type server struct {
	api chi.Router
}

func (u users) Routes() chi.Router {
	r := chi.NewRouter()
	r.Get("/{id}", u.Show)
	return r
}

func (o *orders) Routes() chi.Router {
	r := chi.NewRouter()
	r.Use(web.Auth)
	r.Get("/{id:[0-9]+}", o.Show)
	return r
}

func crud(r chi.Router, name string, writable bool) {
	r.Route(name, func(r chi.Router) {
		r.Get("/", web.List)
		if writable {
			r.Post("/", web.Create)
		}
	})
}

func jobs(r chi.Router) {
	r.Use(web.Audit)
	r.With(web.Auth).With(web.Role("admin")).Delete("/{id}", web.Remove)
	r.Post("/", web.Create)
}

func (s *server) routes() {
	s.api.Mount("/users", users{}.Routes())
	s.api.Mount("/orders", (&orders{}).Routes())
	s.api.Mount("/admin", admin.Router())
	crud(s.api, "/books", false)
	crud(s.api.With(web.Role("staff")), "/loans", true)
}

func main() {
	r := chi.NewRouter()
	r.Use(web.Logging)
	r.Get("/health", web.Health)
	var s server
	r.Route(version, func(r chi.Router) { s.api = r })
	s.routes()
	r.Mount("/ops", admin.Router())
	r.Route("/jobs", jobs)
	r.Group(func(r chi.Router) {
		r.Use([]func(http.Handler) http.Handler{web.Auth, web.Audit}...)
		reports := "/reports"
		r.Get(reports+"/csv", web.Exporter("csv"))
	})
	for _, method := range []string{http.MethodPut, "PATCH"} {
		r.Method(method, "/profile", web.Timed(http.HandlerFunc(web.Create)))
	}
	r.MethodFunc("get", "/files/*", func(w http.ResponseWriter, r *http.Request) { probe.Mark() })
	r.HandleFunc("/echo", web.Health)
	r.HandleFunc("POST /hooks", web.Create)
	r.Get(os.Getenv("BASE")+"/status", web.Health)
	table := []struct {
		Method, Path string
		Handler      http.HandlerFunc
	}{
		{Method: "GET", Path: "/table", Handler: web.List},
		{Method: http.MethodPost, Path: "/table/rows", Handler: web.Create},
	}
	for i := 0; i < len(table); i++ {
		r.Method(table[i].Method, table[i].Path, table[i].Handler)
	}
	for _, row := range []struct {
		add     func(string, http.HandlerFunc)
		handler http.HandlerFunc
	}{{r.Get, web.List}, {s.api.With(web.Auth).Post, web.Create}} {
		row.add("/value", row.handler)
	}
	web.Cache{}.Get("/no/route", web.Health)

	chi.Walk(r, func(method, path string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		probe.Try(r, method, "", path)
		return nil
	})
}
