package main

import (
	"context"
	"net/http"

	"example.com/services/probe"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/emptypb"
)

type empty = emptypb.Empty

// local is called in the same process, and remote over a connection.
type local struct{}
type remote struct{ local }

func (local) List(context.Context, *empty) (*empty, error)   { probe.Mark(); return &empty{}, nil }
func (local) Get(context.Context, *empty) (*empty, error)    { probe.Mark(); return &empty{}, nil }
func (local) Move(context.Context, *empty) (*empty, error)   { probe.Mark(); return &empty{}, nil }
func (*remote) Move(context.Context, *empty) (*empty, error) { probe.Mark(); return &empty{}, nil }

func upload(http.ResponseWriter, *http.Request, map[string]string) { probe.Mark() }

func intercept(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	probe.Mark()
	return next(ctx, request)
}
