// Turns a walk into one section of nested slices. The nesting makes each call a claim that is checked from then on.
// Comments stay out of the code, so that a page does not change with them. Their first sentences become the note's prose.
import { type Code, readCode } from "../../analysis/slice/code.ts";
import { likelyTargets } from "../../engine/callgraph/edges.ts";
import { docOf } from "../../resolve/functions.ts";
import { type Func, isExternal, memberName, shortName } from "../../resolve/symbols.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { focusOn, loggingIn } from "./focus.ts";
import type { Use } from "./survey/graph.ts";
import type { Step } from "./survey/walk.ts";
import { codeList, summaryOf, TOUCH_PHRASES } from "./wording.ts";

/** A function of this many lines is shown whole. */
const SHORT = 7;
/** A longer sentence would make its box in the diagram a tower. */
const LONGEST_CAPTION = 110;
const MOST_ALTERNATIVES = 4;

export class WalkWriter {
  /** The functions that its sections show. */
  readonly funcs: Func[] = [];
  private readonly hidden = new Set<string>();

  constructor(private readonly drafter: Drafter) {}

  /** For the note that holds the sections. */
  get defaults(): Draft["defaults"] {
    const hide = this.hidden.size > 0 ? [...this.hidden].sort() : undefined;
    return { slice: { doc: false, comments: false, trim: true, hide } };
  }

  /** None if the first function cannot be shown. */
  async sections(walk: Step, own: DraftSection = {}): Promise<DraftSection[]> {
    const section = await this.section(walk);
    if (!section) return [];
    const { slice, comment, ...rest } = section;
    return [{ slice, ...own, ...rest }];
  }

  private async section(step: Step): Promise<DraftSection | null> {
    const { drafter } = this;
    const { func, uses } = step;
    const code = readCode(func);
    if (!code) return null;
    const { lines, logging, uses: all } = drafter.survey.graph.bodyOf(func);
    const next: { step: Step; use: Use; section: DraftSection }[] = [];
    for (const each of step.next) {
      const section = each.use && mayRun(each.use, each.func) ? await this.section(each) : null;
      if (section && each.use) next.push({ step: each, use: each.use, section });
    }
    const needed = next.map(({ use }) => use);
    const focus = focusOn(code, needed, [...(step.use ? [] : all.filter((use) => callsParameter(code, use))), ...uses]);
    if (focus.size === 0 && lines > 4 * SHORT && step.use) return null;
    const names = lines <= SHORT ? [] : [...focus.keys()];
    const explain = [...focus].flatMap(([name, use]) => {
      const text = this.explanation(use, next.find((each) => each.use === use)?.step.func);
      return text ? [[name, text]] : [];
    });
    const about = summaryOf(docOf(func));
    const plain = {
      slice: drafter.nameOf(func),
      comment: about && about.length <= LONGEST_CAPTION ? about : undefined,
      focus: names.length > 0 ? names : undefined,
    };
    const explained = { ...plain, explain: explain.length > 0 ? Object.fromEntries(explain) : undefined };
    for (const name of loggingIn(code, logging, names)) this.hidden.add(name);
    const [section] = [...(await drafter.proven(explained, this.defaults)), plain];
    drafter.shown.add(func);
    this.funcs.push(func);
    return { ...section, into: next.length > 0 ? next.map((each) => each.section) : undefined };
  }

  /** What is known of a call: its callee's own first sentence, what it touches, and where the walk goes from it. */
  private explanation({ kind, named, targets, touch }: Use, followed: Func | undefined): string {
    const { drafter } = this;
    if (kind === "library") return touch ? `This ${TOUCH_PHRASES[touch.kind].call}.` : "";
    if (!named || isExternal(named)) return "";
    const [only] = targets.length === 1 ? targets : [];
    const about = (kind === "grpc" ? null : summaryOf(docOf(named))) ?? (only && summaryOf(docOf(only))) ?? "";
    const sentence = about.replace(new RegExp(`^${named.name}(?= )`), () =>
      followed === named ? drafter.linkTo(named, named.name) : `\`${named.name}\``,
    );
    const link = followed && drafter.linkTo(followed, followed === named ? memberName(named) : undefined);
    const server = link ?? (only && `\`${shortName(only)}\``);
    if (kind === "grpc") return `${sentence} This call goes over gRPC${server ? `, to ${server}` : ""}.`.trim();
    if (kind !== "interface" || !link) return sentence || (link ? `The walk goes on in ${link}.` : "");
    const others = targets.filter((each) => each !== followed).map((each) => shortName(each).replace(/\.[^.]*$/, ""));
    const more = others.length > MOST_ALTERNATIVES ? "Other types" : codeList([...new Set(others)]);
    const rest = others.length > 0 ? ` ${more} also implement${others.length === 1 ? "s" : ""} it.` : "";
    return `${sentence} The call goes through an interface, and the walk follows ${link}.${rest}`.trim();
  }
}

/** The survey goes by types. Value flow may know that an implementation never arrives at this call. */
function mayRun({ kind, site }: Use, func: Func): boolean {
  return kind !== "interface" || !site || likelyTargets(site.checker, site.call).includes(func);
}

/** Where a function runs the code that its caller gave it. */
function callsParameter({ checker, node }: Code, { kind, expr }: Use): boolean {
  const symbol = kind === "value" && expr.kind === "Ident" ? checker.meaning(expr) : null;
  return symbol?.kind === "var" && symbol.role === "param" && symbol.at.end < (node.body?.start ?? 0);
}
