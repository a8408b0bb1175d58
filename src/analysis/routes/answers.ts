// Walks one handler, and says which of its parts answers which requests, by its tests of their method and path.
import type { Arm, Choice } from "../../engine/body/operations.ts";
import { Flow, type Frame, valueAt } from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { type CallSite, callsIn, type Place } from "../../engine/references/sites.ts";
import type { Event, Policy } from "../../engine/walk/events.ts";
import { Walker } from "../../engine/walk/walker.ts";
import type { Checker } from "../../resolve/checker.ts";
import type { Func } from "../../resolve/symbols.ts";
import type { Branch, Expr, Return } from "../../syntax/tree.ts";
import { type Fit, together } from "./fits.ts";
import { asRange, iterationsOf } from "./iterations.ts";
import { equality, type Outcome, outcomeOf } from "./request-tests.ts";
import { isHelperCall, isWriterType, type Role, roleOf } from "./roles.ts";

export interface Use extends CallSite {
  role: Role;
  frame: Frame | null;
}

/** An arm that has some requests to itself, or the rest of the handler. */
export interface Answer {
  /** The test that picks the arm. Null for the rest. */
  test: Place | null;
  fits: Fit[];
  /** The calls that come before the arm, and those in it. */
  before: Use[];
  uses: Use[];
}

const policy: Policy<Role> = {
  enters: () => false,
  mayLead: () => false,
  mayReport: (site) => roleOf(site) !== null,
  findings: (site) => [roleOf(site) ?? []].flat().map((fact) => ({ fact, runs: [] })),
  targets: () => [],
  iterations(loop, { checker, frame }) {
    // Only a loop that hands the request to a row's function can be a table of routes.
    const isTable = callsIn(checker.declaration).some(
      (site) =>
        site.call.start > loop.start &&
        site.call.end < loop.end &&
        (site.callee.kind !== "static" || calledName(site.call) === "ServeHTTP") &&
        roleOf(site) === "passes",
    );
    if (!isTable) return [frame];
    const range = loop.kind === "For" ? asRange(loop) : loop;
    const flow = new Flow(checker.declaration.package.program, "moderate");
    return range ? iterationsOf(flow, valueAt({ checker, expr: range.x }, frame), range) : [frame];
  },
  possibleCallbacks: () => "ignore",
  // It makes the walker report every branch and jump, also those with no call in them.
  concurrency: true,
  limits: { visits: 1000, depth: 1 },
};

/** The events in a list, and in its branches and loops. */
function* within(events: readonly Event<Role>[]): Generator<Event<Role>> {
  for (const event of events) {
    yield event;
    if (event.kind === "loop") yield* within(event.events);
    else if (event.kind === "branch") for (const arm of event.arms) yield* within([...arm.head, ...arm.events]);
  }
}

function responds(events: readonly Event<Role>[]): boolean {
  for (const each of within(events))
    if (each.kind === "fact" && (each.fact === "passes" || each.fact === "writes")) return true;
  return false;
}

function jumpOf(events: readonly Event<Role>[]): Branch["keyword"] | "return" | null {
  const last = events.at(-1);
  return last?.kind !== "jump" ? null : last.node.kind === "Return" ? "return" : last.node.keyword;
}

const narrows = (fit: Fit): boolean => !!(fit.method || fit.path !== undefined || fit.ending || fit.isUnread);

const refuses = (events: readonly Event<Role>[]): boolean =>
  events.some((each) => each.kind === "fact" && each.fact === "refuses");

function isSuccess({ results }: Return): boolean {
  const last = results.at(-1);
  return !last || (last.kind === "Ident" && last.name === "nil");
}

/** An arm that does some work and then ends without an error has answered, though it may write nothing. */
function settle(events: readonly Event<Role>[], fits: readonly Fit[], answer: Answer): void {
  if (answer.test && !refuses(events) && answer.uses.some(({ role }) => role === "works"))
    answer.fits = together([{}], [...answer.fits, ...fits]);
}

class Reader {
  readonly answers: Answer[] = [];

  constructor(private readonly checker: Checker) {}

  /**
   * Adds the calls in `events` to an answer, and returns the requests that get past them. `hasSequel` says whether
   * later code also writes the response.
   */
  read(events: readonly Event<Role>[], fits: Fit[], into: Answer, frame: Frame | null, hasSequel: boolean): Fit[] {
    const isFollowed = hasSequel && jumpOf(events) !== "return";
    const armsBefore = this.answers.length;
    let left = fits;
    for (const [index, event] of events.entries()) {
      if (event.kind === "jump" && event.node.kind === "Return" && isSuccess(event.node)) settle(events, left, into);
      if (left.length === 0 || event.kind === "jump") return [];
      if (event.kind === "fact") {
        const isKept = !["ExprStmt", "Return"].includes(this.checker.parentOf(event.site.call)?.kind ?? "");
        const isHelper =
          event.fact === "passes"
            ? isKept || !libraryCall(event.site)
            : event.fact === "writes" && isHelperCall(event.site);
        const isCheck = isHelper && (isFollowed || responds(events.slice(index + 1)));
        const role = isCheck ? "checks" : event.fact;
        into.uses.push({ ...event.site, role, frame: event.frame });
        // Work that follows the arms is for the other requests, even if it writes nothing.
        const isPastArm = this.answers.length > armsBefore;
        const isSequel = role === "works" && !into.test && isPastArm && !refuses(events.slice(index));
        if (role === "passes" || role === "writes" || isSequel) into.fits = together([{}], [...into.fits, ...left]);
      }
      if (event.kind !== "loop" && event.kind !== "branch") continue;
      const later = isFollowed || responds(events.slice(index + 1));
      if (event.kind === "branch") left = this.branch(event, left, into, frame, later);
      else {
        const row: Answer = { ...into, fits: [], before: [...into.before, ...into.uses], uses: [] };
        this.read(event.events, left, row, event.frame, later);
        // A row of a table that a `continue` has let through.
        const isPicked = row.fits.length > 0 && row.fits.every(narrows) && jumpOf(event.events) !== null;
        const [first] = row.uses;
        if (isPicked && first) this.answers.push({ ...row, test: { checker: this.checker, expr: first.call } });
        else Object.assign(into, { uses: [...into.uses, ...row.uses], fits: [...into.fits, ...row.fits] });
      }
    }
    return left;
  }

