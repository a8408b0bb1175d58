package main

import (
	"context"

	"example.com/services/probe"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/emptypb"
)

type reader struct{}
type orders struct{ reader }
type ping struct{}

func (*orders) Place(context.Context, *emptypb.Empty) (*emptypb.Empty, error) {
	probe.Mark()
	return &emptypb.Empty{}, nil
}

func (reader) ListOpen(context.Context, *emptypb.Empty) (*emptypb.Empty, error) {
	probe.Mark()
	return &emptypb.Empty{}, nil
}

func (ping) Place(context.Context, *emptypb.Empty) (*emptypb.Empty, error) {
	probe.Mark()
	return &emptypb.Empty{}, nil
}

func (*orders) Watch(grpc.ServerStream) error {
	probe.Mark()
	return nil
}

func logging(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	probe.Mark()
	return next(ctx, request)
}

func auth(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	probe.Mark()
	return next(ctx, request)
}

func role(name string) grpc.UnaryServerInterceptor {
	return func(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
		probe.Mark()
		return next(ctx, request)
	}
}

func audit(srv any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	probe.Mark()
	return next(srv, stream)
}
