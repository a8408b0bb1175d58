// Ends an analysis early. The analysis is synchronous, so it asks at checkpoints whether it should go on.

/** An AbortSignal fits. To stop a running analysis, `aborted` must be a getter, such as on a clock or on shared memory. */
export interface Cancellation {
  readonly aborted: boolean;
}

export class Cancelled extends Error {
  constructor() {
    super("the work was cancelled");
    this.name = "AbortError";
  }
}

export function throwIfCancelled(cancellation: Cancellation | null | undefined): void {
  if (cancellation?.aborted) throw new Cancelled();
}
