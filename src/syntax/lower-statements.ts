// Lowers statements and declarations.
import { funcType } from "./lower-expressions.ts";
import { block, child, expr, exprs, fields, has, ident, idents, type Part, stmts } from "./part.ts";
import type { Branch, Clause, FuncDecl, Node, Spec, Stmt, ValueSpec } from "./tree.ts";

const BRANCHES: Record<string, Branch["keyword"]> = {
  break_statement: "break",
  continue_statement: "continue",
  goto_statement: "goto",
  fallthrough_statement: "fallthrough",
};

export function lowerStatement(part: Part): Node | null {
  const { start, end, parts } = part;
  switch (part.type) {
    case "block":
      return { kind: "Block", body: stmts(child(part, "statement_list")), start, end };
    case "expression_statement":
      return { kind: "ExprStmt", x: expr(part), start, end };
    case "short_var_declaration":
    case "assignment_statement":
      return {
        kind: "Assign",
        op: parts[1]?.type ?? "=",
        left: exprs(parts[0]),
        right: exprs(parts.at(-1)),
        start,
        end,
      };
    case "receive_statement":
      return parts.length === 1
        ? { kind: "ExprStmt", x: expr(part), start, end }
        : { kind: "Assign", op: parts[1]?.type ?? "=", left: exprs(parts[0]), right: [expr(part)], start, end };
    case "send_statement":
      return { kind: "Send", channel: expr(part), value: expr(part, 1), start, end };
    case "inc_statement":
    case "dec_statement":
      return { kind: "IncDec", op: has(part, "++") ? "++" : "--", x: expr(part), start, end };
    case "return_statement":
      return { kind: "Return", results: exprs(child(part, "expression_list")), start, end };
    case "go_statement":
      return { kind: "Go", call: expr(part), start, end };
    case "defer_statement":
      return { kind: "Defer", call: expr(part), start, end };
    case "labeled_statement":
      return { kind: "Labeled", label: ident(part), statement: stmts(part)[0] ?? null, start, end };
    case "if_statement": {
      const last = has(part, "else") ? parts.at(-1)?.node : null;
      const otherwise = last?.kind === "If" || last?.kind === "Block" ? last : null;
      const head = { ...part, parts: parts.slice(0, parts.findIndex((each) => each.type === ";") + 1) };
      const init = stmts(head)[0] ?? null;
      const then = parts.slice(head.parts.length);
      const body = block({ ...part, parts: then });
      return { kind: "If", init, condition: expr(part), body, else: otherwise, start, end };
    }
    case "for_statement":
      return loop(part);
    case "expression_switch_statement":
      return { kind: "Switch", init: stmts(part)[0] ?? null, tag: exprs(part)[0] ?? null, ...clauses(part) };
    case "type_switch_statement": {
      const name = idents(exprs(child(part, "expression_list")))[0] ?? null;
      return { kind: "TypeSwitch", init: stmts(part)[0] ?? null, name, x: expr(part), ...clauses(part) };
    }
    case "select_statement":
      return { kind: "Select", ...clauses(part) };
    case "expression_case":
    case "type_case":
    case "communication_case":
    case "default_case": {
      const body = stmts(child(part, "statement_list"));
      const colon = child(part, ":")?.start ?? end - 1;
      const values = exprs(child(part, "expression_list") ?? part);
      const communication = stmts(part)[0] ?? null;
      return { kind: "Clause", values, communication, colon, body, start, end: body.at(-1)?.end ?? colon + 1 };
    }
    case "var_declaration":
    case "const_declaration":
    case "type_declaration":
      return { kind: "DeclStmt", specs: specs(child(part, "var_spec_list") ?? part), start, end };
    case "var_spec":
      return valueSpec(part, "var");
    case "const_spec":
      return valueSpec(part, "const");
    case "type_spec":
    case "type_alias": {
      const typeParams = fields(child(part, "type_parameter_list"));
      return {
        kind: "TypeSpec",
        name: ident(part),
        typeParams,
        alias: has(part, "="),
        type: expr(part, 1),
        start,
        end,
      };
    }
    case "function_declaration":
      return funcDecl(part, null, parts);
    case "method_declaration":
      return funcDecl(part, fields(parts[1])[0] ?? null, parts.slice(2));
    default: {
      const keyword = BRANCHES[part.type];
      return keyword ? { kind: "Branch", keyword, label: idents(exprs(part))[0] ?? null, start, end } : null;
    }
  }
}

function loop(part: Part): Stmt {
  const { start, end } = part;
  const body = block(part);
  const range = child(part, "range_clause");
  if (range) {
    const left = exprs(child(range, "expression_list"));
    return { kind: "Range", left, define: has(range, ":="), x: expr(range), body, start, end };
  }
  const clause = child(part, "for_clause");
  if (!clause) return { kind: "For", init: null, condition: exprs(part)[0] ?? null, post: null, body, start, end };
  const simple = stmts(clause);
  const init = clause.parts[0]?.type === ";" ? null : (simple.shift() ?? null);
  return { kind: "For", init, condition: exprs(clause)[0] ?? null, post: simple[0] ?? null, body, start, end };
}

function clauses(part: Part): { open: number; clauses: Clause[]; start: number; end: number } {
  const found = part.parts.flatMap(({ node }) => (node?.kind === "Clause" ? [node] : []));
  return { open: child(part, "{")?.start ?? part.end, clauses: found, start: part.start, end: part.end };
}

function specs(part: Part): Spec[] {
  return part.parts.flatMap(({ node }) => (node?.kind === "ValueSpec" || node?.kind === "TypeSpec" ? [node] : []));
}

function valueSpec(part: Part, keyword: ValueSpec["keyword"]): ValueSpec {
  const all = exprs(part);
  const count = part.parts.filter((each) => each.type === "identifier").length;
  const values = exprs(child(part, "expression_list"));
  const { start, end } = part;
  return {
    kind: "ValueSpec",
    keyword,
    names: idents(all.slice(0, count)),
    type: all[count] ?? null,
    values,
    start,
    end,
  };
}

function funcDecl(part: Part, receiver: FuncDecl["receiver"], rest: Part[]): FuncDecl {
  const name = ident(part);
  const generic = child(part, "type_parameter_list");
  const type = funcType(rest, generic?.end ?? name.end);
  const body = has(part, "block") ? block(part) : null;
  return {
    kind: "FuncDecl",
    receiver,
    name,
    typeParams: fields(generic),
    type,
    body,
    start: part.start,
    end: part.end,
  };
}
