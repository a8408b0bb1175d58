// Lowers expressions and types. Where the grammar guesses between a type and a value, both readings
// lower to the same node, and the resolver decides.
import { block, child, expr, exprs, fields, has, ident, idents, type Part } from "./part.ts";
import type { Expr, Field, FuncType, Literal } from "./tree.ts";

const LITERALS: Record<string, Literal["type"]> = {
  int_literal: "int",
  float_literal: "float",
  imaginary_literal: "imaginary",
  rune_literal: "rune",
  raw_string_literal: "string",
  interpreted_string_literal: "string",
};

export function lowerExpression(part: Part, text: string): Expr | Field | null {
  const { start, end, parts } = part;
  switch (part.type) {
    case "identifier":
    case "field_identifier":
    case "type_identifier":
    case "package_identifier":
    case "blank_identifier":
    case "label_name":
    case "nil":
    case "true":
    case "false":
    case "iota":
      return { kind: "Ident", name: text.slice(start, end), start, end };
    case "selector_expression":
    case "qualified_type":
      return { kind: "Selector", x: expr(part), name: ident(part, 1), start, end };
    case "call_expression": {
      const list = child(part, "argument_list");
      const typeArguments = child(part, "type_arguments");
      const fun = typeArguments ? index(expr(part), exprs(typeArguments), typeArguments.end) : expr(part);
      const spread = list !== undefined && has(list, "variadic_argument");
      return suffix(fun, (x) => ({
        kind: "Call",
        fun: x,
        args: exprs(list),
        spread,
        open: list?.start ?? end,
        start: x.start,
        end,
      }));
    }
    case "type_conversion_expression": {
      const open = child(part, "(")?.start ?? end;
      return suffix(expr(part), (x) => ({
        kind: "Call",
        fun: x,
        args: [expr(part, 1)],
        spread: false,
        open,
        start: x.start,
        end,
      }));
    }
    case "variadic_argument":
    case "literal_element":
      return expr(part);
    case "binary_expression":
      return { kind: "Binary", op: operator(part), x: expr(part), y: expr(part, 1), start, end };
    case "unary_expression":
    case "pointer_type":
    case "negated_type":
      return { kind: "Unary", op: operator(part), x: expr(part), start, end };
    case "parenthesized_expression":
    case "parenthesized_type":
      return { kind: "Paren", x: expr(part), start, end };
    case "index_expression":
    case "type_instantiation_expression":
      return index(expr(part), exprs(part).slice(1), end);
    case "generic_type":
      return index(expr(part), exprs(child(part, "type_arguments")), end);
    case "slice_expression":
      return { kind: "Slice", x: expr(part), bounds: exprs(part).slice(1), start, end };
    case "type_assertion_expression":
      return { kind: "Assert", x: expr(part), type: expr(part, 1), start, end };
    case "literal_value":
      return { kind: "Composite", type: null, elements: exprs(part), start, end };
    case "composite_literal": {
      const value = expr(part, 1);
      return {
        kind: "Composite",
        type: expr(part),
        elements: value.kind === "Composite" ? value.elements : [],
        start,
        end,
      };
    }
    case "keyed_element":
      return { kind: "KeyValue", key: expr(part), value: expr(part, 1), start, end };
    case "func_literal":
      return { kind: "FuncLit", type: funcType(parts, start), body: block(part), start, end };
    case "function_type":
      return funcType(parts, start);
    case "slice_type":
      return { kind: "SliceType", element: expr(part), start, end };
    case "array_type":
      return { kind: "ArrayType", length: expr(part), element: expr(part, 1), start, end };
    case "implicit_length_array_type":
      return { kind: "ArrayType", length: null, element: expr(part), start, end };
    case "map_type":
      return { kind: "MapType", key: expr(part), element: expr(part, 1), start, end };
    case "channel_type": {
      const direction = parts[0]?.type === "<-" ? "receive" : has(part, "<-") ? "send" : "both";
      return { kind: "ChanType", direction, element: expr(part), start, end };
    }
    case "struct_type":
      return { kind: "StructType", fields: fields(child(part, "field_declaration_list")), start, end };
    case "interface_type": {
      const elements = [...fields(part), ...exprs(part).map((type) => field([], type, type))];
      return { kind: "InterfaceType", elements: elements.sort((a, b) => a.start - b.start), start, end };
    }
    case "type_elem":
    case "type_constraint":
      return exprs(part)
        .slice(1)
        .reduce((x, y): Expr => ({ kind: "Binary", op: "|", x, y, start, end: y.end }), expr(part));
    case "method_elem":
      return field([ident(part)], funcType(parts.slice(1), parts[1]?.start ?? end), part);
    case "parameter_declaration":
    case "variadic_parameter_declaration":
    case "type_parameter_declaration": {
      const all = exprs(part);
      const declared = field(idents(all.slice(0, -1)), all.at(-1) ?? expr(part), part);
      declared.variadic = has(part, "...");
      return declared;
    }
    case "field_declaration":
      return structField(part);
    default: {
      const type = LITERALS[part.type];
      return type ? { kind: "Literal", type, text: text.slice(start, end), start, end } : null;
    }
  }
}

function operator(part: Part): string {
  return part.parts.find((each) => each.node === null)?.type ?? "";
}

/** The grammar can take `*f[i](x)` for a conversion to a pointer type. In Go a suffix binds tighter than `*`. */
function suffix(operand: Expr, apply: (operand: Expr) => Expr): Expr {
  if (operand.kind !== "Unary") return apply(operand);
  const x = suffix(operand.x, apply);
  return { ...operand, x, end: x.end };
}

function index(operand: Expr, indices: Expr[], end: number): Expr {
  return suffix(operand, (x) => ({ kind: "Index", x, indices, start: x.start, end }));
}

function field(names: Field["names"], type: Expr, { start, end }: { start: number; end: number }): Field {
  return { kind: "Field", names, type, variadic: false, tag: null, start, end };
}

function structField(part: Part): Field {
  const all = exprs(part);
  const last = all.at(-1);
  const tag = last?.kind === "Literal" ? last : null;
  if (tag) all.pop();
  const named = all.pop() ?? expr(part);
  const star = child(part, "*");
  const type: Expr = star ? { kind: "Unary", op: "*", x: named, start: star.start, end: named.end } : named;
  return { ...field(idents(all), type, part), tag };
}

/** Reads a signature from the parts that begin with, or lead up to, its parameter list. */
export function funcType(parts: readonly Part[], start: number): FuncType {
  const at = parts.findIndex((each) => each.type === "parameter_list");
  const params = parts[at];
  const next = parts[at + 1];
  const result = next?.type === "block" ? undefined : next;
  const single = result ? exprs({ ...result, parts: [result] }) : [];
  const results = result?.type === "parameter_list" ? parameters(result) : single.map((type) => field([], type, type));
  return { kind: "FuncType", params: parameters(params), results, start, end: result?.end ?? params?.end ?? start };
}

/** In `(a, b T)` the grammar may read `a` as a type. Either all parameters have names or none has. */
function parameters(list: Part | undefined): Field[] {
  const all = fields(list);
  if (all.every((each) => each.names.length === 0) || all.every((each) => each.names.length > 0)) return all;
  const merged: Field[] = [];
  let loose: Field["names"] = [];
  for (const each of all) {
    if (each.names.length === 0 && each.type.kind === "Ident") {
      loose.push(each.type);
    } else {
      merged.push({ ...each, names: [...loose, ...each.names], start: loose[0]?.start ?? each.start });
      loose = [];
    }
  }
  return merged;
}
