// The programs of a project under other build targets than the configured one, for the sections that ask for them.
// Each reads the code anew, and so is kept only while a result that is still valid came from it.
import { Input } from "./memo.ts";

interface Variant<P> {
  program: P;
  /** Read by every result that comes from the program. */
  use: Input;
}

export class Variants<P> {
  private readonly byKey = new Map<string, Variant<P>>();

  get(key: string, open: () => P): P {
    const variant = this.byKey.get(key) ?? { program: open(), use: new Input(true) };
    this.byKey.set(key, variant);
    variant.use.read();
    return variant.program;
  }

  all(): P[] {
    return [...this.byKey.values()].map(({ program }) => program);
  }

  /** Call this before changes are applied: a result that they outdate will want its program again. */
  dropUnused(): void {
    for (const [key, { use }] of this.byKey) if (!use.hasReaders) this.byKey.delete(key);
  }
}
