// Renders one section with its view's template. Records each lookup in the link index, so that the section is rendered
// again only when the result of a lookup changes.
import { createHash } from "node:crypto";
import type { Diagram } from "../views/diagram.ts";
import { type Content, diagramsOf } from "./content.ts";
import { fitted } from "./diagram-fit.ts";
import type { Layout } from "./diagram-layout.ts";
import { pictureLink } from "./links.ts";
import { escapeText, fence } from "./markdown.ts";
import { type Mermaid, mermaidOf } from "./mermaid.ts";
import { linkKey } from "./other-build.ts";
import type { Dialect } from "./sites.ts";
import type { Templates } from "./templates.ts";
import { helpersFor, proseIn, type Surroundings } from "./vocabulary.ts";

export interface Figure extends Mermaid {
  diagram: Diagram;
  /** The picture's path under `out`, or null where the page holds the Mermaid text. */
  picture: string | null;
}

export interface RenderedSection {
  comment: string;
  body: string;
  /** In the order of the page. */
  figures: Figure[];
  /** Each ID that was looked up in other sections, and the result as JSON. */
  asked: Map<string, string>;
}

/** A picture is named by a hash of its diagram's text. The name marks it as generated, and is all `--check` needs. */
export const PICTURE_PATH = /^diagrams\/yeahwoogo-[0-9a-f]{16}\.(?:svg|png)$/;

export interface Setting extends Pick<Surroundings, "sourceAddress" | "shownAt"> {
  dialect: Dialect;
  templates: Templates;
  page: string;
}

/** Throws a MistakeError for a mistake in a template. */
export function renderSection(content: Content, setting: Setting): RenderedSection {
  const { site, diagrams: form } = setting.dialect;
  const figures: Figure[] = [];
  const asked = new Map<string, string>();
  const drawPart = (diagram: Diagram, layout: Layout): string => {
    const mermaid = mermaidOf(diagram, layout);
    const hash = (): string => createHash("sha256").update(mermaid.text).digest("hex").slice(0, 16);
    const picture = form === "mermaid" ? null : `diagrams/yeahwoogo-${hash()}.${form}`;
    figures.push({ ...mermaid, diagram, picture });
    if (picture === null) return fence(mermaid.text, "mermaid", site);
    const description = escapeText(`Diagram: ${content.heading.replaceAll("`", "")}`, site);
    return `![${description}](${pictureLink(setting.page, picture, site)})`;
  };
  const draw = (diagram: Diagram): string => {
    // A click in the preview lights whole paths, which it could not do across parts.
    const staysWhole = setting.dialect.scrolls && diagram.kind === "flowchart" && diagram.paths !== undefined;
    return fitted(mermaidOf(diagram).drawn, !staysWhole)
      .map((part) => drawPart(part.diagram, part.layout))
      .join("\n\nThe diagram continues:\n\n");
  };
  const around: Surroundings = {
    site,
    mentions: content.mentions,
    renames: content.renames,
    sourceAddress: setting.sourceAddress,
    shownAt: (id) => {
      const key = linkKey(content.otherBuild, id);
      const shown = setting.shownAt(key);
      asked.set(key, JSON.stringify(shown));
      return shown;
    },
    diagrams: (index) => diagramsOf(content).flatMap((diagram, at) => ((index ?? at) === at ? draw(diagram) : [])),
  };
  const { view, request, answer } = content;
  const comment = request.comment ? proseIn(around, request.comment) : "";
  const body = setting.templates.render(view.name, answer.data, helpersFor(around), { options: request.options });
  const { notice } = content;
  if (!notice) return { comment, body, figures, asked };
  // The notice is part of what templates already get, so a team's own templates show it too. Without a comment, the
  // prose is in the body.
  if (comment === "") return { comment, body: `${body.trimEnd()}\n\n${notice}`, figures, asked };
  return { comment: `${comment}\n\n${notice}`, body, figures, asked };
}
