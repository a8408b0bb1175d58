// Works out what the wrong names in a note should now be, and the note's text with just those values replaced.

import { parse } from "yaml";
import { readCode } from "../../analysis/slice/code.ts";
import { spelledHits } from "../../analysis/slice/focus.ts";
import type { TextFile } from "../../notes/mistake.ts";
import type { Program } from "../../program/program.ts";
import { findSymbol, qualifiedName, type Sought, symbolsNamed } from "../../resolve/names.ts";
import { packagesMatching } from "../../resolve/patterns.ts";
import type { Func } from "../../resolve/symbols.ts";
import { type Fault, faultsIn } from "./faults.ts";
import {
  declaringLines,
  entryVerdict,
  formerLinkable,
  memberVerdict,
  namedVerdict,
  numberVerdict,
  type Past,
  routeVerdict,
  valueVerdict,
  wordPattern,
} from "./judges.ts";
import { linesIn, nextFile } from "./renames/file.ts";
import { nextNoteLink } from "./renames/note.ts";
import { nextPattern } from "./renames/pattern.ts";
import { NO_VERDICT, type Subject, successorOf, twinOf, type Verdict } from "./renames/successor.ts";
import { nextSpelling } from "./renames/variable.ts";

export type Mend = Fault & Verdict<string>;

/** A focus is checked only once its function is found, so one iteration may uncover faults for the next. */
const MAX_ITERATIONS = 3;

export class Mender {
  private readonly verdicts = new Map<string, Verdict<string>>();
  /** Maps each new name that was put into a note to the name that it replaced. */
  private readonly formerNames = new Map<string, string>();

  private readonly byBuild = new Map<string, Mender>();

  constructor(
    private readonly program: Program,
    private readonly history: Past,
  ) {}

  /** Each fault costs a search of the history, so `isWanted` may pass over some. */
  async mendsFor(file: TextFile, isWanted: (fault: Fault) => boolean = () => true): Promise<Mend[]> {
    const mends = new Map<number, Mend>();
    for (const fault of (await faultsIn(this.program, file)).filter(isWanted)) {
      const key = JSON.stringify([
        fault.text,
        fault.what,
        fault.build,
        ("numbered" in fault.what || "note" in fault.what) && file,
      ]);
      const verdict = this.verdicts.get(key) ?? (await this.under(fault.build).judge(fault, file));
      this.verdicts.set(key, verdict);
      if (fault.isOptional && verdict.sure === null && verdict.candidates.length === 0) continue;
      const other = mends.get(fault.spot.start);
      mends.set(fault.spot.start, {
        ...fault,
        ...verdict,
        sure: other && other.sure !== verdict.sure ? null : verdict.sure,
      });
    }
    return [...mends.values()].sort((a, b) => a.spot.start - b.spot.start);
  }

  /** `open` are the faults that are left, placed in the new text. */
  async mended(file: TextFile): Promise<{ text: string; made: Mend[]; open: Mend[] }> {
    const made: Mend[] = [];
    let { text } = file;
    for (let iteration = 0; ; iteration++) {
      const mends = await this.mendsFor({ path: file.path, text });
      const sure = mends.filter((mend) => mend.sure !== null);
      if (sure.length === 0 || iteration === MAX_ITERATIONS) return { text, made, open: mends };
      made.push(...sure);
      text = sure.reduceRight(withMend, text);
    }
  }

  /** A mender that sees today's code and every commit under a section's build. */
  private under(build: Fault["build"]): Mender {
    if (!build) return this;
    const { program, history } = this;
    const key = JSON.stringify(build);
    const mender =
      this.byBuild.get(key) ??
      new Mender(program.under(build), {
        head: async () => (await history.head())?.under(build) ?? null,
        lastWith: (pattern, note, find) => history.lastWith(pattern, note, (old) => find(old.under(build))),
        config: history.config,
        versionsOf: (note) => history.versionsOf(note),
        whenWritten: async (note, passes) => (await history.whenWritten(note, passes))?.under(build) ?? null,
      });
    this.byBuild.set(key, mender);
    return mender;
  }

