// Records what each computation read, so that a change discards just the results that depended on it.
// An Input stands for something outside (a name's declaration, a file's lines); a Memo is a cached
// result, and an Input for whatever reads it. Computations are synchronous, so one variable can hold
// the current reader.

let reader: Dependencies | null = null;
let recording = false;
let turns = 0;

/** Starts recording. Commands that run once never do, and pay nothing for it. */
export function recordReads(): void {
  recording = true;
}

export class Input {
  /** Whether a change of it means that what it stands for is different, and not only that it may be. */
  readonly isExact: boolean = false;
  /** @internal */
  readers: Set<Dependencies> | null = null;
  private lastTurn = 0;

  read(): void {
    if (reader === null || reader.turn === this.lastTurn) return;
    this.lastTurn = reader.turn;
    this.readers ??= new Set();
    this.readers.add(reader);
    reader.inputs ??= new Set();
    reader.inputs.add(this);
  }

  /** Discards every result that was computed from this, directly or not. */
  change(): void {
    const pending: Input[] = [this];
    for (let input = pending.pop(); input; input = pending.pop()) {
      const readers = input.readers;
      input.readers = null;
      for (const dependencies of readers ?? []) {
        if (dependencies.outdate(input)) pending.push(dependencies);
      }
    }
  }
}

/** What a cache that fills bit by bit has read. `clear` empties that cache. */
export class Dependencies extends Input {
  /** @internal */
  inputs: Set<Input> | null = null;
  /** @internal Another number each time that it starts afresh. It spares recording the same read many times in a row. */
  turn = ++turns;

  constructor(private readonly clear?: () => void) {
    super();
  }

  /** Runs `work`, charging what it reads to these dependencies. They also end with their `owner`. */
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

  /** @internal Says that something it read has changed. Returns whether its own readers must hear of it now. */
  outdate(_cause: Input): boolean {
    this.discard();
    return true;
  }

  /** Forgets the result and what it read. An owner calls this when it drops a memo that is still valid. */
  discard(): void {
    for (const input of this.inputs ?? []) input.readers?.delete(this);
    this.inputs = null;
    this.turn = ++turns;
    this.clear?.();
  }
}

export class Memo<T> extends Dependencies {
  private result: { value: T } | null = null;
  private running = false;

  /** `onCycle` answers a computation that needs its own result, as Go that does not compile can. */
  constructor(
    private readonly compute: () => T,
    private readonly onCycle?: () => T,
  ) {
    super();
  }

  get stale(): boolean {
    return this.result === null;
  }

  get(): T {
    this.read();
    if (this.result) return this.result.value;
    if (this.running && this.onCycle) return this.onCycle();
    this.running = true;
    try {
      const value = this.charge(this.compute);
      this.result = { value };
      return value;
    } finally {
      this.running = false;
    }
  }

  override discard(): void {
    super.discard();
    this.result = null;
  }
}

const unsettled = new Set<ListMemo<unknown>>();

/**
 * A cheap list that many results depend on, such as the declarations that may write to a field. When what it
 * read may have changed, it is worked out again at once, and its readers are disturbed only if the list is another.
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
    if (cause.isExact) this.list = null;
    else unsettled.add(this);
    return cause.isExact;
  }

  /** @internal */
  settle(): void {
    const before = this.list;
    this.discard();
    this.list = this.readers?.size ? this.charge(this.compute) : null;
    if (this.list?.length !== before?.length || this.list?.some((item, index) => item !== before?.[index]))
      this.change();
  }
}

/** Ends a round of changes. */
export function settle(): void {
  for (const memo of unsettled) {
    unsettled.delete(memo);
    memo.settle();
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
