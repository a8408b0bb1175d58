// Package pb has the shape of what the generators of gRPC and its gateway write, so that none has to be installed.
package pb

import (
	"context"
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/emptypb"
)

type ShelvesServer interface {
	List(context.Context, *emptypb.Empty) (*emptypb.Empty, error)
	Get(context.Context, *emptypb.Empty) (*emptypb.Empty, error)
	Move(context.Context, *emptypb.Empty) (*emptypb.Empty, error)
}

func RegisterShelvesServer(s grpc.ServiceRegistrar, srv ShelvesServer) {
	s.RegisterService(&Shelves_ServiceDesc, srv)
}

var Shelves_ServiceDesc = grpc.ServiceDesc{
	ServiceName: "library.Shelves",
	HandlerType: (*ShelvesServer)(nil),
	Methods: []grpc.MethodDesc{
		{MethodName: "List", Handler: unary(ShelvesServer.List)},
		{MethodName: "Get", Handler: unary(ShelvesServer.Get)},
		{MethodName: "Move", Handler: unary(ShelvesServer.Move)},
	},
}

type method func(ShelvesServer, context.Context, *emptypb.Empty) (*emptypb.Empty, error)

func unary(run method) grpc.MethodHandler {
	return func(srv any, ctx context.Context, _ func(any) error, intercept grpc.UnaryServerInterceptor) (any, error) {
		return intercept(ctx, nil, &grpc.UnaryServerInfo{}, func(ctx context.Context, _ any) (any, error) {
			return run(srv.(ShelvesServer), ctx, nil)
		})
	}
}

func local_request_Shelves_List_0(r *http.Request, server ShelvesServer) {
	server.List(r.Context(), nil)
}
func local_request_Shelves_Get_0(r *http.Request, server ShelvesServer) { server.Get(r.Context(), nil) }
func local_request_Shelves_Get_1(r *http.Request, server ShelvesServer) { server.Get(r.Context(), nil) }
func local_request_Shelves_Move_0(r *http.Request, server ShelvesServer) {
	server.Move(r.Context(), nil)
}

func RegisterShelvesHandlerServer(ctx context.Context, mux *runtime.ServeMux, server ShelvesServer) error {
	mux.Handle(http.MethodGet, pattern_Shelves_List_0, func(_ http.ResponseWriter, r *http.Request, _ map[string]string) {
		local_request_Shelves_List_0(r, server)
	})
	mux.Handle(http.MethodGet, pattern_Shelves_Get_0, func(_ http.ResponseWriter, r *http.Request, _ map[string]string) {
		local_request_Shelves_Get_0(r, server)
	})
	mux.Handle("GET", pattern_Shelves_Get_1, func(_ http.ResponseWriter, r *http.Request, _ map[string]string) {
		local_request_Shelves_Get_1(r, server)
	})
	mux.Handle(http.MethodPost, pattern_Shelves_Move_0, func(_ http.ResponseWriter, r *http.Request, _ map[string]string) {
		local_request_Shelves_Move_0(r, server)
	})
	return nil
}

func RegisterShelvesHandler(ctx context.Context, mux *runtime.ServeMux, conn *grpc.ClientConn) error {
	return RegisterShelvesHandlerClient(ctx, mux, conn)
}

func RegisterShelvesHandlerClient(ctx context.Context, mux *runtime.ServeMux, client grpc.ClientConnInterface) error {
	forward := func(name string) runtime.HandlerFunc {
		return func(_ http.ResponseWriter, r *http.Request, _ map[string]string) {
			client.Invoke(r.Context(), "/library.Shelves/"+name, &emptypb.Empty{}, &emptypb.Empty{})
		}
	}
	mux.Handle(http.MethodGet, pattern_Shelves_List_0, forward("List"))
	mux.Handle(http.MethodGet, pattern_Shelves_Get_0, forward("Get"))
	mux.Handle("GET", pattern_Shelves_Get_1, forward("Get"))
	mux.Handle(http.MethodPost, pattern_Shelves_Move_0, forward("Move"))
	return nil
}

var (
	pattern_Shelves_List_0 = runtime.MustPattern(runtime.NewPattern(1, []int{2, 0}, []string{"shelves"}, ""))
	pattern_Shelves_Get_0  = runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 1, 0, 4, 1, 5, 1}, []string{"shelves", "id"}, ""))
	pattern_Shelves_Get_1  = runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 3, 0, 4, 1, 5, 1}, []string{"paths", "path"}, ""))
	pattern_Shelves_Move_0 = runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 1, 0, 2, 1, 1, 0, 4, 4, 5, 2}, []string{"rooms", "shelves", "shelf.name"}, "move"))
)
