// Ranks types and functions by how much a newcomer gains from reading them. A central type is used in many places and
// has many methods. A central function is reached from many functions, and reaches many others.
import type { Declaration } from "../../../program/declaration.ts";
import type { Package } from "../../../program/package.ts";
import { isExported } from "../../../syntax/literals.ts";
import { isPlumbing } from "./scope.ts";
import type { Usage, Weights } from "./spelling.ts";

const BOILERPLATE =
  /^(?:init|main|String|Error|(?:Un)?[Mm]arshal\w*|(?:Deep)?Copy\w*|Clone|Equals?|Merge|Diff|Help|\w*[Rr]outes)$/;
/** Functions that only reshape, check or fetch a value. */
const MINOR =
  /^(?:[Cc]onvert|[Nn]ormali[sz]e|[Cc]anonicali[sz]e|[Vv]alidate|[Rr]egister|[Ii]s|[Hh]as|[Gg]et|[Mm]ust|[Tt]o)(?![a-z])|[a-z](?:To|From)[A-Z]/;

export function linesOf({ text, codeStart }: Declaration): number {
  return text.slice(codeStart).split("\n").length;
}

export function isPublic({ name, receiver }: Declaration): boolean {
  return isExported(name) && (!receiver || isExported(receiver.name));
}

export function ranked<T>(items: Iterable<T>, scoreOf: (item: T) => number): T[] {
  const scored = [...items].map((item) => ({ item, score: scoreOf(item) })).filter(({ score }) => score > 0);
  return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
}

/** Ranks the candidates, and lowers each score for every better candidate in the same package. */
export function varied(candidates: readonly Declaration[], scoreOf: (each: Declaration) => number): Declaration[] {
  const taken = new Map<Package, number>();
  return ranked(ranked(candidates, scoreOf), (each) => {
    const count = taken.get(each.package) ?? 0;
    taken.set(each.package, count + 1);
    return scoreOf(each) * 0.9 ** count;
  });
}

/** The functions within two steps, the farther ones counting for less. */
function spread(start: Declaration, step: (from: Declaration) => Weights): Weights {
  const reached: Weights = new Map();
  const counts = (each: Declaration): boolean => each.keyword === "func" && each !== start && !isPlumbing(each.package);
  for (const [near, weight] of step(start)) {
    if (!counts(near)) continue;
    reached.set(near, weight);
    for (const [far, further] of step(near))
      if (!reached.has(far) && counts(far)) reached.set(far, 0.3 * weight * further);
  }
  return reached;
}

function total(weights: Weights): number {
  return [...weights.values()].reduce((sum, weight) => sum + weight, 0);
}

/** How many other packages the functions lie in. Each package counts with the highest weight among its functions. */
function packagesAmong(weights: Weights, own: Package): number {
  const surest = new Map<Package, number>();
  for (const [{ package: owner }, weight] of weights) surest.set(owner, Math.max(weight, surest.get(owner) ?? 0));
  return [...surest].reduce((sum, [owner, weight]) => sum + (owner === own ? 0 : weight), 0);
}

export class Centrality {
  private readonly scores = new Map<Declaration, number>();

  /** The exported names of the `api` packages count as much used, by callers that are not in sight. */
  constructor(
    readonly usage: Usage,
    private readonly api: readonly Package[],
  ) {}

  readonly score = (declaration: Declaration): number => {
    let score = this.scores.get(declaration);
    if (score === undefined) {
      const { keyword, doc, package: owner } = declaration;
      const own = keyword === "func" ? this.ofFunction(declaration) : keyword === "type" ? this.ofType(declaration) : 0;
      score =
        own *
        (isPublic(declaration) ? 1.2 : 1) *
        (doc ? 1.15 : 1) *
        (isPlumbing(owner) ? 0.3 : 1) *
        (owner === this.api[0] ? 1.5 : 1);
      this.scores.set(declaration, score);
    }
    return score;
  };

  /** The weighted number of functions that a function reaches within two calls. */
  reach(declaration: Declaration): number {
    return total(spread(declaration, this.usage.uses));
  }

  /** The packages that use a declaration, those that do so most first. */
  usingPackages(declaration: Declaration): Package[] {
    const counts = new Map<Package, number>();
    for (const [{ package: owner }, weight] of this.usage.users(declaration))
      counts.set(owner, (counts.get(owner) ?? 0) + weight);
    return ranked(counts.keys(), (owner) => (owner === declaration.package ? 0 : (counts.get(owner) ?? 0)));
  }

  /** Estimates users outside the project by the doc comment's length: authors write most about what users need most. */
  private outsideUsers(declaration: Declaration): number {
    const isApi = isPublic(declaration) && this.api.includes(declaration.package);
    return isApi ? 3 + Math.min(declaration.doc.length / 50, 20) : 0;
  }

  private ofFunction(declaration: Declaration): number {
    const lines = linesOf(declaration);
    if (
      lines < 5 ||
      !declaration.hasBody ||
      BOILERPLATE.test(declaration.name) ||
      /^Deprecated:/m.test(declaration.doc)
    )
      return 0;
    const [above, below] = [spread(declaration, this.usage.users), spread(declaration, this.usage.uses)];
    const outside = this.outsideUsers(declaration);
    const crossings =
      Math.min(packagesAmong(above, declaration.package) + outside / 2, 3) * 2 +
      packagesAmong(below, declaration.package);
    const size = Math.min(1, lines / 25) ** 1.5 * Math.min(1, (150 / lines) ** 0.5);
    const between =
      Math.log2(1.5 + Math.min(total(above) + outside, 20)) ** 0.7 *
      Math.log2(1.5 + total(below) + Math.min(lines, 120) / 20) ** 1.5;
    return between * Math.log2(2 + crossings) * size * (MINOR.test(declaration.name) ? 0.6 : 1);
  }

  private ofType(declaration: Declaration): number {
    const { name, text, codeStart, package: owner } = declaration;
    const code = text.slice(codeStart);
    const users = [...this.usage.users(declaration).keys()];
    const strangers = users.filter((each) => each.package !== owner || each.receiver?.name !== name);
    const methods = users.length - strangers.length;
    const hasMembers = /\b(?:struct|interface)\s*\{\s*[^\s}]/.test(code);
    if (
      (!hasMembers && methods === 0) ||
      /^Find[A-Z]|.(?:Err|Error|Options?|Opts|Request|Response|Params|Filter)$/.test(name)
    )
      return 0;
    if (/^(?:responses?|requests?|dtos?)$/.test(owner.name)) return 0;
    const members = hasMembers ? code.split("\n").filter((line) => /^\s+\w/.test(line)).length : 0;
    const places = strangers.length + 3 * this.usingPackages(declaration).length + this.outsideUsers(declaration);
    const behaviour = methods + (/\binterface\s*\{/.test(code) ? members : 0);
    return Math.log2(1.5 + places) ** 2 * Math.log2(2 + Math.min(behaviour, 60) + Math.min(members, 30) / 2) ** 0.8;
  }
}
