// Works out the strings that are cut from a known string, or joined from a list that is written out.
import type { Call } from "../../syntax/tree.ts";
import type { Flow } from "./flow.ts";
import { calleeId } from "./iterators.ts";
import { reaching } from "./reaching.ts";
import type { Text } from "./texts.ts";
import { beside, type Value } from "./value.ts";

type Read = (value: Value) => Text[];

function splitAtMost(text: string, separator: string, count: number): string[] {
  const all = text.split(separator);
  return count > 0 && all.length > count ? [...all.slice(0, count - 1), all.slice(count - 1).join(separator)] : all;
}

const SPLITTERS: Record<string, (args: string[]) => string[]> = {
  "strings.Cut": ([text = "", separator = ""]) => [...splitAtMost(text, separator, 2), ""].slice(0, 2),
  "strings.Fields": ([text = ""]) => text.split(/\s+/).filter(Boolean),
  "strings.Split": ([text = "", separator = ""]) => text.split(separator),
  "strings.SplitN": ([text = "", separator = "", count]) => splitAtMost(text, separator, Number(count)),
};

/** Whether a value is a call of `strings.Join`, or a constant index into what a string is split into. */
export function isPiece(value: Value): boolean {
  const { checker, expr } = value;
  if (expr.kind === "Call") return calleeId(checker, expr) === "strings.Join";
  if (expr.kind !== "Index" || !expr.indices[0]) return false;
  const list = expr.x.kind === "Ident" ? checker.meaning(expr.x) : null;
  const sources =
    list?.kind === "var" && list.role === "local"
      ? reaching({ checker, expr: expr.x }, list).writes.flatMap((write) => write.expr ?? [])
      : [expr.x];
  const position = sources.some((source) => isSplit(beside(value, source))) && checker.constantOf(expr.indices[0]);
  return typeof position === "number" || typeof position === "bigint";
}

/** Whether a value is a call that splits a string. Works without the source of `strings`. */
export function isSplit({ checker, expr }: Value): boolean {
  return calleeId(checker, expr) in SPLITTERS;
}

/** The pieces of each string that a call may split. Null if an argument is not known. */
function split(value: Value, read: Read): string[][] | null {
  const splitter = SPLITTERS[calleeId(value.checker, value.expr)];
  if (!splitter || value.expr.kind !== "Call") return null;
  const [texts = [], ...others] = value.expr.args.map((arg) => read(beside(value, arg, [])));
  if (others.some(({ length }) => length > 1) || [texts, ...others].flat().some(({ known }) => !known)) return null;
  return texts.map(({ text }) => splitter([text, ...others.flat().map((each) => each.text)]));
}

/** Only a list that one literal or one call's arguments spell out has a known order. */
function joinedText(flow: Flow, value: Value, { args: [list, separator] }: Call, read: Read): Text[] | null {
  if (!list || !separator) return null;
  const { origins, complete } = flow.origins(beside(value, list, ["element"]), { stop: () => true });
  const holders = new Set(origins.map(({ checker, expr }) => checker.parentOf(expr)));
  const [holder] = holders;
  if (!complete || holders.size !== 1) return null;
  if (
    holder?.kind === "Call" ? holder.fun.kind === "Ident" && holder.fun.name === "append" : holder?.kind !== "Composite"
  )
    return null;
  const parts = [beside(value, separator), ...origins].map(read);
  if (parts.some(({ length }) => length !== 1)) return null;
  const [between, ...texts] = parts.flat().map(({ text }) => text);
  return [{ text: texts.join(between), known: parts.flat().every(({ known }) => known) }];
}

/** Null where the value is no such string, or is not known. */
export function piecesOf(flow: Flow, value: Value, read: Read): Text[] | null {
  const { checker, expr, path, result } = value;
  const known = (texts: string[] | undefined): Text[] | null => texts?.map((text) => ({ text, known: true })) ?? null;
  if (expr.kind === "Index" && expr.indices[0] && isPiece(value)) {
    const position = Number(checker.constantOf(expr.indices[0]));
    const [only, other] = flow.origins(beside(value, expr.x)).origins;
    const lists = only && !other ? split(only, read) : null;
    return lists && known(lists.flatMap((pieces) => pieces[position] ?? []));
  }
  if (expr.kind !== "Call") return null;
  if (isPiece(value)) return joinedText(flow, value, expr, read);
  if (calleeId(checker, expr) !== "strings.Cut")
    return path[0] === "element" ? known(split(value, read)?.flat()) : null;
  return result < 2 ? known(split(value, read)?.map((pieces) => pieces[result] ?? "")) : null;
}
