// Package web has the handlers and middleware of the services whose frameworks use the types of net/http.
package web

import (
	"net/http"

	"example.com/services/probe"
)

type Users struct{}
type Orders struct{}

func Health(w http.ResponseWriter, r *http.Request)         { probe.Served(r) }
func List(w http.ResponseWriter, r *http.Request)           { probe.Served(r) }
func Create(w http.ResponseWriter, r *http.Request)         { probe.Served(r) }
func Remove(w http.ResponseWriter, r *http.Request)         { probe.Served(r) }
func (Users) Show(w http.ResponseWriter, r *http.Request)   { probe.Served(r) }
func (*Orders) Show(w http.ResponseWriter, r *http.Request) { probe.Served(r) }

func Exporter(format string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) { probe.Served(r) }
}

func Logging(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func Auth(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func Audit(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func Timed(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func Role(name string) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			probe.Mark()
			next.ServeHTTP(w, r)
		})
	}
}

// A Cache has methods that look like a router's.
type Cache struct{}

func (Cache) Get(key string, fill http.HandlerFunc)        {}
func (Cache) GET(key string, fill http.HandlerFunc)        {}
func (Cache) HandleFunc(key string, fill http.HandlerFunc) {}

type Files struct{}

func (Files) ServeHTTP(w http.ResponseWriter, r *http.Request) { probe.Served(r) }
