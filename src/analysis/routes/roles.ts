// Says what a call in a handler does with the request and the response, by the types of its arguments.
import { constantAt } from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import type { CallSite, Place } from "../../engine/references/sites.ts";
import { select } from "../../resolve/members.ts";
import { type Type, typeNameOf } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { isOfType } from "./request-tests.ts";

/**
 * `passes` is given the writer and the request, and `writes` the writer. `checks` is given the request, and the handler
 * then goes on. `refuses` sends an error. `works` is any other call that may do more than handle text.
 */
export type Role = "passes" | "writes" | "checks" | "refuses" | "works";

const PLAIN_PACKAGES =
  /^(?:strings|strconv|regexp|path|path\/filepath|net\/url|net\/http|fmt|errors|context|time|log|log\/slog)$/;

function isErrorStatus({ checker }: CallSite, expr: Expr): boolean {
  const status = constantAt({ checker, expr });
  if (status !== null) return typeof status !== "string" && Number(status) >= 400 && Number(status) < 600;
  // Without net/http's source, its constants have only their names.
  return expr.kind === "Selector" && /^Status(?:NotFound|MethodNotAllowed|BadRequest)$/.test(expr.name.name);
}

/** Also a writer of the project's own, such as one that notes the status. */
export function isWriterType(type: Type): boolean {
  return typeNameOf(type)?.id === "net/http.ResponseWriter" || select(type, "WriteHeader", null) !== null;
}

const isWriter = ({ checker, expr }: Place): boolean => expr.kind !== "Literal" && isWriterType(checker.typeOf(expr));

/** A call that prepares the response, if another follows: one of the project's functions, or one that wraps the writer. */
export function isHelperCall(site: CallSite): boolean {
  const { checker, call } = site;
  if (isWriter({ checker, expr: call })) return true;
  return !libraryCall(site) && !(call.fun.kind === "Selector" && isWriter({ checker, expr: call.fun.x }));
}

export function roleOf(site: CallSite): Role | null {
  const { checker, call } = site;
  const operands = [...call.args, ...(call.fun.kind === "Selector" ? [call.fun.x] : [])];
  const isWritten = operands.some((expr) => isWriter({ checker, expr }));
  const isRead = call.args.some((expr) => isOfType({ checker, expr }, "Request"));
  if (!isWritten) {
    const { kind } = checker.callee(call);
    const isPlain = ["builtin", "conversion"].includes(kind) || PLAIN_PACKAGES.test(libraryCall(site)?.path ?? "");
    const isReturned = checker.parentOf(call)?.kind === "Return";
    if (isReturned && !isRead && call.args.some((arg) => isErrorStatus(site, arg))) return "refuses";
    return isPlain ? null : isRead ? "checks" : "works";
  }
  const isStandard = libraryCall(site)?.path === "net/http";
  if (calledName(call) === "Header" && call.args.length === 0) return null;
  if (isStandard && /^(?:Error|NotFound)$/.test(calledName(call))) return "refuses";
  return call.args.some((arg) => isErrorStatus(site, arg)) ? "refuses" : isRead ? "passes" : "writes";
}
