// Converts between our places and the protocol's. Both count UTF-16 units in a note, and a line's end is no part of a
// position, so CRLF needs care only in new text. Go's columns count bytes. Blind to a byte-order mark that an editor sends.
import { pathToFileURL } from "node:url";
import type { Diagnostic, Location, Position, Range, TextEdit } from "vscode-languageserver";
import type { Edit } from "../../notes/edits.ts";
import type { Mistake, TextFile } from "../../notes/mistake.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Span } from "../../syntax/tree.ts";
import { Document } from "./document.ts";

const documents = new WeakMap<TextFile, Document>();

function documentOf(file: TextFile): Document {
  const document = documents.get(file) ?? Document.create(file.path, "", 0, file.text);
  documents.set(file, document);
  return document;
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}

export function offsetAt(file: TextFile, position: Position): number {
  return documentOf(file).offsetAt(position);
}

export function rangeOf(file: TextFile, { start, end }: Span): Range {
  return { start: documentOf(file).positionAt(start), end: documentOf(file).positionAt(end) };
}

/** `line` counts from 0. */
export function rangeOnLine(line: number, start = 0, length = 0): Range {
  return { start: { line, character: start }, end: { line, character: start + length } };
}

/** `raw` is the file's text with its own line ends. */
export function textEditOf(file: TextFile, edit: Edit, raw: string | null): TextEdit {
  const newText = raw?.includes("\r\n") ? edit.text.replaceAll("\n", "\r\n") : edit.text;
  return { range: rangeOf(file, edit), newText };
}

export function rangeOfMistake({ line, column, excerpt }: Mistake): Range {
  return rangeOnLine(Math.max(0, line - 1), Math.max(0, column - 1), excerpt?.length);
}

export function diagnosticOf(mistake: Mistake): Diagnostic {
  const { severity, message, hint } = mistake;
  return {
    range: rangeOfMistake(mistake),
    severity: severity === "error" ? 1 : 2,
    source: "yeahwoogo",
    message: hint ? `${message}\n${hint}` : message,
  };
}

/** Of a span that lies on one line of a declaration's text, such as a name. */
export function locationIn(declaration: Declaration, { start, end }: Span): Location {
  const { path, content } = declaration.file;
  const { line, column } = declaration.position(start);
  const byte = declaration.firstByte + Buffer.byteLength(declaration.text.slice(0, start));
  const before = content.decoded(content.raw.slice(byte - column + 1, byte));
  return { uri: uriOf(path), range: rangeOnLine(line - 1, before.length, end - start) };
}

/** Of a symbol's name. Its own span may be more, or for a declared function, empty. A literal gives its start. */
export function nameLocation(declaration: Declaration, { name, at }: { name: string; at: Span }): Location {
  const root = declaration.keyword === "func" && at.start <= declaration.codeStart ? declaration.header().root : null;
  if (root?.kind === "FuncDecl") return locationIn(declaration, root.name);
  const length = declaration.text.startsWith(name, at.start) ? name.length : 0;
  return locationIn(declaration, { start: at.start, end: at.start + length });
}
