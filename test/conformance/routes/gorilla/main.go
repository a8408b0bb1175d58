// A gorilla/mux service that prints the routes that the router has for it.
package main

import (
	"net/http"
	"os"

	"example.com/services/gorilla/admin"
	"example.com/services/probe"
	"example.com/services/web"
	"github.com/gorilla/mux"
)

const version = "/v" + "1"

type users struct{ web.Users }
type orders struct{ web.Orders }

type server struct {
	api *mux.Router
}

func (u users) Routes(r *mux.Router)   { r.HandleFunc("/{id}", u.Show).Methods("GET") }
func (o *orders) Routes(r *mux.Router) { r.Methods("GET").Path("/{id:[0-9]+}").HandlerFunc(o.Show) }

func crud(r *mux.Router, name string, writable bool) {
	r.HandleFunc(name, web.List).Methods(http.MethodGet)
	if writable {
		r.HandleFunc(name, web.Create).Methods(http.MethodPost)
	}
}

func (s *server) routes() {
	users{}.Routes(s.api.PathPrefix("/users").Subrouter())
	(&orders{}).Routes(s.api.PathPrefix("/orders").Subrouter())
	crud(s.api.PathPrefix("/public").Subrouter(), "/books", false)
	private := s.api.PathPrefix("/private").Subrouter()
	crud(private, "/loans/", true)
	private.Use(web.Auth, web.Role("staff"))
	admin.Router(s.api).HandleFunc("/cache", web.Remove).Methods("DELETE")
}

func main() {
	r := mux.NewRouter().StrictSlash(true)
	r.HandleFunc("/health", web.Health)
	r.Use(web.Logging)
	s := &server{api: r.PathPrefix(version).Subrouter()}
	s.routes()
	r.PathPrefix("/ops").Handler(admin.Ops())
	r.Methods("POST").Subrouter().HandleFunc("/jobs", web.Create)
	r.Host("files.example.com").Subrouter().PathPrefix("/files/").HandlerFunc(func(w http.ResponseWriter, r *http.Request) { probe.Mark() })
	reports := "/reports"
	route := r.Handle(reports+"/csv", web.Exporter("csv"))
	route.Name("csv").Methods("get")
	r.Handle("/profile", web.Audit(web.Timed(http.HandlerFunc(web.Create)))).Methods(http.MethodPut, "PATCH")
	r.HandleFunc(os.Getenv("BASE")+"/status", web.Health).Methods("GET")
	for _, row := range []struct {
		methods []string
		path    string
		handler http.HandlerFunc
	}{
		{[]string{"GET", "HEAD"}, "/table", web.List},
		{[]string{"POST"}, "/table/rows", web.Create},
	} {
		r.Methods(row.methods...).Path(row.path).Handler(row.handler)
	}
	handle := s.api.HandleFunc
	handle("/value", web.List).Methods("GET")
	web.Cache{}.HandleFunc("/no/route", web.Health)

	r.Walk(func(route *mux.Route, _ *mux.Router, _ []*mux.Route) error {
		path, _ := route.GetPathTemplate()
		host, _ := route.GetHostTemplate()
		methods, err := route.GetMethods()
		if err != nil {
			methods = []string{"ANY"}
		}
		for _, method := range methods {
			if _, isMounted := route.GetHandler().(*mux.Router); route.GetHandler() != nil && !isMounted {
				probe.Try(r, method, host, path)
			}
		}
		return nil
	})
}
