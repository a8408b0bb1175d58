// Drafts how each program starts: `main`, and for a service the way on to where it registers its entries and listens.
import { programName } from "../../analysis/entries/entry.ts";
import { funcAround } from "../../engine/references/sites.ts";
import type { Package } from "../../program/package.ts";
import { funcOf } from "../../resolve/functions.ts";
import { type Func, outermost } from "../../resolve/symbols.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { type Flow, labelOf } from "./flow-notes.ts";
import { workOf } from "./survey/flow-weights.ts";
import { ranked } from "./survey/ranking.ts";
import { MOST_PROGRAMS, type Start } from "./survey/starts.ts";
import { type WalkWishes, walkFrom } from "./survey/walk.ts";
import { WalkWriter } from "./walk-section.ts";
import { folderOf, listed, summaryOf } from "./wording.ts";

/** Past this many programs, the smaller ones share a note. */
const MOST_NOTES = 4;
const SIZES = { alone: 6, beforeCommands: 1 };

/** What the program calls itself on its command line, else what `go build` calls it. Its folder, if another has that name. */
export function titleOfProgram({ survey }: Drafter, owner: Package): string {
  const nameOf = (main: Package): string => {
    const commands = survey.entries.filter(({ entry, program }) => program === main && entry.kind === "command");
    const [root, other] = new Set(commands.map(({ entry }) => entry.name.replace(/ .*/, "")));
    return root && !other && !/[<`]/.test(root) ? root : programName(main);
  };
  const name = nameOf(owner);
  return survey.scope.programs.filter((each) => nameOf(each) === name).length > 1 ? folderOf(owner) : name;
}

/** Whether a program is only a tool that comes with a library: it serves nothing, and has none of the main flows. */
export function isSideTool({ survey }: Drafter, owner: Package | null, flows: readonly Flow[]): boolean {
  if (!owner || survey.scope.api.length === 0 || flows.some(({ start }) => start.program === owner)) return false;
  return !survey.starts.some((each) => each.program === owner && survey.isServer(each));
}

/** Leads a walk to where the first of some entries is registered, and shows the lines that register them. */
function towards({ survey }: Drafter, start: Start, entries: readonly Start[]): Pick<WalkWishes, "goal" | "featured"> {
  const reach = survey.reach(start.func);
  const featured = new Set<Func | null>();
  const goals = entries.flatMap(({ entry, func }) => {
    const around = entry && reach.get(outermost(funcAround(entry.site)));
    if (!around) return [];
    // A command whose handler is a literal is mostly made by a function of its own, which another one lists.
    const lister = func.literal && entry.kind === "command" ? around.by?.caller : null;
    featured.add(lister ? around.func : func);
    return (lister ?? around).func;
  });
  return { goal: goals[0], featured };
}

async function startSections(drafter: Drafter, writer: WalkWriter, main: Start, flows: readonly Flow[]) {
  const { survey, shown } = drafter;
  const commands = survey.starts.filter(({ entry, program }) => program === main.program && entry?.kind === "command");
  const servers = ranked(commands, (each) => (survey.isServer(each) ? survey.weightFrom(each.func) : 0)).slice(0, 1);
  const own = flows.map((flow) => flow.start).filter(({ program }) => program === main.program);
  const walk = (start: Start, size: number, heading: string) => {
    const [heaviest] = ranked([...survey.servedBy(start), ...commands], ({ func }) => survey.weightFrom(func));
    const entries = [...servers, ...own, ...(own.length === 0 && heaviest ? [heaviest] : [])];
    const wishes = {
      size,
      shown,
      program: main.program,
      ...towards(
        drafter,
        start,
        entries.filter((each) => each !== start),
      ),
    };
    return writer.sections(walkFrom(survey, workOf(survey, start.func), wishes), { heading });
  };
  const sections = await walk(main, commands.length > 0 ? SIZES.beforeCommands : SIZES.alone, "It begins in `main`");
  for (const server of servers.filter(({ func }) => !shown.has(func)))
    sections.push(...(await walk(server, SIZES.alone, `The command \`${labelOf(server)}\``)));
  const links = flows
    .filter(({ start }) => start.program === main.program)
    .map(({ draft }) => `[[note:${draft.name}]]`);
  return sections.length > 0 && links.length > 0
    ? [...sections, { heading: "Once it runs", text: `Read on in ${listed(links)}.\n` }]
    : sections;
}

export async function startNotes(drafter: Drafter, flows: readonly Flow[]): Promise<Draft[]> {
  const { scope, starts } = drafter.survey;
  const alone = scope.programs.length > MOST_NOTES ? MOST_NOTES - 1 : MOST_NOTES;
  const drafts: Draft[] = [];
  const others: DraftSection[] = [];
  const shared = new WalkWriter(drafter);
  for (const [index, owner] of scope.programs.slice(0, MOST_PROGRAMS).entries()) {
    const func = owner.lookup("main").map(funcOf)[0];
    const main = starts.find((each) => each.func === func);
    if (!main || isSideTool(drafter, owner, flows)) continue;
    const name = titleOfProgram(drafter, owner);
    if (index >= alone) {
      const walk = walkFrom(drafter.survey, main.func, { size: 1, shown: drafter.shown, program: owner });
      others.push(
        ...(await shared.sections(walk, { heading: `\`${name}\``, comment: summaryOf(owner.doc) ?? undefined })),
      );
      continue;
    }
    const writer = new WalkWriter(drafter);
    const sections = await startSections(drafter, writer, main, flows);
    if (sections.length === 0) continue;
    drafts.push({
      name: drafter.noteName(`start ${name}`),
      title: `How \`${name}\` starts`,
      summary: `From \`main\` in \`${folderOf(owner)}\` to the code that sets the program up.`,
      defaults: writer.defaults,
      sections,
    });
  }
  if (others.length === 0) return drafts;
  const [title, summary] = ["How the other programs start", "The `main` of each smaller program."];
  return [
    ...drafts,
    { name: drafter.noteName("start others"), title, summary, defaults: shared.defaults, sections: others },
  ];
}
