// A view's main diagram by itself: as Mermaid or DOT text, or drawn by mermaid-cli.

import { MistakeError, mistakeIn } from "../notes/mistake.ts";
import { diagramsOf } from "../pages/content.ts";
import { dotOf } from "../pages/dot.ts";
import { answeredContent } from "../pages/fragment.ts";
import { mermaidOf } from "../pages/mermaid.ts";
import { Painter } from "../publish/pictures.ts";
import type { Diagram } from "../views/diagram.ts";
import type { ViewRun } from "./commands.ts";

function mainDiagram(run: ViewRun): Diagram {
  const [diagram] = diagramsOf(answeredContent(run));
  if (!diagram) throw new MistakeError([mistakeIn(null, `this ${run.section.view.name} result has no diagram`)], 2);
  return diagram;
}

export function diagramText(run: ViewRun, format: "mermaid" | "dot"): string {
  return format === "dot" ? dotOf(mainDiagram(run)) : mermaidOf(mainDiagram(run)).text;
}

export function pictureMaker(format: "svg" | "png"): (run: ViewRun) => Promise<Uint8Array> {
  return async (run) => {
    const painter = new Painter();
    try {
      return await painter.draw(diagramText(run, "mermaid"), format);
    } finally {
      await painter.close();
    }
  };
}
