// What all kinds of drafted note share: the survey of the project, and sections that are built once as a trial, so that
// a drafted note never starts with an error.
import { join } from "node:path";
import { readCode } from "../../analysis/slice/code.ts";
import { printYaml } from "../../notes/append.ts";
import { readNote } from "../../notes/note.ts";
import { contentOf, diagramsOf } from "../../pages/content.ts";
import { connectionsIn } from "../../pages/diagram-size.ts";
import { parseAll } from "../../pages/mentions.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Program } from "../../program/program.ts";
import { qualifiedName } from "../../resolve/names.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { Centrality } from "./survey/central.ts";
import { COMFORTABLE_LINES, type Focus, stepsFocus, variableFocus } from "./survey/focus.ts";
import { isPlumbing, type Scope, scopeOf } from "./survey/scope.ts";
import { usageIn } from "./survey/spelling.ts";
import { codeList, patternOf } from "./wording.ts";

/** As it will stand in the note. Keys whose value is undefined are left out. */
export type DraftSection = Record<string, unknown>;

export interface Draft {
  /** What the file is named after. */
  name: string;
  title: string;
  summary: string;
  sections: DraftSection[];
}

export interface SliceWishes {
  heading?: string;
  /** Comes before the sentence that explains the focus. */
  comment?: string;
  /** Variables to focus on, where one of them gives a good slice. */
  variables?: string[];
  /** Whether to focus on the function's calls, even if there are only one or two. */
  steps?: boolean;
}

export class Drafter {
  readonly scope: Scope;
  readonly centrality: Centrality;
  /** The declarations that some draft shows already, so that no other draft repeats them. */
  readonly shown = new Set<Declaration | null>();

  constructor(readonly program: Program) {
    this.scope = scopeOf(program);
    this.centrality = new Centrality(usageIn(this.scope.packages), this.scope.api);
  }

  nameOf(symbol: Func | TypeName): string {
    return qualifiedName(this.program, symbol);
  }

  /** The section, or none if it has a mistake or a warning, or its diagram has fewer than `connections`. */
  async proven(section: DraftSection, connections = 0): Promise<DraftSection[]> {
    const note = await readNote({
      path: join(this.program.root, "draft.yml"),
      text: printYaml({ sections: [section] }),
    });
    const [read] = note.sections;
    if (!read || note.mistakes.length > 0) return [];
    const content = contentOf(this.program, read, parseAll(read.prose));
    const { problems, warnings } = content.answer;
    if (problems.length + warnings.length + content.mentions.failures.size > 0) return [];
    const [diagram] = connections > 0 ? diagramsOf(content) : [];
    return (diagram ? connectionsIn(diagram) : 0) >= connections ? [section] : [];
  }

  async slice(func: Func, { heading, comment, variables, steps }: SliceWishes = {}): Promise<DraftSection[]> {
    const code = readCode(func);
    if (!code) return [];
    const wished = variables && variableFocus(code, variables);
    const weightOf = (callee: Declaration): number => 1 + this.centrality.reach(callee) + callee.text.length / 400;
    const calls = stepsFocus(code, weightOf, steps ? 16 : 8);
    const enough = calls && calls.names.length >= (steps ? 1 : 3) ? calls : null;
    const focus = (wished && wished.kept <= COMFORTABLE_LINES ? wished : enough) ?? variableFocus(code) ?? calls;
    // Cutting a few lines from a short function spares the reader nothing.
    const isShort = focus !== null && focus.whole <= 9 && focus.kept !== focus.whole;
    const cuts = focus !== null && !isShort && focus.kept < focus.whole;
    const section = await this.proven({
      slice: this.nameOf(func),
      heading,
      comment: [comment, cuts && explained(focus)].filter(Boolean).join(" ") || undefined,
      focus: isShort ? undefined : focus?.names,
      full: cuts || undefined,
    });
    if (section.length > 0) this.shown.add(func.declaration);
    return section;
  }

  /** A tree of calls or callers, if it has at least two calls. Calls into logging and similar packages are left out. */
  tree(view: "calls" | "callers", func: Func, heading: string, maxNodes: number): Promise<DraftSection[]> {
    const { usage } = this.centrality;
    const step = view === "calls" ? usage.uses : usage.users;
    const near = func.declaration ? [...step(func.declaration).keys()].filter(({ keyword }) => keyword === "func") : [];
    // If the first level fills half of the tree, a second level would be mostly cut off.
    const depth = near.filter((each) => !isPlumbing(each.package)).length * 2 >= maxNodes ? 1 : 2;
    const called = view === "calls" ? near.flatMap((each) => [each, ...(depth > 1 ? step(each).keys() : [])]) : [];
    const noise = called.filter(
      (each) => each.keyword === "func" && isPlumbing(each.package) && each.package !== func.declaration?.package,
    );
    const exclude = [...new Set(noise.map((each) => patternOf(each.package)))].sort();
    const options = { depth, "max-nodes": maxNodes, exclude: exclude.length > 0 ? exclude : undefined };
    return this.proven({ [view]: this.nameOf(func), heading, ...options }, 2);
  }
}

function explained({ kind, names }: Focus): string {
  if (kind === "variable") return `Only the statements about ${codeList(names)} are shown.`;
  return names.length > 2 ? "Only its main calls are shown." : `Only the way to ${codeList(names)} is shown.`;
}
