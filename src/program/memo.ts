// Records what each computation read, so that a change discards just the results that depended on it.
// An Input stands for something outside, such as a name's declaration or a file's lines. A Memo is a cached
// result, and is in turn an Input for whatever reads it.
//
// The variables below hold nothing of a project between calls. Computations are synchronous, so `reader` and
// `toCompare` are set only while a call is on the stack, and programs in one process cannot disturb each other.

/** The computation that is running. */
let reader: Dependencies | null = null;
/** The lists that the changes now being applied may have altered. */
let toCompare: Set<ListMemo<unknown>> | null = null;
let recording = false;
let generations = 0;

/** Turns recording on for the process. That changes no result: commands that run once leave it off to save time. */
export function recordReads(): void {
  recording = true;
}

export class Input {
  /** @internal */
  readers: Set<Dependencies> | null = null;
  private lastGeneration = 0;

  /** `isExact` is true if a change always means a new value, and false if the value must be compared first. */
  constructor(readonly isExact = false) {}

  read(): void {
    if (reader === null || reader.generation === this.lastGeneration) return;
    this.lastGeneration = reader.generation;
    this.readers ??= new Set();
    this.readers.add(reader);
    reader.inputs ??= new Set();
    reader.inputs.add(this);
  }

  /** Whether a result that is still valid was computed from this input. */
  get hasReaders(): boolean {
    return (this.readers?.size ?? 0) > 0;
  }

  /** Discards every result that was computed from this input, directly or not. */
  change(): void {
    const pending: Input[] = [this];
    for (let input = pending.pop(); input; input = pending.pop()) {
      const readers = input.readers;
      input.readers = null;
      for (const dependent of readers ?? []) {
        if (dependent.outdate(input)) pending.push(dependent);
      }
    }
  }
}

/** The inputs that a cache has read while it filled. */
export class Dependencies extends Input {
  /** @internal */
  inputs: Set<Input> | null = null;
  /** @internal A new number after each discard. It spares recording the same read many times in a row. */
  generation = ++generations;

  /** `clear` empties the cache. */
  constructor(
    private readonly clear?: () => void,
    isExact = false,
  ) {
    super(isExact);
  }

  /** Runs `work`, and records what it reads. The cache is also discarded when its `owner` is. */
  charge<T>(work: () => T, owner?: { read(): void }): T {
    if (!recording) return work();
    const outer = reader;
    reader = this;
    try {
      owner?.read();
      return work();
    } finally {
      reader = outer;
    }
  }

  /** @internal Says that an input has changed. Returns whether the cache's own readers must be told now. */
  outdate(_cause: Input): boolean {
    this.discard();
    return true;
  }

  /** Forgets the result and its inputs. An owner calls this when it drops a memo that is still valid. */
  discard(): void {
    for (const input of this.inputs ?? []) input.readers?.delete(this);
    this.inputs = null;
    this.generation = ++generations;
    this.clear?.();
  }
}

export class Memo<T> extends Dependencies {
  private result: { value: T } | null = null;
  private running = false;

  /** `onCycle` answers a computation that needs its own result, which Go that does not compile can cause. */
  constructor(
    private readonly compute: () => T,
    private readonly onCycle?: () => T,
  ) {
    super();
  }

  get stale(): boolean {
    return this.result === null;
  }

  /**
   * A result without inputs can never change, so its readers are not recorded. That matters for a memo about a
   * predeclared or missing symbol: all programs share those, and the memo would keep a closed program alive.
   */
  get(): T {
    if (this.result) {
      if (this.inputs) this.read();
      return this.result.value;
    }
    if (this.running && this.onCycle) {
      this.read();
      return this.onCycle();
    }
    this.running = true;
    try {
      const value = this.charge(this.compute);
      this.result = { value };
      return value;
    } finally {
      this.running = false;
      if (this.inputs) this.read();
    }
  }

  override discard(): void {
    super.discard();
    this.result = null;
  }
}

/**
 * A cheap list that many results depend on, such as the declarations that may write to a field. When an input may
 * have changed, the list is recomputed at once. If the recomputed list is equal, its dependents stay valid.
 */
export class ListMemo<T> extends Dependencies {
  private list: T[] | null = null;

  constructor(private readonly compute: () => T[]) {
    super();
  }

  get(): T[] {
    this.read();
    this.list ??= this.charge(this.compute);
    return this.list;
  }

  override outdate(cause: Input): boolean {
    this.discard();
    if (toCompare && !cause.isExact) {
      toCompare.add(this);
      return false;
    }
    this.list = null;
    return true;
  }

  /** @internal */
  recompute(): void {
    const before = this.list;
    this.list = null;
    this.discard();
    this.list = this.hasReaders ? this.charge(this.compute) : null;
    if (this.list?.length !== before?.length || this.list?.some((item, index) => item !== before?.[index]))
      this.change();
  }
}

/**
 * Runs `work`, which changes inputs, and then recomputes the lists that those changes may have altered.
 * If either throws, the lists that are left count as changed.
 */
export function applyChanges(work: () => void): void {
  const lists = new Set<ListMemo<unknown>>();
  let current: ListMemo<unknown> | null = null;
  toCompare = lists;
  try {
    work();
    for (const list of lists) {
      lists.delete(list);
      current = list;
      list.recompute();
    }
  } catch (error) {
    toCompare = null;
    for (const list of current ? [current, ...lists] : lists) {
      list.outdate(list);
      list.change();
    }
    throw error;
  } finally {
    toCompare = null;
  }
}

/** One Input for each key that was asked for, whether or not anything was found under it. */
export class Inputs {
  private byKey: Map<string, Input> | null = null;

  read(key: string): void {
    if (reader === null) return;
    this.byKey ??= new Map();
    let input = this.byKey.get(key);
    if (!input) {
      input = new Input();
      this.byKey.set(key, input);
    }
    input.read();
  }

  change(key: string): void {
    const input = this.byKey?.get(key);
    this.byKey?.delete(key);
    input?.change();
  }

  changeAll(): void {
    for (const key of [...(this.byKey?.keys() ?? [])]) this.change(key);
  }
}
