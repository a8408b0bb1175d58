// Everything about a section that depends on the Go code, and nothing that depends on the site or on other notes.
import { type Answer, answer } from "../notes/answer.ts";
import type { Section } from "../notes/section.ts";
import type { Program } from "../program/program.ts";
import type { Diagram } from "../views/diagram.ts";
import { type Mentions, resolveMentions } from "./mentions.ts";
import { type Prose, plainProse } from "./prose.ts";

export interface Content extends Pick<Section, "view" | "request"> {
  answer: Answer;
  mentions: Mentions;
  /** Empty for a section without a heading. */
  heading: string;
  shows: string[];
}

export function contentOf(
  program: Program,
  { view, request }: Section,
  prose: ReadonlyMap<string, Prose>,
  known: Answer = answer(program, { view, request }),
): Content {
  const { data } = known;
  return {
    view,
    request,
    answer: known,
    mentions: resolveMentions(program, prose),
    heading: request.heading?.trim() ?? (data === null ? "" : view.heading(data)),
    shows: data === null ? [] : (view.shows?.(data) ?? []),
  };
}

/** The section's diagrams. A caption that comes from one of the note's comments is reduced to plain text. */
export function diagramsOf({ view, answer: { data }, mentions }: Content): Diagram[] {
  return (view.diagrams?.(data) ?? []).map((diagram) => {
    if (diagram.kind !== "flowchart") return diagram;
    const nodes = diagram.nodes.map((node) => {
      const prose = mentions.prose.get(node.caption ?? "");
      return prose ? { ...node, caption: plainProse(prose) } : node;
    });
    return { ...diagram, nodes };
  });
}
