// grpc-gateway. What its generated `RegisterXHandler…` functions add to a mux is read in `analysis/routes/gateway.ts`.
import type { LibraryEntry } from "./entry.ts";

const RUNTIME = "github.com/grpc-ecosystem/grpc-gateway/runtime";

export const grpcGateway: LibraryEntry[] = [
  {
    router: `${RUNTIME}.ServeMux`,
    name: "grpc-gateway",
    new: { [`${RUNTIME}.NewServeMux`]: { option: "WithMiddlewares" } },
    routes: {
      HandlePath: { method: 0, path: 1, handler: 2 },
      Handle: { method: 0, path: 1, handler: 2, reader: "gateway-pattern" },
    },
    generator: "grpc-gateway",
    handlers: [`${RUNTIME}.HandlerFunc`],
  },
  { adapter: `${RUNTIME}.HandlerFunc` },
];
