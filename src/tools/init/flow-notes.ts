// Drafts the chapter of the main flows. Each is a walk of short slices, from where the work starts to what it leads to.
import { readCode } from "../../analysis/slice/code.ts";
import { callsIn } from "../../engine/references/sites.ts";
import { docOf } from "../../resolve/functions.ts";
import { type Func, memberName, shortName } from "../../resolve/symbols.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { nameFor } from "./focus.ts";
import { workOf } from "./survey/flow-weights.ts";
import { ranked } from "./survey/ranking.ts";
import type { Reached } from "./survey/reach.ts";
import type { Start } from "./survey/starts.ts";
import { walkFrom } from "./survey/walk.ts";
import { WalkWriter } from "./walk-section.ts";
import { patternOf, summaryOf } from "./wording.ts";

export interface Flow {
  start: Start;
  draft: Draft;
  /** The functions that its page shows. */
  funcs: Func[];
}

/** A flow past the `least` must weigh `leastPart` of the first. */
const FLOWS = { least: 3, most: 5, leastPart: 0.16 };
/** How many more are ranked, for the last chapter to point to. */
const OTHERS = 8;
const WALK_SIZE = 11;
/** A flow keeps a function while it has at least this part of the share that another has in it. */
const CLOSER = 0.8;

/** What a user calls a start: a command line, a route, or a function. */
export function labelOf({ entry, func }: Start): string {
  if (!entry) return func.receiver ? memberName(func) : shortName(func);
  const name = entry.kind === "timer" ? shortName(func).replace(/(?:\$\d+)+$/, "") : entry.name;
  return name.replace(/^ANY |^GRPC \/(?:\w+\.)*|(?<=^\w+ )<[^>]*>(?=\/)/, "").replaceAll("`", "");
}

function titleOf(start: Start): string {
  const label = `\`${labelOf(start)}\``;
  const titles = {
    main: `What ${label} does`,
    command: `What ${label} does`,
    route: `How ${label} is answered`,
    reconciler: `How ${label} reconciles`,
    consumer: `When a message arrives on ${label}`,
    timer: `What ${label} does on a timer`,
  };
  return start.entry ? titles[start.entry.kind] : `How ${label} works`;
}

/** A command's own line of help, or else the first sentence of the function's doc comment. */
export function aboutStart({ entry, func }: Start): string | null {
  const help = entry?.kind === "command" ? entry.detail.replace(/^\p{Ll}/u, (first) => first.toUpperCase()) : "";
  return summaryOf(help) ?? summaryOf(docOf(func));
}

/** The example that Go's documentation shows beside the function, or else the shortest that calls it. */
async function exampleSection(drafter: Drafter, { func, examples }: Start): Promise<DraftSection[]> {
  const own = `Example${memberName(func).replace(".", "_")}`;
  const [example] = ranked(examples, ({ name, declaration }) =>
    name === own ? 1 : 1 / (declaration?.text.length ?? 1),
  );
  const code = example && readCode(example);
  const sites = example?.declaration ? callsIn(example.declaration) : [];
  const site = sites.find(({ callee }) => "func" in callee && callee.func?.id === func.id);
  const name = code && site && nameFor(code, { expr: site.call.fun });
  if (!example || !name) return [];
  const takesCode = site.call.args.some(({ kind }) => kind === "FuncLit");
  return drafter.proven({
    slice: drafter.nameOf(example),
    heading: "What a caller writes",
    build: { tests: true },
    focus: [name],
    whole: takesCode ? [name] : undefined,
    trim: false,
  });
}

/** The row of the route, with its middleware. None where a filter would show many other routes too. */
function routeSection({ survey }: Drafter, { entry, program }: Start): DraftSection[] {
  if (!entry?.route) return [];
  const rows = survey.entries.filter((each) => each.entry.route && each.program === program).map((each) => each.entry);
  const isSharp = (text: string): boolean =>
    rows.filter(({ name, handler }) => `${name} ${handler?.id}`.toLowerCase().includes(text.toLowerCase())).length <= 2;
  const filter = [entry.route.path, entry.handler?.func?.literal ? null : entry.handler?.func?.name].find(
    (text) => text && isSharp(text),
  );
  return filter ? [{ routes: program ? patternOf(program) : "./...", heading: "The route", filter }] : [];
}

