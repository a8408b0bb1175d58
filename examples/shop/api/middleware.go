package api

import (
	"crypto/subtle"
	"net/http"
	"os"
	"time"
)

// requireToken lets through only the storefront, which knows the shared token.
func requireToken(next http.Handler) http.Handler {
	token := os.Getenv("SHOP_API_TOKEN")
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		given := r.Header.Get("Authorization")
		if token == "" || subtle.ConstantTimeCompare([]byte(given), []byte("Bearer "+token)) != 1 {
			http.Error(w, "unauthorized", http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// logRequests writes one line for each request.
func (h *Handler) logRequests(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start := time.Now()
		next.ServeHTTP(w, r)
		h.log.Info("request", "method", r.Method, "path", r.URL.Path, "took", time.Since(start))
	})
}
