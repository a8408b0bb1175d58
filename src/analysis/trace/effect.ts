// What a call can do to the world outside the process.
import { beside, type Flow, stringsOf, type Value } from "../../engine/flow/index.ts";
import type { LibraryCall } from "../../engine/references/library-call.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import type { Call } from "../../syntax/tree.ts";

export type Access = "read" | "write";

export type Effect =
  | {
      kind: "table";
      name: string;
      access: Access;
      /** @internal The struct that an ORM maps the table to. A visit keeps that among its records instead. */
      model?: TypeName;
    }
  /** A database is used, and no table can be named, as with Redis. */
  | { kind: "storage" }
  | { kind: "env"; name: string }
  | RemoteEffect;

/** An effect on another service. */
export type RemoteEffect =
  /** `method` is as a route's. */
  | { kind: "outbound"; protocol: "http" | "grpc"; method: string; target: string }
  | { kind: "event"; broker: string; topic: string };

/** A call into a library, in one call context of the function that makes the call. */
export class Use {
  constructor(
    readonly flow: Flow,
    readonly value: Value,
    readonly call: Call,
    readonly library: LibraryCall,
  ) {}

  get receiver(): Value | null {
    return this.library.receiver && beside(this.value, this.library.receiver, []);
  }

  argument(index: number): Value | null {
    const expr = this.call.args[index];
    return expr ? beside(this.value, expr, []) : null;
  }

  strings(index: number): string[] {
    const value = this.argument(index);
    return value ? stringsOf(this.flow, value) : [];
  }
}
