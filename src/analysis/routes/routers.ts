// Says which node of a router tree a value is. A node is identified by the call that made it and that call's context.
import {
  beside,
  Flow,
  type Frame,
  frameOf,
  keyOf,
  type Origin,
  stepField,
  type Value,
} from "../../engine/flow/index.ts";
import type { RouterKind } from "../../libraries/router-index.ts";
import type { Program } from "../../program/program.ts";
import { enclosingFunc } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Span } from "../../syntax/tree.ts";
import { isDefault } from "./branches.ts";
import type { Recognizer, RouterType } from "./recognize.ts";
import type { Event } from "./replay.ts";

export interface RouterNode {
  kind: RouterKind;
  /** Null for the default mux, a zero value, and a router of unknown origin. */
  made: Event | null;
  /** The expression of a group whose origin is unknown. */
  gap: string | null;
}

/** The calls and the loop iterations that lead to a place, outermost first. */
function historyOf(frame: Frame | null, at: Span): object[] {
  if (!frame) return [];
  const iterations = [...(frame.pins ?? [])].filter(([{ body }]) => body.start <= at.start && at.start < body.end);
  const { entry } = frame;
  const before = entry ? [...historyOf(entry.caller, entry.site.call), entry.site.call] : [];
  return [...before, ...iterations.map(([, row]) => row)];
}

function sharedLength(a: readonly object[], b: readonly object[]): number {
  const first = a.findIndex((each, index) => each !== b[index]);
  return first < 0 ? a.length : first;
}

export class Routers {
  private readonly nodes = new Map<unknown, RouterNode>();
  /** The events, indexed by their call and by the callbacks that they run. */
  private readonly makers = new Map<object, Event[]>();

  private readonly created: Event[];

  constructor(
    private readonly program: Program,
    private readonly recognizer: Recognizer,
    events: readonly Event[],
  ) {
    this.created = events.filter(({ operation }) => operation.does === "create");
    for (const event of events) {
      for (const key of [event.call, ...event.callbacks]) {
        const list = this.makers.get(key) ?? [];
        list.push(event);
        this.makers.set(key, list);
      }
    }
  }

  madeBy(event: Event): RouterNode {
    return this.node(event, { kind: event.on.kind, made: event, gap: null });
  }

  defaultOf(kind: RouterKind): RouterNode {
    return this.node(kind, { kind, made: null, gap: null });
  }

  /** The nodes that an event is called on. */
  receiversOf(event: Event, within: ReadonlySet<Event> = new Set()): RouterNode[] {
    const { router, on } = event;
    if (!router) return [this.defaultOf(on.kind)];
    if (within.has(event)) return [];
    return this.nodesOf(router, on, event, new Set([...within, event]));
  }

  /**
   * The nodes that a value may be. Where value flow loses the call context, as it does through a field, the context
   * nearest to the event `asker` is chosen.
   */
  nodesOf(
    value: Value,
    type: RouterType,
    asker: Event | null,
    within: ReadonlySet<Event> = new Set(),
    embeddings = new Set<Span>(),
  ): RouterNode[] {
    const flow = new Flow(this.program);
    const { through } = this.recognizer.typeOf(value) ?? type;
    const starts = through.length > 0 ? stepField(flow, value, through, value, false).sources : [value];
    const isKnown = (each: Value): boolean => this.makerOf(each) !== null || this.recognizer.holderOf(each) !== null;
    const ends: Origin[] = [];
    const seen = new Set<string>();
    const nodesAt = (origin: Origin): RouterNode[] => {
      // A struct of the project that embeds a router, behind the router's interface.
      const embedding = origin.end === "made" ? this.recognizer.typeOf(origin) : null;
      if (embedding?.through.length && embeddings.size < embeddings.add(origin.expr).size)
        return this.nodesOf(origin, type, asker, within, embeddings);
      if (origin.end !== "stopped") ends.push(origin);
      if (origin.end !== "stopped" || seen.size === seen.add(keyOf(origin)).size) return [];
      const holder = this.recognizer.holderOf(origin);
      if (holder) return this.nodesOf(holder, type, asker, within);
      if (!isKnown(origin)) return search(origin);
      return this.eventsMaking(origin, asker).flatMap((event) =>
        event.operation.does !== "amend" && event.operation.returns
          ? this.madeBy(event)
          : this.receiversOf(event, within),
      );
    };
    // A router that is made under `if r == nil` counts only if no other arrives.
    const search = (start: Value): RouterNode[] => {
      const { origins } = flow.origins(start, { stop: (each) => isKnown(each) || (each !== start && isDefault(each)) });
      const given = origins.filter((each) => !isDefault(each)).flatMap(nodesAt);
      return given.length > 0 ? given : origins.filter(isDefault).flatMap(nodesAt);
    };
    const found = starts.flatMap(search);
    return found.length > 0 ? [...new Set(found)] : [this.standIn(ends[0] ?? { ...value, end: "zero" }, value, type)];
  }

