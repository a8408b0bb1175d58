// A chi service that prints the routes that chi has for it.
package main

import (
	"net/http"
	"os"

	"example.com/services/chi/admin"
	"example.com/services/probe"
	"github.com/go-chi/chi/v5"
)

const version = "/v" + "1"

type server struct {
	api chi.Router
}

func (u users) Routes() chi.Router {
	r := chi.NewRouter()
	r.Get("/{id}", u.show)
	return r
}

func (o *orders) Routes() chi.Router {
	r := chi.NewRouter()
	r.Use(auth)
	r.Get("/{id:[0-9]+}", o.show)
	return r
}

func crud(r chi.Router, name string, writable bool) {
	r.Route(name, func(r chi.Router) {
		r.Get("/", list)
		if writable {
			r.Post("/", create)
		}
	})
}

func jobs(r chi.Router) {
	r.Use(audit)
	r.With(auth).With(role("admin")).Delete("/{id}", remove)
	r.Post("/", create)
}

func (s *server) routes() {
	s.api.Mount("/users", users{}.Routes())
	s.api.Mount("/orders", (&orders{}).Routes())
	s.api.Mount("/admin", admin.Router())
	crud(s.api, "/books", false)
	crud(s.api.With(role("staff")), "/loans", true)
}

func main() {
	r := chi.NewRouter()
	r.Use(logging)
	r.Get("/health", health)
	var s server
	r.Route(version, func(r chi.Router) { s.api = r })
	s.routes()
	r.Mount("/ops", admin.Router())
	r.Route("/jobs", jobs)
	r.Group(func(r chi.Router) {
		r.Use([]func(http.Handler) http.Handler{auth, audit}...)
		reports := "/reports"
		r.Get(reports+"/csv", exporter("csv"))
	})
	for _, method := range []string{http.MethodPut, "PATCH"} {
		r.Method(method, "/profile", timed(http.HandlerFunc(create)))
	}
	r.MethodFunc("get", "/files/*", func(w http.ResponseWriter, r *http.Request) { probe.Mark() })
	r.HandleFunc("/echo", health)
	r.HandleFunc("POST /hooks", create)
	r.Get(os.Getenv("BASE")+"/status", health)
	table := []struct {
		Method, Path string
		Handler      http.HandlerFunc
	}{
		{Method: "GET", Path: "/table", Handler: list},
		{Method: http.MethodPost, Path: "/table/rows", Handler: create},
	}
	for i := 0; i < len(table); i++ {
		r.Method(table[i].Method, table[i].Path, table[i].Handler)
	}
	cache{}.Get("/no/route", health)

	chi.Walk(r, func(method, path string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		probe.Try(r, method, "", path)
		return nil
	})
}
