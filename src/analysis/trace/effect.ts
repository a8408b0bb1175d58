// What a call can do to the world outside the process.
import { type Gap, type GapReason, gapAt } from "../../engine/gaps.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import type { Use } from "./use.ts";

export type Access = "read" | "write";

export type Effect =
  | { kind: "table"; name: string; access: Access }
  /** A database is used, and no table can be named, as with Redis. */
  | { kind: "storage" }
  | { kind: "env"; name: string }
  | RemoteEffect;

/** An effect on another service. */
export type RemoteEffect =
  /** `method` is as a route's. */
  | { kind: "outbound"; protocol: "http" | "grpc"; method: string; target: string }
  | { kind: "event"; broker: string; topic: string };

/** One thing that reading a described call tells. */
export type Finding =
  | Effect
  | { kind: "record"; model: TypeName; table: string | null }
  | { kind: "subscription"; broker: string; topic: string }
  | { kind: "gap"; gap: Gap };

export function gapIn({ value: { checker }, call }: Use, reason: GapReason, detail: string): Finding {
  return { kind: "gap", gap: gapAt({ checker, call }, reason, detail) };
}

/** Whether nothing of a text is known, as in `<topic>`. */
export function isBlank(text: string): boolean {
  return /^<[^<]*>$/.test(text);
}
