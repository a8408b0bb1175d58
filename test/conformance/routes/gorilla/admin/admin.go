// Package admin has routes of its own.
package admin

import (
	"net/http"

	"example.com/services/probe"
	"github.com/gorilla/mux"
)

// Router returns a subrouter that already has a route.
func Router(parent *mux.Router) *mux.Router {
	r := parent.PathPrefix("/admin/").Subrouter()
	r.HandleFunc("/stats", stats).Methods("GET")
	return r
}

// Ops returns a router of its own, to mount.
func Ops() *mux.Router {
	r := mux.NewRouter()
	r.HandleFunc("/ops/stats", stats).Methods("GET")
	return r
}

func stats(w http.ResponseWriter, r *http.Request) { probe.Mark() }
