// Drafts the map: the project's folders, and a closer map of each folder that holds a large part of the code.
import { folderPath, type Group, groupsAt, isWithin } from "../../analysis/packages/groups.ts";
import type { Package } from "../../program/package.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { crossingsIn, describeBox } from "./box-text.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import type { Flow } from "./flow-notes.ts";
import { ranked, sum } from "./survey/ranking.ts";
import { patternOf } from "./wording.ts";

/** A map of fewer boxes says little, and one of more is hard to take in. */
const BOXES = { least: 5, most: 40 };
/** A folder gets a map of its own if it has this many boxes, and this part of the code. */
const CLOSER = { boxes: 5, part: 0.15, most: 2 };

/** As few patterns as name all of `aside` and none of `kept`. */
function patternsFor(aside: readonly Package[], kept: readonly Package[]): string[] {
  const isTheirName = (name: string): boolean =>
    aside.filter((each) => each.name === name).length > 1 &&
    !kept.some((each) => each.name === name || folderPath(each) === name);
  const patterns = aside.map((owner) => {
    // A name such as `mocks` also covers the next such package.
    if (owner.name !== "main" && isTheirName(owner.name)) return owner.name;
    const names = (owner.folder.relative ?? "").split("/");
    const tops = names.map((_, at) => names.slice(0, at + 1).join("/"));
    const top = tops.find(
      (each) => each !== "" && !kept.some(({ folder }) => `${folder.relative}/`.startsWith(`${each}/`)),
    );
    return top ? `./${top}/...` : patternOf(owner);
  });
  return [...new Set(patterns)];
}

export function mapNote(drafter: Drafter, flows: readonly Flow[], types: readonly TypeName[]): Draft[] {
  const { packages, aside, sizes } = drafter.survey.scope;
  if (packages.length < 2) return [];
  const sizeOf = (some: readonly Package[]): number => sum(some, (each) => sizes.get(each) ?? 0);
  const facts = { flows, types, crossings: crossingsIn(drafter.survey) };
  const section = (top: string, groups: readonly Group[], levels: number, words: DraftSection): DraftSection => {
    const described = groups.flatMap((group) => {
      const text = group.folder !== "" && group.folder !== top ? describeBox(drafter, group, facts) : "";
      return text ? [[group.folder, text]] : [];
    });
    const excluded = patternsFor(
      aside.filter((each) => isWithin(folderPath(each), top)),
      packages,
    );
    return {
      packages: top ? `./${top}/...` : "./...",
      ...words,
      group: levels,
      exclude: excluded.length > 0 ? excluded : undefined,
      describe: described.length > 0 ? Object.fromEntries(described) : undefined,
    };
  };
  const groupings = [1, 2, 3].map((depth) => ({ depth, groups: groupsAt(packages, depth, []) }));
  const fitting = groupings.filter(({ depth, groups }) => depth === 1 || groups.length <= BOXES.most);
  const finest = fitting.find(({ groups }) => groups.length === fitting.at(-1)?.groups.length);
  const isSmall = packages.length <= 2 * BOXES.least + 2;
  const { depth = 1, groups = [] } =
    (!isSmall && fitting.find((each) => each.groups.length >= BOXES.least)) || finest || {};
  const closer = ranked(groups, (group) => sizeOf(group.packages) - CLOSER.part * sizeOf(packages))
    .map((group) => ({ folder: group.folder, inner: groupsAt(group.packages, depth + 1, []) }))
    .filter(({ inner }) => inner.length >= CLOSER.boxes)
    .slice(0, CLOSER.most);
  const comment =
    aside.length > 0 ? "Some folders of test support, examples, tools or generated code are left out." : undefined;
  const sections = [
    section("", groups, depth, { heading: "The whole project", comment }),
    ...closer.map(({ folder, inner }) => section(folder, inner, 1, { heading: `Inside \`${folder}\`` })),
  ];
  // With every box drawn, no ranking decides what the page shows. Only an import that no chain implies changes it.
  const defaults = { packages: { "max-nodes": 2 * BOXES.most, "max-edges": 0, imports: false } };
  const summary = "Which folders there are, what each is for, and which builds on which.";
  return [{ name: drafter.noteName("map"), title: "A map of the code", summary, defaults, sections }];
}
