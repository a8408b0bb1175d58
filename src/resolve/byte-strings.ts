// Go's strings are bytes, which need not be UTF-8. Here each byte that is part of no character is kept as a lone
// surrogate, from U+DC80 to U+DCFF. No Go text can hold one of those.
import { stringValue } from "../syntax/literals.ts";

const STRAY_BYTE = /([\udc80-\udcff])/u;
const CHARACTER =
  /([^\x80-\xff]|[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2})|./gs;

export function bytesOf(text: string): Buffer {
  const parts = text.split(STRAY_BYTE);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - 0xdc00) : Buffer.from(part))));
}

/** Stray bytes that together make a character become that character. */
export function mended(text: string): string {
  if (!STRAY_BYTE.test(text)) return text;
  return bytesOf(text)
    .toString("latin1")
    .replace(CHARACTER, (byte, character?: string) =>
      character ? Buffer.from(character, "latin1").toString() : String.fromCharCode(0xdc00 + byte.charCodeAt(0)),
    );
}

/** The value of a string literal, given with its quotes. */
export function exactString(literal: string): string {
  if (literal.startsWith("`") || !/\\[x23]/.test(literal)) return stringValue(literal);
  const marked = literal.replace(
    /\\(?:x([89a-fA-F][\da-fA-F])|([23][0-7]{2})|.)/g,
    (all, hex?: string, octal?: string) =>
      hex || octal ? String.fromCharCode(0xdc00 + Number.parseInt(hex ?? octal ?? "", hex ? 16 : 8)) : all,
  );
  return mended(stringValue(marked));
}

/** Stray bytes become U+FFFD. */
export function readable(text: string): string {
  return STRAY_BYTE.test(text) ? bytesOf(text).toString() : text;
}

const ESCAPES: Record<string, string> = {
  "\x07": "a",
  "\b": "b",
  "\f": "f",
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\v": "v",
};

/** As `strconv.Quote`. */
export function quoted(text: string): string {
  const escaped = text.replace(/["\\]|[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/gu, (character) => {
    if (character === '"' || character === "\\" || character in ESCAPES) return `\\${ESCAPES[character] ?? character}`;
    const code = character.codePointAt(0) ?? 0;
    const hex = (value: number, width: number): string => value.toString(16).padStart(width, "0");
    if (code < 0x80 || STRAY_BYTE.test(character)) return `\\x${hex(code & 0xff, 2)}`;
    return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
  });
  return `"${escaped}"`;
}
