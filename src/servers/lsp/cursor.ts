// Says where in the YAML a cursor stands. It puts a mark there, completes the line until the YAML around it parses, and
// finds the mark again. Blind to a live block whose opening comment is not closed yet, once another comment follows it.
import type { TextFile } from "../../notes/mistake.ts";
import type { Mapping, Value } from "../../notes/value.ts";
import { parseYaml } from "../../notes/yaml.ts";
import type { Span } from "../../syntax/tree.ts";
import { blanked, piecesOf } from "./half-written.ts";
import type { OpenFile } from "./session.ts";

/** A key on the way from the top of the YAML to the cursor. Lists are passed through. */
export interface Step {
  map: Mapping;
  key: string;
}

/** Its span is the key or the value that it stands in, less any quotes. */
export interface Cursor extends Span {
  offset: number;
  /** The keys above it. A live block's section stands under "sections", as a note's does. */
  steps: Step[];
  /** Set in a key: the mapping that has it. */
  keyOf: Mapping | null;
  /** Whether a key could stand here instead of the value, as after a dash. */
  mayBeKey: boolean;
  isQuoted: boolean;
  isInBrackets: boolean;
}

/** A letter to YAML, and one that nobody types. */
const MARK = "\uE000";

/** The text with all blanked but the opening comment that holds the offset. */
function blockAround(text: string, offset: number): string | null {
  const opening = [...text.slice(0, offset).matchAll(/(?:<!--|\{\/\*)[ \t]*yeahwoogo(?=\s)/g)].at(-1);
  if (!opening) return null;
  const start = opening.index + opening[0].length;
  const length = text.slice(start).search(/-->|\*\/\}|\n[ \t>]*(?:<!--|\{\/\*)/);
  const end = length < 0 ? `${text}\n`.indexOf("\n", offset) : start + length;
  return offset > end ? null : blanked(text.slice(0, start)) + text.slice(start, end).replace(/^[ \t>]+/gm, blanked);
}

/** The text with all blanked but the section or top-level key that holds the offset. */
function pieceAround(text: string, offset: number): string {
  const pieces = piecesOf(text).filter(({ start }) => start <= offset);
  const [own, key] = [pieces.at(-1), pieces.findLast(({ isItem }) => !isItem)];
  if (!own || !key) return text;
  const head = blanked(text.slice(0, key.start)) + text.slice(key.start, key.end);
  return own === key ? head : head + blanked(text.slice(key.end, own.start)) + text.slice(own.start, own.end);
}

/** What closes the quote and the brackets that a line leaves open. */
function closersOf(line: string): string {
  const open: string[] = [];
  for (const [token] of line.matchAll(/(?<=^|[\s[{,])(?:"[^"]*"?|'[^']*'?)|[[\]{}]/g)) {
    const [first = ""] = token;
    if (first === "[" || first === "{") open.push(first === "[" ? "]" : "}");
    else if (first === "]" || first === "}") open.pop();
    else if (token.length === 1 || !token.endsWith(first)) open.push(first);
  }
  return open.reverse().join("");
}

type Found = Pick<Cursor, "steps" | "keyOf" | "isInBrackets"> & { spot: Span };

function find(value: Value, text: string, steps: Step[], isInBrackets: boolean): Found | null {
  if (value.kind === "scalar")
    return value.text.includes(MARK) ? { spot: value, steps, keyOf: null, isInBrackets } : null;
  const inner = isInBrackets || /[[{]/.test(text.charAt(value.start));
  if (value.kind === "list")
    return value.items.reduce<Found | null>((found, item) => found ?? find(item, text, steps, inner), null);
  for (const [key, entry] of value.entries) {
    if (key.includes(MARK)) return { spot: entry.key, steps, keyOf: value, isInBrackets: inner };
    const found = find(entry.value, text, [...steps, { map: value, key }], inner);
    if (found) return found;
  }
  return null;
}

function parsed(file: TextFile, offset: number): { text: string; value: Value } {
  const marked = file.text.slice(0, offset) + MARK + file.text.slice(offset);
  const lineEnd = `${marked}\n`.indexOf("\n", offset);
  const line = marked.slice(marked.lastIndexOf("\n", offset) + 1, lineEnd);
  const attempt = (ending: string) => {
    const text = marked.slice(0, lineEnd) + ending + marked.slice(lineEnd);
    return { text, ...parseYaml({ path: file.path, text }, []) };
  };
  const asWritten = attempt("");
  if (asWritten.sound) return asWritten;
  const mended = attempt(closersOf(line) || (/^\s*[^\s:-][^:]*$/.test(line) ? ":" : ""));
  return mended.sound || !find(asWritten.value, asWritten.text, [], false) ? mended : asWritten;
}

/** Null in a comment, and in Markdown outside a block's opening mark. */
export function cursorAt({ file, kind }: OpenFile, offset: number): Cursor | null {
  const around = kind === "blocks" ? blockAround(file.text, offset) : kind && pieceAround(file.text, offset);
  // The mark would part a colon or a dash from the space after it.
  if (around === null || /(?:^ *-|^[ -]*[\w-]+:)$/.test(around.slice(around.lastIndexOf("\n", offset - 1) + 1, offset)))
    return null;
  const { text, value } = parsed({ path: file.path, text: around }, offset);
  const outer: Step[] =
    kind === "blocks" ? [{ map: { ...value, kind: "map", entries: new Map() }, key: "sections" }] : [];
  const found = find(value, text, outer, false);
  if (!found) return null;
  const { spot, ...place } = found;
  const isQuoted = /["']/.test(text.charAt(spot.start));
  const start = Math.min(offset, spot.start + (isQuoted ? 1 : 0));
  const end = Math.max(offset, Math.min(spot.end - (isQuoted ? 2 : 1), file.text.length));
  const mayBeKey = /(?:^[\s-]*|[{,]\s*)$/.test(text.slice(text.lastIndexOf("\n", spot.start) + 1, spot.start));
  return { ...place, offset, start, end, isQuoted, mayBeKey };
}

/** The name in the `[[link]]` that holds the offset, which need not be closed yet. */
export function linkAt(text: string, offset: number): (Span & { isClosed: boolean }) | null {
  const before = /\[\[([^[\]|]*)$/.exec(text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset))?.[1];
  if (before === undefined) return null;
  const after = /^[^[\]|\n]*(?=\||\]\])/.exec(text.slice(offset, offset + 500))?.[0];
  return { start: offset - before.length, end: offset + (after?.length ?? 0), isClosed: after !== undefined };
}
