// Drafts how each program starts. `main` is often one line, so a note goes on to where the work is really begun.
import { ranked } from "../../analysis/survey/central.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import { funcOf, literalsIn } from "../../resolve/functions.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { folderOf, programName, summaryOf } from "./wording.ts";

const MOST_NOTES = 6;
const MOST_OTHERS = 8;

/** For a variable, such as a command of a command line library, its largest function literal. */
function functionIn(declaration: Declaration): Func | undefined {
  if (declaration.keyword === "func") return funcOf(declaration);
  return ranked(literalsIn(declaration).values(), ({ at }) => at.end - at.start)[0];
}

/** The folder, where two programs have one name. */
export function titleOfProgram({ scope }: Drafter, owner: Package): string {
  const name = programName(owner);
  return scope.programs.filter((each) => programName(each) === name).length > 1 ? folderOf(owner) : name;
}

async function startNote(drafter: Drafter, owner: Package, main: Declaration, isFirst: boolean): Promise<Draft> {
  const name = titleOfProgram(drafter, owner);
  const sections = await drafter.slice(funcOf(main), { heading: "It begins in `main`", steps: true });
  const { centrality } = drafter;
  const starters = centrality.startersOf(main).filter(({ declaration }) => !drafter.shown.has(declaration));
  // A `main` that does the wiring itself needs no sequel.
  const wires = [...centrality.usage.uses(main).keys()].filter(({ keyword }) => keyword === "func").length >= 6;
  const chosen = starters.slice(0, (isFirst ? 3 : 2) - (wires ? 2 : 0));
  const [best] = chosen;
  for (const { declaration } of chosen.toSorted((a, b) => a.depth - b.depth)) {
    const func = functionIn(declaration);
    const heading = `On to \`${func && !func.literal ? shortName(func) : declaration.name}\``;
    if (func) sections.push(...(await drafter.slice(func, { heading, steps: true })));
  }
  const hub = (best && !wires && functionIn(best.declaration)) || funcOf(main);
  const hubName = hub.literal ? hub.declaration?.name : hub.name;
  sections.push(...(await drafter.tree("calls", hub, `What \`${hubName}\` sets in motion`, 24)));
  const way = `From \`main\` in \`${main.file.relative}\` to the code that sets it up.`;
  const summary = summaryOf(owner.doc) ?? way;
  return { name: `start ${name}`, title: `How \`${name}\` starts`, summary, sections };
}

/** With many programs, the smaller ones share the last note. */
export async function startNotes(drafter: Drafter): Promise<Draft[]> {
  const { programs } = drafter.scope;
  const alone = programs.length > MOST_NOTES ? MOST_NOTES - 2 : programs.length;
  const drafts: Draft[] = [];
  const others: DraftSection[] = [];
  for (const [index, owner] of programs.slice(0, alone + MOST_OTHERS).entries()) {
    const [main] = owner.lookup("main");
    if (!main) continue;
    const wishes = {
      heading: `\`${titleOfProgram(drafter, owner)}\``,
      comment: summaryOf(owner.doc) ?? undefined,
      steps: true,
    };
    if (index < alone) drafts.push(await startNote(drafter, owner, main, index === 0));
    else others.push(...(await drafter.slice(funcOf(main), wishes)));
  }
  const summary = "Where the smaller programs begin.";
  drafts.push({ name: "start others", title: "How the other programs start", summary, sections: others });
  return drafts.filter(({ sections }) => sections.length > 0);
}
