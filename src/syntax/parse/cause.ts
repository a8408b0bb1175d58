// Describes a syntax error by the token at its position. The real mistake may lie before that token.
import { type Token, Tokens } from "./tokens.ts";

const MAX_QUOTED = 30;

function illegalAt(text: string, at: number): string {
  if (text.startsWith("/*", at)) return "a comment is not closed";
  if ("\"'`".includes(text.charAt(at))) return "a quote is not closed";
  const code = text.codePointAt(at) ?? 0;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return `Go has no use for the character ${code > 32 && code < 127 ? `"${text[at]}"` : name} there`;
}

/** `expected` is the token that should have stood at `at`, or null if more than one would do. */
export function causeAt(text: string, at: number, expected: Token | null): string {
  if (at >= text.length) return expected ? `it ends without a "${expected}"` : "it ends too soon";
  const tokens = new Tokens(text);
  tokens.jump(at, "name");
  if (tokens.token === "illegal") return illegalAt(text, tokens.start);
  const { start } = tokens;
  tokens.next();
  const [spelled] = text.slice(start, Math.min(tokens.passed, start + MAX_QUOTED)).split("\n");
  const found = spelled ? `"${spelled}"` : "the end of the line";
  return expected ? `"${expected}" should come before ${found}` : `${found} is not expected there`;
}
