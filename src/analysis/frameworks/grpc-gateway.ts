// grpc-gateway. What its generated `RegisterXHandler…` functions add to a mux is read in `routes/gateway.ts`.
import { type Framework, slashJoin } from "./framework.ts";

export const grpcGateway: Framework = {
  name: "grpc-gateway",
  package: /^github\.com\/grpc-ecosystem\/grpc-gateway(?:\/v\d+)?\/runtime$/,
  types: {
    ServeMux: {
      HandlePath: { does: "branch", args: ["methods", "path", "handler"] },
      Handle: { does: "branch", args: ["methods", "path", "handler"], paths: "gateway-pattern" },
    },
  },
  functions: { NewServeMux: { does: "create", args: [], gives: "ServeMux", option: "WithMiddlewares" } },
  generated: {
    name: /Register\w+Handler(?:Server|Client|FromEndpoint)?/,
    by: "grpc-gateway",
    router: 1,
    operation: { does: "branch", args: [], derives: "gateway-methods" },
  },
  handlerTypes: ["HandlerFunc"],
  requestTypes: [],
  adapters: ["HandlerFunc"],
  join: slashJoin,
};
