// Reads the sections of a Markdown file's live blocks. Their values have their places in the Markdown file, so whatever
// reports or mends a note's section does the same for a block.
import { findMarks, type Marked } from "./block-marks.ts";
import { type Mistake, mistakeAt, offsetOf, type Spot, type TextFile } from "./mistake.ts";
import { type Note, readLoneSection } from "./note.ts";
import type { Section } from "./section.ts";
import { isNull, type Value } from "./value.ts";
import { parseYaml } from "./yaml.ts";

export interface Block extends Marked {
  /** Null where the YAML is too wrong to be run. */
  section: Section | null;
  mistakes: Mistake[];
}

/** `mistakes` gets the mistake of a wrong mark. Each block holds those of its own YAML. */
export async function readBlocks(file: TextFile, mistakes: Mistake[]): Promise<Block[]> {
  return Promise.all(findMarks(file, mistakes).map((marked) => readBlock(file, marked)));
}

/** The blocks as one note with no title. */
export async function blocksAsNote(file: TextFile): Promise<Note> {
  const mistakes: Mistake[] = [];
  const blocks = await readBlocks(file, mistakes);
  mistakes.push(...blocks.flatMap((block) => block.mistakes));
  return {
    title: null,
    summary: null,
    order: null,
    sections: blocks.flatMap(({ section }) => section ?? []),
    mistakes,
  };
}

async function readBlock(file: TextFile, marked: Marked): Promise<Block> {
  const mistakes: Mistake[] = [];
  const value = yamlOf(file, marked, mistakes);
  if (value && (isNull(value) || value.kind === "list")) {
    const hint = 'Write it with no dash, as in "slice: pkg.Func". Each section needs a block of its own.';
    mistakes.push(mistakeAt(isNull(value) ? marked.opening : value, "an opening mark holds one section", hint));
    return { ...marked, section: null, mistakes };
  }
  return { ...marked, section: value && (await readLoneSection(value, mistakes)), mistakes };
}

/** Null after a syntax error. */
function yamlOf(file: TextFile, { yaml, indent }: Marked, mistakes: Mistake[]): Value | null {
  // The opening words and the marks of a quote become spaces, so that every column stays.
  const shift = file.text.lastIndexOf("\n", yaml.start - 1) + 1;
  const margin = new RegExp(
    `(?<=\\n)(?:[ \\t]*>){${indent.split(">").length - 1}}\\t{0,${indent.split("\t").length - 1}}`,
    "g",
  );
  const written = file.text.slice(yaml.start, yaml.end).replace(margin, (found) => " ".repeat(found.length));
  const part = { path: file.path, text: " ".repeat(yaml.start - shift) + written };
  const found: Mistake[] = [];
  const { value, sound } = parseYaml(part, found);
  for (const mistake of found) {
    const start = shift + offsetOf(part, mistake);
    const spot = { file, start, end: start + (mistake.excerpt?.length ?? 1) };
    mistakes.push({ ...mistakeAt(spot, mistake.message, mistake.hint), severity: mistake.severity });
  }
  const invalid = written.indexOf("\uFFFD");
  if (invalid >= 0) {
    const spot = { file, start: yaml.start + invalid, end: yaml.start + invalid + 1 };
    mistakes.push(mistakeAt(spot, "this character is not valid UTF-8", "Save the file as UTF-8."));
  }
  if (!sound || invalid >= 0) return null;
  moveTo(file, shift, value);
  return value;
}

/** An alias shares its anchor's values, which are moved once. */
function moveTo(file: TextFile, shift: number, value: Value): void {
  const move = (spot: Spot): void => {
    if (spot.file !== file) Object.assign(spot, { file, start: spot.start + shift, end: spot.end + shift });
  };
  move(value);
  if (value.kind === "list") for (const item of value.items) moveTo(file, shift, item);
  if (value.kind !== "map") return;
  for (const entry of value.entries.values()) {
    move(entry.key);
    moveTo(file, shift, entry.value);
  }
}
