// The command serves the shop.
package main

import (
	"net/http"

	"example.com/p/shop"
	"example.com/p/tax"
)

func main() {
	service := &shop.Service{Store: &shop.SQL{}, Limit: tax.Gross(100)}
	service.Listen()
	mux := http.NewServeMux()
	mux.Handle("POST /orders", guard(http.HandlerFunc(service.Serve)))
	mux.HandleFunc("GET example.com/health", func(w http.ResponseWriter, r *http.Request) { tax.Gross(0) })
	go shop.Run(nil)
	http.ListenAndServe(":80", logged(mux))
}

func guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { next.ServeHTTP(w, r) })
}

func logged(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { next.ServeHTTP(w, r) })
}
