// Hover in a note, a live block or the configuration: what a key means, what a link leads to, and elsewhere in a
// section, that section's result.
import type { Hover, Position } from "vscode-languageserver";
import type { Section } from "../../notes/section.ts";
import { Package } from "../../program/package.ts";
import { docOf } from "../../resolve/functions.ts";
import { type Linkable, linkableId, linkablesNamed } from "../../resolve/link-names.ts";
import { VIEWS } from "../../views/registry.ts";
import { PLAIN } from "../../views/view.ts";
import { sectionAt } from "./check.ts";
import { cursorAt } from "./cursor.ts";
import { describeKey, Expected } from "./keys.ts";
import { meaningAt } from "./meaning.ts";
import { offsetAt, rangeOf } from "./positions.ts";
import type { Asked } from "./requests.ts";

const MAX_LINES = 200;

function fenced(text: string, language: string): string {
  const lines = text.trimEnd().split("\n");
  const longest = Math.max(2, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const fence = "`".repeat(longest + 1);
  const more = lines.length > MAX_LINES ? `\n\n${lines.length - MAX_LINES} more lines are not shown.` : "";
  return `${fence}${language}\n${lines.slice(0, MAX_LINES).join("\n")}\n${fence}${more}`;
}

/** The text form, as the command prints it: editors draw no Mermaid. */
function resultOf({ session, cancellation }: Asked, section: Section): string | null {
  const { view } = section;
  if (view.subject.kind === "prose") return null;
  const { data } = session.workspace.answer(section, cancellation);
  const isGo = view.subject.kind === "type" || view.subject.kind === "value" || view.name === "slice";
  return data === null ? null : fenced(view.text(data, PLAIN), isGo ? "go" : "text");
}

function describeTarget(target: Linkable): string {
  if (target instanceof Package) return `${fenced(`package ${target.name} // ${target.path}`, "go")}\n\n${target.doc}`;
  const symbol = target.kind === "field" ? target.field : target;
  const isDeclared = target.kind === "func" && (target.role === "function" || target.role === "method");
  const head = (isDeclared && symbol.declaration?.signatureText) || `${target.kind} ${linkableId(target)}`;
  return `${fenced(head, "go")}\n\n${docOf(symbol)}`;
}

export async function hoverAt(asked: Asked, position: Position): Promise<Hover | null> {
  const { session } = asked;
  const open = session.open.get(asked.path);
  if (!open?.kind) return null;
  const offset = offsetAt(open.file, position);
  const cursor = cursorAt(open, offset);
  const hover = (value: string | null, range?: Hover["range"]): Hover | null =>
    value ? { contents: { kind: "markdown", value: value.trim() }, range } : null;
  const meaning = cursor && (await meaningAt(session.workspace.program, open, cursor));
  if (meaning?.kind === "link") {
    const name = open.file.text.slice(meaning.start, meaning.end);
    const { program } = session.workspace;
    const [only, other] = program.cancellable(asked.cancellation, () => linkablesNamed(meaning.program, name));
    return hover(only && !other ? describeTarget(only) : null, rangeOf(open.file, meaning));
  }
  const section = open.kind === "config" ? undefined : sectionAt(await session.read(open.file), offset);
  const key = cursor?.keyOf ? open.file.text.slice(cursor.start, cursor.end) : null;
  if (!cursor?.keyOf || key === null || meaning) return hover(section ? resultOf(asked, section) : null);
  const result = section && VIEWS.has(key) && key === section.view.name ? resultOf(asked, section) : null;
  // The cursor has marked its key, which may be the one that says what kind of mapping this is.
  const map = {
    ...cursor.keyOf,
    entries: new Map(cursor.keyOf.entries).set(key, { key: cursor.keyOf, value: cursor.keyOf }),
  };
  const schema = (await Expected.at(open.kind, cursor)).keys(map).get(key);
  return hover(result ?? (schema ? describeKey(schema) : null), rangeOf(open.file, cursor));
}