  private node(key: unknown, fresh: RouterNode): RouterNode {
    const node = this.nodes.get(key) ?? fresh;
    this.nodes.set(key, node);
    return node;
  }

  private standIn({ checker, expr, end }: Origin, value: Value, { kind }: RouterType): RouterNode {
    const standard = this.recognizer.defaultAt({ checker, expr });
    if (standard) return this.defaultOf(standard.kind);
    const gap = end !== "made" && kind.partial ? value.checker.declaration.source(value.expr) : null;
    // A container such as fx passes on what a constructor gave it, and can hold only one value of a type.
    const [only, other] =
      end === "outside" && expr.kind === "Ident" && !gap
        ? this.created.filter(({ on }) => on.kind.framework === kind.framework)
        : [];
    if (only && !other) return this.madeBy(only);
    return this.node(checker.meaning(expr) ?? expr, { kind, made: null, gap });
  }

  /** The call to a router that a value is, or the callback whose parameter it is. */
  private makerOf({ checker, expr, frame }: Value): Value["expr"] | Func | null {
    if (expr.kind === "Call") return this.makers.has(expr) ? expr : null;
    const symbol = expr.kind === "Ident" ? checker.meaning(expr) : null;
    const owner = symbol?.kind === "var" && symbol.role === "param" && enclosingFunc(checker.declaration, symbol.at);
    if (!owner || !this.makers.has(owner)) return null;
    const entry = frameOf(frame, owner)?.entry;
    return entry?.target.func === owner && !this.makers.has(entry.site.call) ? null : owner;
  }

  private eventsMaking(origin: Value, asker: Event | null): Event[] {
    const key = this.makerOf(origin);
    const all = (key && this.makers.get(key)) ?? [];
    if (all.length < 2 || !key) return all;
    const entry = key.kind === "func" ? frameOf(origin.frame, key)?.entry : null;
    const made = entry?.target.func === key ? beside({ ...origin, frame: entry.caller }, entry.site.call) : origin;
    const known = made.expr.kind === "Call" ? historyOf(made.frame, made.expr).reverse() : [];
    const fitting = all.filter((event) => {
      const own = historyOf(event.frame, event.call).reverse();
      const isSameCall = made.expr.kind !== "Call" || made.expr === event.call;
      return isSameCall && sharedLength(known, own) >= Math.min(known.length, own.length);
    });
    const asked = asker ? [asker.start, ...historyOf(asker.frame, asker.call)] : [];
    const candidates = fitting.length > 0 ? fitting : all;
    const nearness = candidates.map(({ start, frame, call }) =>
      sharedLength([start, ...historyOf(frame, call)], asked),
    );
    const nearest = nearness.reduce((most, each) => Math.max(most, each), 0);
    return candidates.filter((_, index) => nearness[index] === nearest);
  }
}
