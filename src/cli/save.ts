// `--save NOTE`: keeps what a view's command found, as a section with the flags that were given and with
// names that will not turn ambiguous.

import { warning } from "../notes/mistake.ts";
import { itemsOf, type Value, valueAt } from "../notes/value.ts";
import { isWithin } from "../program/layout.ts";
import type { Program } from "../program/program.ts";
import { appendSection, notePath } from "../publish/note-writer.ts";
import { findSymbol, qualifiedName } from "../resolve/names.ts";
import { findValue, qualifiedValueName } from "../resolve/value-names.ts";
import type { OptionSpecs, Request } from "../views/options.ts";
import type { View } from "../views/view.ts";
import type { ViewRun } from "./commands.ts";
import { report, say, shown } from "./terminal.ts";

export function save({ config, program, section, flags }: ViewRun): void {
  const path = notePath(config, String(flags.save));
  appendSection(path, { ...sectionFor(program, section.view, section.request, section.written), build: section.build });
  say(`added a ${section.view.name} section to ${shown(path)}`);
  if (!isWithin(config.notes, path)) report([warning(`only the notes in ${shown(config.notes)} become pages`)]);
}

function sectionFor(program: Program, view: View, request: Request<OptionSpecs>, written: Value): object {
  const { subject, heading, comment, options } = request;
  const given = Object.entries(view.options).flatMap(([key, spec]) => {
    const value = written.kind === "map" ? written.entries.get(key)?.value : undefined;
    if (!value) return [];
    // As flags, `into` and `from` take the names of functions, in every view that has them.
    if (key !== "into" && key !== "from") return [[key, options[key]]];
    const names = itemsOf(value).map((item) => {
      const name = valueAt(item, ["subject"]);
      return qualified(program, name.kind === "scalar" ? name.text : "", "function");
    });
    return [[key, spec.type === "sections" ? names.map((name) => ({ [view.name]: name })) : names]];
  });
  const prose = { heading: heading ?? undefined, comment: comment ?? undefined };
  return {
    [view.name]: view.savedSubject?.(program, request) ?? subjectFor(program, view, subject),
    ...prose,
    ...Object.fromEntries(given),
  };
}

function subjectFor(program: Program, { subject: { kind, default: fallback } }: View, subject: string): string | true {
  const value = kind === "value" && findValue(program, subject).found;
  if (value) return qualifiedValueName(program, value);
  if (kind !== "function" && kind !== "type") return subject;
  return subject === fallback ? true : qualified(program, subject, kind);
}

function qualified(program: Program, name: string, kind: "function" | "type"): string {
  const { found } = findSymbol(program, name, kind);
  return found ? qualifiedName(program, found) : name;
}
