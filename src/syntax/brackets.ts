// Skips from an opening bracket to its closing bracket with one regular expression. A regular expression runs as
// machine code from its first use, whereas a loop over the characters is interpreted for most of a short command's
// life.

const PLAIN = String.raw`[^(){}[\]"'\x60/\n]*`;
/** No two alternatives begin alike, and none backtracks, so a failed match takes linear time. */
const TOKENS = [
  String.raw`\n(?!func|type|var|const)`,
  String.raw`/(?:/[^\n]*(?=\n)|\*[^*]*\*+(?:[^/*][^*]*\*+)*/|(?![/*]))`,
  String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`,
  String.raw`'[^'\\\n]*(?:\\.[^'\\\n]*)*'`,
  String.raw`\x60[^\x60]*\x60`,
].join("|");
const LEVELS = 6;

function groupOf(levels: number): string {
  const inner = levels > 1 ? `|${groupOf(levels - 1)}` : "";
  return String.raw`[({[]${PLAIN}(?:(?:${TOKENS}${inner})${PLAIN})*[)}\]]`;
}

const GROUP = new RegExp(groupOf(LEVELS), "y");

/**
 * The offset past the bracket that closes the bracket at `open`. -1 if the caller must scan the text itself: the
 * bracket is not closed, or its contents nest deeply, are huge, or have what may be a declaration in the first column.
 */
export function groupEnd(text: string, open: number): number {
  GROUP.lastIndex = open;
  try {
    return GROUP.test(text) ? GROUP.lastIndex : -1;
  } catch {
    return -1;
  }
}
