// Command post takes letters over HTTP.
package main

import (
	"log"
	"net/http"

	"example.com/post/jobs"
)

var store = &jobs.Store{}

func logged(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		log.Print(r.URL)
		next.ServeHTTP(w, r)
	})
}

func post(w http.ResponseWriter, r *http.Request) {
	letter, err := jobs.Parse([]byte(r.FormValue("text")))
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	jobs.Dispatch(r.Context(), store, []*jobs.Letter{letter})
}

func main() {
	go jobs.Sweep(nil)
	http.Handle("POST /letters", logged(http.HandlerFunc(post)))
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
