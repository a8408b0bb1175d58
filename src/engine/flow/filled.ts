// Says whether a struct is handed by pointer to external code that may set its fields, as a decoder or a database does.
// The pointer is followed down into calls, and through locals.
// Blind to a pointer that gets there from a container, or through a function value that names its type.
import type { Declaration } from "../../program/declaration.ts";
import { memoizeIn } from "../../program/memoize.ts";
import type { Checker } from "../../resolve/checker.ts";
import { fieldOfKey } from "../../resolve/composites.ts";
import { coreType, isInterface } from "../../resolve/instances.ts";
import { interfaceMethods, select } from "../../resolve/members.ts";
import { type Func, isExternal, originOf, type Var } from "../../resolve/symbols.ts";
import { type Signature, type Type, withoutPointer } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Call, Expr } from "../../syntax/tree.ts";
import { controlFlowOf } from "../body/control-flow.ts";
import { isFake } from "../references/fakes.ts";
import { libraryCall } from "../references/library-call.ts";
import { interfaceOf } from "../references/mentions.ts";
import { assigneeOf, callOf, funcAround, type Place } from "../references/sites.ts";
import { argumentsOf, pairArguments, parameterOf, RECEIVER } from "./arguments.ts";
import type { Flow } from "./flow.ts";
import { implementations } from "./targets.ts";
import { type Access, numberOf, type Value, valueAt } from "./value.ts";
import { accessesIn } from "./writes.ts";

/** The variables that one pointer is followed through. Past that many, the struct may be filled. */
const MAX_HOLDERS = 200;

/** All of the standard library that sets the fields of a caller's struct. */
const STANDARD_FILLERS =
  /^(?:encoding\/\w+\.(?:Unmarshal\w*|Decode\w*|Read)|encoding\/json\/v2\.Unmarshal\w*|net\/rpc\.(?:Call|Go)|reflect\.ValueOf)$/;
/** Libraries that only print what they are given. */
const LOGGERS = /^(?:go\.uber\.org\/zap|github\.com\/(?:rs\/zerolog|sirupsen\/logrus|go-logr\/logr)|k8s\.io\/klog)\b/;

/** `tagged`: the taker asks for methods, as it does of a handler too, so only a field with a tag is taken to be set. */
type Taker = Var | "outside" | "tagged";

interface Handover {
  use: Expr;
  /** What leads from the variable to the struct that is handed over. */
  prefix: Access[];
  takers: Taker[];
}

function isAny(type: Type): boolean {
  return type.kind === "parameter" || (isInterface(type) && interfaceMethods(type).length === 0);
}

/** What a field's type holds, below any pointers, slices and maps. */
export function contentOf(field: Var): Type {
  let type = field.type();
  for (let depth = 0; depth < 8; depth++) {
    const shape = coreType(withoutPointer(type));
    if (shape.kind === "chan" || !("element" in shape)) break;
    type = shape.element;
  }
  return coreType(withoutPointer(type));
}

/** Whether a path ends in an exported field that holds data, as opposed to behaviour. */
export function leadsToData(path: readonly Access[]): boolean {
  const field = path.findLast((access) => typeof access === "object");
  if (!field || !isExported(field.name)) return false;
  const content = contentOf(field);
  return content.kind === "interface" ? isAny(content) : content.kind !== "signature" && content.kind !== "chan";
}

function outsideTaker(checker: Checker, call: Call, argument: Expr, signature: Signature | null): Taker[] {
  const library = libraryCall({ checker, call });
  if (library && LOGGERS.test(library.path)) return [];
  if (library && !library.path.split("/")[0]?.includes("."))
    return STANDARD_FILLERS.test(`${library.path}.${library.name}`) ? ["outside"] : [];
  const paired = pairArguments({ checker, call }, signature, false).find(({ expr }) => expr === argument);
  const declared = paired && signature?.params[paired.index]?.type();
  const wanted = declared && paired.gathered && declared.kind === "slice" ? declared.element : declared;
  if (!wanted) return [select(checker.typeOf(argument), "ServeHTTP", null) ? "tagged" : "outside"];
  if (isAny(wanted)) return ["outside"];
  return !library ? [] : [isInterface(wanted) ? "tagged" : "outside"];
}

/** Who gets an argument of a call, or with null its receiver. */
function takersAt(checker: Checker, call: Call, argument: Expr | null): Taker[] {
  const callee = checker.callee(call);
  if (callee.kind === "builtin" || callee.kind === "conversion") return [];
  if (callee.kind === "unresolved" || callee.kind === "dynamic" || isExternal(callee.func)) {
    const shape = coreType(checker.typeOf(call.fun));
    return argument ? outsideTaker(checker, call, argument, shape.kind === "signature" ? shape : null) : [];
  }
  const wanted = callee.kind === "interface" ? interfaceOf(callee) : null;
  const funcs: Func[] = wanted
    ? implementations(checker.declaration.package.program, wanted, callee.func).filter((func) => !isFake(func))
    : [callee.func];
  if (funcs.length === 0 && argument) return outsideTaker(checker, call, argument, callee.func.signature());
  const receiver = callee.receiver && valueAt({ checker, expr: callee.receiver });
  return funcs.flatMap((func) => {
    func.declaration?.read();
    if (!argument) return (func.receiver?.pointer && parameterOf({ func }, RECEIVER)) || [];
    const paired = argumentsOf({ checker, call }, { func, receiver }).find(({ expr }) => expr === argument);
    return (paired && parameterOf({ func }, paired.index)) ?? [];
  });
}

