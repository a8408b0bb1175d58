// Everything about a section that depends on the Go code, and nothing that depends on the site or on other notes.

import { type Answer, answer } from "../notes/answer.ts";
import type { Section } from "../notes/section.ts";
import type { Program } from "../program/program.ts";
import type { Diagram } from "../views/diagram.ts";
import { labelKey, labelsOf, type Renames, relabelled, renamesFor } from "../views/labels.ts";
import { type Mentions, resolveMentions } from "./mentions.ts";
import { type OtherBuild, otherBuildOf } from "./other-build.ts";
import { type Prose, plainProse } from "./prose.ts";

export interface Content extends Pick<Section, "view" | "request"> {
  answer: Answer;
  mentions: Mentions;
  /** Empty for a section without a heading. */
  heading: string;
  shows: string[];
  otherBuild: OtherBuild | null;
  /** The labels that its page has lengthened. */
  renames?: Renames;
  /** Markdown that goes under the prose, when the code has changed since that was reviewed. */
  notice?: string;
}

export function contentOf(
  program: Program,
  { view, request, build }: Section,
  prose: ReadonlyMap<string, Prose>,
  known: Answer = answer(program, { view, request, build }),
): Content {
  const { data } = known;
  const own = program.under(build);
  const mentions = resolveMentions(own, prose);
  const shows = data === null ? [] : (view.shows?.(data) ?? []);
  const otherBuild = otherBuildOf(own, () => {
    const named = [...mentions.targets.values(), ...(data === null ? [] : (view.declarations?.(data) ?? []))];
    return [...shows, ...named.flatMap(({ id, file }) => (id !== null && file !== null ? id : []))];
  });
  return {
    view,
    request,
    answer: known,
    mentions,
    heading: request.heading?.trim() ?? (data === null ? "" : defaultHeading({ view, otherBuild }, data)),
    shows,
    otherBuild,
  };
}

function defaultHeading({ view, otherBuild }: Pick<Content, "view" | "otherBuild">, data: unknown): string {
  const heading = view.heading(data);
  return heading && heading + (otherBuild?.suffix ?? "");
}

/** The last relabelled copy of each content. A section is rendered again only when it is a new object. */
const copies = new WeakMap<Content, { key: string; copy: Content }>();

function withLabels(content: Content, renames: Renames, suffix: string): Content {
  if (renames.size === 0 && suffix === "") return content;
  const key = JSON.stringify([suffix, ...renames]);
  const known = copies.get(content);
  if (known?.key === key) return known.copy;
  const { view, request, answer } = content;
  const data = relabelled({ view, data: answer.data }, renames);
  const heading = request.heading?.trim() ?? defaultHeading(content, data) + suffix;
  const copy = { ...content, answer: { ...answer, data }, heading, renames };
  copies.set(content, { key, copy });
  return copy;
}

/** The sections of one page, with labels and default headings that tell its declarations apart. */
export function onOnePage(contents: readonly Content[]): Content[] {
  const labelled = contents.map((content) => ({
    content,
    labels: labelsOf({ view: content.view, data: content.answer.data }),
  }));
  const all = renamesFor(labelled.flatMap(({ labels }) => labels));
  const sections = labelled.map(({ content, labels }) => {
    const renames = new Map<string, string>();
    for (const key of all.size > 0 ? labels.map(labelKey) : []) {
      const text = all.get(key);
      if (text) renames.set(key, text);
    }
    const { view, request, answer } = content;
    const isDefault = !request.heading && content.heading !== "";
    const heading = isDefault ? defaultHeading(content, relabelled({ view, data: answer.data }, renames)) : null;
    const subject = labels.find(({ id }) => id === content.shows[0]);
    return { content, renames, heading, subject };
  });
  // A heading may name no declaration at all: two services can both serve `GET /health`.
  return sections.map(({ content, renames, heading, subject }) => {
    const isShared = sections.some((other) => other.heading === heading && other.subject?.id !== subject?.id);
    const suffix = heading && subject && isShared ? ` (\`${renames.get(labelKey(subject)) ?? subject.text}\`)` : "";
    return withLabels(content, renames, suffix);
  });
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
