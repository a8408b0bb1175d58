// A gorilla/mux service that prints the routes that the router has for it.
package main

import (
	"net/http"
	"os"

	"example.com/services/gorilla/admin"
	"example.com/services/probe"
	"github.com/gorilla/mux"
)

const version = "/v" + "1"

type server struct {
	api *mux.Router
}

func (u users) Routes(r *mux.Router)   { r.HandleFunc("/{id}", u.show).Methods("GET") }
func (o *orders) Routes(r *mux.Router) { r.Methods("GET").Path("/{id:[0-9]+}").HandlerFunc(o.show) }

func crud(r *mux.Router, name string, writable bool) {
	r.HandleFunc(name, list).Methods(http.MethodGet)
	if writable {
		r.HandleFunc(name, create).Methods(http.MethodPost)
	}
}

func (s *server) routes() {
	users{}.Routes(s.api.PathPrefix("/users").Subrouter())
	(&orders{}).Routes(s.api.PathPrefix("/orders").Subrouter())
	crud(s.api.PathPrefix("/public").Subrouter(), "/books", false)
	private := s.api.PathPrefix("/private").Subrouter()
	crud(private, "/loans/", true)
	private.Use(auth, role("staff"))
	admin.Router(s.api).HandleFunc("/cache", remove).Methods("DELETE")
}

func main() {
	r := mux.NewRouter().StrictSlash(true)
	r.HandleFunc("/health", health)
	r.Use(logging)
	s := &server{api: r.PathPrefix(version).Subrouter()}
	s.routes()
	r.Methods("POST").Subrouter().HandleFunc("/jobs", create)
	r.Host("files.example.com").Subrouter().PathPrefix("/files/").HandlerFunc(func(w http.ResponseWriter, r *http.Request) { probe.Mark() })
	reports := "/reports"
	route := r.Handle(reports+"/csv", exporter("csv"))
	route.Name("csv").Methods("get")
	r.Handle("/profile", audit(timed(http.HandlerFunc(create)))).Methods(http.MethodPut, "PATCH")
	r.HandleFunc(os.Getenv("BASE")+"/status", health).Methods("GET")
	for _, row := range []struct {
		methods []string
		path    string
		handler http.HandlerFunc
	}{
		{[]string{"GET", "HEAD"}, "/table", list},
		{[]string{"POST"}, "/table/rows", create},
	} {
		r.Methods(row.methods...).Path(row.path).Handler(row.handler)
	}
	cache{}.HandleFunc("/no/route", health)

	r.Walk(func(route *mux.Route, _ *mux.Router, _ []*mux.Route) error {
		path, _ := route.GetPathTemplate()
		host, _ := route.GetHostTemplate()
		methods, err := route.GetMethods()
		if err != nil {
			methods = []string{"ANY"}
		}
		for _, method := range methods {
			if route.GetHandler() != nil {
				probe.Try(r, method, host, path)
			}
		}
		return nil
	})
}
