// Drafts the first note: what the project says that it is, its programs, and the order of the other notes.
import { join } from "node:path";
import type { Nodes } from "mdast";
import type { Config } from "../../notes/config.ts";
import { isConfined } from "../../notes/confinement.ts";
import { parseProse } from "../../pages/prose.ts";
import { disk } from "../../program/files.ts";
import type { Draft, Drafter } from "./draft.ts";
import { titleOfProgram } from "./start-notes.ts";
import { MOST_PROGRAMS } from "./survey/starts.ts";
import { asProse, summaryOf } from "./wording.ts";

const PARAGRAPH = { least: 30, most: 700, within: 12 };

function wordsOf(node: Nodes): string {
  if (node.type === "inlineCode") return `\`${node.value}\``;
  return node.type === "text" ? node.value : "children" in node ? node.children.map(wordsOf).join("") : "";
}

/** The README's first paragraph of sentences, which passes over badges, slogans and notices. */
function readmeOpening({ program, folder: top, boundary }: Config, project: string): string | null {
  const paths = [program.root, top].flatMap((folder) =>
    ["README.md", "readme.md", "Readme.md"].map((name) => join(folder, name)),
  );
  const path = paths.find((each) => isConfined(boundary, each) && disk.realPath(each)?.toLowerCase().endsWith(".md"));
  const { tree } = parseProse(
    String((path && disk.read(path)) ?? "")
      .slice(0, 20_000)
      .replaceAll("[[", "[ ["),
  );
  const paragraphs = tree.children
    .slice(0, PARAGRAPH.within)
    .filter(({ type }) => type === "paragraph")
    .map((node) => wordsOf(node).replace(/\s+/g, " ").trim())
    .filter(
      (text) =>
        text.length >= PARAGRAPH.least &&
        text.length <= PARAGRAPH.most &&
        /[.!]$/.test(text) &&
        !/^(?:note|warning)\b|\bplease\b|\bsponsor/i.test(text),
    );
  const opening =
    paragraphs.find((text) => text.toLowerCase().includes(`${project.toLowerCase()} is `)) ?? paragraphs[0];
  return opening === undefined ? null : asProse(opening);
}

function programsText(drafter: Drafter): string {
  const { programs } = drafter.survey.scope;
  const items = programs.slice(0, MOST_PROGRAMS).map((owner) => {
    const summary = summaryOf(owner.doc);
    const where = owner.folder.relative ? `, from \`${owner.folder.relative}\`` : "";
    return { name: `\`${titleOfProgram(drafter, owner)}\`${where}`, summary };
  });
  if (items.length <= 1) return items.map(({ name }) => `The project builds the program ${name}.`).join("");
  const list = items.map(({ name, summary }) => `- ${name}${summary ? `. ${summary}` : ""}`).join("\n");
  return `${programs.length > items.length ? "The project's largest programs are" : "The project builds these programs"}:\n\n${list}`;
}

/** `chapters` are the notes that follow it. */
export function overviewNote(
  drafter: Drafter,
  name: string,
  project: string,
  config: Config,
  chapters: Draft[],
): Draft {
  const { programs, api } = drafter.survey.scope;
  const [library] = api;
  const own = summaryOf((library ?? programs[0])?.doc ?? "")?.replace(/^package /, "Package ");
  const opening = readmeOpening(config, project) ?? (library ? null : own);
  const usage =
    library?.module &&
    `${own ? `${own} ` : ""}Other Go code imports it as a library:\n\n\`\`\`go\nimport "${library.path}"\n\`\`\``;
  const text = [opening, usage, programsText(drafter)].filter(Boolean).join("\n\n");
  const contents = chapters.map((each) => `${each.name.includes("/") ? "  " : ""}- [[note:${each.name}]]`);
  return {
    name,
    title: "What this is",
    summary: `What ${asProse(project)} is for, and the order in which to read about it.`,
    sections: [
      ...(text ? [{ text: `${text}\n` }] : []),
      ...(contents.length > 0 ? [{ heading: "How to read this guide", text: `${contents.join("\n")}\n` }] : []),
    ],
  };
}
