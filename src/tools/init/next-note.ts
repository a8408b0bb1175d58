// Drafts the last note: the flows that the guide has no page for, the project's own documents, and how to ask for more.
import { join } from "node:path";
import type { Config } from "../../notes/config.ts";
import { disk } from "../../program/files.ts";
import { outermost } from "../../resolve/symbols.ts";
import type { Draft, Drafter } from "./draft.ts";
import { aboutStart, labelOf } from "./flow-notes.ts";
import type { Start } from "./survey/starts.ts";

const DOCUMENT = /^(?:architecture|design|contributing|development|hacking|internals)(?:\.(?:md|rst|txt|adoc))?$/i;

function documentsIn({ folder }: Config): string[] {
  return ["", "doc/", "docs/", ".github/"].flatMap((inner) =>
    (disk.list(join(folder, inner)) ?? []).flatMap(({ name }) => (DOCUMENT.test(name) ? inner + name : [])).sort(),
  );
}

export function nextNote(drafter: Drafter, others: readonly Start[], config: Config): Draft[] {
  const example = others[0]?.func ?? [...drafter.shown][0];
  if (!example) return [];
  const flows = others.map((start) => {
    const { entry } = start;
    // A literal may go by a number, which the next literal above it would change.
    const func = start.func.literal && start.func.declaration?.keyword === "func" ? outermost(start.func) : start.func;
    const link = drafter.linkTo(func, labelOf(start).replace(/[[\]|]/g, ""));
    return `- ${entry || func.receiver ? link : drafter.linkTo(func)}${aboutStart(start)?.replace(/^/, ": ") ?? ""}\n`;
  });
  const documents = documentsIn(config).map((path) => `- \`${path}\`\n`);
  const name = drafter.nameOf(example).replace(/^.*[^\w./-].*$/, "'$&'");
  const commands = [
    ...(drafter.survey.entries.length > 0 ? ["yeahwoogo entries    # every command, route and timer"] : []),
    `yeahwoogo calls ${name}    # what it calls`,
    `yeahwoogo trace ${name}    # the tables, requests and events that it leads to`,
    `yeahwoogo slice ${name} --save ${config.notes.slice(config.folder.length + 1).replaceAll("\\", "/") || "."}/mine.yml    # its code, as the start of a note`,
  ];
  const sections = [
    { heading: "More flows to follow", text: flows.join("") },
    { heading: "The project's own documents", text: documents.join("") },
    { heading: "Ask the code", text: `\`\`\`sh\n${commands.join("\n")}\n\`\`\`\n` },
  ].filter(({ text }) => text !== "");
  const summary = "What this guide leaves out, and how to explore it.";
  return [{ name: drafter.noteName("next"), title: "Where to go next", summary, sections }];
}
