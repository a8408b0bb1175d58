// Drafts a tour of a library's exported API: what the package says of itself, its functions and types with the most
// important first, and the code of the main ways in.

import { publicAddress, renderGoDoc } from "../../pages/go-doc.ts";
import { SITES } from "../../pages/sites.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import { funcOf } from "../../resolve/functions.ts";
import { firstSentence } from "../../syntax/comments.ts";
import { withoutMarkers } from "../../syntax/doc-markers.ts";
import { entryFor } from "./central-notes.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { isPublic, ranked } from "./survey/central.ts";
import { folderOf, summaryOf } from "./wording.ts";

const MOST_ENTRIES = 15;
const MOST_SLICES = 3;
const INTRODUCTION_CHARACTERS = 900;

/** The paragraphs of a package's doc comment that follow its first sentence, as far as they stay short. */
function introductionOf({ doc }: Package): string {
  const [first = "", ...rest] = withoutMarkers(doc.split("\n"))
    .prose.join("\n")
    .trim()
    .split(/\n\s*\n/);
  const opening = summaryOf(doc) ? first.split(/\s+/).slice(firstSentence(first).split(" ").length).join(" ") : first;
  const kept = [opening];
  for (const paragraph of rest) {
    if (paragraph.startsWith("# ") || kept.join().length + paragraph.length > INTRODUCTION_CHARACTERS) break;
    kept.push(paragraph);
  }
  // Drops a last paragraph that introduces an example or a list which was cut off.
  while (/[^.!?)]$/.test(kept.at(-1) ?? "") && !/^\s/.test(kept.at(-1) ?? "")) kept.pop();
  return renderGoDoc(kept.join("\n\n").replace(/^\n+/, ""), SITES.github, publicAddress);
}

async function tourOf(drafter: Drafter, owner: Package): Promise<Draft | null> {
  const { usage, score } = drafter.centrality;
  const api = usage.declarations.filter(
    (each) => each.package === owner && isPublic(each) && !/^Deprecated:/m.test(each.doc),
  );
  const weight = (each: Declaration): number => {
    if (each.keyword === "type") return 1 + score(each);
    const substance = 1 + Math.log2(1 + drafter.centrality.reach(each)) + Math.min(each.doc.length / 80, 8);
    return substance * (/^(?:New|Open|Parse)/.test(each.name) ? 2 : 1);
  };
  const functions = ranked(
    api.filter(({ keyword, receiver }) => keyword === "func" && !receiver),
    weight,
  );
  const types = ranked(
    api.filter(({ keyword }) => keyword === "type"),
    weight,
  );
  if (functions.length + types.length === 0) return null;
  const methodsOf = (type: Declaration): Declaration[] =>
    ranked(
      api.filter(({ receiver, doc }) => receiver?.name === type.name && doc !== ""),
      weight,
    );
  const list = (heading: string, lines: string[], total: number): Promise<DraftSection[]> | [] =>
    total === 0
      ? []
      : drafter.proven({
          heading: total > MOST_ENTRIES ? `The main ${heading.toLowerCase()}` : heading,
          text: `${lines.join("\n")}\n`,
        });
  const typeLines = types.slice(0, MOST_ENTRIES).flatMap((type, rank) => [
    entryFor(drafter, type),
    ...methodsOf(type)
      .slice(0, rank < 3 ? 8 : 0)
      .map((method) => `  ${entryFor(drafter, method, method.name)}`),
  ]);
  const importLine = owner.module ? `\`\`\`go\nimport "${owner.path}"\n\`\`\`\n\n` : "";
  const introduction = (importLine + introductionOf(owner)).trim();
  const sections = [
    ...(introduction ? await drafter.proven({ text: `${introduction}\n` }) : []),
    ...(await list(
      "Functions",
      functions.slice(0, MOST_ENTRIES).map((each) => entryFor(drafter, each)),
      functions.length,
    )),
    ...(await list("Types", typeLines, types.length)),
  ];
  for (const each of functions.filter((one) => one.hasBody && !drafter.shown.has(one)).slice(0, MOST_SLICES))
    sections.push(...(await drafter.slice(funcOf(each), { heading: `A way in: \`${each.name}\`` })));
  const summary = summaryOf(owner.doc) ?? `What \`${folderOf(owner)}\` offers to the code that imports it.`;
  return { name: `api ${folderOf(owner)}`, title: `A tour of the \`${owner.name}\` API`, summary, sections };
}

export async function tourNotes(drafter: Drafter, most: number): Promise<Draft[]> {
  const drafts: Draft[] = [];
  for (const owner of drafter.scope.api) {
    const draft = drafts.length < most ? await tourOf(drafter, owner) : null;
    if (draft) drafts.push(draft);
  }
  return drafts;
}
