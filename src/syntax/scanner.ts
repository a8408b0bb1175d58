// Moves through Go text without parsing it: it knows strings, comments, brackets and where Go puts a
// semicolon. It never fails, whatever the text.
import { groupEnd } from "./brackets.ts";

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const SLASH = 47;
const SEMICOLON = 59;
const BACKSLASH = 92;
const BACKTICK = 96;

/** A `func` that can only begin a declaration, never a literal or a type. `\p{L}` takes milliseconds to compile. */
const FUNC_DECLARATION =
  /func(?:[ \t]+[\w\x80-\uffff]|[ \t]*\([^()]*\)[ \t]*(?!(?:func|chan|map)[[(])[\w\x80-\uffff]+(?:\[[^{}\n]*\])?\()/y;
const OTHER_DECLARATION = /(?:type|var|const)[ \t(]/y;
const CONTINUING_WORD = /(?:^|[^\w\x80-\uffff])(?:func|chan|map|struct|interface|var|const|type)$/;

export function isWordCharacter(code: number): boolean {
  return (
    (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95 || code > 127
  );
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** Finds where the comments of one text end. */
export class CommentEnds {
  /** No block comment is closed from here on. Without this, each unclosed one would search the rest of the text. */
  unclosedFrom = Number.POSITIVE_INFINITY;

  constructor(private readonly text: string) {}

  /** The end of the comment that starts at `at`, or -1 if none does. An unclosed comment ends with its line. */
  after(at: number): number {
    const { text } = this;
    if (text.charCodeAt(at) !== SLASH) return -1;
    const next = text.charCodeAt(at + 1);
    if (next === SLASH) return lineEnd(text, at);
    if (next !== STAR) return -1;
    if (at < this.unclosedFrom) {
      const close = text.indexOf("*/", at + 2);
      if (close >= 0) return close + 2;
      this.unclosedFrom = at;
    }
    return lineEnd(text, at);
  }
}

/** The end of the string or rune that starts at `at`, or -1 if none does. An unclosed literal ends with its line. */
export function quotedEnd(text: string, at: number): number {
  const quote = text.charCodeAt(at);
  if (quote === BACKTICK) {
    const close = text.indexOf("`", at + 1);
    return close < 0 ? lineEnd(text, at) : close + 1;
  }
  if (quote !== QUOTE && quote !== APOSTROPHE) return -1;
  for (let i = at + 1; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === quote) return i + 1;
    if (code === NEWLINE) return i;
    if (code === BACKSLASH && text.charCodeAt(i + 1) !== NEWLINE) i++;
  }
  return text.length;
}

export interface Extent {
  /** Just past the last token. */
  end: number;
  /** The first brace outside all brackets that opens no struct or interface type, or -1. */
  body: number;
  /** Whether an `=` stands outside all brackets. */
  assigns: boolean;
}

export class Scanner {
  at = 0;
  /** Where the comment directly above the current token starts, or -1. Set by `skipBlank`. */
  doc = -1;
  /**
   * Limits failed searches for a closing bracket past a first-column declaration. Each may read the rest of the file.
   */
  private searchesLeft = 20;
  private readonly commentEnds: CommentEnds;

  constructor(readonly text: string) {
    this.commentEnds = new CommentEnds(text);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Skips white space, comments and semicolons. */
  skipBlank(): void {
    const { text } = this;
    let newlines = this.at === 0 ? 2 : 0;
    let ownLine = this.at === 0;
    this.doc = -1;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) {
        ownLine = true;
        if (++newlines > 1) this.doc = -1;
      } else if (code !== SPACE && code !== TAB && code !== SEMICOLON && code !== 13) {
        const end = this.commentEnds.after(this.at);
        if (end < 0) return;
        if (ownLine && this.doc < 0) this.doc = this.at;
        // A comment that is never closed documents nothing.
        if (this.at >= this.commentEnds.unclosedFrom && text.charCodeAt(this.at + 1) === STAR) this.doc = -1;
        newlines = 0;
        this.at = end;
        continue;
      }
      this.at++;
    }
  }

  word(): string {
    const start = this.at;
    while (isWordCharacter(this.text.charCodeAt(this.at))) this.at++;
    return this.text.slice(start, this.at);
  }

  take(character: string): boolean {
    if (this.next !== character) return false;
    this.at++;
    return true;
  }

  atDeclaration(): boolean {
    const { text, at } = this;
    return matchesAt(FUNC_DECLARATION, text, at) || (this.atColumnOne() && matchesAt(OTHER_DECLARATION, text, at));
  }

  atColumnOne(): boolean {
    return this.at === 0 || this.text.charCodeAt(this.at - 1) === NEWLINE;
  }

  /**
   * Skips to the end of the current declaration or spec. An unfinished declaration ends before the next declaration in
   * the first column, so that half-typed code does not affect its neighbours.
   */
  skipStatement(): Extent {
    const { text } = this;
    let depth = 0;
    let end = this.at;
    let body = -1;
    let assigns = false;
    let endIfOpen = -1;
    scan: for (let i = this.at; i < text.length; i++) {
      const code = text.charCodeAt(i);
      switch (code) {
        case SPACE:
        case TAB:
        case 13:
          continue;
        case NEWLINE: {
          if (depth === 0 && endsStatement(text, end)) break scan;
          const first = text.charCodeAt(i + 1);
          if (first <= SPACE) continue;
          if (first === 102 && matchesAt(FUNC_DECLARATION, text, i + 1)) break scan;
          if (!matchesAt(OTHER_DECLARATION, text, i + 1)) continue;
          if (depth === 0 || this.searchesLeft === 0) break scan;
          if (endIfOpen < 0) endIfOpen = end;
          continue;
        }
        case SLASH: {
          const after = this.commentEnds.after(i);
          if (after < 0) break;
          if (depth === 0 && text.slice(i, after).includes("\n") && endsStatement(text, end)) break scan;
          i = after - 1;
          continue;
        }
        case QUOTE:
        case APOSTROPHE:
        case BACKTICK:
          i = quotedEnd(text, i) - 1;
          break;
        case 123: // {
        case 40: // (
        case 91: {
          const mayBeBody = code === 123 && depth === 0 && body < 0;
          if (mayBeBody && !CONTINUING_WORD.test(text.slice(Math.max(0, end - 10), end))) body = i;
          // The expression too would search the rest of the text for the end of each unclosed comment.
          const closed = i < this.commentEnds.unclosedFrom ? groupEnd(text, i) : -1;
          if (closed < 0) depth++;
          else i = closed - 1;
          break;
        }
        case 41: // )
        case 93: // ]
        case 125: // }
          if (depth === 0) break scan;
          depth--;
          break;
        case SEMICOLON:
          if (depth === 0) break scan;
          break;
        case 61: // =
          if (depth === 0) assigns = true;
          break;
      }
      end = i + 1;
    }
    if (depth > 0 && endIfOpen >= 0) {
      end = endIfOpen;
      this.searchesLeft--;
    }
    this.at = end;
    return { end, body: body < end ? body : -1, assigns };
  }
}

/** Whether a line that ends with the token before `end` gets a semicolon. */
function endsStatement(text: string, end: number): boolean {
  const last = text.charAt(end - 1);
  if (")]}\"'`".includes(last)) return true;
  const tail = text.slice(Math.max(0, end - 24), end);
  if (last === ".") return /(?:^|[^\w.\x80-\uffff])\d[\d_]*\.$/.test(tail);
  return isWordCharacter(last.charCodeAt(0)) && !CONTINUING_WORD.test(tail);
}
