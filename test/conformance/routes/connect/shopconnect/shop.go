// Package shopconnect has the shape of what Connect's generator writes, so that it does not have to be installed.
package shopconnect

import (
	"context"
	"net/http"

	"connectrpc.com/connect"
	"google.golang.org/protobuf/types/known/emptypb"
)

const (
	OrdersPlaceProcedure = "/shop.v1.Orders/Place"
	OrdersGetProcedure   = "/shop.v1.Orders/Get"
	OrdersWatchProcedure = "/shop.v1.Orders/Watch"
)

type OrdersHandler interface {
	Place(context.Context, *connect.Request[emptypb.Empty]) (*connect.Response[emptypb.Empty], error)
	Get(context.Context, *connect.Request[emptypb.Empty]) (*connect.Response[emptypb.Empty], error)
	Watch(context.Context, *connect.Request[emptypb.Empty], *connect.ServerStream[emptypb.Empty]) error
}

func NewOrdersHandler(svc OrdersHandler, opts ...connect.HandlerOption) (string, http.Handler) {
	given, reads := connect.WithHandlerOptions(opts...), connect.WithIdempotency
	procedures := map[string]http.Handler{
		OrdersPlaceProcedure: connect.NewUnaryHandler(OrdersPlaceProcedure, svc.Place, given),
		OrdersGetProcedure:   connect.NewUnaryHandler(OrdersGetProcedure, svc.Get, reads(connect.IdempotencyNoSideEffects), given),
		OrdersWatchProcedure: connect.NewServerStreamHandler(OrdersWatchProcedure, svc.Watch, given),
	}
	return "/shop.v1.Orders/", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if procedure, found := procedures[r.URL.Path]; found {
			procedure.ServeHTTP(w, r)
		} else {
			http.NotFound(w, r)
		}
	})
}
