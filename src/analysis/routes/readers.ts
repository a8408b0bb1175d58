// The code behind the names in a framework's description, for what data alone cannot say.
import { gatewayPaths, gatewayRoutes, isGatewayRegistrar } from "./gateway.ts";
import { restRoutes } from "./rest-handlers.ts";

/** By `Operation.paths`. */
export const PATH_READERS = { "gateway-pattern": gatewayPaths };

/** By `Operation.derives`. */
export const ROUTE_READERS = { "gateway-methods": gatewayRoutes, "rest-handlers": restRoutes };

/** By the generator's name: whether a function is one that it wrote to register routes. */
export const IS_GENERATED_BY = { "grpc-gateway": isGatewayRegistrar };
