// A net/http service that finds its routes by sending itself requests on loopback.
package main

import (
	"net/http"
	"os"

	"example.com/services/nethttp/admin"
	"example.com/services/probe"
)

const version = "/v" + "1"

type server struct {
	api *http.ServeMux
}

func (u users) Routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /users/{id}", u.show)
	return mux
}

func (o *orders) Routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{id}", o.show)
	mux.HandleFunc("POST /{$}", create)
	return auth(mux)
}

func crud(mux *http.ServeMux, name string, writable bool) {
	mux.HandleFunc("GET /"+name, list)
	if writable {
		mux.HandleFunc(http.MethodPost+" /"+name, create)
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
	s.api.Handle("/admin/", role("admin")(http.StripPrefix("/admin", admin.New())))
	crud(s.api, "books", false)
}

func main() {
	s := &server{api: http.NewServeMux()}
	s.routes()
	http.Handle(version+"/", http.StripPrefix(version, s.api))
	http.HandleFunc("/health", health)
	http.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { probe.Served(r) })
	http.Handle("GET files.example.com/files/{path...}", files{})
	crud(http.DefaultServeMux, "loans", true)
	reports := "/reports"
	http.Handle("GET "+reports+"/csv", exporter("csv"))
	for _, method := range []string{http.MethodPut, "PATCH"} {
		http.Handle(method+" /profile", chain(http.HandlerFunc(create), audit, timed))
	}
	http.HandleFunc("GET "+os.Getenv("BASE")+"/status", health)
	for pattern, handler := range map[string]http.HandlerFunc{"GET /table": list, "DELETE /table/{row}": remove} {
		http.Handle(pattern, handler)
	}
	cache{}.HandleFunc("/no/route", health)

	probe.Explore(&http.Server{Handler: logging(http.DefaultServeMux)}, []string{
		"/", "/health", "/files/a/b", "/loans", "/reports/csv", "/profile", "/base/status", "/table", "/table/7", "/no/route",
		"/v1/users/7", "/v1/orders/7", "/v1/orders/", "/v1/admin/stats", "/v1/books", "/v1/loans", "/books", "/stats", "/users/7",
	})
}
