// Finds the gRPC services that the project registers, and the methods that implement them. Names come from the
// generated service description. Where that is missing, the protobuf package is a gap.
import {
  beside,
  concreteValues,
  Flow,
  implementations,
  typeOfValue,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { type CallSite, callsIn, type Place } from "../../engine/references/sites.ts";
import { declarationsMatching } from "../../engine/references/text-search.ts";
import { memoize } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { foreignFunc } from "../../resolve/foreign.ts";
import { methodSet, select } from "../../resolve/members.ts";
import { type Func, likelyName } from "../../resolve/symbols.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import { walk } from "../../syntax/walk.ts";
import { type Callable, callable, callableOf } from "../handlers/callables.ts";
import type { Route } from "../handlers/route.ts";
import { GOFR_APP, GRPC, interceptorsOf, makersOf } from "./interceptors.ts";

export interface ServiceDescription {
  /** `shop.Orders` */
  name: string;
  methods: { name: string; streams: boolean }[];
}

export interface GrpcRoute extends Route {
  /** The generated package and the service's name in Go, which a client's type shares: `example.com/pb.Orders`. */
  stub: string | null;
}

const REGISTER = /^Register(\w+)Server(WithGofr)?$/;

const registerWords = (): RegExp => /Register\w+Server(?:WithGofr)?\(|\.RegisterService\(/;

export function goName(protoName: string): string {
  return protoName.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** Reads the `grpc.ServiceDesc` that an expression names. */
function describedBy({ checker, expr }: Place): ServiceDescription | null {
  const symbol = checker.meaning(expr.kind === "Unary" ? expr.x : expr);
  if (symbol?.kind !== "var" || !symbol.declaration) return null;
  const owner = checkerOf(symbol.declaration);
  const found: ServiceDescription = { name: "", methods: [] };
  walk(owner.tree.root, (node) => {
    const key = node.kind === "KeyValue" && node.key.kind === "Ident" ? node.key.name : "";
    const name = node.kind === "KeyValue" && key.endsWith("Name") ? owner.constantOf(node.value) : null;
    if (typeof name !== "string") return;
    if (key === "ServiceName") found.name = name;
    else found.methods.push({ name, streams: key === "StreamName" });
  });
  return found.name ? found : null;
}

/** The service that a generated `RegisterXServer` registers, or GoFr's `RegisterXServerWithGofr` through it. */
export function registeredBy(register: Func): ServiceDescription | null {
  const [declaration] = register.declaration?.package.lookup(register.name.replace(/WithGofr$/, "")) ?? [];
  const site = declaration && callsIn(declaration).find(({ call }) => calledName(call) === "RegisterService");
  const expr = site?.call.args[0];
  return site && expr ? describedBy({ checker: site.checker, expr }) : null;
}

/** Without the generated code, a service's methods are those that take one of its package's types. */
function guessedFrom(type: Type, path: string, service: string): ServiceDescription {
  const methods = methodSet(type).flatMap(({ member }) => {
    const { params = [], results = [] } = member.signature() ?? {};
    const streams = results.length === 1;
    const types = [...params, ...results].map((each) => typeNameOf(each.type()));
    const fits = types.some((each) => each?.packagePath === path || each?.packagePath === GRPC);
    const shaped = streams
      ? /Server$/.test(types.at(-2)?.name ?? "")
      : types[0]?.id === "context.Context" && types.length === 4;
    return isExported(member.name) && fits && shaped ? { name: member.name, streams } : [];
  });
  return { name: `<${likelyName(path)}>.${service}`, methods };
}

export function handlersOf(flow: Flow, value: Value, name: string): Callable[] {
  const type = typeOfValue(value);
  const method = select(type, name, null)?.member;
  if (method?.kind !== "func") return [];
  if (method.role !== "abstract") return [callableOf({ func: method, receiver: value, closure: null }, value)];
  const real = implementations(flow.program, type, method).filter((func) => !isFake(func));
  return (real.length > 0 ? real : [method]).map((func) => callable(func));
}

/** Gives the methods of a name that the value of a service's interface may have. */
export function methodsBehind(fresh: () => Flow, service: Value): (name: string) => Callable[] {
  const values = concreteValues(fresh(), service) ?? [service];
  return (name) => values.flatMap((value) => handlersOf(fresh(), value, name));
}

function routesAt(program: Program, site: CallSite): GrpcRoute[] {
  const { checker, call } = site;
  const [first, second, third] = call.args;
  const callee = checker.callee(call);
  const service = REGISTER.exec(calledName(call))?.[1];
  const register = service && callee.kind === "static" && !callee.receiver ? callee.func : null;
  const direct = !register && calledName(call) === "RegisterService" ? libraryCall(site) : null;
  const server = register ? first : direct && [GRPC, GOFR_APP].includes(direct.path) ? direct.receiver : null;
  if (!server || !first || !second || third) return [];
  const flow = new Flow(program);
  const given = valueAt({ checker, expr: second });
  const servers = makersOf(flow, beside(given, server));
  const described = register ? registeredBy(register) : describedBy({ checker, expr: first });
  const isGrpc = servers.length > 0 || typeNameOf(checker.typeOf(server))?.packagePath === GRPC;
  if (!described && (!register || register.declaration || !isGrpc)) return [];
  const interceptors = {
    Unary: interceptorsOf(flow, servers[0], "Unary"),
    Stream: interceptorsOf(flow, servers[0], "Stream"),
  };
  const common = {
    method: "GRPC",
    host: null,
    subtree: false,
    framework: "gRPC",
    site,
    packages: [checker.declaration.package],
  };
  const stub = register && `${register.packagePath}.${service}`;
  return (concreteValues(flow, given) ?? [given]).flatMap((value) => {
    const { name, methods } = described ?? guessedFrom(typeOfValue(value), register?.packagePath ?? "", service ?? "");
    return methods.flatMap((method) => {
      const found = handlersOf(flow, value, goName(method.name));
      const abstract = foreignFunc(
        register?.packagePath ?? "",
        { name: `${service}Server`, pointer: false },
        goName(method.name),
      );
      const middleware = interceptors[method.streams ? "Stream" : "Unary"];
      return (found.length > 0 ? found : [callable(abstract)]).map((handler) => ({
        ...common,
        path: `/${name}/${method.name}`,
        handler: described ? handler : { ...handler, missing: register?.packagePath },
        middleware,
        stub,
      }));
    });
  });
}

export const usesGrpc = memoize((program: Program): boolean =>
  program.packages().some((each) => each.importPaths().some((path) => path === GRPC || path === GOFR_APP)),
);

export const grpcRoutes = memoize((program: Program): GrpcRoute[] => {
  return (usesGrpc(program) ? declarationsMatching(program.packages(), registerWords) : [])
    .filter(
      (each) =>
        !REGISTER.test(each.name) ||
        !(each.name.endsWith("WithGofr") || callsIn(each).some(({ call }) => calledName(call) === "RegisterService")),
    )
    .flatMap((declaration) => callsIn(declaration).flatMap((site) => routesAt(program, site)));
});
