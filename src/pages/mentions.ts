// Resolves the `[[name]]` links in a note's prose against the code, and reports where each broken link is written.
import { type Mistake, mistakeAt } from "../notes/mistake.ts";
import type { Scalar } from "../notes/value.ts";
import type { Program } from "../program/program.ts";
import { findSymbol } from "../resolve/names.ts";
import { placeOf } from "../resolve/symbols.ts";
import type { Place } from "../views/diagram.ts";
import { type Prose, parseProse } from "./prose.ts";

export type Target = Place & { id: string };

/** The parsed pieces of prose, keyed by their text, and the targets of their `[[name]]` links. */
export interface Mentions {
  prose: ReadonlyMap<string, Prose>;
  targets: Map<string, Target>;
  failures: Map<string, { message: string; hint?: string }>;
}

export function parseAll(scalars: readonly Scalar[]): Map<string, Prose> {
  return new Map(scalars.map(({ text }) => [text, parseProse(text)]));
}

export function resolveMentions(program: Program, prose: ReadonlyMap<string, Prose>): Mentions {
  const mentions: Mentions = { prose, targets: new Map(), failures: new Map() };
  for (const name of new Set([...prose.values()].flatMap(({ links }) => links.map((link) => link.name)))) {
    const result = findSymbol(program, name, "either");
    if (result.found) mentions.targets.set(name, { id: result.found.id, ...placeOf(result.found) });
    else mentions.failures.set(name, result);
  }
  return mentions;
}

export function mentionMistakes(scalars: readonly Scalar[], { prose, failures }: Mentions): Mistake[] {
  return scalars.flatMap((scalar) => {
    const { held = [], links = [], excess } = prose.get(scalar.text) ?? {};
    if (excess) return mistakeAt(scalar, excess);
    if (failures.size === 0) return [];
    const inText = new Set(links);
    const written = scalar.file?.text.slice(0, scalar.end) ?? "";
    let from = scalar.start;
    return held.flatMap((link) => {
      const at = written.indexOf(link.source, from);
      const found = at >= 0;
      if (found) from = at + link.source.length;
      const failure = inText.has(link) ? failures.get(link.name) : undefined;
      const spot = found ? { ...scalar, start: at + 2, end: from - 2 } : scalar;
      return failure ? mistakeAt(spot, failure.message, failure.hint) : [];
    });
  });
}
