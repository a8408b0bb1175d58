// The code behind the names in a router's description, for what data alone cannot say.
import type { Operation } from "../../libraries/router-index.ts";
import type { Func } from "../../resolve/symbols.ts";
import { gatewayPaths, gatewayRoutes, isGatewayRegistrar } from "./gateway.ts";
import { restRoutes } from "./rest-handlers.ts";

/** By `reader`: the paths that an argument stands for, or all the routes that a call adds. */
export const READERS = {
  "gateway-pattern": { paths: gatewayPaths, routes: null },
  "gateway-methods": { paths: null, routes: gatewayRoutes },
  "rest-handlers": { paths: null, routes: restRoutes },
};

const registration: Operation = { does: "branch", section: "routes", on: 1, reader: "gateway-methods" };

/** By `generator`: the names of the functions that it writes into the project, and what they do. */
export const GENERATORS = {
  "grpc-gateway": { name: /Register\w+Handler(?:Server|Client|FromEndpoint)?/, operation: registration },
};

export function generatorOf(func: Func): keyof typeof GENERATORS | null {
  return isGatewayRegistrar(func) ? "grpc-gateway" : null;
}
