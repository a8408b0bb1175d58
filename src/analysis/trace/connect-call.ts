// Links a call on a generated Connect client to the routes in this tree that serve its procedure.
// Blind to a client whose generated code is missing.
import type { CallSite } from "../../engine/references/sites.ts";
import type { Program } from "../../program/program.ts";
import { funcOf } from "../../resolve/functions.ts";
import { routesIn } from "../routes/routes.ts";
import { proceduresOf } from "../rpc/connect.ts";
import { type GrpcCall, realServers } from "../rpc/grpc-link.ts";

/** Null for any other call. */
export function connectCallAt(program: Program, { checker, call }: CallSite): GrpcCall | null {
  const callee = checker.callee(call);
  if (callee.kind !== "interface" || !callee.func.packagePath.endsWith("connect")) return null;
  const { name, receiver, declaration } = callee.func;
  const service = /^(\w+)Client$/.exec(receiver?.name ?? "")?.[1];
  const [maker] = (service && declaration?.package.lookup(`New${service}Handler`)) || [];
  const path = maker && proceduresOf(funcOf(maker)).find((each) => each.name === name)?.path;
  if (!path) return null;
  const { routes } = routesIn(program, program.packages());
  return { path, servers: realServers(routes.filter((route) => route.path.endsWith(path))) };
}
