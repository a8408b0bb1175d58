// What the thread that speaks the protocol and the threads that analyse say to each other. Analysis is synchronous and
// reads no message while it runs, so what must interrupt it goes through shared memory.
import type { Diagnostic } from "vscode-languageserver";
import type { Cancellation } from "../../program/cancellation.ts";
import type { RequestName, RequestParams } from "./requests.ts";

/** A project has one thread for each, so that no check holds up completion. The last runs only while it is asked. */
export type LaneName = "typing" | "checking" | "history";

export interface LaneData {
  name: LaneName;
  /** The project's folder. */
  folder: string;
  shared: SharedArrayBuffer;
}

export type Request<N extends RequestName = RequestName> = {
  kind: "request";
  id: number;
  name: N;
  path: string;
  params: RequestParams[N];
};

export type ToLane =
  /** A null text says that the editor has closed the file. */
  { kind: "text"; path: string; text: string | null; version: number } | { kind: "disk"; paths: string[] } | Request;

export type FromLane =
  | { kind: "result"; id: number; result: unknown }
  | { kind: "cancelled"; id: number }
  | { kind: "failed"; id: number; message: string }
  | { kind: "diagnostics"; path: string; version: number | undefined; diagnostics: Diagnostic[] }
  | { kind: "disk"; paths: string[] }
  /** What the notes show has changed. */
  | { kind: "lenses" }
  | { kind: "warning"; message: string };

/** Far more than an editor has requests under way. */
const CANCEL_SLOTS = 256;

/** The first number counts the messages that were sent to a lane. The others hold the IDs of cancelled requests. */
export class Signals {
  private readonly numbers: Int32Array;

  constructor(readonly shared = new SharedArrayBuffer(4 * (1 + CANCEL_SLOTS))) {
    this.numbers = new Int32Array(shared);
  }

  countMessage(): void {
    Atomics.add(this.numbers, 0, 1);
  }

  cancel(id: number): void {
    Atomics.store(this.numbers, 1 + (id % CANCEL_SLOTS), id);
  }

  /** Aborted once there are more messages than these. */
  untilMessage(received: number): Cancellation {
    return abortedWhen(() => Atomics.load(this.numbers, 0) !== received);
  }

  untilCancelled(id: number): Cancellation {
    return abortedWhen(() => Atomics.load(this.numbers, 1 + (id % CANCEL_SLOTS)) === id);
  }
}

class Condition implements Cancellation {
  constructor(private readonly holds: () => boolean) {}

  get aborted(): boolean {
    return this.holds();
  }
}

export function abortedWhen(holds: () => boolean): Cancellation {
  return new Condition(holds);
}
