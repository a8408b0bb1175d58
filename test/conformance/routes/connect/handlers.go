package main

import (
	"context"

	"connectrpc.com/connect"
	"example.com/services/probe"
	"google.golang.org/protobuf/types/known/emptypb"
)

type request = connect.Request[emptypb.Empty]
type response = connect.Response[emptypb.Empty]

type orders struct{}
type staffOrders struct{ orders }

func answer() (*response, error) { return connect.NewResponse(&emptypb.Empty{}), nil }

func (orders) Place(context.Context, *request) (*response, error) { probe.Mark(); return answer() }
func (orders) Get(context.Context, *request) (*response, error)   { probe.Mark(); return answer() }
func (*staffOrders) Place(context.Context, *request) (*response, error) {
	probe.Mark()
	return answer()
}

func (orders) Watch(context.Context, *request, *connect.ServerStream[emptypb.Empty]) error {
	probe.Mark()
	return nil
}

func role(name string) connect.UnaryInterceptorFunc {
	return func(next connect.UnaryFunc) connect.UnaryFunc {
		return func(ctx context.Context, in connect.AnyRequest) (connect.AnyResponse, error) {
			probe.Mark()
			return next(ctx, in)
		}
	}
}

type audit struct{}

func newAudit() connect.Interceptor { return &audit{} }

func (*audit) WrapUnary(next connect.UnaryFunc) connect.UnaryFunc {
	return func(ctx context.Context, in connect.AnyRequest) (connect.AnyResponse, error) {
		probe.Mark()
		return next(ctx, in)
	}
}

func (*audit) WrapStreamingHandler(next connect.StreamingHandlerFunc) connect.StreamingHandlerFunc {
	return func(ctx context.Context, conn connect.StreamingHandlerConn) error {
		probe.Mark()
		return next(ctx, conn)
	}
}

func (*audit) WrapStreamingClient(next connect.StreamingClientFunc) connect.StreamingClientFunc {
	return next
}
