// Drafts the lists to look things up in: a program's routes, and its commands and other entries.
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import type { Flow } from "./flow-notes.ts";
import { isSideTool, titleOfProgram } from "./start-notes.ts";
import { patternOf } from "./wording.ts";

const LEAST_IN_LIBRARY = 3;

export function entryNotes(drafter: Drafter, flows: readonly Flow[]): Draft[] {
  const { scope } = drafter.survey;
  const tools = scope.programs.filter((owner) => isSideTool(drafter, owner, flows));
  const entries = drafter.survey.entries.filter(({ program }) => !program || !tools.includes(program));
  const sectionsFor = (view: string, kinds: readonly string[], options: DraftSection): DraftSection[] => {
    const fitting = entries.filter(({ entry }) => kinds.includes(entry.kind));
    // A library's own health check is no reason for a page.
    if (scope.programs.length === 0 && fitting.length < LEAST_IN_LIBRARY) return [];
    const owners = new Set(fitting.map(({ program }) => program));
    return [...owners].map((owner) => ({
      [view]: owner ? patternOf(owner) : "./...",
      heading: owner ? `In \`${titleOfProgram(drafter, owner)}\`` : "In the library",
      ...options,
    }));
  };
  const kinds = ["command", "reconciler", "consumer"].filter((kind) =>
    entries.some(({ entry }) => entry.kind === kind),
  );
  const notes = [
    {
      name: "routes",
      title: "Every route",
      summary: "What the service answers, and the code that answers it.",
      sections: sectionsFor("routes", ["route"], { tables: true }),
    },
    {
      name: "entries",
      title: kinds.join() === "command" ? "Every command" : "Where other work starts",
      summary: "What sets the code in motion, and the function that each begins in.",
      sections: sectionsFor("entries", kinds, { kinds }),
    },
  ];
  return notes
    .filter(({ sections }) => sections.length > 0)
    .map((note) => ({ ...note, name: drafter.noteName(note.name) }));
}
