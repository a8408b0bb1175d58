// Follows a focus along the data within one function: back to what it is computed from, or on to what is
// computed from it. A condition decides whether a value is computed, and is not taken for a source.
import { Reaching } from "../../engine/body/reaching.ts";
import type { Sym } from "../../resolve/symbols.ts";
import type { Expr, Ident, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { type Change, changesIn } from "./changes.ts";
import { type Code, pathsWithin, variableOf } from "./code.ts";
import type { Hit } from "./focus.ts";
import { overlap } from "./match.ts";
import type { Path } from "./paths.ts";

interface VariableWrite extends Change {
  /** Null for what belongs to another package, or hangs on a call. */
  variable: Sym | null;
}

class Changes {
  readonly writes: VariableWrite[] = [];
  private readonly writesByVariable = new Map<Sym | null, VariableWrite[]>();
  private readonly replaced = new Set<Ident>();
  /** For each variable, by the names that are read from it. */
  private readonly orders = new Map<Sym | null, Map<string, Reaching<VariableWrite>>>();

  constructor(private readonly code: Code) {
    for (const change of changesIn(code)) {
      const { path } = change;
      const write = { ...change, variable: variableOf(code, path) };
      this.writes.push(write);
      if (write.variable) append(this.writesByVariable, write.variable, write);
      if (change.kind === "replace") this.replaced.add(path.head);
    }
  }

  /** The paths whose value an expression takes. A function literal's is that of what it returns. */
  readsIn(values: readonly Expr[]): Path[] {
    const heads = new Set<Node>();
    const pending = [...values];
    for (let value = pending.pop(); value; value = pending.pop()) {
      walk(value, (node) => {
        if (node.kind !== "FuncLit") return heads.add(node);
        walk(node.body, (inner) => {
          if (inner.kind === "Return") pending.push(...inner.results);
          return inner.kind !== "FuncLit";
        });
        return false;
      });
    }
    return values.flatMap((value) => pathsWithin(this.code, value)).filter(({ head }) => heads.has(head));
  }

  /** The writes that a read may see. It may leave out those that an earlier call gave. */
  seenBy(read: Path): VariableWrite[] {
    if (this.replaced.has(read.head)) return [];
    return this.orderFor(read).newAt(read.head.start);
  }

  /** Whether a read of the write's variable may see that write. */
  sees(read: Path, write: VariableWrite): boolean {
    if (this.replaced.has(read.head) || !touches(write, read)) return false;
    return this.orderFor(read).reaches(write, read.head.start);
  }

  /** Writes are hidden field by field, so each list of names has an order of its own. */
  private orderFor(read: Path): Reaching<VariableWrite> {
    const variable = variableOf(this.code, read);
    const byNames = this.orders.get(variable) ?? new Map<string, Reaching<VariableWrite>>();
    this.orders.set(variable, byNames);
    const key = read.names.join();
    let order = byNames.get(key);
    if (!order) {
      const writes = (this.writesByVariable.get(variable) ?? []).filter((write) => touches(write, read));
      const declared = variable?.kind === "var" && variable.role !== "package" ? variable.at.start : -1;
      order = new Reaching(this.code.checker.declaration, declared, writes, (write) =>
        write.kind === "replace" && covers(write, read) ? "replaces" : "updates",
      );
      byNames.set(key, order);
    }
    return order;
  }
}

function touches(write: VariableWrite, read: Path): boolean {
  // `s.log.Info()` is no reason to think that `s` has changed.
  return write.kind === "method" ? covers(write, read) : overlap(write.path.names, read.names);
}

function covers({ path }: VariableWrite, read: Path): boolean {
  return path.names.every((name, i) => name === read.names[i]);
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The offsets of the writes, and of the results of literals, that the focus and the `captured` paths are computed from. */
export function sourcesOf(code: Code, hits: readonly Hit[], captured: readonly Hit[] = []): number[] {
  const changes = new Changes(code);
  const heads = new Set(hits.map(({ path }) => path.head));
  const writes = new Set(changes.writes.filter(({ path }) => heads.has(path.head)));
  const reads = new Set<Path>();
  const take = (values: readonly Expr[]) => {
    for (const read of changes.readsIn(values)) {
      if (!reads.has(read)) for (const write of changes.seenBy(read)) writes.add(write);
      reads.add(read);
    }
  };
  for (const { path } of hits) {
    const parent = code.checker.parentOf(path.head);
    if (path.call) take([path.call]);
    else if (parent?.kind === "KeyValue" && parent.key === path.head) take([parent.value]);
  }
  take(captured.map(({ path }) => path.named));
  // A Set's iterator also visits what is added on the way.
  for (const write of writes) take(write.values);
  return [...[...writes].map(({ path }) => path), ...reads].map(({ head }) => head.start);
}

/** The hits, and every read of a value that is computed from them. */
export function usesOf(code: Code, hits: readonly Hit[]): Hit[] {
  const changes = new Changes(code);
  const fed = new Map<Ident, VariableWrite[]>();
  for (const write of changes.writes) {
    if (!write.variable) continue;
    // A local `b.Add(x)` collects x. A logger or a store that came from outside is not computed from it.
    if (write.kind === "method" && !(write.variable.kind === "var" && write.variable.role === "local")) continue;
    for (const { head } of changes.readsIn(write.values)) append(fed, head, write);
  }
  const unreached = new Map<Sym | null, Path[]>();
  for (const path of code.paths) append(unreached, variableOf(code, path), path);
  const found = [...hits];
  const done = new Set<VariableWrite>();
  for (const hit of found) {
    for (const write of fed.get(hit.path.head) ?? []) {
      if (done.has(write)) continue;
      done.add(write);
      const rest: Path[] = [];
      for (const path of unreached.get(write.variable) ?? []) {
        if (changes.sees(path, write)) found.push({ path, meant: write.path.names });
        else rest.push(path);
      }
      unreached.set(write.variable, rest);
    }
  }
  return found;
}
