// Writes the numbers of `explain` into a slice, each as a comment at the end of a line.
import { edited, type Piece, textOf } from "../../syntax/pieces.ts";

/** The tokens in which `//` or a line break means nothing, then a line's comment, then the line's end. */
const TOKEN = /\/\*[\s\S]*?\*\/|`[^`]*`|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:\\.|[^'\\\n])*'|(\/\/)|(\n|$)/g;

/** The first place from a token on where a line comment can begin, or where one does. */
function commentPlace(code: string, offset: number): { at: number; hasComment: boolean } {
  const token = new RegExp(TOKEN);
  token.lastIndex = offset;
  let match = token.exec(code);
  while (match && match[1] === undefined && match[2] === undefined) match = token.exec(code);
  return { at: match?.index ?? code.length, hasComment: match?.[1] !== undefined };
}

/** `offsets` are those of tokens, in rising order. The first gets `// (1)`. A comment that is there follows the number. */
export function withNumbers(pieces: readonly Piece[], offsets: readonly number[]): Piece[] {
  const code = textOf(pieces);
  const places = new Map<number, { hasComment: boolean; numbers: string[] }>();
  for (const [i, offset] of offsets.entries()) {
    const { at, hasComment } = commentPlace(code, offset);
    places.set(at, { hasComment, numbers: [...(places.get(at)?.numbers ?? []), `(${i + 1})`] });
  }
  const edits = [...places].map(([at, { hasComment, numbers }]) => {
    const mark = `// ${numbers.join(" ")}`;
    return hasComment
      ? { start: at, end: at + 2, text: /\S/.test(code.charAt(at + 2)) ? `${mark} ` : mark }
      : { start: code.slice(0, at).trimEnd().length, end: at, text: ` ${mark}` };
  });
  return edited(pieces, edits);
}
