// An httprouter service that prints the routes that answer. The router cannot list them, so each path is tried.
package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"

	"example.com/services/probe"
	"example.com/services/web"
	"github.com/julienschmidt/httprouter"
)

func index(http.ResponseWriter, *http.Request, httprouter.Params) { probe.Mark() }
func show(http.ResponseWriter, *http.Request, httprouter.Params)  { probe.Mark() }

func guard(next httprouter.Handle) httprouter.Handle {
	return func(w http.ResponseWriter, r *http.Request, params httprouter.Params) {
		probe.Mark()
		next(w, r, params)
	}
}

func books(r *httprouter.Router, prefix string) {
	r.GET(prefix, index)
	r.GET(prefix+"/:id", guard(show))
	r.Handler(http.MethodDelete, prefix+"/:id", web.Auth(http.HandlerFunc(web.Remove)))
}

func main() {
	pages := httprouter.New()
	pages.GET("/about", index)

	r := httprouter.New()
	books(r, "/books")
	r.HandlerFunc("POST", "/orders", web.Create)
	r.Handle(http.MethodPut, "/files/*name", show)
	r.PATCH(os.Getenv("BASE")+"/status", index)
	r.NotFound = web.Audit(pages)
	server := &http.Server{Handler: web.Logging(r)}

	for _, path := range []string{"/books", "/books/:id", "/orders", "/files/*name", "/base/status", "/status", "/about"} {
		for _, method := range strings.Fields("GET HEAD POST PUT PATCH DELETE") {
			response := httptest.NewRecorder()
			server.Handler.ServeHTTP(response, probe.Request(method, "", path))
			if response.Code == http.StatusOK {
				probe.Report(method, "", path)
			}
			probe.Forget()
		}
	}
}
