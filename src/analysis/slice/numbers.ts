// Writes the numbers of `explain` into a slice, each as a comment at the end of a line.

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
export function withNumbers(code: string, offsets: readonly number[]): string {
  const places = new Map<number, { hasComment: boolean; numbers: string[] }>();
  for (const [i, offset] of offsets.entries()) {
    const { at, hasComment } = commentPlace(code, offset);
    places.set(at, { hasComment, numbers: [...(places.get(at)?.numbers ?? []), `(${i + 1})`] });
  }
  return [...places].reduceRight((text, [at, { hasComment, numbers }]) => {
    const [before, mark] = [text.slice(0, at), `// ${numbers.join(" ")}`];
    return hasComment
      ? before + mark + text.slice(at + 2).replace(/^(?=\S)/, " ")
      : `${before.trimEnd()} ${mark}${text.slice(at)}`;
  }, code);
}
