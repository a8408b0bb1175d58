// Gives changed text the encoding, byte-order mark and line ends of the file that it came from.

export function encodedLike(original: Buffer, text: string): Buffer {
  const [first, second] = original;
  const bigEndian = first === 0xfe || first === 0;
  const wide = bigEndian || first === 0xff || second === 0;
  const before = new TextDecoder(wide ? (bigEndian ? "utf-16be" : "utf-16le") : "utf-8", { ignoreBOM: true }).decode(
    original,
  );
  const lines = before.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
  const bytes = Buffer.from(before.startsWith("\uFEFF") ? `\uFEFF${lines}` : lines, wide ? "utf16le" : "utf8");
  return bigEndian ? bytes.swap16() : bytes;
}
