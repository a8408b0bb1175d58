// Package admin has routes of its own.
package admin

import (
	"net/http"

	"example.com/services/probe"
	"github.com/go-chi/chi/v5"
)

// Router returns a router to mount.
func Router() http.Handler {
	r := chi.NewRouter()
	r.Get("/", stats)
	r.Get("/stats", stats)
	return r
}

func stats(w http.ResponseWriter, r *http.Request) { probe.Mark() }
