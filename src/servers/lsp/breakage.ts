// Finds what an unsaved edit of a Go file breaks in the notes: the errors and unfit stamps that would be gone if that one
// file were as it is saved. A second workspace decides that, and is opened only once there is something to decide.
import type { Diagnostic, Range } from "vscode-languageserver";
import { editsBetween } from "../../notes/edits.ts";
import type { Mistake, TextFile } from "../../notes/mistake.ts";
import type { Section } from "../../notes/section.ts";
import { decodedText } from "../../notes/text-file.ts";
import type { Cancellation } from "../../program/cancellation.ts";
import { disk } from "../../program/files.ts";
import { slashed } from "../../program/layout.ts";
import { symbolsNamed } from "../../resolve/names.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import { Workspace } from "../../workspace/workspace.ts";
import { checkSection, linkMistakes, type Pace } from "./check.ts";
import { declarationsIn } from "./go-file.ts";
import { nameLocation, rangeOfMistake, rangeOnLine, uriOf } from "./positions.ts";
import type { Session } from "./session.ts";

interface Edited {
  file: TextFile;
  saved: string;
}

/** A section, or with null, the note's summary. */
interface Claim {
  note: SectionFile;
  section: Section | null;
}

function faultsOf(workspace: Workspace, { note, section }: Claim, pace: Pace, cancellation: Cancellation): Mistake[] {
  const { program } = workspace;
  const all = section
    ? checkSection(workspace, note, section, pace, cancellation)
    : program.cancellable(cancellation, () => linkMistakes(program, note.summary ? [note.summary] : []));
  return all.filter(({ severity, toReview }) => severity === "error" || toReview);
}

/** The first changed line that used to hold the name which is now wrong, or else null. With no name, any changed line. */
function changedLine({ file, saved }: Edited, name: string | null): Range | null {
  let shift = 0;
  for (const { start, end, text } of editsBetween(saved, file.text)) {
    const at = name === null ? 0 : saved.slice(start, end).indexOf(name);
    if (at >= 0) {
      const lines = file.text.split("\n");
      const above = `${file.text.slice(0, start + shift)}${saved.slice(start, start + at)}`.split("\n").length - 1;
      const line = Math.min(above, lines.length - 1);
      const code = lines[line] ?? "";
      return rangeOnLine(line, code.length - code.trimStart().length, code.trim().length);
    }
    shift += text.length - (end - start);
  }
  return null;
}

export class Breakage {
  private other: { workspace: Workspace; texts: Map<string, string> } | null = null;

  constructor(private readonly session: Session) {
    session.onDiskChange = async (paths) => this.other?.workspace.update(paths);
  }

  /** For every open Go file. */
  async hints(pace: Pace, cancellation: Cancellation): Promise<Map<string, Diagnostic[]>> {
    const { session } = this;
    const open = [...session.open.values()].filter(({ file }) => file.path.endsWith(".go"));
    const hints = new Map<string, Diagnostic[]>(open.map(({ file }) => [file.path, []]));
    const edited = open
      .map(({ file }) => ({ file, saved: decodedText(disk.read(file.path) ?? Buffer.alloc(0)) }))
      .filter(({ file, saved }) => file.text !== saved);
    if (edited.length === 0) return hints;
    const failing = (await session.sectionFiles())
      .flatMap((note) => [null, ...note.sections].map((section) => ({ note, section })))
      .map((claim) => ({ claim, faults: faultsOf(session.workspace, claim, pace, cancellation) }))
      .filter(({ faults }) => faults.length > 0);
    for (const each of failing.length > 0 ? edited : []) {
      // Half-written Go is for gopls to report.
      const declarations = declarationsIn(session.workspace.program, each.file.path);
      if (declarations.some((declaration) => declaration.tree().error !== null)) continue;
      const without = await this.workspaceWith(edited.filter((other) => other !== each));
      const broken = failing.flatMap(({ claim, faults }) => {
        const before = faultsOf(without, claim, "thorough", cancellation);
        const isOld = ({ line, column }: Mistake) => before.some((old) => old.line === line && old.column === column);
        return faults.filter((fault) => !isOld(fault)).map((fault) => this.hintFor(each, claim, fault));
      });
      hints.set(each.file.path, broken);
    }
    return hints;
  }

  private async workspaceWith(edited: readonly Edited[]): Promise<Workspace> {
    const { config } = this.session.workspace;
    // Names in `libraries` that do not fit are reported by the first workspace, and must not keep this one from opening.
    const load = async () => ({ ...config, libraryReferences: [] });
    if (this.other?.workspace.config.program !== config.program)
      this.other = { workspace: await Workspace.open(load, { changes: "told" }), texts: new Map() };
    const { workspace, texts } = this.other;
    const wanted = new Map(edited.map(({ file }) => [file.path, file.text]));
    for (const path of new Set([...texts.keys(), ...wanted.keys()]))
      if (texts.get(path) !== wanted.get(path)) await workspace.setUnsaved(path, wanted.get(path) ?? null);
    this.other.texts = wanted;
    return workspace;
  }

  private hintFor(edited: Edited, { note, section }: Claim, fault: Mistake): Diagnostic {
    const { config, program } = this.session.workspace;
    const { line, column, excerpt, message, toReview } = fault;
    const written = excerpt?.text.slice(column - 1, column - 1 + excerpt.length) ?? "";
    const name = /[\p{L}\p{N}_]+(?=\W*$)/u.exec(written)?.[0];
    const subjects = section ? symbolsNamed(program.under(section.build), section.request.subject, "either") : [];
    const subject = subjects.find(({ declaration }) => declaration?.file.path === edited.file.path);
    const range =
      (subject?.declaration && !(subject.kind === "func" && subject.literal)
        ? nameLocation(subject.declaration, subject).range
        : null) ??
      (name ? changedLine(edited, name) : null) ??
      changedLine(edited, null);
    const place = `${slashed(config.folder, note.file.path)}:${line}`;
    return {
      range: range ?? rangeOnLine(0),
      severity: 4,
      source: "yeahwoogo",
      message: toReview
        ? `after this edit, the prose at ${place} needs a review`
        : `this edit breaks ${place}: ${message}`,
      relatedInformation: [{ location: { uri: uriOf(note.file.path), range: rangeOfMistake(fault) }, message }],
    };
  }
}
