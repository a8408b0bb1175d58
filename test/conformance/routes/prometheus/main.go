// A service on the router of prometheus/common that prints the routes that answer. The router cannot list them, so each
// path is tried.
package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"

	"example.com/services/probe"
	"example.com/services/web"
	"github.com/prometheus/common/route"
)

func count(_ string, next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next(w, r)
	}
}

func label(_ string, next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next(w, r)
	}
}

func register(api *route.Router) {
	api.Get("/series/:name", web.List)
	api.Del("/series/:name", web.Remove)
	api.WithPrefix("/admin").WithInstrumentation(label).Put("/snapshot", web.Create)
}

func main() {
	root := route.New().WithInstrumentation(count).WithInstrumentation(label)
	router := root
	if base := os.Getenv("BASE"); base != "" {
		router.Get("/", web.Health)
		router = router.WithPrefix(os.Getenv("BASE"))
	}
	router.Head("/ready", web.Health)
	router.Post("/reload", web.Create)

	api := route.New().WithInstrumentation(count)
	register(api)
	mux := http.NewServeMux()
	mux.Handle("/", root)
	mux.Handle("/api/", http.StripPrefix("/api", api))

	paths := "/ /ready /reload /base/ready /base/reload /series/:name /api/series/:name /api/admin/snapshot /api/snapshot"
	for _, path := range strings.Fields(paths) {
		for _, method := range strings.Fields("GET HEAD POST PUT PATCH DELETE") {
			response := httptest.NewRecorder()
			mux.ServeHTTP(response, probe.Request(method, "", path))
			if response.Code == http.StatusOK {
				probe.Report(method, "", path)
			}
			probe.Forget()
		}
	}
}
