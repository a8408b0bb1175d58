// Package pb has the shape of what protoc generates for a service, so that no generator is needed.
package pb

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/emptypb"
)

type OrdersServer interface {
	Place(context.Context, *emptypb.Empty) (*emptypb.Empty, error)
	ListOpen(context.Context, *emptypb.Empty) (*emptypb.Empty, error)
	Watch(grpc.ServerStream) error
}

func RegisterOrdersServer(s grpc.ServiceRegistrar, srv OrdersServer) {
	s.RegisterService(&Orders_ServiceDesc, srv)
}

var Orders_ServiceDesc = grpc.ServiceDesc{
	ServiceName: "shop.v1.Orders",
	HandlerType: (*OrdersServer)(nil),
	Methods: []grpc.MethodDesc{
		{MethodName: "Place", Handler: unary(OrdersServer.Place)},
		{MethodName: "list_open", Handler: unary(OrdersServer.ListOpen)},
	},
	Streams: []grpc.StreamDesc{
		{StreamName: "Watch", ServerStreams: true, Handler: func(srv any, stream grpc.ServerStream) error {
			return srv.(OrdersServer).Watch(stream)
		}},
	},
}

type PingServer interface {
	Place(context.Context, *emptypb.Empty) (*emptypb.Empty, error)
}

var Ping_ServiceDesc = grpc.ServiceDesc{
	ServiceName: "shop.v1.Ping",
	HandlerType: (*PingServer)(nil),
	Methods:     []grpc.MethodDesc{{MethodName: "Place", Handler: unary(PingServer.Place)}},
}

func unary[S any](method func(S, context.Context, *emptypb.Empty) (*emptypb.Empty, error)) grpc.MethodHandler {
	return func(srv any, ctx context.Context, _ func(any) error, intercept grpc.UnaryServerInterceptor) (any, error) {
		return intercept(ctx, nil, &grpc.UnaryServerInfo{}, func(ctx context.Context, _ any) (any, error) {
			return method(srv.(S), ctx, nil)
		})
	}
}
