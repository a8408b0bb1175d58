// Links a call on a generated gRPC client to the methods in this tree that serve it, and back. The two meet in the
// method's full name, so each side may have its own copy of the generated code. Blind to `conn.Invoke`.
import { concreteValues, Flow, implementations, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import { isFake } from "../../engine/references/fakes.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import { type CallSite, callOf } from "../../engine/references/sites.ts";
import { memoizeIn } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal, likelyName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { type Callable, callable } from "../handlers/callables.ts";
import type { Route } from "../handlers/route.ts";
import { goName, grpcRoutes, registeredBy, type ServiceDescription, usesGrpc } from "./grpc.ts";
import { GRPC } from "./interceptors.ts";

export interface GrpcCall {
  /** `/shop.Orders/Place` */
  path: string;
  /** The project's methods that answer it, each with its interceptors. Empty when the server is elsewhere. */
  servers: { handler: Callable & { func: Func }; middleware: Callable[] }[];
}

/** Guesses, by their names, whether a type of a missing package is a generated gRPC client. */
export function looksLikeGrpcClient(path: string, type: string): boolean {
  return /\wServiceClient$/.test(type) || (/\wClient$/.test(type) && /pb|proto|grpc|\/gen\//.test(path));
}

/** The package and the service of a client whose generated code is missing. */
function missingClient(program: Program, site: CallSite): [path: string, service: string] | null {
  const library = libraryCall(site);
  if (!library?.receiver) return null;
  const made = ({ expr }: Value): string =>
    (expr.kind === "Call" && /^New(\w+Client)$/.exec(calledName(expr))?.[1]) || "";
  const value = valueAt({ checker: site.checker, expr: library.receiver });
  const type = library.type ?? new Flow(program, "quick").origins(value).origins.map(made).find(Boolean);
  const service = /^(\w+)Client$/.exec(type ?? "")?.[1];
  const isServed = service && grpcRoutes(program).some(({ stub }) => stub === `${library.path}.${service}`);
  return service && (isServed || looksLikeGrpcClient(library.path, `${service}Client`))
    ? [library.path, service]
    : null;
}

/** A project's own interface may stand for a client, if its method keeps the generated signature. */
function generatedMethod(program: Program, site: CallSite): Func | null {
  const callee = site.checker.callee(site.call);
  if (callee.kind !== "interface" && callee.kind !== "static") return null;
  if (!callee.func.receiver || !callee.func.declaration?.text.includes("CallOption")) return null;
  const last = callee.func.signature()?.params.at(-1)?.type();
  if (last?.kind !== "slice" || typeNameOf(last.element)?.id !== `${GRPC}.CallOption`) return null;
  if (registerOf(callee.func) || !callee.receiver) return callee.func;
  const held =
    concreteValues(new Flow(program, "moderate"), valueAt({ checker: site.checker, expr: callee.receiver })) ?? [];
  const methods = held.map((each) => select(typeOfValue(each), callee.func.name, null)?.member);
  return methods.flatMap((each) => (each?.kind === "func" && registerOf(each) ? each : []))[0] ?? null;
}

function serviceOf({ receiver }: Func): string {
  return goName(receiver?.name.replace(/Client$/, "") ?? "");
}

function registerOf(method: Func): Func | null {
  const [declaration] = method.declaration?.package.lookup(`Register${serviceOf(method)}Server`) ?? [];
  return declaration ? funcOf(declaration) : null;
}

/** For a server that nothing in the tree registers: the types that implement the generated interface. */
function implementersOf({ declaration: register, name }: Func, method: string): Callable[] {
  const [declaration] = register?.package.lookup(name.slice("Register".length)) ?? [];
  const type = declaration && typeIn(declaration)?.type();
  const abstract = type && select(type, method, null)?.member;
  return type && abstract?.kind === "func"
    ? implementations(declaration.package.program, type, abstract).map((func) => callable(func))
    : [];
}

/** Without mocks, and the stubs that stand for methods that nobody wrote. */
export function realServers(all: readonly Pick<Route, "handler" | "middleware">[]): GrpcCall["servers"] {
  const servers = all.flatMap(({ handler, middleware }) => {
    const { func } = handler;
    const isReal = func && !isExternal(func) && !isFake(func) && !func.receiver?.name.startsWith("Unimplemented");
    return isReal ? { handler: { ...handler, func }, middleware } : [];
  });
  return [...new Map(servers.map((each) => [each.handler.func, each])).values()];
}

function pathOf({ name, methods }: ServiceDescription, method: string): string {
  return `/${name}/${methods.find((each) => goName(each.name) === method)?.name ?? method}`;
}

/** The servers of a method, by its Go name, of the service that a generated `RegisterXServer` registers. */
export function serversOf(register: Func, service: ServiceDescription, method: string): GrpcCall["servers"] {
  const program = register.declaration?.package.program;
  const registered = program ? grpcRoutes(program).filter(({ path }) => path === pathOf(service, method)) : [];
  return realServers(
    registered.length > 0
      ? registered
      : implementersOf(register, method).map((handler) => ({ handler, middleware: [] })),
  );
}

/** Null unless the call is on a gRPC client. */
export function grpcCallAt(program: Program, site: CallSite): GrpcCall | null {
  const name = calledName(site.call);
  const method = generatedMethod(program, site);
  const register = method && registerOf(method);
  const service = register && registeredBy(register);
  if (service) return { path: pathOf(service, name), servers: serversOf(register, service, name) };
  const missing = site.checker.callee(site.call).kind === "unresolved" ? missingClient(program, site) : null;
  const path = missing && `/<${likelyName(missing[0])}>.${missing[1]}/${name}`;
  return path ? { path, servers: realServers(grpcRoutes(program).filter((route) => route.path === path)) } : null;
}

/** The calls on gRPC clients that a method serves. Cheap for a function that has no gRPC method's shape. */
export const grpcCallsTo = memoizeIn((program: Program, func: Func): (CallSite & { path: string })[] => {
  func.declaration?.read();
  const isShaped = func.role === "method" && /\berror\)?$/.test(func.declaration?.signatureText ?? "");
  if (!isShaped || !usesGrpc(program)) return [];
  return program.mentioning(func.name).flatMap((declaration) => {
    if (declaration.file.isGenerated || !declaration.text.includes(`${func.name}(`)) return [];
    const checker = checkerOf(declaration);
    return identsNamed(checker, func.name).flatMap((ident) => {
      const parent = checker.parentOf(ident);
      const call = parent?.kind === "Selector" ? callOf({ checker, expr: parent }) : null;
      const link = call && grpcCallAt(program, { checker, call });
      return call && link?.servers.some(({ handler }) => handler.func === func)
        ? { checker, call, path: link.path }
        : [];
    });
  });
});
