// Drafts how each program starts. `main` is often one line, so a note goes on to where the work is really begun.

import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import { funcOf, literalsIn } from "../../resolve/functions.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { ranked } from "./survey/central.ts";
import { type Starter, startersOf } from "./survey/starters.ts";
import { codeList, folderOf, programName, summaryOf } from "./wording.ts";

const MOST_NOTES = 8;
const MOST_OTHERS = 8;

/** For a variable, such as a command of a command line library, its largest function literal. */
function functionIn(declaration: Declaration): Func | undefined {
  if (declaration.keyword === "func") return funcOf(declaration);
  return ranked(literalsIn(declaration).values(), ({ at }) => at.end - at.start)[0];
}

/** The program's name, or its folder if two programs share the name. */
export function titleOfProgram({ scope }: Drafter, owner: Package): string {
  const name = programName(owner);
  return scope.programs.filter((each) => programName(each) === name).length > 1 ? folderOf(owner) : name;
}

/** Names the calls on the way only if all are plain functions, since the survey resolves those reliably. */
function wayTo({ way }: Starter): string | undefined {
  const isSure = way.length > 0 && way.length <= 4 && way.every(({ receiver, name }) => !receiver && name !== "init");
  return isSure ? `It is reached by way of ${codeList(way.map(({ name }) => name))}.` : undefined;
}

async function startNote(drafter: Drafter, owner: Package, main: Declaration): Promise<Draft> {
  const name = titleOfProgram(drafter, owner);
  const sections = await drafter.slice(funcOf(main), { heading: "It begins in `main`", steps: true });
  const { centrality } = drafter;
  const starters = startersOf(main, centrality, programName(owner));
  for (const [index, starter] of starters.entries()) {
    const { declaration } = starter;
    const func = declaration === main || drafter.shown.has(declaration) ? undefined : functionIn(declaration);
    const heading = `On to \`${func && !func.literal ? shortName(func) : declaration.name}\``;
    const comment = index === 0 ? wayTo(starter) : undefined;
    if (func) sections.push(...(await drafter.slice(func, { heading, comment, steps: true })));
  }
  const hub = (starters.find(({ isHub }) => isHub) ?? starters[0])?.declaration ?? main;
  const heading = `What \`${hub.receiver ? `${hub.receiver.name}.` : ""}${hub.name}\` sets in motion`;
  sections.push(...(await drafter.tree("calls", functionIn(hub) ?? funcOf(main), heading, 24)));
  const summary = `From \`main\` in \`${main.file.relative}\` to the code that sets it up.`;
  const about = owner === drafter.scope.programs[0] ? null : summaryOf(owner.doc);
  return { name: `start ${name}`, title: `How \`${name}\` starts`, summary: about ?? summary, sections };
}

/** `main` lists the programs that a newcomer should meet early. Those past the first few share a note in `minor`. */
export async function startNotes(drafter: Drafter): Promise<{ main: Draft[]; minor: Draft[] }> {
  const { programs, sidePrograms, weights } = drafter.scope;
  const alone = programs.length > MOST_NOTES ? MOST_NOTES - 3 : programs.length;
  // Beside several programs, tools and examples are not worth a note.
  const side = programs.length <= 1 ? sidePrograms : [];
  const heaviest = Math.max(...weights.values());
  const notes: Record<"main" | "minor", Draft[]> = { main: [], minor: [] };
  const others: DraftSection[] = [];
  for (const [index, owner] of [...programs, ...side].slice(0, alone + MOST_OTHERS).entries()) {
    const [main] = owner.lookup("main");
    if (!main) continue;
    const wishes = { heading: `\`${folderOf(owner)}\``, comment: summaryOf(owner.doc) ?? undefined, steps: true };
    const isMinor = (weights.get(owner) ?? 0) * 3 < heaviest;
    const draft = index < alone ? await startNote(drafter, owner, main) : null;
    if (!draft) others.push(...(await drafter.slice(funcOf(main), wishes)));
    else if (draft.sections.length > 0) notes[isMinor ? "minor" : "main"].push(draft);
  }
  const [title, what] =
    programs.length > alone
      ? ["The other programs", "smaller programs"]
      : ["Tools and examples", "programs that only stand beside the project"];
  if (others.length > 0)
    notes.minor.push({ name: "start others", title, summary: `Where the ${what} begin.`, sections: others });
  return notes;
}
