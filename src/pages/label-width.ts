// Estimates how wide a label is drawn, and breaks it into lines. The widths are those of DejaVu Sans, which Linux uses
// for Mermaid's default font. Trebuchet MS and Arial are narrower, so the estimate errs on the safe side there.
// A table stands in for measuring, so that every machine breaks a label alike. Blind to kerning and ligatures.

/** The printable ASCII characters at Mermaid's 16 px, in tenths of a pixel. */
const TENTHS = [
  51, 64, 74, 134, 102, 152, 125, 44, 62, 62, 80, 134, 51, 58, 51, 54, 102, 102, 102, 102, 102, 102, 102, 102, 102, 102,
  54, 54, 134, 134, 134, 85, 160, 109, 110, 112, 123, 101, 92, 124, 120, 47, 47, 105, 89, 138, 120, 126, 96, 126, 111,
  102, 98, 117, 109, 158, 110, 98, 110, 62, 54, 62, 134, 80, 80, 98, 102, 88, 102, 98, 56, 102, 101, 44, 44, 93, 44,
  156, 101, 98, 102, 102, 66, 83, 63, 101, 95, 131, 95, 95, 84, 102, 54, 102, 134,
];
const OTHER_LETTER = 120;
const SYMBOL_OR_IDEOGRAPH = 170;
const MAX_LABEL = 240;
/** A name that is up to this many times as long as a line stays whole, since a broken name is hard to read. */
const OVERHANG = 1.5;
/** In pixels. A word up to this long is never broken between its letters. */
const LONGEST_WORD = 220;

/** In pixels. */
export function textWidth(text: string): number {
  let tenths = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    tenths += TENTHS[code - 32] ?? (code < 0x2000 ? OTHER_LETTER : SYMBOL_OR_IDEOGRAPH);
  }
  return Math.ceil(tenths / 10);
}

export function widestOf(lines: readonly string[]): number {
  return Math.max(0, ...lines.map(textWidth));
}

export function oneLine(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  const characters = line.length > MAX_LABEL ? [...line] : [];
  return characters.length > MAX_LABEL ? `${characters.slice(0, MAX_LABEL).join("")}…` : line;
}

/** Where a line may end, best first: after a space, after punctuation, between the words of a name, and anywhere. */
const BREAKS = [
  /(?<= )/,
  /(?<=[^\s./][./,(=])(?=[\p{L}_{:*&"])|(?<=[\p{L}\p{N}])(?=\$)/u,
  /(?<=[\p{Ll}\p{N}_-])(?=\p{Lu})|(?<=[_-])(?=\p{L})/u,
  /(?!\p{M})/u,
];

function piecesOf(text: string, width: number, level: number): string[] {
  const pattern = BREAKS[level];
  const limits = [width, width, width * OVERHANG, Math.max(width * OVERHANG, LONGEST_WORD)];
  if (!pattern || textWidth(text.trimEnd()) <= (limits[level] ?? 0)) return [text];
  return text.split(pattern).flatMap((piece) => piecesOf(piece, width, level + 1));
}

/** The label in lines of about `width` pixels. Nothing is added, not even a hyphen, which would read as Go's minus. */
export function wrapped(text: string, width: number): string[] {
  const whole = oneLine(text);
  if (textWidth(whole) <= width) return [whole];
  const lines: string[] = [];
  let line = "";
  for (const piece of piecesOf(whole, width, 0)) {
    if (line !== "" && textWidth((line + piece).trimEnd()) > width) {
      lines.push(line.trimEnd());
      line = "";
    }
    line += piece;
  }
  return [...lines, line];
}

/** The start of the label that fits `width` pixels, for a place that takes only one line. */
export function clipped(text: string, width: number): string {
  const kept = [...text];
  if (textWidth(text) <= width) return text;
  while (textWidth(`${kept.join("")}…`) > width) kept.pop();
  return `${kept.join("").trimEnd()}…`;
}
