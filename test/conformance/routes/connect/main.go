// A Connect service that sends itself requests, and prints those that a procedure answered.
package main

import (
	"net/http"
	"net/http/httptest"
	"strings"

	"connectrpc.com/connect"
	"example.com/services/connect/shopconnect"
	"example.com/services/probe"
	"example.com/services/web"
	"github.com/go-chi/chi/v5"
)

func staff(options ...connect.HandlerOption) http.Handler {
	mux := http.NewServeMux()
	path, handler := shopconnect.NewOrdersHandler(&staffOrders{}, options...)
	mux.Handle(path, web.Auth(handler))
	return mux
}

func main() {
	r := chi.NewRouter()
	r.Use(web.Logging)
	r.Mount(shopconnect.NewOrdersHandler(orders{}))
	r.Mount("/staff", http.StripPrefix("/staff", staff(connect.WithInterceptors(role("staff"), newAudit()))))

	for _, prefix := range []string{"", "/staff"} {
		for _, name := range []string{"Place", "Get", "Watch", "None"} {
			for _, method := range []string{"GET", "POST", "PUT"} {
				path := prefix + "/shop.v1.Orders/" + name
				kind, body := "application/json", "{}"
				if name == "Watch" {
					kind, body = "application/connect+json", "\x00\x00\x00\x00\x02{}"
				}
				if method == "GET" {
					body = ""
				}
				in := httptest.NewRequest(method, path+"?encoding=json&message=%7B%7D", strings.NewReader(body))
				in.Header.Set("Content-Type", kind)
				out := httptest.NewRecorder()
				if r.ServeHTTP(out, in); out.Code == http.StatusOK {
					probe.Report(method, "", path)
				}
				probe.Forget()
			}
		}
	}
}
