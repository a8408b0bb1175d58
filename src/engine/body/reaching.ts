// Says which writes to one variable can reach a use. Within a function, the writes are linked as in SSA form, so a
// question costs no more than the writes that it finds. A function literal may run at any time after it is made.
import type { Declaration } from "../../program/declaration.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import { firstFrom } from "../../syntax/sorted.ts";
import type { Node } from "../../syntax/tree.ts";
import { type Block, type ControlFlow, controlFlowOf, type Guard, guardsOf } from "./control-flow.ts";
import { dominates } from "./dominators.ts";

export interface Moment {
  /** An offset in the branch that makes the write. */
  where: number;
  /** The offset from which the new value holds. */
  from: number;
}

/**
 * A write that `replaces` hides the earlier ones, and one that `updates` does not. One that `lasts` may take place at
 * any later time, as a deferred call does, so nothing hides it.
 */
export type Effect = "replaces" | "updates" | "lasts";

export interface Reached<W> {
  /** In the order in which they were given. */
  writes: W[];
  /** Whether the variable may still hold what it had on entry. */
  initial: boolean;
}

/** When a statement's write takes place. */
export function momentOf(at: Node): Moment {
  if (at.kind === "Range") return { where: at.body.start, from: at.body.start };
  return { where: at.start, from: at.kind === "TypeSwitch" ? at.open : at.end };
}

/** A state of the variable: after a write, or with no write, at the start of a block where several states meet. */
interface Version<W> {
  block: Block;
  write: W | null;
  /** The version that an update builds on. Null is the state on entry. */
  before: Version<W> | null;
}

/** The versions of a block in their order, and the nearest dominator that has any. */
interface Versioned<W> {
  block: Block;
  versions: Version<W>[];
  above: Versioned<W> | null;
}

/** The writes of one function, without those of its literals. */
class Versions<W extends Moment> {
  /** In the order of a walk down the tree of dominators. */
  private readonly blocks: Versioned<W>[];
  private readonly lastVersions = new Map<Block, Versioned<W> | null>();
  private readonly searched = new Set<Version<W> | null>();
  private users: Map<Version<W> | null, Version<W>[]> | null = null;
  private readonly byWrite = new Map<W | null, Version<W>>();
  private carriers = new Map<W | null, Set<Version<W> | null>>();

  constructor(
    private readonly graph: ControlFlow,
    private readonly writes: readonly W[],
    private readonly effectOf: (write: W) => Effect,
  ) {
    const byBlock = new Map<Block, Version<W>[]>();
    for (const write of writes.toSorted((a, b) => a.from - b.from)) {
      const block = graph.blockAt(write.where);
      if (block.order >= 0) append(byBlock, block, { block, write, before: null });
    }
    // A Map's iterator also visits what is added on the way.
    for (const [{ frontier }] of byBlock) {
      for (const block of frontier) {
        const versions = byBlock.get(block) ?? [];
        if (versions[0]?.write !== null) byBlock.set(block, [{ block, write: null, before: null }, ...versions]);
      }
    }
    this.blocks = [...byBlock].map(([block, versions]) => ({ block, versions, above: null }));
    this.blocks.sort((a, b) => a.block.first - b.block.first);
    for (const [index, each] of this.blocks.entries()) {
      each.above = nearest(this.blocks[index - 1], each.block);
      for (const [position, version] of each.versions.entries()) {
        version.before = each.versions[position - 1] ?? each.above?.versions.at(-1) ?? null;
        if (version.write) this.byWrite.set(version.write, version);
      }
    }
  }

  /** Adds the writes that reach an offset to `found`. Returns whether the state on entry does. */
  collect(offset: number, found: Set<W>, mayHold?: (guard: Guard) => boolean): boolean {
    const block = this.graph.blockAt(offset);
    if (block.order < 0) {
      // Code that never runs is read in the order of its text.
      const earlier = this.writes.filter(({ from }) => from <= offset);
      for (const write of earlier) found.add(write);
      return !earlier.some((write) => this.effectOf(write) === "replaces");
    }
    const start = this.versionAt(block, offset);
    const decided = new Set(mayHold ? [start] : []);
    const undecided = new Set(mayHold ? [] : [start]);
    for (const versions of [decided, undecided]) {
      for (const version of versions) {
        if (version?.write) found.add(version.write);
        if (version?.write && this.effectOf(version.write) === "updates") versions.add(version.before);
        if (!version || version.write) continue;
        const { predecessors, dominator, order } = version.block;
        for (const each of predecessors) {
          const earlier = this.versionAt(each, Number.POSITIVE_INFINITY);
          // What holds in this iteration of a loop says nothing of the one before.
          if (versions === undecided || each.order >= order) undecided.add(earlier);
          else if (!decided.has(earlier) && guardsOf(each, dominator).every((guard) => mayHold?.(guard)))
            decided.add(earlier);
        }
      }
    }
    return decided.has(null) || undecided.has(null);
  }

  /** Like `collect`, but passes over what earlier calls have searched. */
  collectNew(offset: number, found: Set<W>): boolean {
    const block = this.graph.blockAt(offset);
    if (block.order < 0) return this.collect(offset, found);
    const pending = [this.versionAt(block, offset)];
    for (const version of pending) {
      if (!version || this.searched.size === this.searched.add(version).size) continue;
      if (version.write) found.add(version.write);
      for (const source of this.sourcesOf(version)) pending.push(source);
    }
    return this.carries(null, offset);
  }

