// Turns a slice section into its tree of slices: the functions that it names, and those that `depth` reaches.
import { sliceGroups } from "../../analysis/fingerprint/slices.ts";
import { arrivalsOf } from "../../analysis/slice/carry.ts";
import type { Code } from "../../analysis/slice/code.ts";
import { cut } from "../../analysis/slice/cut.ts";
import { type Hit, nameOf, namesIn, offsetsOf } from "../../analysis/slice/focus.ts";
import { sourcesOf, usesOf } from "../../analysis/slice/follow.ts";
import { capturedHits } from "../../analysis/slice/statements.ts";
import { type Func, placeOf, shortName } from "../../resolve/symbols.ts";
import { textOf } from "../../syntax/pieces.ts";
import type { Span } from "../../syntax/tree.ts";
import { quoteOf } from "../quote.ts";
import { functionToReadIn } from "../subject.ts";
import type { Problem, ViewContext } from "../view.ts";
import { checkedCode, checkedHits, checkedLink } from "./claims.ts";
import type { SliceRequest } from "./options.ts";
import { checkedCaptures } from "./query.ts";
import { type Claimant, type Explanation, explained, partsFor } from "./selection.ts";

export interface SliceData {
  id: string;
  name: string;
  file: string | null;
  line: number;
  heading: string | null;
  comment: string | null;
  focus: string[];
  code: string;
  /** The texts of the numbers in `code`. */
  explain: Explanation[];
  /** Empty for external code, like its `line`. */
  keptLines: number[];
  /** The whole function, if that was asked for and the slice leaves something out. */
  full: string | null;
  /** How a nested slice is linked to its parent slice. `name` is the parent's name. */
  via: { direction: "into" | "from"; name: string; label: string | null } | null;
  into: SliceData[];
  from: SliceData[];
  /** The IDs of the functions that the focus also goes into from here, and that are shown elsewhere. */
  alsoInto: string[];
  truncated?: true;
}

interface Draft extends Pick<SliceData, "focus" | "via" | "alsoInto" | "truncated"> {
  code: Code;
  request: SliceRequest;
  /** Null for a function that only `depth` reaches. */
  claimant: Claimant | null;
  hits: Hit[];
  /** Of the query. Their paths are among the hits. */
  captures: Span[];
  into: Draft[];
  from: Draft[];
}

export function sliceData(context: ViewContext, request: SliceRequest): SliceData | null {
  const named: Draft[] = [];
  const root = readDraft(context, request, [], named);
  const shown = new Map(named.toReversed().map((draft) => [draft.code.func, draft]));
  for (const { draft, hits } of named.map((draft) => ({ draft, hits: draft.hits }))) deepen(draft, hits, shown);
  return root && finished(context, root);
}

function emptyDraft(code: Code, request: SliceRequest): Draft {
  return {
    code,
    request,
    claimant: null,
    hits: [],
    captures: [],
    focus: [],
    via: null,
    into: [],
    from: [],
    alsoInto: [],
  };
}

function readDraft(context: ViewContext, request: SliceRequest, at: Problem["at"], all: Draft[]): Draft | null {
  const { match, depth, follow, query } = request.options;
  const focus = [...(request.options.focus ?? [])];
  const func = functionToReadIn(context, request.subject, [...at, "subject"]);
  const code = func && checkedCode(context, func, [...at, "subject"]);
  const hits = focus.flatMap((name, i) => (code ? checkedHits(context, code, name, match, [...at, "focus", i]) : []));
  const captures = code && query !== null ? checkedCaptures(context, code, query, [...at, "query"]) : [];
  if (focus.length === 0 && query === null && (depth > 0 || follow.some((way) => way !== "none"))) {
    context.warn(`"${depth > 0 ? "depth" : "follow"}" does nothing without a focus`);
  }
  const draft: Draft | null = code && {
    ...emptyDraft(code, request),
    claimant: { context, at },
    hits: hits.concat(captures.flatMap((capture) => capturedHits(code, capture))),
    captures,
    focus,
  };
  if (draft) all.push(draft);
  for (const direction of ["into", "from"] as const) {
    for (const [i, nested] of request.options[direction].entries()) {
      const other = readDraft(context, nested, [...at, direction, i], all);
      if (!draft || !other) continue;
      const [caller, callee] = direction === "into" ? [draft, other] : [other, draft];
      const label = checkedLink(context, caller.code.func, callee.code.func, [...at, direction, i, "subject"]);
      other.via = { direction, name: shortName(draft.code.func), label };
      draft[direction].push(other);
    }
  }
  return draft;
}

