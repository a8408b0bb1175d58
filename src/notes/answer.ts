// Runs a section's view. An answer holds no place in the note, so it outlives edits that only move the section.
import type { FactGroup } from "../analysis/fingerprint/facts.ts";
import { Cancelled } from "../program/cancellation.ts";
import { isStandard } from "../program/imports.ts";
import type { Program } from "../program/program.ts";
import { SourceError } from "../program/source-error.ts";
import type { Quote } from "../views/quote.ts";
import type { Problem } from "../views/view.ts";
import { type Mistake, mistakeAt, reasonOf, warning } from "./mistake.ts";
import type { Question, Section } from "./section.ts";
import { valueAt } from "./value.ts";

export interface Answer {
  /** Null when there are problems. */
  data: unknown;
  problems: Problem[];
  warnings: string[];
  /** The warnings that are about one value of the section. */
  doubts?: Problem[];
  /** The import paths of packages that were needed and are not on the machine. */
  missing: string[];
  /** The code that a stamp covers. Only for a question `withFacts`. */
  groups?: FactGroup[];
  /** The positions of the code in `data`. Absent where it holds none. */
  quoted?: Quoted;
}

export interface Quoted {
  quotes: Quote[];
  /** The section's own, under which the names in the code have their meanings. */
  build: Question["build"];
}

export function answer(program: Program, { view, request, build, withFacts }: Question): Answer {
  const groups: FactGroup[] = [];
  const quotes: Quote[] = [];
  const problems: Problem[] = [];
  const warnings = new Set<string>();
  const doubts: Problem[] = [];
  const missing = new Set<string>();
  let data: unknown = null;
  try {
    data = view.run(
      {
        program: program.under(build),
        report: (problem) => void problems.push(problem),
        missing: (path) => void missing.add(path),
        warn: (message, place) => void (place ? doubts.push({ ...place, message }) : warnings.add(message)),
        quote: (quote) => void quotes.push(quote),
        restsOn: withFacts ? (more) => void groups.push(...more) : undefined,
      },
      request,
    );
  } catch (error) {
    // A fault of ours in one section must not cost the other pages, nor end a watch.
    if (error instanceof Cancelled || error instanceof SourceError || process.env.YEAHWOOGO_DEBUG) throw error;
    const hint = "This is a fault in yeahwoogo. Set YEAHWOOGO_DEBUG=1 for a stack trace to report.";
    problems.push({ at: ["subject"], message: `${view.name} failed: ${reasonOf(error)}`, hint });
  }
  const said = { problems, warnings: [...warnings], doubts, missing: [...missing] };
  if (problems.length > 0) return { data: null, ...said };
  return { data, ...said, ...(withFacts && { groups }), ...(quotes.length > 0 && { quoted: { quotes, build } }) };
}

/** Equal for two sections that have the same answer. */
export function answerKey({ view, request, build, withFacts = false }: Question): string {
  return JSON.stringify([view.name, request, build, withFacts]);
}

/** Leaves out the doubts about values from `defaults` or an anchor, which need not apply to every section. */
function ownDoubts({ written }: Section, { doubts = [] }: Answer): Problem[] {
  return doubts.filter(({ at }) => {
    const { start } = valueAt(written, at);
    return written.start <= start && start <= written.end;
  });
}

/** An answer's problems and warnings, placed in the note. */
export function mistakesOf(section: Section, result: Answer): Mistake[] {
  const placed = ({ at, message, hint }: Problem) => mistakeAt(valueAt(section.written, at), message, hint);
  const general = result.warnings.map((message): Problem => ({ at: ["subject"], message }));
  return [
    ...result.problems.map(placed),
    ...[...general, ...ownDoubts(section, result)].map((each): Mistake => ({ ...placed(each), severity: "warning" })),
  ];
}

/** The one warning about packages that are not on the machine, or none. */
export function missingWarning(program: Pick<Program, "settings">, importPaths: Iterable<string>): Mistake[] {
  const paths = [...new Set(importPaths)].sort();
  if (paths.length === 0 || program.settings.dependencies === "ignore") return [];
  const standard = paths.filter(isStandard);
  const remedies = [
    ...(standard.length > 0 ? ['install Go or set GOROOT to what "go env GOROOT" prints'] : []),
    ...(standard.length < paths.length ? ['run "go mod download"'] : []),
  ];
  const listed = paths.slice(0, 3).join(", ") + (paths.length > 3 ? ` and ${paths.length - 3} more` : "");
  return [
    warning(
      `some calls are unresolved, because the source of these dependencies is missing: ${listed}`,
      `To read them, ${remedies.join(", and ")}. To do without, set "dependencies: ignore" in .yeahwoogo.yml.`,
    ),
  ];
}
