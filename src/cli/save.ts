// `--save NOTE`: keeps what a view's command found, as a section with the flags that were given and with
// names that will not turn ambiguous.
import { appendSection, notePath } from "../build/note-writer.ts";
import { warning } from "../notes/mistake.ts";
import { itemsOf, type Value } from "../notes/value.ts";
import { isWithin } from "../program/layout.ts";
import type { Program } from "../program/program.ts";
import { findSymbol, qualifiedName } from "../resolve/names.ts";
import type { OptionSpecs, Request } from "../views/options.ts";
import type { View } from "../views/view.ts";
import type { ViewRun } from "./commands.ts";
import { report, say, shown } from "./terminal.ts";

export function save({ config, program, section, flags }: ViewRun): void {
  const path = notePath(config, String(flags.save));
  appendSection(path, sectionFor(program, section.view, section.request, section.written));
  say(`added a ${section.view.name} section to ${shown(path)}`);
  if (!isWithin(config.notes, path)) report([warning(`only the notes in ${shown(config.notes)} become pages`)]);
}

function sectionFor(program: Program, view: View, request: Request<OptionSpecs>, written: Value): object {
  const { subject, heading, comment, options } = request;
  const given = Object.entries(view.options).flatMap(([key, spec]) => {
    const value = written.kind === "map" ? written.entries.get(key)?.value : undefined;
    if (!value) return [];
    if (spec.type !== "sections") return [[key, options[key]]];
    const names = itemsOf(value).flatMap((item) =>
      item.kind === "map" ? (item.entries.get("subject")?.value ?? []) : [],
    );
    return [
      [key, names.map((name) => ({ [view.name]: subjectFor(program, view, name.kind === "scalar" ? name.text : "") }))],
    ];
  });
  const prose = { heading: heading ?? undefined, comment: comment ?? undefined };
  return { [view.name]: subjectFor(program, view, subject), ...prose, ...Object.fromEntries(given) };
}

function subjectFor(program: Program, { subject: { kind, default: fallback } }: View, subject: string): string | true {
  if (kind !== "function" && kind !== "type") return subject;
  if (subject === fallback) return true;
  const { found } = findSymbol(program, subject, kind);
  return found ? qualifiedName(program, found) : subject;
}
