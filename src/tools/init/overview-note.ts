// Drafts the first note: what the project says that it is, its programs, and its packages.
import { join } from "node:path";
import type { Nodes } from "mdast";
import type { Config } from "../../notes/config.ts";
import { isConfined } from "../../notes/confinement.ts";
import { parseProse } from "../../pages/prose.ts";
import { disk } from "../../program/files.ts";
import type { Package } from "../../program/package.ts";
import { funcOf } from "../../resolve/functions.ts";
import type { Draft, Drafter } from "./draft.ts";
import { titleOfProgram } from "./start-notes.ts";
import { asProse, patternOf, summaryOf } from "./wording.ts";

const MOST_PROGRAMS = 12;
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

/** As few patterns as name all of `aside` and none of `kept`. */
function patternsFor(aside: readonly Package[], kept: readonly Package[]): string[] {
  const patterns = aside.map((owner) => {
    const names = (owner.folder.relative ?? "").split("/");
    const tops = names.map((_, at) => names.slice(0, at + 1).join("/"));
    const top = tops.find(
      (each) => each !== "" && !kept.some(({ folder }) => `${folder.relative}/`.startsWith(`${each}/`)),
    );
    return top ? `./${top}/...` : patternOf(owner);
  });
  return [...new Set(patterns)];
}

export async function overviewNote(drafter: Drafter, project: string, config: Config): Promise<Draft> {
  const { packages, aside, programs, api } = drafter.scope;
  const entries = programs.slice(0, MOST_PROGRAMS).flatMap((owner) =>
    owner
      .lookup("main")
      .slice(0, 1)
      .map((main) => ({
        link: `[[${drafter.nameOf(funcOf(main))}|\`${titleOfProgram(drafter, owner)}\`]]`,
        file: main.file.relative,
        summary: summaryOf(owner.doc),
      })),
  );
  const [only] = entries;
  const list = entries.map(({ link, file, summary }) => `- ${link}, from \`${file}\`${summary ? ` — ${summary}` : ""}`);
  const kind =
    only && entries.length === 1
      ? `It builds one program, ${only.link}, from \`${only.file}\`.`
      : only
        ? `${programs.length > MOST_PROGRAMS ? "Its largest programs are" : "It builds these programs"}:\n\n${list.join("\n")}`
        : "It is a library, to be imported by other code.";
  const opening = readmeOpening(config, project) ?? summaryOf((api[0] ?? programs[0])?.doc ?? "");
  const exclude = aside.length > 0 ? patternsFor(aside, packages) : undefined;
  const sections = [
    ...(await drafter.proven({
      text: `${opening ? `${opening}\n\n${kind}` : kind.replace(/^It(s?)\b/, (_all, own) => `The project${own && "'s"}`)}\n`,
    })),
    ...(await drafter.proven({
      packages: "./...",
      heading: packages.length > 1 ? "How the packages fit together" : "The package",
      comment: exclude && "Test support, examples and development tools are left out.",
      exclude,
    })),
  ];
  return {
    name: "overview",
    title: "Overview",
    summary: `What ${asProse(project)} is made of, and where to start reading.`,
    sections,
  };
}
