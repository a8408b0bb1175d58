// Puts a view's result into the form that was asked for. Markdown and diagrams load their libraries only here,
// on demand.

import { extname, resolve } from "node:path";
import { MistakeError, mistakeIn } from "../notes/mistake.ts";
import type { CodeStyle } from "../views/go-text.ts";
import { relabelled } from "../views/labels.ts";
import { PLAIN, type View } from "../views/view.ts";
import { FILE_KINDS, type ViewRun } from "./commands.ts";
import { deliver } from "./deliver.ts";
import { styleFor } from "./terminal.ts";

const SHORT_ENDINGS: Record<string, string> = { ".mmd": "mermaid", ".gv": "dot" };

export function formatsOf(view: View): string[] {
  const drawn = view.diagrams ? ["mermaid", "dot"] : [];
  return [...new Set(["text", "md", "json", ...drawn, ...Object.keys(view.formats ?? {})])];
}

export async function emit(run: ViewRun): Promise<void> {
  const out = typeof run.flags.out === "string" ? resolve(run.flags.out) : null;
  const extension = extname(out ?? "").toLowerCase();
  const makeFile = await FILE_KINDS.get(extension)?.();
  if (makeFile && run.flags.format !== undefined) {
    const message = `--format ${run.flags.format} does not go with a ${extension} file`;
    throw new MistakeError([mistakeIn(null, message, "Leave out --format, or name another file.")], 2);
  }
  if (out && makeFile) return deliver(run.config, await makeFile(run), out);
  const implied = formatsOf(run.section.view).find((name) => name === (SHORT_ENDINGS[extension] ?? extension.slice(1)));
  deliver(run.config, await formatted(run, String(run.flags.format ?? implied ?? "text"), out), out);
}

async function formatted(run: ViewRun, format: string, out: string | null): Promise<string> {
  const { section, data } = run;
  const own = section.view.formats?.[format];
  if (own) return own(data);
  if (format === "json") return JSON.stringify(data, null, 2);
  if (format === "md") return (await import("../pages/fragment.ts")).fragmentOf(run, out ?? resolve("-")).markdown;
  if (format === "mermaid" || format === "dot") return (await import("./diagram-output.ts")).diagramText(run, format);
  return section.view.text(relabelled({ view: section.view, data }), out ? PLAIN : await styleOf(run));
}

/** Tree-sitter takes longer to load than a slice does to make, so it is loaded only to colour code. */
async function styleOf({ quoted }: ViewRun): Promise<CodeStyle> {
  const style = styleFor("stdout");
  if (style === PLAIN || !quoted) return style;
  const { goColours, loadGoColours } = await import("../program/go-colours.ts");
  await loadGoColours();
  return { ...style, coloursOf: goColours };
}
