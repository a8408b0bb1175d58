// A net/http service that finds its routes by sending itself requests on loopback.
package main

import (
	"net/http"
	"os"

	"example.com/services/nethttp/admin"
	"example.com/services/probe"
	"example.com/services/web"
)

const version = "/v" + "1"

type users struct{ web.Users }
type orders struct{ web.Orders }

type server struct {
	api *http.ServeMux
}

func (u users) Routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /users/{id}", u.Show)
	return mux
}

func (o *orders) Routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{id}", o.Show)
	mux.HandleFunc("POST /{$}", web.Create)
	return web.Auth(mux)
}

func crud(mux *http.ServeMux, name string, writable bool) {
	mux.HandleFunc("GET /"+name, web.List)
	if writable {
		mux.HandleFunc(http.MethodPost+" /"+name, web.Create)
	}
}

func chain(h http.Handler, middleware ...func(http.Handler) http.Handler) http.Handler {
	for i := len(middleware) - 1; i >= 0; i-- {
		h = middleware[i](h)
	}
	return h
}

func (s *server) routes() {
	s.api.Handle("/users/", users{}.Routes())
	s.api.Handle("/orders/", http.StripPrefix("/orders", (&orders{}).Routes()))
	s.api.Handle("/admin/", web.Role("admin")(http.StripPrefix("/admin", admin.New())))
	crud(s.api, "books", false)
}

func main() {
	s := &server{api: http.NewServeMux()}
	s.routes()
	http.Handle(version+"/", http.StripPrefix(version, s.api))
	http.HandleFunc("/health", web.Health)
	http.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { probe.Served(r) })
	http.Handle("GET files.example.com/files/{path...}", web.Files{})
	crud(http.DefaultServeMux, "loans", true)
	reports := "/reports"
	http.Handle("GET "+reports+"/csv", web.Exporter("csv"))
	for _, method := range []string{http.MethodPut, "PATCH"} {
		http.Handle(method+" /profile", chain(http.HandlerFunc(web.Create), web.Audit, web.Timed))
	}
	http.HandleFunc("GET "+os.Getenv("BASE")+"/status", web.Health)
	for pattern, handler := range map[string]http.HandlerFunc{"GET /table": web.List, "DELETE /table/{row}": web.Remove} {
		http.Handle(pattern, handler)
	}
	for _, handle := range []func(string, http.Handler){s.api.Handle, http.Handle} {
		handle("GET /value", http.HandlerFunc(web.List))
	}
	web.Cache{}.HandleFunc("/no/route", web.Health)

	probe.Explore(&http.Server{Handler: web.Logging(http.DefaultServeMux)}, []string{
		"/", "/health", "/files/a/b", "/loans", "/reports/csv", "/profile", "/base/status", "/table", "/table/7", "/no/route",
		"/v1/users/7", "/v1/orders/7", "/v1/orders/", "/v1/admin/stats", "/v1/books", "/v1/loans", "/books", "/stats", "/users/7",
		"/value", "/v1/value",
	})
}
