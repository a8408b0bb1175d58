// The code of a type's declaration, as it would stand by itself at the top of a file.
import type { Declaration } from "../../program/declaration.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { localSpecAt } from "../../resolve/unscoped.ts";
import { between, copied, type Piece, sourceSpan, textOf, without } from "../../syntax/pieces.ts";

/** Without the doc comment. */
export function codeOf(declaration: Declaration, { at }: TypeName): Piece[] {
  const { text, codeStart, grouped } = declaration;
  const spec = declaration.keyword === "type" ? null : localSpecAt(declaration, at);
  if (!spec && !grouped) return [copied(text, codeStart)];
  const indent = spec ? /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", at.start) + 1))?.[0] : "\t";
  const code = spec ? copied(text, at.start, spec.end) : copied(text, codeStart);
  return [{ text: "type " }, ...without([code], new RegExp(`\\n(${indent})`))];
}

export function withoutFields(code: Piece[]): Piece[] {
  const text = textOf(code);
  const body = /\bstruct\s*\{[\s\S]*\}$/.exec(text);
  if (!body) return code;
  const hides = sourceSpan(code, { start: text.indexOf("{", body.index) + 1, end: text.length - 1 }) ?? undefined;
  return [...between(code, 0, body.index), { text: "struct { " }, { text: "/* … */", hides }, { text: " }" }];
}
