// A gRPC service that prints the methods that the server has for it.
package main

import (
	"context"
	"net"

	"example.com/services/grpc/pb"
	"example.com/services/probe"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/protobuf/types/known/emptypb"
)

type server struct {
	grpc *grpc.Server
}

func newOrders() pb.OrdersServer { return &orders{} }

func (s *server) register(impl pb.OrdersServer) {
	pb.RegisterOrdersServer(s.grpc, impl)
	s.grpc.RegisterService(&pb.Ping_ServiceDesc, ping{})
}

// RegisterCacheServer is only named like generated code.
func RegisterCacheServer(name string, impl any) {}

func main() {
	options := []grpc.ServerOption{grpc.ChainUnaryInterceptor(auth, role("clerk"))}
	options = append(options, grpc.UnaryInterceptor(logging), grpc.StreamInterceptor(audit))
	s := &server{grpc: grpc.NewServer(options...)}
	s.register(newOrders())
	RegisterCacheServer("cache", ping{})

	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	go s.grpc.Serve(listener)
	defer s.grpc.Stop()
	conn, err := grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		panic(err)
	}
	for name, service := range s.grpc.GetServiceInfo() {
		for _, method := range service.Methods {
			path := "/" + name + "/" + method.Name
			conn.Invoke(context.Background(), path, &emptypb.Empty{}, &emptypb.Empty{})
			probe.Report("GRPC", "", path)
		}
	}
}
