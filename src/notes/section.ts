// Reads one section: a view's name with its subject, and that view's options. A command line and a call of
// the library are read as sections too.
import type { BuildOverrides } from "../program/settings.ts";
import type { OptionSpecs, Request } from "../views/options.ts";
import type { View } from "../views/view.ts";
import { readBuild } from "./build.ts";
import { Fields } from "./fields.ts";
import { type Mistake, mistakeAt, type Spot } from "./mistake.ts";
import { type Reviewed, readReviewed } from "./reviewed.ts";
import { fromPlain, itemsOf, type Mapping, mappingOf, type Scalar, type Value } from "./value.ts";

export interface Section {
  view: View;
  request: Request<OptionSpecs>;
  /** What it changes of the configuration's `build`. `program.under` gives the code that the section is about. */
  build?: BuildOverrides;
  /**
   * The request as written, defaults included, with the subject under "subject". A problem's path is looked up here.
   * Texts by name stand as the list of their names.
   */
  written: Mapping;
  /** Asks the answer for the code that a stamp covers. Set on a section with a stamp, its view runs only once. */
  withFacts?: boolean | undefined;
  /** Its stamp, if it has the key. */
  reviewed?: Reviewed | undefined;
  /** The Markdown values of the section and of its nested sections. */
  prose: Scalar[];
}

/** All that a section's answer depends on, besides the project's files. */
export type Question = Pick<Section, "view" | "request" | "build" | "withFacts">;

/**
 * `defaults` holds options that the section need not give. A section with a wrong option is still returned, so that
 * running it can find its other mistakes. Null if the section lacks a subject or a required option.
 */
export function readSection(view: View, value: Value, defaults: Mapping | null, mistakes: Mistake[]): Section | null {
  let complete = true;
  const prose: Scalar[] = [];
  let build: BuildOverrides | undefined;
  let reviewed: Reviewed | undefined;

  function read(given: Value): Pick<Section, "request" | "written"> {
    const map = given.kind === "scalar" ? { ...mappingOf([[view.name, given]]), ...spotOf(given) } : given;
    const full =
      map.kind === "map" ? { ...map, entries: new Map([...(defaults?.entries ?? []), ...map.entries]) } : map;
    const keys = [
      view.name,
      "heading",
      "comment",
      "build",
      ...Object.keys(view.options),
      ...(given.file ? ["reviewed"] : []),
    ];
    const fields = new Fields(full, `a ${view.name} section`, keys, mistakes);
    const { entries } = fields.map;
    const target = fields.get("build");
    if (target && given === value) build = readBuild(target, mistakes);
    else if (target) {
      const hint = "Move it to the outermost section. It holds for all that are nested there.";
      mistakes.push(
        mistakeAt(entries.get("build")?.key ?? target, 'a nested section cannot have its own "build"', hint),
      );
    }
    reviewed ??= readReviewed(fields.map, value, given !== value, mistakes);
    const subject = readSubject(view, fields, mistakes);
    complete &&= subject !== null;
    const options: Record<string, unknown> = {};
    for (const [key, spec] of Object.entries(view.options)) {
      const entry = entries.get(key);
      if (spec.type !== "sections") options[key] = fields.option(key, spec);
      else {
        const nested = entry ? itemsOf(entry.value).map(read) : [];
        options[key] = nested.map(({ request }) => request);
        const items = nested.map(({ written }) => written);
        if (entry) entries.set(key, { ...entry, value: { ...spotOf(entry.value), kind: "list", items } });
      }
      if (spec.type === "texts" && entry?.value.kind === "map") {
        const texts = [...entry.value.entries];
        prose.push(...texts.flatMap(([, { value }]) => (value.kind === "scalar" ? value : [])));
        const items = texts.map(([name, { key }]) => nameAt(key, name));
        entries.set(key, { ...entry, value: { ...spotOf(entry.value), kind: "list", items } });
      }
      if (spec.type === "string" && spec.required && !fields.get(key)) {
        const name = given.file ? `"${key}"` : `--${key}`;
        complete = false;
        mistakes.push(mistakeAt(entries.get(view.name)?.key ?? given, `${view.name} needs ${name}`, spec.description));
      }
    }
    for (const key of view.subject.kind === "prose" ? [view.name, "comment"] : ["comment"]) {
      const markdown = fields.get(key);
      if (markdown?.kind === "scalar") prose.push(markdown);
    }
    const named = entries.get(view.name);
    if (named) entries.set("subject", named);
    const request = {
      subject: subject ?? "",
      options,
      heading: fields.text("heading"),
      comment: fields.text("comment"),
    };
    return { request, written: fields.map };
  }

  const section = { view, ...read(value), prose, build };
  if (!complete) return null;
  return reviewed ? { ...section, reviewed, withFacts: true } : section;
}

/** The section that a command line or the library's caller asks for. */
export function sectionOf(
  view: View,
  subject: string | undefined,
  options: Iterable<readonly [string, Value]>,
  mistakes: Mistake[],
): Section | null {
  return readSection(view, mappingOf([...options, [view.name, fromPlain(subject)]]), null, mistakes);
}

/** Must be awaited between reading sections and answering them. */
export async function prepareSections(sections: readonly Section[]): Promise<void> {
  await Promise.all(sections.map(({ view, request }) => view.prepare?.(request)));
}

/** A key as a value. */
function nameAt({ file, start, end }: Spot, name: string): Scalar {
  return { file, start, end, kind: "scalar", text: name, value: name };
}

function spotOf({ file, start, end }: Value): Spot {
  return { file, start, end };
}

const SUBJECTS: Record<View["subject"]["kind"], string> = {
  function: "the name of a function",
  type: "the name of a type",
  value: "the name of a constant or a package variable",
  pattern: "a package pattern",
  route: "a route, an entry or a function",
  path: "the path of a file",
  prose: "some Markdown",
};

function readSubject({ name, subject }: View, fields: Fields, mistakes: Mistake[]): string | null {
  const entry = fields.map.entries.get(name);
  const given = entry?.value;
  if (given && given.kind !== "scalar") return fields.text(name);
  const blank = !given || given.text.trim() === "";
  if (subject.default !== undefined && (blank || given.text === "true")) return subject.default;
  if (!blank) return subject.kind === "prose" ? (fields.text(name) ?? given.text) : given.text.trim();
  mistakes.push(mistakeAt(entry?.key ?? fields.map, `${name} needs ${SUBJECTS[subject.kind]}`));
  return null;
}
