// Finds the parts of a function that `hide`, `whole` and `query` are about, from the offsets that they matched.
import { firstFrom } from "../../syntax/sorted.ts";
import type { Node, Span, Stmt } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { type Code, pathsWithin } from "./code.ts";
import type { Hit } from "./focus.ts";

/** Makes a test of whether a span holds one of the offsets. */
export function holderOf(offsets: Iterable<number>): (span: Span) => boolean {
  const sorted = [...offsets].sort((a, b) => a - b);
  return ({ start, end }) => (sorted[firstFrom(sorted, (at) => at, start)] ?? Infinity) < end;
}

/** The innermost member of a statement list that holds a node. Null for a node of the function's signature. */
function statementOf({ checker, node: func }: Code, node: Node): Node | null {
  let inner = node;
  for (let parent = checker.parentOf(inner); parent && parent !== func; parent = checker.parentOf(inner)) {
    if (inner.kind === "Clause" || parent.kind === "Block") return inner;
    if (parent.kind === "Clause" && inner.start > parent.colon) return inner;
    inner = parent;
  }
  return null;
}

/** None has statements of its own or jumps, so a slice without it has the same control flow. */
const SIMPLE: ReadonlySet<string> = new Set<Stmt["kind"]>([
  "ExprStmt",
  "Assign",
  "IncDec",
  "Send",
  "DeclStmt",
  "Go",
  "Defer",
]);

/** The simple statements that hold a hit themselves, and not in the body of a function literal. */
export function simpleStatements(code: Code, hits: readonly Hit[]): Node[] {
  return hits.flatMap(({ path }) => {
    const statement = statementOf(code, path.head);
    return statement && SIMPLE.has(statement.kind) ? statement : [];
  });
}

/** The cases, conditionals, loops and literals whose head holds one of the offsets. */
export function headedBy(code: Code, offsets: readonly number[]): Node[] {
  const holds = holderOf(offsets);
  const found: Node[] = [];
  if (code.node.body) walk(code.node.body, (node) => void (headOf(code, node).some(holds) && found.push(node)));
  return found;
}

function headOf(code: Code, node: Node): Span[] {
  switch (node.kind) {
    case "Clause":
      return [{ start: node.start, end: node.colon }];
    case "If":
    case "For":
    case "Range":
      return [{ start: node.start, end: node.body.start }];
    case "Switch":
    case "TypeSwitch":
      return [{ start: node.start, end: node.open }];
    case "Composite":
    case "FuncLit":
      return [node.type, takerOf(code, node)].filter((part) => part !== null);
    default:
      return [];
  }
}

/** The variable, key or function that a literal is given to. */
function takerOf(code: Code, value: Node): Span | null {
  const parent = code.checker.parentOf(value);
  const positionIn = (values: readonly Node[]) => values.indexOf(value);
  switch (parent?.kind) {
    case "Unary":
    case "Paren":
      return takerOf(code, parent);
    case "KeyValue":
      return parent.value === value ? parent.key : null;
    case "Assign":
      return parent.left[positionIn(parent.right)] ?? null;
    case "ValueSpec":
      return parent.names[positionIn(parent.values)] ?? null;
    case "Call":
      return parent.fun === value ? null : parent.fun;
    default:
      return null;
  }
}

/** The paths in a captured span, less those of the statements that are nested in it. They count as a focus. */
export function capturedHits(code: Code, capture: Span): Hit[] {
  return pathsWithin(code, capture)
    .filter(({ head }) => (statementOf(code, head)?.start ?? capture.start) <= capture.start)
    .map((path) => ({ path, meant: path.names }));
}
