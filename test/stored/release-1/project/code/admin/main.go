package main

import "net/http"

func main() {
	http.HandleFunc("POST /orders", func(w http.ResponseWriter, r *http.Request) {})
	http.ListenAndServe(":81", nil)
}
