// One section as Markdown by itself, for `--format md`: no front matter, no mark, and no links to other sections.
import type { Config } from "../notes/config.ts";
import { MistakeError } from "../notes/mistake.ts";
import type { Section } from "../notes/section.ts";
import type { Program } from "../program/program.ts";
import { type Content, contentOf, onOnePage } from "./content.ts";
import { guarded } from "./frame.ts";
import { dialectOf, sourceLinker } from "./links.ts";
import { heading, phrase, tidy } from "./markdown.ts";
import { mentionMistakes, parseAll } from "./mentions.ts";
import { type Figure, renderSection } from "./section.ts";
import type { Dialect } from "./sites.ts";
import { Templates } from "./templates.ts";

/** A section that has been answered without a problem. */
export interface Answered {
  config: Config;
  program: Program;
  section: Section;
  data: unknown;
}

export function answeredContent({ program, section, data }: Answered): Content {
  const content = contentOf(program, section, parseAll(section.prose), {
    data,
    problems: [],
    warnings: [],
    missing: [],
  });
  const mistakes = mentionMistakes(section.prose, content.mentions);
  if (mistakes.length > 0) throw new MistakeError(mistakes, 1);
  return onOnePage([content])[0] ?? content;
}

/** Relative links start from the absolute path `file`. */
export function fragmentOf(
  answered: Answered,
  file: string,
  dialect: Dialect = { ...dialectOf(answered.config), diagrams: "mermaid" },
): { markdown: string; figures: Figure[] } {
  const { config } = answered;
  const { site, links } = dialect;
  const content = answeredContent(answered);
  const { comment, body, figures } = renderSection(content, {
    dialect,
    templates: new Templates(config.templates),
    page: "",
    sourceAddress: sourceLinker(links, config.program.root, file),
    shownAt: () => null,
  });
  const title = content.heading && heading(2, phrase(content.heading, site), null, site);
  const markdown = tidy([title, comment, body].join("\n\n"));
  return { markdown: guarded(markdown, site), figures };
}
