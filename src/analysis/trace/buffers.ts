// Reads text that is written piece by piece to a local `strings.Builder` or `bytes.Buffer`, or joined from a list, as a
// query often is. Every piece counts, whatever its condition. Blind to what other functions write to the buffer.
import { beside, elementsOf, type Flow, formatted, textsOf, type Value } from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { callsIn } from "../../engine/references/sites.ts";
import type { Expr } from "../../syntax/tree.ts";

/** The `b` of `b.String()`. */
function bufferOf({ checker, expr }: Value): Expr | null {
  const called = expr.kind === "Call" && calledName(expr) === "String" ? libraryCall({ checker, call: expr }) : null;
  return called && /^(?:strings|bytes)$/.test(called.path) && called.receiver?.kind === "Ident"
    ? called.receiver
    : null;
}

function writtenTo(flow: Flow, at: Value, buffer: Expr): string {
  const { checker } = at;
  const isBuffer = (expr: Expr | null | undefined): boolean =>
    !!expr && checker.meaning(expr.kind === "Unary" ? expr.x : expr) === checker.meaning(buffer);
  const textOf = (expr: Expr): string => textsOf(flow, beside(at, expr, []))[0]?.text ?? "";
  const pieces = callsIn(checker.declaration).map((site) => {
    const { args, start } = site.call;
    const called = start < at.expr.start ? libraryCall(site) : null;
    if (called?.name === "WriteString" && isBuffer(called.receiver)) return args.map(textOf).join("");
    if (/^Write(?:Byte|Rune)$/.test(called?.name ?? "") && isBuffer(called?.receiver)) return " ";
    if (called?.path !== "fmt" || !called.name.startsWith("Fprint") || !isBuffer(args[0])) return "";
    const texts = args.slice(1).map(textOf);
    return called.name === "Fprintf" ? formatted(texts[0] ?? "", texts.slice(1)) : `${texts.join(" ")} `;
  });
  return pieces.join("");
}

/** The list of `strings.Join(list, separator)`. */
function joinedList(value: Value): Value | null {
  const { checker, expr } = value;
  const list =
    expr.kind === "Call" &&
    calledName(expr) === "Join" &&
    libraryCall({ checker, call: expr })?.path === "strings" &&
    expr.args[0];
  return list ? beside(value, list, []) : null;
}

export function bufferedTexts(flow: Flow, value: Value): string[] {
  const stop = (each: Value): boolean => bufferOf(each) !== null || joinedList(each) !== null;
  return flow.origins(value, { stop }).origins.flatMap((origin) => {
    const [buffer, list] = [bufferOf(origin), joinedList(origin)];
    if (buffer) return writtenTo(flow, origin, buffer);
    return list
      ? elementsOf(flow, list)
          .map((each) => textsOf(flow, each)[0]?.text)
          .join(" ")
      : [];
  });
}
