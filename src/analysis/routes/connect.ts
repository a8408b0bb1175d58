// Makes a route of each procedure of a Connect service, with the method that implements the procedure
// and its interceptors. Without the generated code, the methods are told by their shape and the package is a gap.
import {
  argumentsFrom,
  beside,
  concreteValues,
  Flow,
  isRuledOut,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { calledName, libraryCallAt } from "../../engine/references/library-call.ts";
import { methodSet } from "../../resolve/members.ts";
import { type Func, isExternal, likelyName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import type { Call } from "../../syntax/tree.ts";
import { type Callable, callable, middlewareOf } from "../handlers/callables.ts";
import type { Derived } from "../handlers/route.ts";
import { CONNECT, type Procedure, proceduresOf } from "../rpc/connect.ts";
import { handlersOf, methodsBehind } from "../rpc/grpc.ts";

const MAKER = /^New(\w+)Handler$/;
const MAX_OPTION_DEPTH = 6;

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
      if (option.expr.kind !== "Call" || isRuledOut(flow, option)) return [];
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
