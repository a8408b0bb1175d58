// Resolves the `[[name]]` links in a note's prose against the code, and reports where each broken link is written.
import { type Mistake, mistakeAt } from "../notes/mistake.ts";
import type { Scalar } from "../notes/value.ts";
import type { Program } from "../program/program.ts";
import { findLinkable, linkableId, linkablePlace } from "../resolve/link-names.ts";
import type { Place } from "../views/diagram.ts";
import type { Listing } from "./link-index.ts";
import { noteLinkOf, noteLinkProblem } from "./note-links.ts";
import { type Prose, parseProse } from "./prose.ts";

export type Target = Place & { id: string };

/** The parsed pieces of prose, keyed by their text, and the targets of their `[[name]]` links. */
export interface Mentions {
  prose: ReadonlyMap<string, Prose>;
  targets: Map<string, Target>;
  failures: Map<string, { message: string; hint?: string }>;
}

/** A piece of prose, and where it is written. */
export interface WrittenProse {
  scalar: Scalar;
  prose: Prose;
}

export function writtenProse(scalars: readonly Scalar[], { prose }: Pick<Mentions, "prose">): WrittenProse[] {
  return scalars.flatMap((scalar) => {
    const parsed = prose.get(scalar.text);
    return parsed ? { scalar, prose: parsed } : [];
  });
}

export function parseAll(scalars: readonly Scalar[]): Map<string, Prose> {
  return new Map(scalars.map(({ text }) => [text, parseProse(text)]));
}

export function resolveMentions(program: Program, prose: ReadonlyMap<string, Prose>): Mentions {
  const mentions: Mentions = { prose, targets: new Map(), failures: new Map() };
  for (const name of new Set([...prose.values()].flatMap(({ links }) => links.map((link) => link.name)))) {
    if (noteLinkOf(name, "")) continue;
    const result = findLinkable(program, name);
    if (result.found) mentions.targets.set(name, { id: linkableId(result.found), ...linkablePlace(result.found) });
    else mentions.failures.set(name, { message: result.message, hint: result.hint });
  }
  return mentions;
}

type Failure = { message: string; hint?: string } | null | undefined;

function linkMistakes({ scalar, prose }: WrittenProse, failureOf: (name: string) => Failure): Mistake[] {
  const failures = new Map(prose.links.map((link) => [link, failureOf(link.name)]));
  if (![...failures.values()].some(Boolean)) return [];
  const written = scalar.file?.text.slice(0, scalar.end) ?? "";
  let from = scalar.start;
  return prose.held.flatMap((link) => {
    const at = written.indexOf(link.source, from);
    const found = at >= 0;
    if (found) from = at + link.source.length;
    const failure = failures.get(link);
    const spot = found ? { ...scalar, start: at + 2, end: from - 2 } : scalar;
    return failure ? mistakeAt(spot, failure.message, failure.hint) : [];
  });
}

/** The broken links to the code. */
export function mentionMistakes(scalars: readonly Scalar[], mentions: Mentions): Mistake[] {
  return writtenProse(scalars, mentions).flatMap((text) =>
    text.prose.excess
      ? mistakeAt(text.scalar, text.prose.excess)
      : linkMistakes(text, (name) => mentions.failures.get(name)),
  );
}

/** The broken links to notes, in the prose of `page`. `notes` is as for `noteLinkProblem`. */
export function noteLinkMistakes(
  texts: readonly WrittenProse[],
  page: string,
  notes: ReadonlyMap<string, Listing | null>,
): Mistake[] {
  return texts.flatMap((text) =>
    linkMistakes(text, (name) => {
      const link = noteLinkOf(name, page);
      return link && noteLinkProblem(link, notes);
    }),
  );
}