/** A function is shown once, where it is first named or reached, with every focus that arrives in it. */
function deepen(start: Draft, hits: readonly Hit[], shown: Map<Func, Draft>): void {
  const { options } = start.request;
  const widen = (code: Code, found: readonly Hit[]) => (options.follow.includes("uses") ? usesOf(code, found) : found);
  const { arrivals, truncated } = arrivalsOf({ code: start.code, hits }, options.depth, widen);
  if (truncated) start.truncated = true;
  const draftOf = (func: Func) => (func === start.code.func ? start : shown.get(func));
  const request = { ...start.request, heading: null, comment: null };
  for (const { code, hits, focus, callers } of arrivals) {
    const known = draftOf(code.func);
    const draft = known ?? emptyDraft(code, request);
    draft.hits = draft.hits.concat(hits);
    draft.focus = [...new Set([...draft.focus, ...focus])];
    const [first] = callers;
    if (known || !first) continue;
    draft.via = { direction: "into", name: shortName(first[0]), label: first[1] };
    draftOf(first[0])?.into.push(draft);
    shown.set(code.func, draft);
  }
  for (const { code, callers } of arrivals) {
    for (const caller of [...callers.keys()].flatMap((func) => draftOf(func) ?? [])) {
      const isBelow = caller.into.some((each) => each.code.func === code.func);
      if (!isBelow && !caller.alsoInto.includes(code.func.id)) caller.alsoInto.push(code.func.id);
    }
  }
}

function finished(
  context: ViewContext,
  { code, request, claimant, hits, captures, into, from, ...rest }: Draft,
): SliceData {
  const { focus, query, comments, doc, trim, follow, full } = request.options;
  const captured = captures.flatMap((capture) => capturedHits(code, capture));
  const marked = [
    ...captures.map(({ start }) => start),
    ...offsetsOf(follow.includes("uses") ? usesOf(code, hits) : hits),
    ...(follow.includes("sources") ? sourcesOf(code, hits, captured) : []),
  ];
  const whole = partsFor("whole", code, request, claimant);
  const hidden = partsFor("hide", code, request, claimant);
  const show = request.options.show ?? [focus?.length || query !== null || whole.length > 0 ? "exits" : "all"];
  const slice = cut(code, { marked, show, whole, hidden, trim, comments, doc, marks: true });
  context.restsOn?.(sliceGroups(code, { marked, show, whole, hidden, trim }));
  const uncut = full ? cut(code, { marked: [], show: ["all"], comments: true, doc, marks: true }) : null;
  const { pieces, explain } = claimant
    ? explained(code, slice, request, claimant)
    : { pieces: slice.pieces, explain: [] };
  const longer = uncut?.code === slice.code ? null : uncut;
  // A query captures whole statements, and marking each name in those would single out nothing.
  const sought = rest.focus.flatMap(namesIn);
  const names = hits.map(nameOf).filter(({ name }) => captures.length === 0 || sought.includes(name));
  context.quote?.(quoteOf(code.checker.declaration, pieces, names));
  if (longer) context.quote?.(quoteOf(code.checker.declaration, longer.pieces, names));
  const place = placeOf(code.func);
  const firstLine = code.checker.declaration.position(0).line;
  return {
    id: code.func.id,
    name: shortName(code.func),
    ...place,
    heading: request.heading,
    comment: request.comment,
    code: textOf(pieces),
    explain,
    keptLines: place.file === null ? [] : slice.lines.map((line) => firstLine + line),
    full: longer?.code ?? null,
    ...rest,
    into: into.map((each) => finished(context, each)),
    from: from.map((each) => finished(context, each)),
  };
}

/** A slice and all the slices nested in it, parents first. */
export function allSlices(slice: SliceData): SliceData[] {
  return [slice, ...slice.into.flatMap(allSlices), ...slice.from.flatMap(allSlices)];
}
