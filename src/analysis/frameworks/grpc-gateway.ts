// grpc-gateway. What its generated `RegisterXHandler…` functions add to a mux is read in `../gateway.ts`.

import { gatewayPaths, gatewayRoutes, isGatewayRegistrar } from "../routes/gateway.ts";
import { type Framework, slashJoin } from "./framework.ts";

export const grpcGateway: Framework = {
  name: "grpc-gateway",
  package: /^github\.com\/grpc-ecosystem\/grpc-gateway(?:\/v\d+)?\/runtime$/,
  types: {
    ServeMux: {
      HandlePath: { does: "branch", args: ["methods", "path", "handler"] },
      Handle: { does: "branch", args: ["methods", "path", "handler"], paths: gatewayPaths },
    },
  },
  functions: { NewServeMux: { does: "create", args: [], gives: "ServeMux", option: "WithMiddlewares" } },
  generated: {
    name: /Register\w+Handler(?:Server|Client|FromEndpoint)?/,
    is: isGatewayRegistrar,
    router: 1,
    operation: { does: "branch", args: [], derives: gatewayRoutes },
  },
  handlerTypes: ["HandlerFunc"],
  requestTypes: [],
  adapters: ["HandlerFunc"],
  join: slashJoin,
};
