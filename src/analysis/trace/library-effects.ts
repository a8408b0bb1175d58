// What one call does outside the process, by the descriptions of libraries. This is all that a trace asks about them.
import type { Edge } from "../../engine/callgraph/edges.ts";
import { Flow, type Frame, valueAt } from "../../engine/flow/index.ts";
import { distinctGaps, type Gap } from "../../engine/gaps.ts";
import { select } from "../../resolve/members.ts";
import { type Func, isExternal, likelyName, type TypeName } from "../../resolve/symbols.ts";
import type { Route } from "../handlers/route.ts";
import { type Described, describedAs, describedAt, describedBehind } from "./described.ts";
import { type Effect, type Finding, gapIn } from "./effect.ts";
import { findingsAt } from "./readers/index.ts";
import type { Stored } from "./records.ts";
import { Use } from "./use.ts";

export interface Outcome {
  effects: Effect[];
  /** The structs that the call stores, or fills with rows. */
  records: Stored[];
  /** The project's functions that the library runs during the call, such as an ORM's hooks. */
  hooks: Func[];
  gaps: Gap[];
}

const CUT_SHORT = "The calls that build a query were too many to follow, so it may touch other tables than are shown.";

/**
 * Whether a call is into a described library, and may have an outcome in some call context. It goes by types alone, and
 * is cheap. Such a call is not read into any further.
 */
export function isDescribed(edge: Edge): boolean {
  return describedAt(edge) !== null;
}

/** Whether the user describes a function of the project. A call that reaches it in any way is not read any further. */
export function isDescribedTarget(func: Func): boolean {
  return !!func.declaration && !isExternal(func) && describedAs(func.declaration.package.program, func) !== null;
}

export function useOf(
  flow: Flow,
  { checker, call }: Pick<Edge, "checker" | "call">,
  frame: Frame | null,
  { entry, path }: Described,
): Use {
  return new Use(flow, valueAt({ checker, expr: call }, frame), call, { broker: likelyName(path), ...entry });
}

function outcomeFrom(findings: readonly Finding[], hookNames: readonly string[] = []): Outcome {
  const records = findings.flatMap((each) =>
    each.kind === "record" && each.model.declaration?.keyword === "type"
      ? { model: each.model, table: each.table }
      : [],
  );
  const hooks = records.flatMap(({ model }) => hookNames.map((name) => select(model.type(), name, null)?.member));
  const effects = findings.filter(
    (each) => each.kind !== "record" && each.kind !== "gap" && each.kind !== "subscription",
  );
  return {
    effects: [...new Map(effects.map((each) => [JSON.stringify(each), each])).values()],
    records,
    hooks: [...new Set(hooks.filter((member) => member?.kind === "func"))],
    gaps: distinctGaps(findings.flatMap((each) => (each.kind === "gap" ? each.gap : []))),
  };
}

/**
 * For a call that `isDescribed`; for a call on an interface of the project that none of its own types answers, which
 * may stand for a library's type; and for a call whose `target` is one that `isDescribedTarget`.
 */
export function outcomeOf(flow: Flow, edge: Edge, frame: Frame | null, target?: Func): Outcome {
  const described = target ? describedAs(flow.program, target) : (describedAt(edge) ?? describedBehind(edge, frame));
  return describedOutcome(flow, edge, frame, described);
}

export function describedOutcome(flow: Flow, edge: Edge, frame: Frame | null, described: Described | null): Outcome {
  if (!described) return outcomeFrom([]);
  const use = useOf(flow, edge, frame, described);
  const { limit } = flow;
  const findings = findingsAt(use);
  // A chain that was cut short may hold a `Table` or a `Preload` that was not seen.
  const { naming, reader } = described.entry;
  const isCutShort =
    flow.limit !== limit && (naming || reader === "ent") && !findings.some(({ kind }) => kind === "gap");
  return outcomeFrom([...findings, ...(isCutShort ? [gapIn(use, "limit", CUT_SHORT)] : [])], described.entry.hooks);
}

/** For a handler that a library supplies for a struct: that struct, and the handler's effect on its table. */
export function suppliedBy({ handler, site, method }: Route): { entity: TypeName; effect: Effect } | null {
  const described = handler.func && isExternal(handler.func) ? describedAt(site) : null;
  const flow = new Flow(site.checker.declaration.package.program, "quick");
  const [record] = described?.entry.naming ? outcomeFrom(findingsAt(useOf(flow, site, null, described))).records : [];
  if (!record?.table) return null;
  return {
    entity: record.model,
    effect: { kind: "table", name: record.table, access: method === "GET" ? "read" : "write" },
  };
}
