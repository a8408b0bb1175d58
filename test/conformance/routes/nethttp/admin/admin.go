// Package admin has routes of its own.
package admin

import (
	"net/http"

	"example.com/services/probe"
)

// Panel is a handler that keeps its mux to itself.
type Panel struct{ mux *http.ServeMux }

// New returns a panel to mount.
func New() *Panel {
	p := &Panel{mux: http.NewServeMux()}
	p.mux.HandleFunc("GET /stats", stats)
	return p
}

func (p *Panel) ServeHTTP(w http.ResponseWriter, r *http.Request) { p.mux.ServeHTTP(w, r) }

func stats(w http.ResponseWriter, r *http.Request) { probe.Served(r) }