function handoverAt({ checker, expr: use }: Place): Handover | null {
  const prefix: Access[] = [];
  const isShared = (expr: Expr): boolean => {
    const type = checker.typeOf(expr);
    return coreType(type).kind === "pointer" || isInterface(type) || type.kind === "parameter";
  };
  const to = (takers: Taker[]): Handover | null => (takers.length > 0 ? { use, prefix, takers } : null);
  // Set once the pointer lies in a literal, as in `[]any{p}` or `Options{Result: p}`.
  let isWrapped = false;
  for (let inner = use, outer = checker.parentOf(inner); outer; outer = checker.parentOf(inner)) {
    if (outer.kind === "Selector") {
      const selection = checker.selection(outer);
      if (!selection) return null;
      prefix.push(...selection.through.map(originOf));
      const call = selection.member.kind === "var" ? null : callOf({ checker, expr: outer });
      if (selection.member.kind !== "var") return call && to(takersAt(checker, call, null));
      prefix.push(originOf(selection.member));
    } else if (outer.kind === "Index" && outer.x === inner) prefix.push("element");
    else if (outer.kind === "Assign" || outer.kind === "ValueSpec") {
      const target =
        outer.kind === "Assign" ? assigneeOf({ checker, expr: inner }) : outer.names[outer.values.indexOf(inner)];
      const local = target?.kind === "Ident" ? checker.meaning(target) : null;
      return local?.kind === "var" && local.role === "local" && (isWrapped || isShared(inner)) ? to([local]) : null;
    } else if (outer.kind === "Call") {
      if (outer.fun === inner || !(isWrapped || isShared(inner))) return null;
      if (checker.callee(outer).kind !== "conversion") return to(takersAt(checker, outer, inner));
    } else if (outer.kind === "KeyValue") {
      const field = outer.value === inner && isShared(inner) ? fieldOfKey(checker, outer) : undefined;
      if (field === undefined || (field && !isAny(field.type()))) return null;
      isWrapped = true;
    } else if (outer.kind === "Composite") {
      const shape = coreType(checker.typeOf(outer));
      isWrapped ||= shape.kind === "slice" && isAny(shape.element) && isShared(inner);
      if (!isWrapped) return null;
    } else if (outer.kind !== "Paren" && outer.kind !== "Unary" && outer.kind !== "Assert") return null;
    inner = outer;
  }
  return null;
}

const handoversIn = memoizeIn((declaration: Declaration, variable: Var): Handover[] =>
  accessesIn(declaration, variable).reads.flatMap((read) => handoverAt(read) ?? []),
);

/** `x.f` is read there and then. Any other use may keep the pointer, and see what is set later. */
function isTooLate({ use }: Handover, value: Value, variable: Var): boolean {
  const { checker, expr } = value;
  const parent = checker.parentOf(expr);
  if (use !== expr && (parent?.kind !== "Selector" || checker.meaning(parent)?.kind !== "var")) return false;
  const user = funcAround(value);
  return !user.literal && !controlFlowOf(user).mayFollow(use.end, expr.start, variable.at.start);
}

/** Whether external code may set the field that `value.path` leads to. `value` is a use of `variable`. */
export function isFilledOutside(flow: Flow, value: Value, variable: Var): boolean {
  const { path } = value;
  if (typeof path[0] !== "object" || !leadsToData(path)) return false;
  const pending = [{ handovers: firstHandovers(flow, value, originOf(variable)), rest: path }];
  const seen = new Set<string>();
  for (const { handovers, rest: whole } of pending) {
    if (!handovers || seen.size > MAX_HOLDERS) return true;
    for (const { prefix, takers } of handovers) {
      // The address of the field itself is found by the field's name.
      if (prefix.length >= whole.length || prefix.some((access, index) => access !== whole[index])) continue;
      const rest = whole.slice(prefix.length);
      const fields = rest.filter((access) => typeof access === "object");
      const isOpen = fields.every(({ name, embedded }) => embedded || isExported(name));
      for (const taker of takers) {
        if (typeof taker === "string") {
          if (isOpen && (taker === "outside" || fields.some(({ tag }) => tag !== null))) return true;
        } else if (taker.declaration && seen.size < seen.add(`${numberOf(originOf(taker))} ${rest.length}`).size)
          pending.push({ handovers: handoversIn(taker.declaration, originOf(taker)), rest });
      }
    }
  }
  return false;
}

/** Null past a limit. */
function firstHandovers(flow: Flow, value: Value, variable: Var): Handover[] | null {
  if (variable.role !== "package")
    return handoversIn(value.checker.declaration, variable).filter((each) => !isTooLate(each, value, variable));
  // Without a pointer or a method, only `&x` hands the struct over, and that counts as a write.
  if (variable.type().kind === "struct") return [];
  const reads = flow.attempt(() => flow.readsOf(variable));
  const users = reads && new Set(reads.map(({ checker }) => checker.declaration));
  return users && [...users].flatMap((declaration) => handoversIn(declaration, variable));
}
