// Ranks types and functions by how much a newcomer gains from reading them. A central type is used in many
// places and does much. A central function stands between many others: much leads to it, and it sets much in motion.
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import { isExported } from "../../syntax/literals.ts";
import { isPlumbing } from "./scope.ts";
import type { Usage, Weights } from "./spelling.ts";

const CHORES =
  /^(?:init|main|String|Error|(?:Un)?[Mm]arshal\w*|(?:Deep)?Copy\w*|Clone|Equals?|Merge|Diff|Canonicalize|Help|Synopsis|convert\w+)$/;
const STARTS =
  /^(?:run|start|serve|main|realMain|setup|boot|launch|listen|daemon|exec|new(?:Server|App|Agent|Service)|cmd(?:Run|Start|Serve))/i;
const START_DEPTH = 6;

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

/** The best, where each one that is taken makes the rest of its package count for less. */
export function varied(candidates: readonly Declaration[], scoreOf: (each: Declaration) => number): Declaration[] {
  const taken = new Map<Package, number>();
  return ranked(ranked(candidates, scoreOf), (each) => {
    const count = taken.get(each.package) ?? 0;
    taken.set(each.package, count + 1);
    return scoreOf(each) * 0.8 ** count;
  });
}

/** How much code lies within two steps. */
function spread(start: Declaration, step: (from: Declaration) => Weights): number {
  const reached = new Map<Declaration, number>();
  const counts = (each: Declaration): boolean => each.keyword === "func" && each !== start && !isPlumbing(each.package);
  for (const [near, weight] of step(start)) {
    if (!counts(near)) continue;
    reached.set(near, weight);
    for (const [far, further] of step(near))
      if (!reached.has(far) && counts(far)) reached.set(far, 0.3 * weight * further);
  }
  return [...reached.values()].reduce((sum, weight) => sum + weight, 0);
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
        (owner === this.api[0] ? 1.3 : 1);
      this.scores.set(declaration, score);
    }
    return score;
  };

  /** How much a function sets in motion, whoever calls it. */
  reach(declaration: Declaration): number {
    return spread(declaration, this.usage.uses);
  }

  /** The packages that use a declaration, those that do so most first. */
  usingPackages(declaration: Declaration): Package[] {
    const counts = new Map<Package, number>();
    for (const [{ package: owner }, weight] of this.usage.users(declaration))
      counts.set(owner, (counts.get(owner) ?? 0) + weight);
    return ranked(counts.keys(), (owner) => (owner === declaration.package ? 0 : (counts.get(owner) ?? 0)));
  }

  /** Where a program is put together: of what `main` leads to, the code that brings most packages in, best first. */
  startersOf(main: Declaration): { declaration: Declaration; depth: number }[] {
    const depths = new Map([[main, 0]]);
    for (const [from, depth] of depths) {
      // A command line's subcommands are often added in `init`.
      const hooks = depth < 2 ? from.package.lookup("init") : [];
      const sure = [...this.usage.uses(from)].filter(([, weight]) => weight >= 0.5).map(([to]) => to);
      for (const to of depth < START_DEPTH ? [...sure, ...hooks] : [])
        if (to.keyword !== "type" && !depths.has(to) && !isPlumbing(to.package)) depths.set(to, depth + 1);
    }
    const scoreOf = ([declaration, depth]: [Declaration, number]): number => {
      const { keyword, name, text } = declaration;
      if (declaration === main || linesOf(declaration) < 6 || (keyword === "var" && !text.includes("func("))) return 0;
      const called = [...this.usage.uses(declaration)].filter(([to, weight]) => to.keyword === "func" && weight >= 0.5);
      const packages = new Set(called.map(([to]) => to.package)).size;
      const fitting = STARTS.test(name) || /^root/i.test(name) ? 3 : name === "init" ? 0.3 : 1;
      return packages * Math.log2(1 + this.reach(declaration)) * fitting * 0.7 ** depth;
    };
    return ranked(depths, scoreOf).map(([declaration, depth]) => ({ declaration, depth }));
  }

  private outsideUsers(declaration: Declaration): number {
    return isPublic(declaration) && this.api.includes(declaration.package) ? 4 : 0;
  }

  private ofFunction(declaration: Declaration): number {
    const lines = linesOf(declaration);
    if (lines < 5 || !declaration.hasBody || CHORES.test(declaration.name) || /^Deprecated:/m.test(declaration.doc))
      return 0;
    const above = spread(declaration, this.usage.users) + this.outsideUsers(declaration);
    const size = Math.min(1, lines / 30) * Math.min(1, (150 / lines) ** 0.5);
    return Math.log2(1.2 + Math.min(above, 40)) * Math.log2(1.2 + this.reach(declaration)) ** 1.5 * size;
  }

  private ofType(declaration: Declaration): number {
    const { name, text, codeStart, package: owner } = declaration;
    const code = text.slice(codeStart);
    const users = [...this.usage.users(declaration).keys()];
    const strangers = users.filter((each) => each.package !== owner || each.receiver?.name !== name);
    const methods = users.length - strangers.length;
    const hasMembers = /\b(?:struct|interface)\s*\{\s*[^\s}]/.test(code);
    if ((!hasMembers && methods === 0) || /(?:Err|Error|Options?|Opts|Request|Response|Params)$/.test(name)) return 0;
    const members = hasMembers ? code.split("\n").filter((line) => /^\s+\w/.test(line)).length : 0;
    const places = strangers.length + 3 * this.usingPackages(declaration).length + this.outsideUsers(declaration);
    const behaviour = methods + (/\binterface\s*\{/.test(code) ? members : 0);
    return Math.log2(1.5 + places) ** 1.5 * Math.log2(2 + Math.min(behaviour, 60) + Math.min(members, 30) / 2);
  }
}
