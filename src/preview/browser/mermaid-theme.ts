// Mermaid's settings for the page's present colours.
import { isDark } from "./theme.ts";

/** Mermaid would derive a pie's colours from the nodes' fill, which is nearly the page's own. */
function sliceColours(): Record<string, string> {
  const colour = (index: number): string => `hsl(${(195 + index * 150) % 360}, ${isDark() ? "45%, 36%" : "60%, 76%"})`;
  return Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`pie${index + 1}`, colour(index)]));
}

/**
 * Mermaid hyphenates a word of a block's label that is wider than the block, and a block is at least as wide as a
 * participant. So participants are made wide enough for the longest such word, as far as there is room for all of them.
 */
function participantWidth(text: string): number {
  const words = [...text.matchAll(/^\s*(?:loop|alt|else) (.*)/gm)].flatMap(([, label = ""]) => label.split(/ |<br>/));
  const wanted = Math.max(0, ...words.map(({ length }) => 90 + 9 * length));
  return Math.max(70, Math.min(wanted, 1000 / (text.match(/^\s*participant /gm)?.length ?? 10)));
}

export function settingsFor(diagram: string): object {
  const style = getComputedStyle(document.documentElement);
  const [text, line, fill, border, ground] = ["text", "faint", "node", "node-line", "sunken"].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  return {
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    theme: "base",
    // Whatever changes the size of a label has to be there while Mermaid measures it.
    themeCSS: "i { color: var(--muted); font-size: 12px; font-style: normal } span.edgeLabel { font-size: 12px }",
    flowchart: { nodeSpacing: 16, rankSpacing: 44, padding: 7, wrappingWidth: 280 },
    sequence: {
      mirrorActors: false,
      width: participantWidth(diagram),
      height: 38,
      actorMargin: 12,
      diagramMarginX: 8,
      boxMargin: 6,
      noteMargin: 6,
    },
    class: { hideEmptyMembersBox: true },
    themeVariables: {
      darkMode: isDark(),
      fontFamily: style.getPropertyValue("--sans"),
      fontSize: "14px",
      background: ground,
      primaryColor: fill,
      primaryTextColor: text,
      primaryBorderColor: border,
      secondaryColor: ground,
      tertiaryColor: ground,
      lineColor: line,
      textColor: text,
      edgeLabelBackground: ground,
      noteBkgColor: fill,
      noteTextColor: text,
      noteBorderColor: border,
      ...sliceColours(),
      pieOpacity: "1",
      pieStrokeColor: ground,
      pieOuterStrokeColor: ground,
      pieTitleTextSize: "24px",
      pieSectionTextSize: "20px",
      pieLegendTextSize: "20px",
      pieTitleTextColor: text,
      pieSectionTextColor: text,
      pieLegendTextColor: text,
    },
  };
}
