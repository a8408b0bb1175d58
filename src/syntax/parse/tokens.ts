// Reads Go one token at a time, and puts in the semicolons that line ends stand for. It does not check the
// digits of a number or the escapes of a string.
import { CommentEnds, isWordCharacter, quotedEnd } from "../scanner.ts";
import type { Literal, Span } from "../tree.ts";

/** A keyword, an operator, the type of a literal, `name`, `illegal` or `end`. */
export type Token = string;

/** Separate literals, not one split string: V8 interns literals, and so compares them by address. */
const KEYWORDS = [
  ...["break", "case", "chan", "const", "continue", "default", "defer", "else", "fallthrough", "for", "func", "go"],
  ...["goto", "if", "import", "interface", "map", "package", "range", "return", "select", "struct", "switch"],
  ...["type", "var"],
];
const OPERATORS = [
  ...["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "&^", "&&", "||", "<-", "++", "--", "!", "~"],
  ...["+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&^=", "=", ":="],
  ...["==", "!=", "<", "<=", ">", ">=", "...", ".", ",", ";", ":", "(", ")", "[", "]", "{", "}"],
];

const KEYWORD_BY_TEXT = new Map<string, Token>(KEYWORDS.map((keyword) => [keyword, keyword]));
const packed = (operator: string): number => [...operator].reduce((sum, each) => sum * 128 + each.charCodeAt(0), 0);
const OPERATOR_BY_CODES = new Map<number, Token>(OPERATORS.map((operator) => [packed(operator), operator]));
const ENDS_LINE = new Set<Token>([
  ...["name", "int", "float", "imaginary", "rune", "string"],
  ...["break", "continue", "fallthrough", "return", "++", "--", ")", "]", "}"],
]);
const NUMBER =
  /0[xX][\da-fA-F_]*(\.[\da-fA-F_]*)?([pP][+-]?[\d_]+)?i?|(?:0[bBoO])?[\d_]*(\.[\d_]*)?([eE][+-]?[\d_]+)?i?/y;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Where the first token at or past `offset` starts. */
export function tokenStart(text: string, offset: number): number {
  const tokens = new Tokens(text);
  tokens.jump(offset, ";");
  return tokens.start;
}

export class Tokens {
  token: Token = ";";
  /** The text of a `name`. */
  name = "";
  start = 0;
  /** Where the token before this one ended. */
  passed = 0;
  readonly comments: Span[] = [];
  protected end = 0;
  /** No token starts at or past this offset. */
  protected limit: number;
  private readonly commentEnds: CommentEnds;

  constructor(readonly text: string) {
    this.commentEnds = new CommentEnds(text);
    this.limit = text.length;
  }

  /** Goes on at an offset, as if `token` ended there. */
  jump(offset: number, token: Token): void {
    this.end = offset;
    this.token = token;
    this.next();
  }

  next(): void {
    const { text, limit } = this;
    let at = this.end;
    this.passed = at;
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9 || code === 13) continue;
      if (code === 10) {
        if (ENDS_LINE.has(this.token)) break;
        continue;
      }
      const after = code === 47 ? this.commentEnds.after(at) : -1;
      if (after < 0) {
        this.start = at;
        this.token = this.read(code, at);
        return;
      }
      const isBlock = text.charCodeAt(at + 1) === 42;
      if (isBlock && !text.startsWith("*/", after - 2)) {
        this.start = at;
        this.end = after;
        this.token = "illegal";
        return;
      }
      if (isBlock && ENDS_LINE.has(this.token) && text.slice(at, after).includes("\n")) break;
      this.comments.push({ start: at, end: after });
      at = after - 1;
    }
    this.start = this.end = at;
    this.token = ENDS_LINE.has(this.token) ? ";" : "end";
  }

  private read(code: number, at: number): Token {
    if (isDigit(code) || (code === 46 && isDigit(this.text.charCodeAt(at + 1)))) return this.number(at);
    if (isWordCharacter(code)) return this.word(code, at);
    if (code === 34 || code === 39 || code === 96) return this.quoted(code, at);
    return this.operator(code, at);
  }

  private word(first: number, from: number): Token {
    const { text } = this;
    let at = from + 1;
    let bits = first;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (!isWordCharacter(code)) break;
      bits |= code;
    }
    const name = text.slice(from, at);
    this.end = at;
    this.name = name;
    if (bits > 127) return this.wideName(name);
    return (first > 97 && at - from > 1 && at - from < 12 && KEYWORD_BY_TEXT.get(name)) || "name";
  }

  /** Checks a non-ASCII name. An illegal token starts at the offending character, since that is often invisible. */
  private wideName(name: string): Token {
    const stray = name.search(/^\p{Nd}|[^\p{L}\p{Nd}_]/u);
    if (stray < 0) return "name";
    this.start += stray;
    return "illegal";
  }

  private number(from: number): Literal["type"] {
    const { text } = this;
    let at = from;
    while (isDigit(text.charCodeAt(at))) at++;
    this.end = at;
    const next = text.charCodeAt(at);
    if (next !== 46 && !isWordCharacter(next)) return "int";
    NUMBER.lastIndex = from;
    const isFloat = NUMBER.exec(text)?.some((part, index) => index > 0 && part !== undefined);
    this.end = NUMBER.lastIndex;
    return text[this.end - 1] === "i" ? "imaginary" : isFloat ? "float" : "int";
  }

  private quoted(quote: number, from: number): Token {
    const { text } = this;
    const end = quotedEnd(text, from);
    let backslashes = 0;
    while (quote !== 96 && text.charCodeAt(end - 2 - backslashes) === 92) backslashes++;
    this.end = end;
    if (end - from < 2 || text.charCodeAt(end - 1) !== quote || backslashes % 2 === 1) return "illegal";
    return quote === 39 ? "rune" : "string";
  }

  /** Reads the longest operator that matches. */
  private operator(first: number, at: number): Token {
    const second = this.text.charCodeAt(at + 1);
    let found: Token | undefined;
    if (second > 32 && second < 128 && !isWordCharacter(second)) {
      const third = this.text.charCodeAt(at + 2);
      const two = first * 128 + second;
      found =
        (third === 61 || third === 46 ? OPERATOR_BY_CODES.get(two * 128 + third) : undefined) ??
        OPERATOR_BY_CODES.get(two);
    }
    found ??= OPERATOR_BY_CODES.get(first);
    this.end = at + (found?.length ?? 1);
    return found ?? "illegal";
  }
}
