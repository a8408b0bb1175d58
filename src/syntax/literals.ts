// The values of Go's string and rune literals.

const SIMPLE_ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const BYTE_ESCAPE = /\\(?:x([0-9a-fA-F]{2})|([0-7]{3}))/g;
const ESCAPE = /((?:\\x[0-9a-fA-F]{2}|\\[0-7]{3})+)|\\u([0-9a-fA-F]{4})|\\U([0-9a-fA-F]{8})|\\(.)/g;

function bytesOf(escapes: string): number[] {
  return [...escapes.matchAll(BYTE_ESCAPE)].map(([, hex, octal]) =>
    hex ? Number.parseInt(hex, 16) : Number.parseInt(octal ?? "0", 8),
  );
}

/** The text of a string literal, given with its quotes. Bytes that are no UTF-8 become U+FFFD. */
export function stringValue(literal: string): string {
  const inner = literal.slice(1, -1);
  if (literal.startsWith("`") || !inner.includes("\\")) return inner;
  return inner.replace(ESCAPE, (_, bytes?: string, short?: string, long?: string, single?: string) => {
    if (bytes) return new TextDecoder().decode(Uint8Array.from(bytesOf(bytes)));
    if (single) return SIMPLE_ESCAPES[single] ?? single;
    return String.fromCodePoint(Math.min(Number.parseInt(short ?? long ?? "0", 16), 0x10ffff));
  });
}

export function runeValue(literal: string): number {
  const [byte] = bytesOf(literal);
  return byte ?? stringValue(literal).codePointAt(0) ?? 0;
}

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 128 ? first >= 65 && first <= 90 : /^\p{Lu}/u.test(name);
}
