// Spells each kind of Go node in one fixed way, whatever its layout, comments and spare parentheses. This is stored data.
import { bytesOf, exactString } from "../../resolve/byte-strings.ts";
import { runeValue } from "../../syntax/literals.ts";
import type { Expr, Field, FuncType, Literal, Node } from "../../syntax/tree.ts";
import { unparen } from "../../syntax/walk.ts";

/** A line break stands before each statement, clause, field and closing brace. */
export const BREAK = "\n";
export type Part = string | Node | null;

const LEVELS = ["||", "&&", "== != < <= > >=", "+ - | ^", "* / % << >> & &^"].map((ops) => ops.split(" "));
const [UNARY, PRIMARY] = [LEVELS.length, LEVELS.length + 1];

function levelOf(expr: Expr): number {
  if (expr.kind === "Binary") return LEVELS.findIndex((ops) => ops.includes(expr.op));
  return expr.kind === "Unary" || expr.kind === "ChanType" || expr.kind === "FuncType" ? UNARY : PRIMARY;
}

/** In parentheses only if it binds less tightly than its place needs. */
function operand(expr: Expr, level = PRIMARY): Part[] {
  return levelOf(unparen(expr)) < level ? ["(", expr, ")"] : [expr];
}

function listed(items: readonly Part[][]): Part[] {
  return items.flatMap((item, index) => (index > 0 ? [", ", ...item] : item));
}

function commas(nodes: readonly Node[]): Part[] {
  return listed(nodes.map((node) => [node]));
}

/** `a, b int` is spelled as `a int, b int`. */
function eachOf({ names, type, variadic, tag }: Field, named: boolean): Part[][] {
  const rest: Part[] = [variadic ? "..." : "", type, tag && " ", tag];
  return names.length > 0 ? names.map((name) => (named ? [name, " ", ...rest] : rest)) : [rest];
}

/** Where there is no body, the names of parameters mean nothing. */
export function signature({ params, results }: FuncType, named: boolean): Part[] {
  const list = (fields: readonly Field[]) => ["(", ...listed(fields.flatMap((each) => eachOf(each, named))), ")"];
  return [...list(params), ...(results.length > 0 ? [" ", ...list(results)] : [])];
}

function typeParameters(fields: readonly Field[]): Part[] {
  return fields.length > 0 ? ["[", ...listed(fields.flatMap((each) => eachOf(each, true))), "]"] : [];
}

/** Strings, runes and integers go by their values, which formatters spell in several ways. */
export function literalText({ type, text }: Literal): string {
  if (type === "string") return stringText(exactString(text));
  if (type === "rune") return `rune(${runeValue(text)})`;
  const digits = text.replaceAll("_", "").toLowerCase();
  const integer = digits.replace(/^0(?=\d)/, "0o");
  return type === "int" && /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(integer) ? String(BigInt(integer)) : digits;
}

