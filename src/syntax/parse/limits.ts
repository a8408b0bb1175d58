// Refuses a declaration whose tree would exhaust the memory or the stack.
import { CommentEnds, isWordCharacter, quotedEnd } from "../scanner.ts";

/** go/parser refuses deeper code too. */
const MAX_BRACKET_DEPTH = 100_000;
/** A table of bytes that fills 10 MB has 3.5 million tokens. */
const MAX_TOKENS = 4_000_000;
/** How deep types and index expressions may nest. The parser recurses into them. */
export const MAX_CHAIN = 250;
export const TOO_LONG_A_CHAIN = `passes the limit of ${MAX_CHAIN} types or indexes inside one another`;

/** Where a declaration exceeds a limit. `fault` names the limit, worded to follow the declaration's name. */
export function excessIn(text: string): { at: number; fault: string } | null {
  if (text.length <= MAX_BRACKET_DEPTH) return null;
  const commentEnds = new CommentEnds(text);
  let depth = 0;
  let tokens = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === " " || character === "\t") continue;
    if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    if (depth > MAX_BRACKET_DEPTH) return { at, fault: "passes the limit of 100,000 nested brackets" };
    if (++tokens > MAX_TOKENS) return { at, fault: "passes the limit of 4 million tokens in one declaration" };
    at = Math.max(at, commentEnds.after(at) - 1, quotedEnd(text, at) - 1);
    while (isWordCharacter(text.charCodeAt(at)) && isWordCharacter(text.charCodeAt(at + 1))) at++;
  }
  return null;
}
