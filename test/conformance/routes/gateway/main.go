// A grpc-gateway service that sends itself requests, and prints the pattern that the gateway matched to each.
package main

import (
	"context"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"

	"example.com/services/gateway/pb"
	"example.com/services/probe"
	"example.com/services/web"
	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
)

// matched is the pattern of the last request, as the gateway prints it.
var matched string

func guard(next runtime.HandlerFunc) runtime.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request, parameters map[string]string) {
		probe.Mark()
		pattern, _ := runtime.HTTPPattern(r.Context())
		matched = strings.TrimSuffix(r.RequestURI, r.URL.Path) + strings.ReplaceAll(pattern.String(), "=*}", "}")
		next(w, r, parameters)
	}
}

// RegisterUploadHandler is only named like generated code.
func RegisterUploadHandler(ctx context.Context, mux *runtime.ServeMux, prefix string) error {
	return mux.HandlePath("POST", prefix+"/{name}", upload)
}

func dial() *grpc.ClientConn {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	server := grpc.NewServer(grpc.UnaryInterceptor(intercept))
	pb.RegisterShelvesServer(server, &remote{})
	go server.Serve(listener)
	conn, err := grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		panic(err)
	}
	for name, service := range server.GetServiceInfo() {
		for _, method := range service.Methods {
			path := "/" + name + "/" + method.Name
			conn.Invoke(context.Background(), path, &empty{}, &empty{})
			probe.Report("GRPC", "", path)
		}
	}
	return conn
}

func main() {
	ctx := context.Background()
	options := []runtime.ServeMuxOption{runtime.WithMiddlewares(guard)}
	near, far := runtime.NewServeMux(options...), runtime.NewServeMux(runtime.WithMiddlewares(guard))
	pb.RegisterShelvesHandlerServer(ctx, near, local{})
	RegisterUploadHandler(ctx, near, "/uploads")
	pb.RegisterShelvesHandler(ctx, far, dial())
	mux := http.NewServeMux()
	mux.Handle("/", near)
	mux.Handle("/far/", http.StripPrefix("/far", web.Auth(far)))

	for _, prefix := range []string{"", "/far"} {
		for _, path := range []string{"/shelves", "/shelves/7", "/paths/a/b", "/rooms/1/shelves/7:move", "/uploads/a"} {
			for _, method := range []string{"GET", "POST", "DELETE"} {
				matched = ""
				mux.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(method, prefix+path, nil))
				if matched != "" {
					probe.Report(method, "", matched)
				}
				probe.Forget()
			}
		}
	}
}
