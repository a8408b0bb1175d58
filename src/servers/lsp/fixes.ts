// The quick fixes of a note, a live block or the configuration: the names that a mistake's hint offers, and accepting a
// review. Those of `docs --fix` are in history-fixes.ts.
import type { CodeAction, Range } from "vscode-languageserver";
import type { Edit } from "../../notes/edits.ts";
import { hasErrors, type Mistake, offsetOf, type TextFile } from "../../notes/mistake.ts";
import { stampEdit } from "../../notes/stamp-edit.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import { check, checkSection, fingerprintOf } from "./check.ts";
import { diagnosticOf, offsetAt, rangeOfMistake, textEditOf, uriOf } from "./positions.ts";
import type { Asked } from "./requests.ts";
import type { OpenFile } from "./session.ts";
import { inPlaceOf } from "./yaml-text.ts";

interface Fix {
  title: string;
  edit: Edit;
  mistake?: Mistake | undefined;
  isPreferred?: boolean;
}

/** Hints offer names as `Did you mean "a" or "b"?`, or as the lines of a list, where two spaces end the name. */
function namesOffered({ hint = "" }: Mistake): string[] {
  const meant = /Did you mean (".*")\?/.exec(hint)?.[1];
  const list = /^(?:Write one of|The nearest are|Name one[^\n]*|The literals of \S+ are):((?:\n {2}.*)+)/m.exec(hint);
  const lines = list?.[1]?.split("\n  ").slice(1) ?? [];
  const listed = lines.filter((line) => !/^and \d+ more$/.test(line)).map((line) => line.replace(/ {2}.*/, ""));
  return [...(meant?.slice(1, -1).split('" or "') ?? []), ...listed];
}

/** Puts a name in place of a value, or of a link's name. The link keeps its label. */
export function renaming({ text }: TextFile, start: number, end: number, name: string): Edit {
  const written = text.slice(start, end);
  if (!text.endsWith("[[", start)) return { start, end, text: inPlaceOf(written, name) };
  return { start, end: start + written.replace(/\|.*/s, "").length, text: name };
}

export function actionOf({ file, raw }: OpenFile, { title, edit, mistake, isPreferred }: Fix): CodeAction {
  const changes = { [uriOf(file.path)]: [textEditOf(file, edit, raw)] };
  return { title, kind: "quickfix", diagnostics: mistake && [diagnosticOf(mistake)], isPreferred, edit: { changes } };
}

function offeredFixes(file: TextFile, mistake: Mistake): Fix[] {
  const { excerpt, column, message } = mistake;
  if (!excerpt) return [];
  const start = offsetOf(file, mistake);
  const written = excerpt.text.slice(column - 1, column - 1 + excerpt.length);
  const isWhole = file.text.endsWith("[[", start) || message.includes(written.replace(/^["']|["']$/g, ""));
  // Some mistakes stand at a whole value and name one word of the line, as for a placeholder in "links".
  const word = /"([^"]+)"|(\{\w*\})/.exec(message)?.slice(1).find(Boolean) ?? "";
  const at = start - column + 1 + excerpt.text.indexOf(word);
  if (!isWhole && (word === "" || excerpt.text.split(word).length !== 2)) return [];
  return namesOffered(mistake).map((name) => ({
    title: `Change to "${name}"`,
    edit: isWhole
      ? renaming(file, start, start + written.length, name)
      : { start: at, end: at + word.length, text: name },
    mistake,
  }));
}

/** For each section in the range whose stamp does not fit. If the user asks, also for prose that has no stamp yet. */
async function reviewFixes({ session, cancellation }: Asked, note: SectionFile, range: Range, isInvoked: boolean) {
  const { workspace } = session;
  const [start, end] = [
    offsetAt(note.file, { ...range.start, character: Number.MAX_SAFE_INTEGER }),
    offsetAt(note.file, range.end),
  ];
  const fixes: Fix[] = [];
  for (const section of hasErrors(note.mistakes) ? [] : note.sections) {
    const { written, reviewed, prose } = section;
    if (written.end < start || written.start > Math.max(start, end) || (prose.length === 0 && !reviewed)) continue;
    const mistakes = checkSection(workspace, note, section, isInvoked ? "thorough" : "quick", cancellation);
    const mistake = mistakes.find(({ toReview }) => toReview);
    if (hasErrors(mistakes) || !(mistake || (isInvoked && !reviewed))) continue;
    const stamp = workspace.program.cancellable(cancellation, () => fingerprintOf(workspace, note, section))?.stamp;
    const edit = stamp && (await stampEdit(note.file, note, section, stamp));
    if (edit) fixes.push({ title: "Accept the review: this prose fits the code", edit, mistake });
  }
  return fixes;
}

/** Only a request that the user made waits for a slow section. */
export async function quickFixes(asked: Asked, range: Range, isInvoked: boolean) {
  const { session, path, cancellation } = asked;
  const { workspace } = session;
  const open = session.open.get(path);
  if (!open?.kind) return null;
  const { file } = open;
  const note = open.kind === "config" ? null : await session.read(file);
  const all = note ? check(workspace, note, "quick", cancellation) : [...workspace.configMistakes];
  const isHere = (mistake: Mistake): boolean => {
    const { line } = rangeOfMistake(mistake).start;
    return mistake.file === path && range.start.line <= line && line <= range.end.line;
  };
  const [from, to] = [offsetAt(file, range.start), offsetAt(file, range.end)];
  const own = note?.sections.filter(({ written }) => isInvoked && written.start <= to && from <= written.end) ?? [];
  for (const section of own) if (note) all.push(...checkSection(workspace, note, section, "thorough", cancellation));
  const mistakes = [...all, ...(session.guideMistakes.get(path) ?? [])].filter(isHere);
  const fixes = [
    ...mistakes.flatMap((mistake) => offeredFixes(file, mistake)),
    ...(note ? await reviewFixes(asked, note, range, isInvoked) : []),
  ];
  const isSame = (a: Edit, b: Edit): boolean => a.start === b.start && a.text === b.text;
  const distinct = fixes.filter(({ edit }, at) => fixes.findIndex((other) => isSame(other.edit, edit)) === at);
  const mayBeRenamed = isInvoked && note !== null && mistakes.some(({ toReview }) => !toReview);
  return { actions: distinct.map((fix) => actionOf(open, fix)), mayBeRenamed };
}
