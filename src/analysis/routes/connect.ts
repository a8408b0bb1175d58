// Reads the procedures of a Connect service off its generated `NewXHandler`, each with the method that implements it
// and its interceptors. Without the generated code, the methods are told by their shape and the package is a gap.

import { Flow } from "../../engine/flow/flow.ts";
import { concreteValues, typeOfValue } from "../../engine/flow/narrowing.ts";
import { beside, type Value } from "../../engine/flow/value.ts";
import { argumentsFrom, calledName, libraryCallAt } from "../../engine/references/library-call.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { methodSet } from "../../resolve/members.ts";
import { type Func, isExternal, likelyName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Call } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Derived } from "../frameworks/framework.ts";
import { type Callable, callable, middlewareOf } from "../handlers/callables.ts";
import { handlersOf, methodsBehind } from "../rpc/grpc.ts";
import { isSkipped } from "./branches.ts";

export const CONNECT = /^(?:connectrpc\.com\/connect|github\.com\/bufbuild\/connect-go)$/;
const MAKER = /^New(\w+)Handler$/;
const PROCEDURE = /^New(Unary|ClientStream|ServerStream|BidiStream)Handler(?:Simple)?$/;
const MAX_OPTION_DEPTH = 6;

export interface Procedure {
  /** `/shop.v1.Orders/Place` */
  path: string;
  /** Of the Go method. */
  name: string;
  streams: boolean;
  /** Whether it is marked as free of side effects, which lets it answer `GET`. */
  reads: boolean;
}

/** Empty for a function that is no generated `NewXHandler`. */
export function proceduresOf({ declaration }: Func): Procedure[] {
  if (!declaration?.file.imports.some(({ path }) => CONNECT.test(path))) return [];
  const checker = checkerOf(declaration);
  const found: Procedure[] = [];
  walk(checker.tree.root, (call) => {
    const kind = call.kind === "Call" && PROCEDURE.exec(calledName(call))?.[1];
    const [first, method] = kind ? call.args : [];
    const path = first && checker.constantOf(first);
    if (typeof path !== "string" || method?.kind !== "Selector") return true;
    const reads = kind === "Unary" && declaration.source(call).includes("IdempotencyNoSideEffects");
    found.push({ path, name: method.name.name, streams: kind !== "Unary", reads });
    return false;
  });
  return found;
}

function guessedFrom(flow: Flow, service: Value, { name, packagePath }: Func): Procedure[] {
  const prefix = `/<${likelyName(packagePath).replace(/connect$/, "")}>.${MAKER.exec(name)?.[1]}/`;
  const [value = service] = concreteValues(flow, service) ?? [];
  return methodSet(typeOfValue(value)).flatMap(({ member }) => {
    const types = member.signature()?.params.map((param) => typeNameOf(param.type())) ?? [];
    const last = types.findLast((each) => CONNECT.test(each?.packagePath ?? ""));
    return last
      ? { path: prefix + member.name, name: member.name, streams: last.name !== "Request", reads: false }
      : [];
  });
}

/** The arguments of each `WithInterceptors` among some options, outermost first. */
function interceptorsIn(flow: Flow, options: readonly Value[], depth = 0): Value[] {
  const stop = (value: Value): boolean => CONNECT.test(libraryCallAt(value)?.path ?? "");
  return options
    .flatMap((option) => (depth > MAX_OPTION_DEPTH ? [] : flow.origins(option, { stop }).origins))
    .flatMap((option) => {
      if (option.expr.kind !== "Call" || isSkipped(flow, option)) return [];
      const name = calledName(option.expr);
      const args = argumentsFrom(flow, option, option.expr, 0);
      if (name === "WithInterceptors") return args;
      return /^With(?:Handler)?Options$/.test(name) ? interceptorsIn(flow, args, depth + 1) : [];
    });
}

/** A type of the project goes by the method that wraps. A `UnaryInterceptorFunc` leaves streams alone. */
function interceptorAt(flow: Flow, value: Value, streams: boolean): Callable[] {
  const concrete = concreteValues(flow, value) ?? [value];
  const own = concrete
    .flatMap((each) => handlersOf(flow, each, streams ? "WrapStreamingHandler" : "WrapUnary"))
    .filter(({ func }) => func && !isExternal(func));
  if (own.length > 0) return own;
  const isUnary = [value, ...concrete].some((each) => typeNameOf(typeOfValue(each))?.name === "UnaryInterceptorFunc");
  return streams && isUnary ? [] : middlewareOf(flow, value);
}

/** Empty for a call that makes no Connect service. */
export function connectRoutes(at: Value, call: Call): Derived[] {
  const callee = MAKER.test(calledName(call)) ? at.checker.callee(call) : null;
  if (callee?.kind !== "static" || callee.receiver || !call.args[0]) return [];
  const { func } = callee;
  const fresh = (): Flow => new Flow(at.checker.declaration.package.program);
  const service = beside(at, call.args[0], []);
  const isMissing = !func.declaration && /\wconnect$/.test(func.packagePath);
  const procedures = isMissing ? guessedFrom(fresh(), service, func) : proceduresOf(func);
  if (procedures.length === 0) return [];
  const given = interceptorsIn(fresh(), argumentsFrom(fresh(), at, call, 1));
  const [unary, streaming] = [false, true].map((streams) =>
    given.flatMap((each) => interceptorAt(fresh(), each, streams)),
  );
  const methods = methodsBehind(fresh, service);
  return procedures.flatMap(({ path, name, streams, reads }) => {
    const found = methods(name);
    return (found.length > 0 ? found : [callable(func)]).flatMap((handler) =>
      (reads ? ["GET", "POST"] : ["POST"]).map((method) => ({
        method,
        path,
        handler: isMissing ? { ...handler, missing: func.packagePath } : handler,
        middleware: streams ? streaming : unary,
        framework: "Connect",
      })),
    );
  });
}