  private async judge({ text, what }: Fault, file: TextFile): Promise<Verdict<string>> {
    const { program, history } = this;
    const note = file.path;
    const inquiry = { program, history, note };
    if ("note" in what) return nextNoteLink(text, note, history.config, history);
    if ("numbered" in what) return numberVerdict(inquiry, text, file);
    if ("memberOf" in what) return memberVerdict(inquiry, text, what.memberOf, this.formerNames.get(what.memberOf));
    if ("routeIn" in what && text.includes("/")) {
      const verdict = await routeVerdict(inquiry, text, what.routeIn);
      if (verdict.candidates.length > 0 || /^(?:[A-Z]+\s+\S*)?\//.test(text)) return verdict;
    }
    if ("routeIn" in what) {
      const verdict = await entryVerdict(inquiry, text, what.routeIn);
      if (verdict.candidates.length > 0 || /\s/.test(text)) return verdict;
    }
    if ("file" in what) return this.file(text, note);
    if ("packages" in what) return this.pattern(text, note);
    if ("insideOf" in what) {
      const { found } = findSymbol(this.program, what.insideOf, "function");
      const verdict = found ? await this.spelling(text, found, this.formerNames.get(what.insideOf), note) : NO_VERDICT;
      return what.shared ? { ...verdict, sure: null } : verdict;
    }
    // A trace may also name a function.
    const sought = "routeIn" in what ? "function" : what.sought;
    if (sought === "value") return valueVerdict(inquiry, text);
    const linked = sought === "either" ? await formerLinkable(inquiry, text) : null;
    if (linked) {
      const verdict = namedVerdict(program, linked);
      return verdict.sure === text ? NO_VERDICT : verdict;
    }
    const { sure, candidates } = await this.successor(text, sought, note);
    const named = (symbol: Subject): string => qualifiedName(this.program, symbol);
    if (sure && sure === findSymbol(program, text, sought).found) return NO_VERDICT;
    if (sure) this.formerNames.set(named(sure), text);
    return { sure: sure && named(sure), candidates: candidates.map(named) };
  }

  private async successor(name: string, sought: Sought, note: string): Promise<Verdict<Subject>> {
    const member = name.replace(/[#$].*|\[.*\]$/, "").replace(/^.*[.:]/, "");
    const old = await this.history.lastWith(declaringLines(name), note, (program) => {
      const [only, other] = symbolsNamed(program, name, sought);
      return only?.declaration && !other ? only : null;
    });
    if (old) return successorOf(old, this.program);
    const result = findSymbol(this.program, name, sought);
    if (!result.found && result.candidates.length > 0) return { sure: null, candidates: result.candidates };
    // No commit has the name. A declaration of the same bare name that is new since HEAD may be the moved one.
    const bare = findSymbol(this.program, member, sought);
    const candidates = bare.found ? [bare.found] : bare.candidates;
    const head = await this.history.head();
    const fresh = candidates.filter(({ declaration }) => head && declaration && !twinOf(declaration, head));
    const [only] = fresh;
    const isMethodOfName = only?.kind === "func" && name.replace(/[()*]/g, "").includes(`${only.receiver?.name}.`);
    return { sure: only && fresh.length === 1 && isMethodOfName ? only : null, candidates };
  }

  private async file(name: string, note: string): Promise<Verdict<string>> {
    // A file often moves along with a package. If not, it was still there in the note's own last commit.
    const old = await this.history.lastWith("^package[[:space:]]", note, (program) =>
      linesIn(program, name) ? program : null,
    );
    return old ? nextFile(name, old, this.program) : NO_VERDICT;
  }

  private async pattern(pattern: string, note: string): Promise<Verdict<string>> {
    // To git, a file that moves loses all its lines in one place and gains them in another.
    const old = await this.history.lastWith("^package[[:space:]]", note, (program) =>
      packagesMatching(program, pattern).length > 0 ? program : null,
    );
    return old ? nextPattern(pattern, old, this.program) : NO_VERDICT;
  }

  private async spelling(
    focus: string,
    func: Func,
    formerName: string | undefined,
    note: string,
  ): Promise<Verdict<string>> {
    const names = focus.split(".");
    const old = await this.history.lastWith(names.map(wordPattern).join("|"), note, (program) => {
      const before =
        (formerName && findSymbol(program, formerName, "function").found) || successorOf(func, program).sure;
      const code = before?.kind === "func" ? readCode(before) : null;
      return code && spelledHits(code, focus, "subsequence").length > 0 ? code.checker.declaration : null;
    });
    const { declaration } = func;
    const code = readCode(func);
    if (!old || !declaration || !code) return NO_VERDICT;
    const verdicts = names.map((name) => nextSpelling(old, declaration, name));
    const matches = (text: string): boolean => spelledHits(code, text, "subsequence").length > 0;
    const sure = verdicts.map((verdict) => verdict.sure ?? "?").join(".");
    const candidates = verdicts.flatMap((verdict, i) =>
      verdict.candidates.map((name) => names.with(i, name).join(".")),
    );
    return { sure: sure !== focus && matches(sure) ? sure : null, candidates: candidates.filter(matches) };
  }
}

/** Quotes, an explicit block style and spaces stay as they were. */
function withMend(text: string, { spot: { start, end }, text: old, sure, within }: Mend): string {
  const name = sure ?? old;
  const written = text.slice(start, end);
  const isBare = within === "value" && written === old;
  const needsQuotes = written.includes(old) ? isBare && !isPlain(name) : true;
  return (
    text.slice(0, start) + (needsQuotes ? JSON.stringify(name) : written.replace(old, () => name)) + text.slice(end)
  );
}

function isPlain(name: string): boolean {
  return /^[^\s,[\]{}*&!|>'"%@`#-][^\s,[\]{}]*$/.test(name) && parse(name) === name;
}
