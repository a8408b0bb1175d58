// The data of the trace view, which is also its JSON: the tree of steps as a list in the order of the request.
import { sliceGroups } from "../../analysis/fingerprint/slices.ts";
import { compareTexts } from "../../analysis/routes/routes.ts";
import { readCode } from "../../analysis/slice/code.ts";
import { cut } from "../../analysis/slice/cut.ts";
import { identsOf } from "../../analysis/slice/paths.ts";
import { type Action, effectIn, isStep, type Step } from "../../analysis/trace/actions.ts";
import type { Access, Effect, RemoteEffect } from "../../analysis/trace/effect.ts";
import type { Layer } from "../../analysis/trace/layers.ts";
import { traceOf } from "../../analysis/trace/trace.ts";
import type { Gap } from "../../engine/gaps.ts";
import { type Site, siteOf } from "../../engine/references/sites.ts";
import { isExternal, outermost, placeOf, shortName } from "../../resolve/symbols.ts";
import type { Place } from "../diagram.ts";
import { type EntryData, entryData } from "../entries/data.ts";
import type { OptionSpecs, Options, Request } from "../options.ts";
import { quoteOf } from "../quote.ts";
import {
  type ModelData,
  type Named,
  namedOf,
  type RouteData,
  reportMissing,
  routeData,
  summaryOf,
} from "../routes/data.ts";
import type { ViewContext } from "../view.ts";
import { startIn } from "./start.ts";

export const TRACE_OPTIONS = {
  in: { type: "string", default: null, description: "the packages of the service, such as ./cmd/orders" },
  depth: { type: "integer", default: 6, min: 0, max: 100, description: "how many steps below the handler to show" },
  slices: { type: "boolean", default: false, description: "show each step's code, reduced to what leads to the next" },
  include: {
    type: "list",
    default: null,
    description: "show only the steps in these packages or functions, such as ./orders/...",
  },
  exclude: {
    type: "list",
    default: null,
    description: "leave out these packages or functions and all that they do, such as audit.*",
  },
} as const satisfies OptionSpecs;

type Shown = Exclude<Effect, { kind: "storage" }>;
type Of<Kind> = Omit<Extract<RemoteEffect, { kind: Kind }>, "kind">;

/** One of several things that exclude each other: an implementation of an interface, or an arm of an `if`. */
export interface AlternativeData {
  /** The same number for the alternatives of one choice. */
  choice: number;
  /** The interface's method or the function value that is called. Null for an arm. */
  call: string | null;
  label: string;
  /** Set if the call is made on each element of a list. The alternatives then do not exclude each other. */
  inLoop?: true;
}

export interface StepData extends Named {
  layer: Layer;
  /** Middleware and the handler have 0. */
  depth: number;
  /** `2.1` is the first step below the second. */
  number: string;
  /** The number as pages show it: the implementations behind one call are `2.1a` and `2.1b`. */
  mark: string;
  /** On the first of those implementations: the call, and its own mark. */
  opens: { call: string; mark: string; inLoop?: true } | null;
  summary: string;
  /** The step's type, or else its package. This is its participant in the diagram. */
  owner: string;
  /** For a package, its import path and a dot. */
  ownerId: string | null;
  /** Where the type is declared. For a package, the top of the step's file. */
  ownerPlace: Place;
  /** The interface or the gRPC method through which the step is reached. */
  via: string | null;
  viaId: string | null;
  /** Where that interface is declared. */
  viaPlace: Place | null;
  /** Only in `brief`: the other implementations of that interface which have the same effects. */
  alike: Named[];
  mode: "go" | "defer" | null;
  /** `after` is the number of child steps that come before the effect. */
  effects: (Shown & { label: string; after: number; when: AlternativeData[] })[];
  /** The alternatives that the step is part of within the step above, outermost first. */
  when: AlternativeData[];
  /** True if the step appeared earlier, where its child steps are listed. */
  repeated: boolean;
  /** How many child steps are left out because of `depth`. */
  omitted: number;
  code?: string;
}

export interface TraceData {
  /** `POST /orders`, an entry's name, or a function's short name. */
  name: string;
  /** Where the route or the entry is registered, or the function is declared. */
  site: Site;
  /** Null for any other entry, and for a function. */
  route: RouteData | null;
  /** Null for a route and for a function. */
  entry: EntryData | null;
  /** A sentence that says what `include` and `exclude` leave out. */
  narrowed?: string;
  steps: StepData[];
  /** The steps with equivalent stores, such as a driver for each database, merged. Null if there are none to merge. */
  brief: StepData[] | null;
  models: ModelData[];
  tables: { name: string; access: Access }[];
  env: string[];
  outbound: Of<"outbound">[];
  events: Of<"event">[];
  gaps: Gap[];
  truncated?: true;
}