  private branch(
    { choice, arms }: Extract<Event<Role>, { kind: "branch" }>,
    fits: Fit[],
    into: Answer,
    frame: Frame | null,
    isFollowed: boolean,
  ): Fit[] {
    const isDefault = ({ node }: Arm): boolean => node.kind === "Clause" && node.values.length === 0;
    const ordered = arms.toSorted((a, b) => Number(isDefault(a.arm)) - Number(isDefault(b.arm)));
    const past: Fit[] = [];
    let left = fits;
    let fallen: Fit[] = [];
    let lastTest: Place | null = null;
    for (const { arm, head, events: all, isRuledOut } of ordered) {
      this.read(head, left, into, frame, isFollowed || responds(all));
      if (isRuledOut) continue;
      const { yes, no, test: own } = this.testOf(choice, arm, frame);
      const test: Place | null = own ?? lastTest;
      // These jumps lead on to more of the same handler, so the arm is read as if it simply ended.
      const jump = jumpOf(all);
      const events = jump === "fallthrough" || (jump === "break" && choice.node.kind !== "If") ? all.slice(0, -1) : all;
      const taken = [...fallen, ...together(left, yes)];
      // An `else` picks too, after a test such as `r.Method != "GET"`.
      const picks = own ? yes.every(narrows) : left.every(narrows) && !fits.every(narrows);
      const isOwn = test && picks && jump !== "fallthrough" && (jumpOf(events) !== null || !isFollowed);
      const answer = isOwn ? { test, fits: [], before: [...into.before, ...into.uses], uses: [] } : into;
      if (isOwn) this.answers.push(answer);
      const onward = this.read(events, taken, answer, frame, isFollowed || jump === "fallthrough");
      fallen = jump === "fallthrough" ? onward : [];
      if (isOwn) settle(events, onward, answer);
      else if (jump !== "fallthrough") past.push(...onward);
      lastTest = test;
      // What gets past a test that is not understood, such as one of an ID's form, is still the same route.
      left = together(
        left,
        no.map((fit) => ({ ...fit, isUnread: false })),
      );
    }
    // Arms that join again tell nothing of the requests that go on.
    return past.length > 0 && left.length > 0 && arms.every(({ events }) => !jumpOf(events))
      ? fits
      : together([{}], [...past, ...left]);
  }

  private testOf({ node }: Choice, arm: Arm, frame: Frame | null): Outcome & { test: Place | null } {
    const { checker } = this;
    const at = (expr: Expr) => valueAt({ checker, expr }, frame);
    if (node.kind !== "If" && node.kind !== "Switch") return { yes: [{}], no: [{}], test: null };
    const tests = arm.node.kind === "If" ? [arm.node.condition] : arm.node.kind === "Clause" ? arm.node.values : [];
    const tag = node.kind === "Switch" ? node.tag : null;
    const outcomes = tests.map((each) => (tag ? equality(at(tag), at(each)) : outcomeOf(at(each))));
    if (!tests[0]) return { yes: [{}], no: [], test: null };
    const no = outcomes.reduce<Fit[]>((all, each) => together(all, each.no), [{}]);
    return { yes: outcomes.flatMap(({ yes }) => yes), no, test: { checker, expr: tests[0] } };
  }
}

/** The parts of a function that answer requests, in their order, and the rest of it last. Refusals are left out. */
export function answersOf(func: Func, checker: Checker, frame: Frame | null): Answer[] {
  // A framework's context hides the writer, so what is written could not be told.
  if (!func.signature()?.params.some((param) => isWriterType(param.type()))) return [];
  const { events } = new Walker(checker.declaration.package.program, policy).walk(func, frame);
  const reader = new Reader(checker);
  const rest: Answer = { test: null, fits: [], before: [], uses: [] };
  reader.read(events, [{}], rest, frame, false);
  return [...reader.answers, rest].filter(({ fits }) => fits.length > 0);
}

/** The only methods for which a function makes a call. Undefined if it may do so for any. */
export function methodsReaching(func: Func, frame: Frame | null, { checker, call }: CallSite): string[] | undefined {
  if (!/\.\s*Method\b/.test(checker.declaration.text)) return undefined;
  const fits = answersOf(func, checker, frame).find(({ uses }) => uses.some((use) => use.call === call))?.fits;
  const methods = fits?.flatMap(({ method }) => method ?? []);
  return methods?.length === fits?.length ? methods : undefined;
}
