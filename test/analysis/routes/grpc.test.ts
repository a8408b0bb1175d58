import { expect, test } from "vitest";
import { grpcCallsTo } from "../../../src/analysis/rpc/grpc-link.ts";
import { siteOf } from "../../../src/engine/references/sites.ts";
import { findSymbol } from "../../../src/resolve/names.ts";
import { programOf } from "../../fixture.ts";
import { checkTrace, serviceOf } from "./check.ts";

const GENERATED = `
    type StockClient interface{ Reserve(ctx context.Context, in *Item, opts ...grpc.CallOption) (*Item, error) }
    type StockServer interface{ Reserve(context.Context, *Item) (*Item, error) }
    type Item struct{}
    type stockClient struct{ cc grpc.ClientConnInterface }
    func (c *stockClient) Reserve(ctx context.Context, in *Item, opts ...grpc.CallOption) (*Item, error) { return nil, nil }
    func RegisterStockServer(s grpc.ServiceRegistrar, srv StockServer) { s.RegisterService(&Stock_ServiceDesc, srv) }
    var Stock_ServiceDesc = grpc.ServiceDesc{ServiceName: "shop.Stock", Methods: []grpc.MethodDesc{{MethodName: "Reserve"}}}
`;

const tree = (clientStub, serverStub, generated) => `
    import pb "${clientStub}"
    type Warehouse struct{ stock pb.StockClient }
    func (w Warehouse) Hold() { w.stock.Reserve(nil, &pb.Item{}) }
    func order(w http.ResponseWriter, r *http.Request) { Warehouse{}.Hold() }
    func main() { http.HandleFunc("POST /orders", order) }
    -- stock/main.go --
    import pb "${serverStub}"
    type server struct{ db *sql.DB }
    func (s *server) Reserve(ctx context.Context, in *pb.Item) (*pb.Item, error) { s.db.Exec("UPDATE stock SET n = 0"); return in, nil }
    func guard(ctx context.Context, in any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) { return next(ctx, in) }
    func main() { pb.RegisterStockServer(grpc.NewServer(grpc.UnaryInterceptor(guard)), &server{}) }
${generated.map((folder) => `    -- ${folder}/stock.go --${GENERATED}`).join("")}`;

test.each([
  ["shared", tree("p/pb", "p/pb", ["pb"]), "shop"],
  ["copied for each side", tree("p/pb", "p/stock/pb", ["pb", "stock/pb"]), "shop"],
  ["missing", tree("example.com/api", "example.com/api", []), "<api>"],
])("a call leads into its server when the generated code is %s", async (_, fixture, protoPackage) => {
  await checkTrace(
    fixture,
    "POST /orders",
    `
    handler p.order
      client p.Warehouse.Hold: GRPC /${protoPackage}.Stock/Reserve
        middleware stock.guard
        handler stock.server.Reserve: writes stock
  `,
  );
  const program = await programOf(serviceOf(fixture));
  const calls = grpcCallsTo(program, findSymbol(program, "server.Reserve", "function").found);
  expect(calls.map(siteOf)).toMatchObject([{ file: "p.go", line: 4 }]);
});

test("a server that the tree does not register is found by the interface that it implements", async () => {
  const program = await programOf(serviceOf(tree("p/pb", "p/pb", ["pb"]).replace(/func main.*RegisterStock.*/, "")));
  expect(grpcCallsTo(program, findSymbol(program, "server.Reserve", "function").found)).toMatchObject([
    { path: "/shop.Stock/Reserve" },
  ]);
});