function labelOf(effect: Shown): string {
  switch (effect.kind) {
    case "table":
      return `${effect.access}s ${effect.name}`;
    case "env":
      return `reads $${effect.name}`;
    case "outbound":
      return `${effect.method} ${effect.target}`;
    case "event":
      return `publishes ${effect.topic}`;
  }
}

/** A step that leads nowhere is shown whole. */
function sliceOf({ callable, role, actions }: Step, { restsOn, quote }: ViewContext): string | undefined {
  const { func } = callable;
  const code = func && !isExternal(func) ? readCode(func) : null;
  if (!code) return undefined;
  const passesOn =
    role === "middleware" ? [...code.text.matchAll(/\.ServeHTTP\(|\.Next\(\)|\b(?:next|handler)\(/g)] : [];
  const marked = [...actions.flatMap(({ offsets }) => offsets), ...passesOn.map(({ index }) => index)];
  const selection = { marked, show: [marked.length > 0 ? "exits" : "all"] } as const;
  restsOn?.(sliceGroups(code, selection));
  const slice = cut(code, { ...selection, comments: true, marks: true });
  // A call is marked at one of its parentheses.
  const calls = code.paths.filter(({ call }) => call && (marked.includes(call.open) || marked.includes(call.end - 1)));
  const callees = calls.flatMap(({ named }) => identsOf(named).slice(-1));
  quote?.(quoteOf(code.checker.declaration, slice.pieces, callees));
  return slice.code;
}

/** Describes what a step does without naming the step's own type, so that implementations can be compared. */
function workOf({ owner, actions }: Step): string[] {
  const describe = (action: Step["actions"][number]): string | string[] => {
    if (!isStep(action)) return action.kind === "storage" ? [] : labelOf(action);
    const { id, func } = action.callable;
    return action.owner === owner ? `${func?.name}(${workOf(action)})` : id;
  };
  return actions.flatMap(describe).sort();
}

/** Groups the stores behind one interface call that do the same work. The first store stands for its group. */
function alikeIn(steps: readonly Step[]): Step[][] {
  const groups = new Map<unknown, Step[]>();
  for (const step of steps) {
    const { via, callable } = step;
    const work = via && step.layer === "store" ? workOf(step) : [];
    const key = work.length > 0 ? JSON.stringify([via?.id, callable.func?.name, step.offsets, work]) : step;
    groups.set(key, [...(groups.get(key) ?? []), step]);
  }
  return [...groups.values()];
}

type Marked = Pick<StepData, "mark" | "opens">;

/** The marks of the steps below one step. Each step comes with those that are merged into it. */
function marksOf(steps: readonly Step[][], parent: string): Marked[] {
  const calls = steps.map(([step]) => (step?.when.at(-1)?.call ? step.when.at(-1) : undefined));
  let [number, letter] = [0, 0];
  return calls.map((own, index) => {
    const continues = own !== undefined && calls[index - 1]?.choice === own.choice;
    const opens = own?.call && !continues && calls[index + 1]?.choice === own.choice ? own.call : null;
    letter = continues ? letter + 1 : 0;
    if (!continues) number++;
    const mark = `${parent}.${number}`;
    const suffix = String.fromCharCode(97 + (letter % 26)).repeat(1 + Math.floor(letter / 26));
    const opened = opens ? { call: opens, mark, ...(own?.inLoop && { inLoop: own.inLoop }) } : null;
    return { mark: continues || opens ? mark + suffix : mark, opens: opened };
  });
}

function listed(
  context: ViewContext,
  roots: readonly Step[],
  { depth: maxDepth, slices }: Options<typeof TRACE_OPTIONS>,
  group: typeof alikeIn,
): StepData[] {
  const found: StepData[] = [];
  const expanded = new Set<string>();
  const choices = new Map<object, number>();
  const whenOf = ({ when }: Action): AlternativeData[] =>
    when.map(({ choice, ...alternative }) => {
      if (!choices.has(choice)) choices.set(choice, choices.size + 1);
      return { choice: choices.get(choice) ?? 0, ...alternative };
    });
  const add = ([step, ...alike]: readonly Step[], numbers: readonly number[], marked: Marked): void => {
    if (!step) return;
    const depth = numbers.length - 1;
    const { callable, via, rpc, mode } = step;
    const below = group(step.actions.filter(isStep));
    const key = JSON.stringify([
      callable.id,
      step.actions.map((each) => (isStep(each) ? [each.callable.id, workOf(each)] : effectIn(each))),
    ]);
    const repeated = below.length > 0 && expanded.has(key);
    const isCut = depth >= maxDepth && !repeated;
    const effects = step.actions.flatMap((action, index) => {
      if (isStep(action)) return [];
      const effect = effectIn(action);
      if (effect.kind === "storage") return [];
      const after = below.filter(([first]) => first && step.actions.indexOf(first) < index).length;
      return { ...effect, label: labelOf(effect), after, when: whenOf(action) };
    });
    const func = callable.func && outermost(callable.func);
    const home = func ? shortName(func).replace(/\.[^.]*$/, "") : callable.name;
    const code = slices && !found.some(({ id }) => id === callable.id) ? sliceOf(step, context) : undefined;
    found.push({
      ...namedOf(callable),
      layer: step.layer,
      depth,
      number: numbers.join("."),
      ...marked,
      summary: summaryOf(callable),
      owner: step.owner ? shortName(step.owner) : home,
      ownerId: step.owner?.id ?? (func && `${func.packagePath}.${func.receiver?.name ?? ""}`),
      ownerPlace: step.owner ? placeOf(step.owner) : { file: namedOf(callable).file, line: 1 },
      via: rpc ?? (via && shortName(via)),
      alike: alike.map((each) => namedOf(each.callable)),
      viaId: via?.id ?? null,
      viaPlace: via ? placeOf(via) : null,
      mode,
      effects,
      when: whenOf(step),
      repeated,
      omitted: isCut ? below.length : 0,
      ...(code && { code }),
    });
    if (repeated || isCut) return;
    expanded.add(key);
    for (const [index, each] of marksOf(below, marked.mark).entries())
      add(below[index] ?? [], [...numbers, index + 1], each);
  };
  for (const [index, root] of roots.entries()) add([root], [index + 1], { mark: String(index + 1), opens: null });
  return found;
}

/** The distinct effects of all steps, at any depth. */
function effectsOf(roots: readonly Step[]): Effect[] {
  const found = new Map<string, Effect>();
  const seen = new Set<Step["actions"]>();
  const add = ({ actions }: Step): void => {
    if (seen.size === seen.add(actions).size) return;
    for (const action of actions) {
      if (isStep(action)) add(action);
      else found.set(JSON.stringify(effectIn(action)), action);
    }
  };
  roots.forEach(add);
  return [...found.values()];
}

function narrowingOf({ include, exclude }: Options<typeof TRACE_OPTIONS>): Pick<TraceData, "narrowed"> {
  const codes = (patterns: readonly string[]): string => patterns.map((each) => `\`${each}\``).join(", ");
  const sentences = [
    ...(include?.length ? [`Only the steps in ${codes(include)} are shown.`] : []),
    ...(exclude?.length ? [`Left out, with all that is done there: ${codes(exclude)}.`] : []),
  ];
  return sentences.length > 0 ? { narrowed: sentences.join(" ") } : {};
}

export function traceData(context: ViewContext, { subject, options }: Request<typeof TRACE_OPTIONS>): TraceData | null {
  const start = startIn(context, subject, options.in);
  if (!start) return null;
  const { name, site, route, entry } = start;
  if (route) reportMissing(context, route);
  const trace = traceOf(context.program, start, options);
  const steps = listed(context, trace.steps, options, (all) => all.map((step) => [step]));
  const brief = listed(context, trace.steps, options, alikeIn);
  const effects = effectsOf(trace.steps);
  const detail = `Steps below depth ${options.depth} are not listed, though what they touch is. Raise \`depth\` to see them.`;
  const folded = steps.flatMap(({ omitted, file, line }): Gap[] =>
    omitted > 0 ? [{ reason: "limit", detail, site: { file, line, column: 1 } }] : [],
  );
  const gaps = [...trace.gaps, ...folded];
  return {
    name,
    site: siteOf(site),
    route: route ? routeData(route) : null,
    entry: entry && entryData(entry),
    ...narrowingOf(options),
    steps,
    brief: brief.some(({ alike }) => alike.length > 0) ? brief : null,
    models: trace.models.map(({ model, table }) => ({
      id: model.id,
      name: shortName(model),
      table,
      ...placeOf(model),
    })),
    tables: effects
      .flatMap((each) => (each.kind === "table" ? { name: each.name, access: each.access } : []))
      .sort((a, b) => compareTexts(a.name, b.name) || compareTexts(a.access, b.access)),
    env: effects.flatMap((each) => (each.kind === "env" ? each.name : [])).sort(),
    outbound: effects.flatMap((each) =>
      each.kind === "outbound" ? { protocol: each.protocol, method: each.method, target: each.target } : [],
    ),
    events: effects.flatMap((each) => (each.kind === "event" ? { broker: each.broker, topic: each.topic } : [])),
    gaps,
    ...(gaps.some(({ reason }) => reason === "limit") && { truncated: true }),
  };
}
