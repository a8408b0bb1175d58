// The commands that are not views, and the flags that views have only on the command line. Each is loaded
// only when it runs.

import type { Command } from "commander";
import type { Quoted } from "../notes/answer.ts";
import type { Config } from "../notes/config.ts";
import type { Section } from "../notes/section.ts";
import type { Program } from "../program/program.ts";
import type { View } from "../views/view.ts";

/** Gives a command its description, arguments, flags and action. The action runs after `-C` has taken effect. */
export type DefineCommand = (command: Command) => void;

export const COMMANDS = new Map<string, () => Promise<DefineCommand>>([
  ["docs", async () => (await import("./docs.ts")).defineDocs],
  ["verify", async () => (await import("./verify.ts")).defineVerify],
  ["review", async () => (await import("./review.ts")).defineReview],
  ["init", async () => (await import("./init.ts")).defineInit],
  ["graph", async () => (await import("./graph.ts")).defineGraph],
  ["context", async () => (await import("./context.ts")).defineContext],
  ["diff", async () => (await import("./diff.ts")).defineDiff],
  ["run", async () => (await import("./run.ts")).defineRun],
  ["import", async () => (await import("./import.ts")).defineImport],
  ["lsp", async () => (await import("./lsp.ts")).defineLsp],
  ["mcp", async () => (await import("./mcp.ts")).defineMcp],
]);

/** What a view's command has worked out without a mistake. */
export interface ViewRun {
  config: Config;
  program: Program;
  section: Section;
  data: unknown;
  quoted?: Quoted;
  /** All of the command's flags, in commander's camel case. */
  flags: Record<string, unknown>;
}

/** Flags that no note can ask for, such as those that write a file. */
export interface ViewExtra {
  /** The view that has them. Without it, every view has. */
  view?: string;
  /** Commander's syntax, and the help text. */
  flags: Record<string, string>;
  /** Loaded when one of the flags is given, and run after the result is printed. */
  load(): Promise<(run: ViewRun) => void | Promise<void>>;
}

const VIEW_EXTRAS: ViewExtra[] = [
  {
    view: "fuzz",
    flags: { "--write": "write a fuzz test beside each target" },
    load: async () => (await import("./fuzz-write.ts")).writeHarnesses,
  },
  { flags: { "--save <note>": "add this as a section to a note" }, load: async () => (await import("./save.ts")).save },
];

export function extrasOf(view: View): ViewExtra[] {
  return VIEW_EXTRAS.filter((extra) => (extra.view ?? view.name) === view.name);
}

/** By the extension of `--out`: files that are made from a view, whatever `--format` says. */
export const FILE_KINDS = new Map<string, () => Promise<(run: ViewRun) => Promise<string | Uint8Array>>>([
  [".svg", async () => (await import("./diagram-output.ts")).pictureMaker("svg")],
  [".png", async () => (await import("./diagram-output.ts")).pictureMaker("png")],
  [".html", async () => (await import("../preview/single-page.ts")).singlePage],
]);

/** What a first argument means that is no command's name: the command to put before it. */
export const IMPLIED_COMMANDS: [pattern: RegExp, command: string][] = [[/\.json$/i, "run"]];
