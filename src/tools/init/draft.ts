// What all kinds of drafted note share: the survey of the project, the notes' names, and sections that are built once as a
// trial, so that a drafted note never starts with an error.
import { join } from "node:path";
import { printYaml } from "../../notes/append.ts";
import { readNote } from "../../notes/note.ts";
import { contentOf } from "../../pages/content.ts";
import { parseAll } from "../../pages/mentions.ts";
import type { Program } from "../../program/program.ts";
import { qualifiedName } from "../../resolve/names.ts";
import { type Func, shortName, type TypeName } from "../../resolve/symbols.ts";
import { Survey } from "./survey/survey.ts";

/** As it will stand in the note. Keys whose value is undefined are left out. */
export type DraftSection = Record<string, unknown>;

export interface Draft {
  /** The note's path in the folder of notes, without its extension. It comes from `noteName`. */
  name: string;
  title: string;
  summary: string;
  defaults?: Record<string, DraftSection>;
  sections: DraftSection[];
}

const LONGEST_NAME = 60;

export class Drafter {
  readonly survey: Survey;
  /** The functions that some draft shows already, so that no other draft repeats them. */
  readonly shown = new Set<Func>();

  /** `taken` holds the names that no note may have, in lower case. */
  constructor(
    readonly program: Program,
    private readonly taken: Set<string> = new Set(),
  ) {
    this.survey = new Survey(program);
  }

  /** A free name that is made of the words of a text. */
  noteName(text: string, chapter?: string): string {
    const words =
      text
        .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu) ?? [];
    const joined = words.filter((word, at) => word !== words[at - 1]).join("-");
    const name = joined
      .slice(0, LONGEST_NAME)
      .replace(/^(?:index|readme|)$/, "$&-flow")
      .replace(/^-/, "");
    const base = chapter ? `${chapter}/${name}` : name;
    let free = base;
    for (let count = 2; this.taken.has(free); count++) free = `${base}-${count}`;
    this.taken.add(free);
    return free;
  }

  nameOf(symbol: Func | TypeName): string {
    return qualifiedName(symbol.declaration?.package.program ?? this.program, symbol);
  }

  /** A checked link, for prose. */
  linkTo(symbol: Func | TypeName, label = shortName(symbol)): string {
    const name = this.nameOf(symbol);
    return name === label ? `[[${name}]]` : `[[${name}|\`${label}\`]]`;
  }

  /** The section, or none if it has a mistake or a warning. */
  async proven(section: DraftSection, defaults?: Draft["defaults"]): Promise<DraftSection[]> {
    const text = printYaml({ defaults, sections: [section] });
    const note = await readNote({ path: join(this.program.root, "draft.yml"), text });
    const [read] = note.sections;
    if (!read || note.mistakes.length > 0) return [];
    const { answer, mentions } = contentOf(this.program, read, parseAll(read.prose));
    return answer.problems.length + mentions.failures.size > 0 ? [] : [section];
  }
}