/** What a flow leaves to others: the code that is shown already, and the calls that a later flow is much closer to. */
function leftBy({ survey, shown }: Drafter, start: Start, later: readonly Start[]): Set<Func> {
  const isCloser = ({ func, share }: Reached): boolean =>
    later.some((other) => (survey.reach(other.func).get(func)?.share ?? 0) * CLOSER > share);
  return new Set([...shown, ...[...survey.reach(start.func).values()].filter(isCloser).map(({ func }) => func)]);
}

async function flowNote(drafter: Drafter, start: Start, later: Start[], chapter: string): Promise<Flow | null> {
  const writer = new WalkWriter(drafter);
  const first = workOf(drafter.survey, start.func);
  const walk = walkFrom(drafter.survey, first, {
    size: WALK_SIZE,
    shown: leftBy(drafter, start, later),
    program: start.program,
  });
  const heading = `The work begins in \`${shortName(first)}\``;
  const sections = await writer.sections(walk, { heading });
  if (sections.length === 0) return null;
  const draft = {
    name: drafter.noteName(labelOf(start), chapter),
    title: titleOf(start),
    summary: aboutStart(start) ?? `A walk from \`${shortName(first)}\` through the code that does the work.`,
    defaults: writer.defaults,
    sections: [...routeSection(drafter, start), ...(await exampleSection(drafter, start)), ...sections],
  };
  return { start, draft, funcs: writer.funcs };
}

/** Where a program has too few entries, the functions that its `main` calls stand in for them. */
function innerStarts({ survey }: Drafter): Start[] {
  const mains = survey.starts.filter((each) => each.entry?.kind === "main" && !survey.isServer(each));
  return mains.flatMap(({ func, program }) =>
    survey.graph
      .bodyOf(func)
      .uses.flatMap(({ kind, targets }) => (kind === "static" ? targets : []))
      .filter((each) => survey.reach(each).size > 2)
      .map((each) => ({ func: each, entry: null, program, examples: [] })),
  );
}

export async function flowNotes(drafter: Drafter): Promise<{ drafts: Draft[]; chosen: Flow[]; others: Start[] }> {
  const { survey } = drafter;
  const starts = survey.starts.filter((each) => each.entry?.kind !== "main" && !survey.isServer(each));
  const candidates = starts.length < FLOWS.least ? [...starts, ...innerStarts(drafter)] : starts;
  const name = drafter.noteName("flows");
  const chosen: Flow[] = [];
  const others: Start[] = [];
  const ranking = survey.mainFlows(candidates, FLOWS.most + OTHERS);
  const main = ranking
    .filter(({ part }, rank) => rank < FLOWS.least || (rank < FLOWS.most && part >= FLOWS.leastPart))
    .map(({ start }) => start);
  for (const [rank, { start }] of ranking.entries()) {
    if (drafter.shown.has(start.func)) continue;
    const flow = main.includes(start) ? await flowNote(drafter, start, main.slice(rank + 1), name) : null;
    if (flow) chosen.push(flow);
    else others.push(start);
  }
  const text = chosen.map(
    ({ start, draft }) => `- [[note:${draft.name}]]${aboutStart(start)?.replace(/^/, ". ") ?? ""}\n`,
  );
  const how =
    "Each page follows one piece of work through the functions that do most of it. A function is cut down to its main " +
    "calls, and `// …` stands for the rest.\n";
  const chapter = {
    name,
    title: "The main flows",
    summary: "The work that sets most of the code in motion.",
    sections: [{ text: `${how}\n${text.join("")}` }],
  };
  return { drafts: chosen.length > 0 ? [chapter, ...chosen.map(({ draft }) => draft)] : [], chosen, others };
}
