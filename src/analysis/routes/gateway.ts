// Reads the routes of grpc-gateway off its generated code, and leads each to the method that implements it. Paths
// are written as in the .proto file. Without the generated code, a service is one route whose path is a gap.
import {
  beside,
  constantAt,
  elementsOf,
  type Flow,
  gapFor,
  stringsOf,
  type Value,
  valueAt,
} from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { callsIn } from "../../engine/references/sites.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { funcOf } from "../../resolve/functions.ts";
import { type Func, likelyName } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { callable } from "../handlers/callables.ts";
import type { Derived } from "../handlers/route.ts";
import { methodsBehind, registeredBy } from "../rpc/grpc.ts";
import { serversOf } from "../rpc/grpc-link.ts";

const REGISTRAR = /^Register(\w+)Handler(Server|Client|FromEndpoint)?$/;
/** The instructions of a compiled pattern, by their numbers. */
const OPCODES = ["nop", "segment", "literal", "rest", "join", "capture"] as const;

function sibling({ declaration }: Func, name: string): Func | null {
  const [found] = declaration?.package.lookup(name) ?? [];
  return found?.keyword === "func" ? funcOf(found) : null;
}

/** A function of the project's own may have such a name too, but not the generated ones beside it. */
export function isGatewayRegistrar(func: Func): boolean {
  const service = REGISTRAR.exec(func.name)?.[1];
  return !!service && (!func.declaration || sibling(func, `Register${service}HandlerClient`) !== null);
}

function decompiled(code: readonly number[], pool: readonly string[]): string {
  const stack: string[] = [];
  for (let at = 0; at < code.length; at += 2) {
    const [opcode, operand] = [OPCODES[code[at] ?? 0], code[at + 1] ?? 0];
    if (opcode === "segment" || opcode === "rest") stack.push(opcode === "rest" ? "**" : "*");
    else if (opcode === "literal") stack.push(pool[operand] ?? "");
    else if (opcode === "join") stack.push(stack.splice(stack.length - operand).join("/"));
    else if (opcode === "capture") stack.push(`{${pool[operand]}=${stack.pop()}}`.replace("=*}", "}"));
  }
  return `/${stack.join("/")}`;
}

/** The paths that a `runtime.Pattern` may be. */
export function gatewayPaths(flow: Flow, value: Value): string[] {
  const stop = ({ expr }: Value): boolean => expr.kind === "Call" && /^(?:New|Must)Pattern$/.test(calledName(expr));
  return flow.origins(value, { stop }).origins.flatMap((origin) => {
    const args = origin.end === "stopped" && origin.expr.kind === "Call" ? origin.expr.args : [];
    const [first, code, pool, verb] = args.map((arg) => beside(origin, arg));
    if (!code || !pool || !verb) return first ? gatewayPaths(flow, first) : gapFor(value).text;
    const [numbers = [], words = []] = [code, pool].map((list) => elementsOf(flow, list).map(constantAt));
    if (numbers.includes(null) || words.includes(null)) return gapFor(value).text;
    const path = decompiled(numbers.map(Number), words.map(String));
    return stringsOf(flow, verb).map((each) => (each ? `${path}:${each}` : path));
  });
}

/** The `mux.Handle(method, pattern_Service_Method_0, func…)` calls of a generated function. */
function bindingsIn({ declaration }: Func): { method: Value; pattern: Value; name: string; calls: string[] }[] {
  if (!declaration) return [];
  const checker = checkerOf(declaration);
  const found: ReturnType<typeof bindingsIn> = [];
  walk(checker.tree.root, (node) => {
    const [method, pattern] = node.kind === "Call" && calledName(node) === "Handle" ? node.args : [];
    if (!method || pattern?.kind !== "Ident") return true;
    found.push({
      method: valueAt({ checker, expr: method }),
      pattern: valueAt({ checker, expr: pattern }),
      name: pattern.name.replace(/^pattern_/, ""),
      calls: callsIn(declaration).flatMap(({ call }) =>
        node.start < call.start && call.end < node.end ? calledName(call) : [],
      ),
    });
    return false;
  });
  return found;
}

export function gatewayRoutes(fresh: () => Flow, at: Value, call: Call): Derived[] {
  const callee = at.checker.callee(call);
  const [, service, variant] = REGISTRAR.exec(calledName(call)) ?? [];
  if (callee.kind !== "static" || !call.args[2]) return [];
  const { func } = callee;
  const isLocal = variant === "Server";
  const generated = isLocal ? func : sibling(func, `Register${service}HandlerClient`);
  if (!generated?.declaration) {
    const handler = { ...callable(func), missing: func.packagePath };
    return [{ method: "ANY", path: `<${likelyName(func.packagePath)}.${service}>`, handler }];
  }
  const localMethods = isLocal ? methodsBehind(fresh, beside(at, call.args[2])) : null;
  const register = sibling(func, `Register${service}Server`);
  const described = register && !isLocal ? registeredBy(register) : null;
  return bindingsIn(generated).flatMap(({ method, pattern, name, calls }) => {
    const rpc = name.slice(`${service}_`.length).replace(/_\d+$/, "");
    // In the same process, a streaming method is answered with an error by the generated code.
    const local = calls.includes(`local_request_${name}`) ? (localMethods?.(rpc) ?? []) : [];
    const remote = register && described ? serversOf(register, described, rpc) : [];
    const served = [...local.map((handler) => ({ handler })), ...remote];
    const stub = callable((isLocal ? null : sibling(func, `request_${name}`)) ?? generated);
    const [verb = "ANY"] = stringsOf(fresh(), method);
    return gatewayPaths(fresh(), pattern).flatMap((path) =>
      (served.length > 0 ? served : [{ handler: stub }]).map((each) => ({ ...each, method: verb, path })),
    );
  });
}
