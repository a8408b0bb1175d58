// The patterns of one .gitignore file. Compiling them all would cost a tenth of a slice's time, so only those whose
// plain text occurs in a path are compiled.
import ignore, { type Ignore } from "ignore";

/** Matching backtracks at each `**`, so a pattern with more of them is passed over. */
const MAX_DOUBLE_STARS = 4;

/** The longest text that every path which the pattern matches must hold. */
function literalOf(pattern: string): string {
  const pieces = pattern.replace(/^!|[[\\].*/gs, "").split(/[*?/\s]/);
  return pieces.reduce((longest, piece) => (piece.length > longest.length ? piece : longest));
}

export class IgnoreFile {
  private readonly patterns: { text: string; literal: string }[] = [];
  private readonly compiled = new Map<string, Ignore>();

  constructor(content: string) {
    for (const line of content.replace(/^\uFEFF/, "").split(/\r?\n/))
      if (/^(?!#)\s*\S/.test(line) && line.split("**").length <= MAX_DOUBLE_STARS + 1) this.add(line);
  }

  /** True if the path is ignored, false if it is taken back, null if no pattern matches. A folder ends in "/". */
  verdict(path: string): boolean | null {
    const fitting = this.patterns.filter(({ literal }) => path.includes(literal));
    if (fitting.length === 0) return null;
    const text = fitting.map((pattern) => pattern.text).join("\n");
    const matcher = this.compiled.get(text) ?? ignore({ ignoreCase: false, allowRelativePaths: true }).add(text);
    this.compiled.set(text, matcher);
    const { ignored, unignored } = matcher.test(path);
    return ignored || unignored ? ignored : null;
  }

  /** Stops ignoring one folder, given with its closing "/". */
  takeBack(folder: string): void {
    if (this.verdict(folder)) this.add(`!/${folder.replace(/[\\*?[\]]/g, "\\$&")}`);
  }

  private add(text: string): void {
    this.patterns.push({ text, literal: literalOf(text) });
  }
}