/** Each byte that is no printable ASCII, and each quote and backslash, is written as `\xNN`. */
export function stringText(value: string): string {
  const bytes = bytesOf(value).toString("latin1");
  return `"${bytes.replace(/[^ -~]|["\\]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}

/** `counts` picks the statements, clauses, elements and fields that are spelled. The caller spells names and literals. */
export function partsOf(node: Node, text: string, counts: (item: Node) => boolean): Part[] {
  const lines = (items: readonly Node[]): Part[] => items.filter(counts).flatMap((item) => [BREAK, item]);
  const braces = (inside: Part[]): Part[] => (inside.length > 0 ? ["{", ...inside, BREAK, "}"] : ["{}"]);
  const init = (statement: Node | null): Part[] => (statement ? [statement, "; "] : []);
  switch (node.kind) {
    case "Ident":
    case "Literal":
    case "Bad":
      return [];
    case "Paren":
    case "ExprStmt":
      return [node.x];
    case "Selector":
      return [...operand(node.x), `.${node.name.name}`];
    case "Call":
      return [...operand(node.fun), "(", ...commas(node.args), node.spread ? "...)" : ")"];
    case "Index":
      return [...operand(node.x), "[", ...commas(node.indices), "]"];
    case "Slice": {
      // The tree does not say which bounds are left out.
      const opening = text.slice(node.x.end, node.bounds[0]?.start ?? node.end).replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");
      const [low = null, high = null, max] = opening.includes(":") ? [null, ...node.bounds] : node.bounds;
      return [...operand(node.x), "[", low, ":", high, ...(max ? [":", max] : []), "]"];
    }
    case "Assert":
      return [...operand(node.x), ".(", node.type, ")"];
    case "Unary":
      return [node.op, ...operand(node.x)];
    case "Binary":
      return [...operand(node.x, levelOf(node)), ` ${node.op} `, ...operand(node.y, levelOf(node) + 1)];
    case "Composite":
      return [node.type, "{", ...commas(node.elements.filter(counts)), "}"];
    case "KeyValue":
      return [node.key, ": ", node.value];
    case "FuncLit":
      return ["func", ...signature(node.type, true), " ", node.body];
    case "FuncType":
      return ["func", ...signature(node, false)];
    case "SliceType":
      return ["[]", node.element];
    case "ArrayType":
      return ["[", node.length ?? "...", "]", node.element];
    case "MapType":
      return ["map[", node.key, "]", node.element];
    case "ChanType":
      return [{ both: "chan ", send: "chan<- ", receive: "<-chan " }[node.direction], ...operand(node.element)];
    case "StructType":
      return ["struct ", ...braces(lines(node.fields))];
    case "InterfaceType":
      return ["interface ", ...braces(lines(node.elements))];
    case "Field":
      return eachOf({ ...node, names: node.names.filter(counts) }, true).flatMap((field) => [BREAK, ...field]);
    case "Block":
      return braces(lines(node.body));
    case "Send":
      return [node.channel, " <- ", node.value];
    case "IncDec":
      return [node.x, node.op];
    case "Assign":
      return [...commas(node.left), ` ${node.op} `, ...commas(node.right)];
    case "Go":
    case "Defer":
      return [node.kind === "Go" ? "go " : "defer ", node.call];
    case "Return":
      return ["return ", ...commas(node.results)];
    case "Branch":
      return [`${node.keyword} `, node.label];
    case "Labeled":
      return [node.label, ": ", node.statement];
    case "If": {
      const rest = node.else && counts(node.else) ? [" else ", node.else] : [];
      return ["if ", ...init(node.init), node.condition, " ", node.body, ...rest];
    }
    case "For": {
      const head = node.init || node.post ? [node.init, "; ", node.condition, "; ", node.post] : [node.condition];
      return ["for ", ...head, head.some(Boolean) ? " " : "", node.body];
    }
    case "Range": {
      const left = node.left.length > 0 ? [...commas(node.left), node.define ? " := " : " = "] : [];
      return ["for ", ...left, "range ", node.x, " ", node.body];
    }
    case "Switch":
      return ["switch ", ...init(node.init), node.tag, node.tag && " ", ...braces(lines(node.clauses))];
    case "TypeSwitch": {
      const head = [...init(node.init), node.name, node.name && " := ", ...operand(node.x), ".(type) "];
      return ["switch ", ...head, ...braces(lines(node.clauses))];
    }
    case "Select":
      return ["select ", ...braces(lines(node.clauses))];
    case "Clause": {
      const head = node.communication ? [node.communication] : commas(node.values);
      return [head.length > 0 ? "case " : "default", ...head, ":", ...lines(node.body)];
    }
    case "DeclStmt":
      return node.specs.flatMap((spec, index) => (index > 0 ? [BREAK, spec] : [spec]));
    case "ValueSpec": {
      const values = node.values.length > 0 ? [" = ", ...commas(node.values)] : [];
      return [`${node.keyword} `, ...commas(node.names), node.type && " ", node.type, ...values];
    }
    case "TypeSpec":
      return ["type ", node.name, ...typeParameters(node.typeParams), node.alias ? " = " : " ", node.type];
    case "FuncDecl": {
      const receiver = node.receiver ? ["(", ...eachOf(node.receiver, true).flat(), ") "] : [];
      const head = [node.name.name, ...typeParameters(node.typeParams), ...signature(node.type, node.body !== null)];
      return ["func ", ...receiver, ...head, node.body && " ", node.body];
    }
  }
}
