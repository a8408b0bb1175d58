// Compares what one section puts on its page in two versions of the code, so that `diff` misses nothing that makes
// `docs --check` fail. Blind to links between sections, which change only along with the section that they lead to.
import { join } from "node:path";
import type { Answer } from "../../notes/answer.ts";
import type { Config } from "../../notes/config.ts";
import { MistakeError } from "../../notes/mistake.ts";
import type { Section } from "../../notes/section.ts";
import { contentOf } from "../../pages/content.ts";
import { dialectOf, sourceLinker } from "../../pages/links.ts";
import { tidy } from "../../pages/markdown.ts";
import { parseAll } from "../../pages/mentions.ts";
import { renderSection } from "../../pages/section.ts";
import type { Templates } from "../../pages/templates.ts";
import { type Change, essenceOf, patchOf } from "./changes.ts";
import type { Version } from "./revision.ts";

export interface PageSetting {
  config: Config;
  templates: Templates;
  old: Version;
  now: Version;
}

function markdownOf(
  { config, templates }: PageSetting,
  { program }: Version,
  section: Section,
  answer: Answer,
): string {
  const content = contentOf(program, section, parseAll(section.prose), answer);
  // After a rename, the mended link leads nowhere in the old code.
  if (content.mentions.failures.size > 0) return "";
  const dialect = { ...dialectOf(config), diagrams: "mermaid" as const };
  const sourceAddress = sourceLinker(dialect.links, config.program.root, join(config.out, "page.md"));
  const { comment, body } = renderSection(content, {
    dialect,
    templates,
    page: "",
    sourceAddress,
    shownAt: () => null,
  });
  return tidy([content.heading, comment, body].join("\n\n"));
}

/** What is left without places, layout, the numbers of literals, and the order of lines. */
function wordsOf(markdown: string): string {
  const placeless = markdown.replace(/\]\([^)\s]*\)/g, "]").replace(/[^\s`[("]+\.go(?::\d+)*/g, "");
  const lines = essenceOf(placeless.replace(/\$\d+/g, "$")).split("\n");
  return lines
    .map((line) => line.trim())
    .filter(Boolean)
    .sort()
    .join("\n");
}

/** A difference in places, order or spacing counts only if the page `isWritten`, and so has to be written again. */
export function pageChanges(setting: PageSetting, section: Section, isWritten: boolean): Change[] {
  try {
    const [before, after] = [setting.old, setting.now].map((version) => {
      const answer = version.answerTo(section);
      return answer.data === null ? null : markdownOf(setting, version, section, answer);
    });
    if (!before || !after || before === after) return [];
    if (!isWritten && wordsOf(before) === wordsOf(after)) return [];
    return [{ kind: "result", name: section.view.name, lines: patchOf(before, after) }];
  } catch (error) {
    // A template's mistake is for `docs` to report.
    if (error instanceof MistakeError) return [];
    throw error;
  }
}