  /** Whether a write, or with null the state on entry, reaches an offset. Quick when asked write by write. */
  carries(write: W | null, offset: number): boolean {
    const block = this.graph.blockAt(offset);
    if (block.order < 0) {
      const found = new Set<W>();
      const initial = this.collect(offset, found);
      return write ? found.has(write) : initial;
    }
    let carriers = this.carriers.get(write);
    if (!carriers) {
      const start = write && this.byWrite.get(write);
      carriers = new Set(start === undefined ? [] : [start]);
      for (const version of carriers) for (const user of this.usersOf(version)) carriers.add(user);
      this.carriers = new Map([...this.carriers].filter(([each]) => each === null)).set(write, carriers);
    }
    return carriers.has(this.versionAt(block, offset));
  }

  private sourcesOf({ block, write, before }: Version<W>): (Version<W> | null)[] {
    if (write) return this.effectOf(write) === "updates" ? [before] : [];
    return block.predecessors.map((each) => this.versionAt(each, Number.POSITIVE_INFINITY));
  }

  private usersOf(version: Version<W> | null): Version<W>[] {
    if (!this.users) {
      this.users = new Map();
      for (const user of this.blocks.flatMap(({ versions }) => versions))
        for (const source of this.sourcesOf(user)) append(this.users, source, user);
    }
    return this.users.get(version) ?? [];
  }

  private versionAt(block: Block, offset: number): Version<W> | null {
    let holder = this.lastVersions.get(block);
    if (holder === undefined) {
      holder = nearest(this.blocks[firstFrom(this.blocks, (each) => each.block.first, block.first + 1) - 1], block);
      this.lastVersions.set(block, holder);
    }
    if (holder?.block !== block) return holder?.versions.at(-1) ?? null;
    const count = firstFrom(holder.versions, ({ write }) => write?.from ?? -1, offset + 1);
    return holder.versions[count - 1] ?? holder.above?.versions.at(-1) ?? null;
  }
}

function nearest<W>(start: Versioned<W> | undefined, block: Block): Versioned<W> | null {
  let each = start ?? null;
  while (each && !dominates(each.block, block)) each = each.above;
  return each;
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export class Reaching<W extends Moment> {
  private readonly byFunc = new Map<Func, W[]>();
  private readonly versions = new Map<Func, Versions<W>>();
  private readonly lasting: W[];
  private readonly positions: Map<W, number>;
  private readonly owner: Func;

  /** `declared` is the offset of the variable's name, or -1 if it is declared outside the declaration. */
  constructor(
    private readonly declaration: Declaration,
    private readonly declared: number,
    writes: readonly W[],
    private readonly effectOf: (write: W) => Effect,
  ) {
    this.owner = this.funcAt(declared);
    this.positions = new Map(writes.map((write, index) => [write, index]));
    this.lasting = writes.filter((write) => effectOf(write) === "lasts");
    for (const write of writes) if (effectOf(write) !== "lasts") append(this.byFunc, this.funcAt(write.where), write);
  }

  /** `mayHold` rules out the branches that are not taken. */
  at(offset: number, mayHold?: (guard: Guard) => boolean, user = this.funcAt(offset)): Reached<W> {
    return this.search(offset, user, (versions, moment, found) => versions.collect(moment, found, mayHold));
  }

  /** The writes that reach an offset. It may leave out those that an earlier call gave. */
  newAt(offset: number): W[] {
    return this.search(offset, this.funcAt(offset), (versions, moment, found) => versions.collectNew(moment, found))
      .writes;
  }

  reaches(write: W, offset: number): boolean {
    const { writes } = this.search(offset, this.funcAt(offset), (versions, moment, found) => {
      if (versions.carries(write, moment)) found.add(write);
      return versions.carries(null, moment);
    });
    return writes.includes(write);
  }

  /** Goes outwards from the function that holds the use. `collect` says whether the state on entry gets through. */
  private search(
    offset: number,
    user: Func,
    collect: (versions: Versions<W>, moment: number, found: Set<W>) => boolean,
  ): Reached<W> {
    const found = new Set<W>();
    const around = new Set<Func>();
    let initial = true;
    let moment = offset;
    for (let func = user; ; func = func.literal.parent) {
      around.add(func);
      const own = this.byFunc.get(func);
      if (own && initial) {
        const graph = controlFlowOf(func);
        const versions = this.versions.get(func) ?? new Versions(graph, own, this.effectOf);
        this.versions.set(func, versions);
        initial = collect(versions, moment, found);
        // A literal may run again, and at any time after it is made.
        const runsAgain = initial && func !== this.owner;
        for (const write of runsAgain || func !== user ? own : [])
          if (runsAgain || graph.mayFollow(moment, write.from, this.declared)) found.add(write);
      }
      if (func === this.owner || !func.literal) break;
      moment = func.literal.node.start;
    }
    const elsewhere = [...this.byFunc].flatMap(([func, writes]) => (around.has(func) ? [] : writes));
    for (const write of [...elsewhere, ...this.lasting]) {
      if (user !== this.owner || controlFlowOf(user).mayFollow(write.where, offset, this.declared)) found.add(write);
    }
    const position = (write: W): number => this.positions.get(write) ?? 0;
    return { writes: [...found].sort((a, b) => position(a) - position(b)), initial };
  }

  /** Once the function that declares the variable has returned. */
  atExit(mayHold?: (guard: Guard) => boolean): Reached<W> {
    return this.at(controlFlowOf(this.owner).end, mayHold, this.owner);
  }

  private funcAt(offset: number): Func {
    return enclosingFunc(this.declaration, { start: offset, end: offset });
  }
}
