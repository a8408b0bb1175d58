// Reads a note: its title, its defaults and its sections. A wrong section is left out and the others are still read, so
// that all mistakes are reported at once.
import type { OptionSpecs } from "../views/options.ts";
import { loadViews, VIEWS } from "../views/registry.ts";
import type { View } from "../views/view.ts";
import { Fields, suggest } from "./fields.ts";
import { isMarkdown } from "./markdown-file.ts";
import { type Mistake, mistakeAt, type TextFile } from "./mistake.ts";
import { prepareSections, readSection, type Section } from "./section.ts";
import { isNull, itemsOf, type Mapping, type Scalar, type Value } from "./value.ts";
import { parseYaml } from "./yaml.ts";

export interface Note {
  title: string | null;
  summary: Scalar | null;
  order: number | null;
  sections: Section[];
  mistakes: Mistake[];
}

export const NOTE_EXTENSION = /\.ya?ml$/i;
const NOTE_KEYS = ["title", "summary", "order", "defaults", "sections"];

/** A Markdown file is read as a note whose sections are those of its live blocks. */
export async function readNote(file: TextFile): Promise<Note> {
  if (isMarkdown(file.path)) return (await import("./blocks.ts")).blocksAsNote(file);
  const mistakes: Mistake[] = [];
  const { value, sound } = parseYaml(file, mistakes);
  // After a syntax error, the title and order are still read, to keep the note's place in the index. Further mistakes
  // would be noise, and are dropped.
  const fields = new Fields(value, "a note", NOTE_KEYS, sound ? mistakes : []);
  const summary = fields.text("summary") === null ? undefined : fields.get("summary");
  return {
    title: fields.text("title")?.trim() || null,
    summary: summary?.kind === "scalar" ? summary : null,
    order: fields.number("order"),
    sections: sound ? await readSections(value, fields, mistakes) : [],
    mistakes,
  };
}

async function readSections(top: Value, fields: Fields, mistakes: Mistake[]): Promise<Section[]> {
  const given = fields.get("sections");
  if (top.kind !== "map" && !isNull(top)) return [];
  if (!given) {
    const spot = fields.map.entries.get("sections")?.key ?? { ...top, end: top.start };
    mistakes.push(
      mistakeAt(spot, 'a note needs "sections"', 'Add "sections:" and under it, say, "- slice: pkg.Func".'),
    );
    return [];
  }
  const items = itemsOf(given);
  const byView = new Fields(fields.get("defaults"), '"defaults"', [...VIEWS.keys()], mistakes);
  const keys = [byView.map, ...items].flatMap((each) => (each.kind === "map" ? [...each.entries.keys()] : []));
  const views = await loadViews(keys);
  const defaults = new Map([...views].map(([name, view]) => [name, readDefaults(view, byView.get(name), mistakes)]));
  const sections = items.flatMap((item) => {
    const view = viewOf(item, views, mistakes);
    return (view && readSection(view, item, defaults.get(view.name) ?? null, mistakes)) ?? [];
  });
  await prepareSections(sections);
  return sections;
}

/** A section outside any note, and so with no defaults. */
export async function readLoneSection(item: Value, mistakes: Mistake[]): Promise<Section | null> {
  const view = viewOf(item, await loadViews(item.kind === "map" ? [...item.entries.keys()] : []), mistakes);
  const section = view && readSection(view, item, null, mistakes);
  if (section) await prepareSections([section]);
  return section;
}

/** The options that may stand under `defaults`. Nested sections may not: each would inherit itself. */
export function defaultableOptions(view: View): OptionSpecs {
  return Object.fromEntries(Object.entries(view.options).filter(([, { type }]) => type !== "sections"));
}

function readDefaults(view: View, value: Value | undefined, mistakes: Mistake[]): Mapping {
  const specs = defaultableOptions(view);
  const fields = new Fields(value, `the defaults of ${view.name}`, Object.keys(specs), mistakes);
  const sound = [...fields.map.entries].filter(([key]) => {
    const spec = Object.hasOwn(specs, key) ? specs[key] : undefined;
    if (!spec || spec.type === "sections") return false;
    const before = mistakes.length;
    fields.option(key, spec);
    return mistakes.length === before;
  });
  return { ...fields.map, entries: new Map(sound) };
}

/** Finds a section's view. A key that names a view is passed over if it is also an option of another named view. */
function viewOf(item: Value, views: ReadonlyMap<string, View>, mistakes: Mistake[]): View | null {
  const names = [...VIEWS.keys()];
  const entries = item.kind === "map" ? [...item.entries] : [];
  const named = entries.flatMap(([key]) => views.get(key) ?? []);
  const [first, second] = named.filter(({ name }) => !named.some((other) => Object.hasOwn(other.options, name)));
  if (first && !second) return first;
  const [key, entry] =
    entries.find(([each]) => (second ? each === second.name : !/^(?:heading|comment)$/.test(each))) ?? [];
  if (second && entry) {
    const message = `a section has one view, but this has both "${first?.name}" and "${key}"`;
    mistakes.push(mistakeAt(entry.key, message, `Begin a new section with "- ${key}:".`));
  } else if (key !== undefined && entry) {
    mistakes.push(mistakeAt(entry.key, `unknown view "${key}"`, suggest(key, names, "views")));
  } else {
    const hint = `Write it as "- slice: pkg.Func". The views are: ${names.join(", ")}.`;
    mistakes.push(mistakeAt(item, "a section needs a view and its subject", hint));
  }
  return null;
}
