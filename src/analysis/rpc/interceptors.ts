// Finds the interceptors of a gRPC server, in the order in which a call meets them: those in the options of
// `grpc.NewServer`, or those added to a GoFr app.
import { argumentsFrom, beside, type Flow, optionArguments, type Value, valueAt } from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { callsIn } from "../../engine/references/sites.ts";
import { declarationsMatching } from "../../engine/references/text-search.ts";
import type { Program } from "../../program/program.ts";
import { type Callable, middlewareOf } from "../handlers/callables.ts";

export const GRPC = "google.golang.org/grpc";
export const GOFR_APP = "gofr.dev/pkg/gofr";

type InterceptorKind = "Unary" | "Stream";

const ADDERS = { Unary: "AddGRPCUnaryInterceptors", Stream: "AddGRPCServerStreamInterceptors" };
const adding = (): RegExp => /\.AddGRPC\w+Interceptors\(/;

/** The calls of `grpc.NewServer` or `gofr.New` that a value comes from. */
export function makersOf(flow: Flow, value: Value): Value[] {
  const stop = ({ checker, expr }: Value): boolean => {
    const made = expr.kind === "Call" && calledName(expr).startsWith("New") && libraryCall({ checker, call: expr });
    return !!made && [`${GRPC}.NewServer`, `${GOFR_APP}.New`].includes(`${made.path}.${made.name}`);
  };
  return flow.origins(value, { stop }).origins.filter(({ end }) => end === "stopped");
}

function addedTo(program: Program, flow: Flow, app: Value, kind: InterceptorKind): Value[] {
  return declarationsMatching(program.packages(), adding)
    .flatMap((declaration) => callsIn(declaration))
    .flatMap(({ checker, call }) => {
      const at = valueAt({ checker, expr: call });
      const receiver = calledName(call) === ADDERS[kind] && libraryCall({ checker, call })?.receiver;
      const isSame = receiver && makersOf(flow, beside(at, receiver)).some(({ expr }) => expr === app.expr);
      return isSame ? argumentsFrom(flow, at, call, 0) : [];
    });
}

/** `UnaryInterceptor` runs before those of `ChainUnaryInterceptor`, wherever it stands. */
export function interceptorsOf(flow: Flow, server: Value | undefined, kind: InterceptorKind): Callable[] {
  if (server?.expr.kind !== "Call") return [];
  const call = server.expr;
  const listed = (value: Value): Callable[] =>
    value.expr.kind === "Call" && /^Chain(?:Unary|Stream)Server$/.test(calledName(value.expr))
      ? argumentsFrom(flow, value, value.expr, 0).flatMap(listed)
      : middlewareOf(flow, value);
  const given =
    calledName(call) === "New"
      ? addedTo(flow.program, flow, server, kind)
      : [`${kind}Interceptor`, `Chain${kind}Interceptor`].flatMap((name) => optionArguments(flow, server, call, name));
  return given.flatMap(listed);
}
