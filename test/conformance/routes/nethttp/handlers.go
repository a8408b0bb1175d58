package main

import (
	"net/http"

	"example.com/services/probe"
)

type users struct{}
type orders struct{}

func health(w http.ResponseWriter, r *http.Request)         { probe.Served(r) }
func list(w http.ResponseWriter, r *http.Request)           { probe.Served(r) }
func create(w http.ResponseWriter, r *http.Request)         { probe.Served(r) }
func remove(w http.ResponseWriter, r *http.Request)         { probe.Served(r) }
func (users) show(w http.ResponseWriter, r *http.Request)   { probe.Served(r) }
func (*orders) show(w http.ResponseWriter, r *http.Request) { probe.Served(r) }

func exporter(format string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) { probe.Served(r) }
}

func logging(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func auth(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func audit(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func timed(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		probe.Mark()
		next.ServeHTTP(w, r)
	})
}

func role(name string) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			probe.Mark()
			next.ServeHTTP(w, r)
		})
	}
}

// A cache has methods that look like a router's.
type cache struct{}

func (cache) Get(key string, fill http.HandlerFunc)        {}
func (cache) GET(key string, fill http.HandlerFunc)        {}
func (cache) HandleFunc(key string, fill http.HandlerFunc) {}

type files struct{}

func (files) ServeHTTP(w http.ResponseWriter, r *http.Request) { probe.Served(r) }
