// Skips a bracketed stretch of Go in one step. A regular expression runs as machine code from its first use,
// whereas a loop over the characters is interpreted for most of a short command's life.

const PLAIN = String.raw`[^(){}[\]"'\x60/\n]*`;
/** No two can begin alike or give characters back, so a failed match takes linear time. */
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
 * The offset past the bracket that closes the one at `open`. It is -1 where the stretch needs a closer look:
 * it is left open, nests deeply, is huge, or has what may be a declaration in the first column.
 */
export function groupEnd(text: string, open: number): number {
  GROUP.lastIndex = open;
  try {
    return GROUP.test(text) ? GROUP.lastIndex : -1;
  } catch {
    return -1;
  }
}
