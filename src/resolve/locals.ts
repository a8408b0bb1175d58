// Finds the names that are declared inside one declaration, and the span of text in which each name is visible. Needs
// no types. Labels are left out: they live in a namespace of their own.
import type {
  Clause,
  Expr,
  Field,
  FuncDecl,
  FuncLit,
  Ident,
  Node,
  Range,
  Span,
  Stmt,
  TypeSpec,
  TypeSwitch,
  ValueSpec,
} from "../syntax/tree.ts";
import { unparen, walk } from "../syntax/walk.ts";

export type Definition =
  | { kind: "param" | "result" | "receiver"; field: Field; func: FuncDecl | FuncLit; index: number }
  | { kind: "variable"; type: Expr | null; values: readonly Expr[]; index: number; count: number }
  /** `spec` holds the type and the values. It is an earlier spec if the constant repeats them implicitly. */
  | { kind: "constant"; spec: ValueSpec; index: number; iota: number }
  | { kind: "range"; range: Range; index: number }
  /** The `v` of `switch v := x.(type)`: once for the head, with no clause, and once for each clause. */
  | { kind: "case"; statement: TypeSwitch; clause: Clause | null }
  | { kind: "type"; spec: TypeSpec }
  | { kind: "type parameter"; constraint: Expr }
  | { kind: "receiver parameter"; index: number };

export interface Local {
  ident: Ident;
  definition: Definition;
  from: number;
  scope: Node;
}

export class Locals {
  /** In source order. */
  readonly literals: FuncLit[] = [];
  private readonly byName = new Map<string, Local[]>();
  private readonly byIdent = new Map<Span, Local>();

  constructor(root: Node) {
    walk(root, (node) => this.visit(node));
    for (const list of this.byName.values()) if (list.length > 1) list.sort((a, b) => a.from - b.from);
  }

  /** What an identifier declares, or assigns again in a `:=`. */
  declaredBy(ident: Span): Local | undefined {
    return this.byIdent.get(ident);
  }

  visibleAt(name: string, offset: number): Local | undefined {
    const list = this.byName.get(name);
    for (let i = (list?.length ?? 0) - 1; i >= 0; i--) {
      const local = list?.[i];
      if (local && local.from <= offset && offset < local.scope.end) return local;
    }
    return undefined;
  }

  private visit(node: Node): void {
    switch (node.kind) {
      case "FuncDecl":
        receiverParameters(node).forEach((ident, index) => {
          this.add(ident, { kind: "receiver parameter", index }, node.start, node);
        });
        this.addTypeParameters(node.typeParams, node);
        this.addFields("receiver", node.receiver ? [node.receiver] : [], node);
        this.addSignature(node);
        break;
      case "FuncLit":
        this.literals.push(node);
        this.addSignature(node);
        break;
      case "TypeSpec":
        this.addTypeParameters(node.typeParams, node);
        break;
      case "Clause":
      case "Block":
        if (node.kind === "Clause") this.addStatement(node.communication, node);
        for (const statement of node.body) this.addStatement(statement, node);
        break;
      case "If":
      case "For":
      case "Switch":
        this.addStatement(node.init, node);
        break;
      case "TypeSwitch":
        this.addStatement(node.init, node);
        if (!node.name) break;
        for (const clause of node.clauses) {
          this.add(node.name, { kind: "case", statement: node, clause }, clause.colon, clause);
        }
        this.add(node.name, { kind: "case", statement: node, clause: null }, node.name.start, node.name);
        break;
      case "Range":
        node.left.forEach((ident, index) => {
          if (node.define && ident.kind === "Ident")
            this.add(ident, { kind: "range", range: node, index }, node.body.start, node);
        });
    }
  }

  private addTypeParameters(fields: readonly Field[], scope: FuncDecl | TypeSpec): void {
    for (const { names, type } of fields) {
      for (const ident of names) this.add(ident, { kind: "type parameter", constraint: type }, scope.name.end, scope);
    }
  }

  private addSignature(func: FuncDecl | FuncLit): void {
    this.addFields("param", func.type.params, func);
    this.addFields("result", func.type.results, func);
  }

  private addFields(kind: "param" | "result" | "receiver", fields: readonly Field[], func: FuncDecl | FuncLit): void {
    let index = 0;
    for (const field of fields) {
      for (const ident of field.names) {
        this.add(ident, { kind, field, func, index: index++ }, func.body?.start ?? func.end, func.body ?? func);
      }
    }
  }

  private addStatement(labeled: Stmt | null, scope: Node): void {
    let statement = labeled;
    while (statement?.kind === "Labeled") statement = statement.statement;
    if (statement?.kind === "Assign" && statement.op === ":=") {
      const { left, right, end } = statement;
      left.forEach((ident, index) => {
        if (ident.kind !== "Ident") return;
        const earlier = this.byName
          .get(ident.name)
          ?.findLast((local) => local.scope === scope && local.definition.kind !== "case");
        if (earlier) this.byIdent.set(ident, earlier);
        else this.add(ident, { kind: "variable", type: null, values: right, index, count: left.length }, end, scope);
      });
    }
    if (statement?.kind !== "DeclStmt") return;
    let valued: ValueSpec | null = null;
    for (const [iota, spec] of statement.specs.entries()) {
      if (spec.kind === "TypeSpec") {
        this.add(spec.name, { kind: "type", spec }, spec.name.start, scope);
        continue;
      }
      if (spec.values.length > 0) valued = spec;
      for (const [index, ident] of spec.names.entries()) {
        const definition: Definition =
          spec.keyword === "const"
            ? { kind: "constant", spec: valued ?? spec, index, iota }
            : { kind: "variable", type: spec.type, values: spec.values, index, count: spec.names.length };
        this.add(ident, definition, spec.end, scope);
      }
    }
  }

  private add(ident: Ident, definition: Definition, from: number, scope: Node): void {
    const local = { ident, definition, from, scope };
    this.byIdent.set(ident, local);
    if (ident.name === "_") return;
    const list = this.byName.get(ident.name);
    if (list) list.push(local);
    else this.byName.set(ident.name, [local]);
  }
}

/** The receiver's type with no `*` or parentheses. */
export function receiverBase(func: FuncDecl): Expr | null {
  const type = func.receiver && unparen(func.receiver.type);
  return type?.kind === "Unary" ? unparen(type.x) : type;
}

/** The `K, V` of `func (m *Map[K, V])`. */
export function receiverParameters(func: FuncDecl): Ident[] {
  const base = receiverBase(func);
  return base?.kind === "Index" ? base.indices.filter((each) => each.kind === "Ident") : [];
}
