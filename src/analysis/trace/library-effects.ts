// What one call does outside the process, by the descriptions of libraries. This is all that a trace asks about them.
import type { Edge } from "../../engine/callgraph/edges.ts";
import { type Flow, type Frame, valueAt } from "../../engine/flow/index.ts";
import type { Gap } from "../../engine/gaps.ts";
import { libraryCall } from "../../engine/references/library-call.ts";
import { type Func, isExternal } from "../../resolve/symbols.ts";
import { type Effect, Use } from "./effect.ts";
import { ENV_CALL, ENV_PACKAGES, envEffects } from "./env.ts";
import { TAG_PACKAGES } from "./env-tags.ts";
import { eventEffects, isBroker } from "./events.ts";
import { hooksOf } from "./gorm.ts";
import { httpEffects, isHttpClientCall } from "./outbound.ts";
import { recordsAt, type Stored } from "./records.ts";
import { callBehind } from "./stand-in.ts";
import { databaseEffects, isDatabase, SQL, SQL_METHOD, sqlTables } from "./tables.ts";

export interface Outcome {
  effects: Effect[];
  /** The structs that the call stores, or fills with rows. */
  records: Stored[];
  /** The project's functions that the library runs during the call, such as an ORM's hooks. */
  hooks: Func[];
  gaps: Gap[];
}

/**
 * Whether a call is into a described library, and may have an outcome in some call context. It goes by types alone, and
 * is cheap. Such a call is not read into any further.
 */
export function isDescribed(edge: Edge): boolean {
  const library = libraryCall(edge);
  if (!library) return false;
  const { path, name } = library;
  if (path === "os" || path === "syscall") return ENV_CALL.test(`${name}(`);
  return (
    [ENV_PACKAGES, TAG_PACKAGES, SQL, /\/squirrel$/].some((each) => each.test(path)) ||
    isDatabase(path) ||
    isBroker(path) ||
    isHttpClientCall(library)
  );
}

/**
 * For a call that `isDescribed`, and for a call on an interface of the project that none of its own types answers, which
 * may stand for a library's type.
 */
export function outcomeOf(flow: Flow, edge: Edge, frame: Frame | null): Outcome {
  const value = valueAt({ checker: edge.checker, expr: edge.call }, frame);
  const library = callBehind(edge, frame) ?? libraryCall(edge);
  if (!library) {
    const isQuery = edge.callee && !isExternal(edge.callee) && SQL_METHOD.test(edge.callee.name);
    return { effects: isQuery ? sqlTables({ flow, value, call: edge.call }) : [], records: [], hooks: [], gaps: [] };
  }
  const use = new Use(flow, value, edge.call, library);
  const effects = [envEffects, httpEffects, eventEffects, databaseEffects].flatMap((effectsOf) => effectsOf(use));
  const records = recordsAt(use, effects);
  return {
    effects: effects.map((each) =>
      each.kind === "table" ? { kind: "table", name: each.name, access: each.access } : each,
    ),
    records,
    hooks: [...new Set(records.flatMap(({ model }) => hooksOf(model, library)))],
    gaps: [],
  };
}
