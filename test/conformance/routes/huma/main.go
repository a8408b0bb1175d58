// A Huma service on chi that prints the routes that chi has for it.
package main

import (
	"context"
	"net/http"
	"os"

	"example.com/services/probe"
	"example.com/services/web"
	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/go-chi/chi/v5"
)

type none struct{}
type pens struct{}

func list(context.Context, *none) (*none, error)        { probe.Mark(); return nil, nil }
func (pens) show(context.Context, *none) (*none, error) { probe.Mark(); return nil, nil }

func auth(c huma.Context, next func(huma.Context))  { probe.Mark(); next(c) }
func audit(c huma.Context, next func(huma.Context)) { probe.Mark(); next(c) }
func limit(c huma.Context, next func(huma.Context)) { probe.Mark(); next(c) }

func register[I, O any](api huma.API, op huma.Operation, handler func(context.Context, *I) (*O, error)) {
	op.Tags = []string{"pens"}
	huma.Register(api, op, handler)
}

func (p pens) routes(api huma.API) {
	huma.Get(api, "/pens/{id}", p.show)
	register(api, huma.Operation{OperationID: "sell", Method: http.MethodPut, Path: "/pens/{id}"}, p.show)
	register(api, huma.Operation{OperationID: "count", Method: http.MethodGet, Path: "/count"}, list)
}

func main() {
	// Without these paths, Huma adds no routes of its own.
	config := huma.DefaultConfig("Pens", "1")
	config.OpenAPIPath, config.DocsPath, config.SchemasPath = "", "", ""

	r := chi.NewRouter()
	r.Use(web.Logging)
	r.Get("/health", web.Health)
	api := humachi.New(r, config)
	huma.Register(api, huma.Operation{OperationID: "open", Method: http.MethodGet, Path: "/open"}, list)
	versions := huma.NewGroup(api, "/v1", "/v2")
	api.UseMiddleware(auth)
	versions.UseMiddleware(audit)
	huma.Delete(versions, "/inks", list)
	pens{}.routes(huma.NewGroup(api, "/shop"))
	op := huma.Operation{OperationID: "add", Method: "POST", Middlewares: huma.Middlewares{limit}}
	op.Path = os.Getenv("BASE") + "/pens"
	huma.Register(api, op, list)
	r.Route("/admin", func(r chi.Router) {
		r.Use(web.Auth)
		huma.Post(humachi.New(r, config), "/reset", list)
	})

	chi.Walk(r, func(method, path string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		probe.Try(r, method, "", path)
		return nil
	})
}
