// grpc-gateway and Connect, beyond the lists that the conformance services check.
import { expect, test } from "vitest";
import { checkRoutes, checkTrace, routesOf, traceOf } from "./check.ts";

const binding = (method, name, run) =>
  `mux.Handle("${method}", pattern_Books_${name}_0, func(w http.ResponseWriter, r *http.Request, _ map[string]string) { ${run} })`;

const gateway = (registration) => `
    import "p/pb"
    type books struct{ db *sql.DB }
    func (b *books) Get(context.Context) { b.db.Query("SELECT * FROM books") }
    func (b *books) Lend(context.Context) {}
    func main() { gw := runtime.NewServeMux(); ${registration} }
    -- pb/books.go --
    type BooksServer interface{ Get(context.Context); Lend(context.Context) }
    func local_request_Books_Get_0(server BooksServer) { server.Get(nil) }
    func local_request_Books_Lend_0(server BooksServer) { server.Lend(nil) }
    func request_Books_Get_0() {}
    func RegisterBooksHandlerServer(ctx context.Context, mux *runtime.ServeMux, server BooksServer) {
      ${binding("GET", "Get", "local_request_Books_Get_0(server)")}
      ${binding("GET", "Lend", "local_request_Books_Lend_0(server)")}
    }
    func RegisterBooksHandlerFromEndpoint(ctx context.Context, mux *runtime.ServeMux, endpoint string) { RegisterBooksHandlerClient(ctx, mux, nil) }
    func RegisterBooksHandlerClient(ctx context.Context, mux *runtime.ServeMux, client any) { ${binding("GET", "Get", "request_Books_Get_0()")} }
    var pattern_Books_Get_0 = runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 2, 1, 1, 0, 4, 2, 5, 2}, []string{"v1", "books", "name"}, ""))
    var pattern_Books_Lend_0 = runtime.MustPattern(runtime.NewPattern(1, []int{2, 0, 2, 1, 1, 0, 4, 2, 5, 2}, []string{"v1", "books", "name"}, "lend"))
`;
const LOCAL = gateway("pb.RegisterBooksHandlerServer(nil, gw, &books{})");

test.each([
  ["GET /v1/books/42", "Get"],
  ["/v1/books/{id}", "Get"],
  ["GET /v1/{name=books/*}", "Get"],
  ["GET /v1/books/42:lend", "Lend"],
  ["books/{name}:le", "Lend"],
])("%s is traced to the method behind the gateway", async (subject, name) => {
  expect((await traceOf(LOCAL, subject)).data.route.name).toBe(`p.books.${name}`);
});

test("the nearest route to a wrong URL is one whose parameters would take it", async () => {
  const fixture = gateway('pb.RegisterBooksHandlerServer(nil, gw, &books{}); gw.HandlePath("GET", "/v1/bo", nil)');
  expect((await traceOf(fixture, "GET /v1/book/1")).problems[0].hint.split("\n")[1]).toBe("  GET /v1/{name=books/*}");
});

test("a trace goes on from the method behind the gateway", () =>
  checkTrace(LOCAL, "/v1/books/42", "handler p.books.Get: reads books\n"));

test("a gateway to a server elsewhere has the generated request as its handler", () =>
  checkRoutes(
    gateway('pb.RegisterBooksHandlerFromEndpoint(nil, gw, "books:443")'),
    "GET /v1/{name=books/*} pb.request_Books_Get_0\n",
  ));

test("generated code that nothing calls registers nothing, also in a library", () => checkRoutes(gateway(""), ""));

test("without the generated code, what is not known is a gap", async () => {
  const { data, missing } = await routesOf(`
    import "example.com/gen/pb"
    import "example.com/gen/shopv1connect"
    type orders struct{}
    func (orders) Place(ctx context.Context, in *connect.Request[pb.Order]) (*connect.Response[pb.Order], error) { return nil, nil }
    func (orders) Close() {}
    func main() {
      pb.RegisterBooksHandlerServer(nil, runtime.NewServeMux(), nil)
      http.Handle(shopv1connect.NewOrdersHandler(orders{}))
    }
  `);
  expect(data.routes.map(({ method, path, name }) => `${method} ${path} ${name}`)).toEqual([
    "POST /<shopv1>.Orders/Place p.orders.Place",
    "ANY <pb.Books> pb.RegisterBooksHandlerServer",
  ]);
  expect(missing.sort()).toEqual(["example.com/gen/pb", "example.com/gen/shopv1connect"]);
});

test("a call on a Connect client leads into its server", () =>
  checkTrace(
    `
    import "p/stockconnect"
    type warehouse struct{ stock stockconnect.StockClient }
    func (w warehouse) Hold() { w.stock.Reserve(nil) }
    func order(w http.ResponseWriter, r *http.Request) { warehouse{}.Hold() }
    type server struct{ db *sql.DB }
    func (s server) Reserve(context.Context) { s.db.Exec("UPDATE stock SET n = 0") }
    func main() { http.HandleFunc("POST /orders", order); http.Handle(stockconnect.NewStockHandler(server{})) }
    -- stockconnect/stock.go --
    type StockClient interface{ Reserve(context.Context) }
    type StockHandler interface{ Reserve(context.Context) }
    func NewStockHandler(svc StockHandler) (string, http.Handler) {
      return "/shop.Stock/", connect.NewUnaryHandler("/shop.Stock/Reserve", svc.Reserve)
    }
  `,
    "POST /orders",
    `
    handler p.order
      client p.warehouse.Hold: GRPC /shop.Stock/Reserve
        handler p.server.Reserve: writes stock
  `,
  ));
