// Writes a label as Mermaid text, in one line or several. Any character that Mermaid could read as syntax or as Markdown
// becomes an entity code.
import { oneLine, widestOf, wrapped } from "./label-width.ts";

const UNSAFE = new RegExp(
  [
    /["#$%&*:;<>@\\`|~\p{Cc}ﬂ¶°]/u,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
    // The starts of lists, rules and links in Markdown.
    /^[-+](?![\p{L}\p{N}])|^=|(?<=^\d+)[.)]|(?<=\])\(|(?<=www)\.|\[(?=\[)/u,
    // Mermaid finds `direction TB` anywhere in a line.
    /(?<=direction) /u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "giu",
);

export function code(character: string): string {
  return character === '"' ? "#quot;" : `#${character.codePointAt(0)};`;
}

export function escaped(text: string): string {
  return oneLine(text).replace(UNSAFE, code) || code(" ");
}

/**
 * In a label with an HTML tag, Mermaid decodes entities before it looks for `\n`, icons and formulas. An invisible word
 * joiner breaks these sequences up.
 */
function taggedLine(text: string): string {
  return escaped(text.replace(/\\(?=n)|\$(?=\$)|:(?=fa-)/g, "$&\u2060"));
}

const LOOK_ALIKES: Record<string, string> = { ";": "\u037e", "#": "\uff03" };

/**
 * Mermaid breaks the label of a `loop` or an `alt` at any character, even inside an entity code, so it gets none. The two
 * characters that would end the label give way to look-alikes, and a word joiner breaks up what else Mermaid acts on.
 */
function plainLine(text: string): string {
  const plain = oneLine(text.replace(/\p{Cc}/gu, " ")).replace(/[;#]/g, (character) => LOOK_ALIKES[character] ?? "");
  return plain.replace(/<(?=[a-z/!?])|%(?=%)|\$(?=\$)|wrap(?=:)|ﬂ(?=°)|¶(?=ß)/gi, "$&\u2060") || "…";
}

/** For a label that stands among HTML tags, in lines of about `width` pixels. */
export function tagged(text: string, width: number): string {
  return wrapped(text, width).map(taggedLine).join("<br>");
}

/** In lines of about `width` pixels. */
export function label(text: string, width: number): string {
  return wrapped(text, width).length > 1 ? tagged(text, width) : escaped(text);
}

/** The name of a class or a state. Once it has a line break, Mermaid reads `*a*` in it as Markdown, except in a `div`. */
export function boxName(text: string, width: number): string {
  const written = label(text, width);
  return written.includes("<br>") && /#(?:42|95|96|126);/.test(written) ? `<div>${written}</div>` : written;
}

/** In pixels: what a block's tag and padding take of its frame, and the steps in which the rest is counted. */
const BESIDE_TITLE = 70;
const ROOM_STEP = 80;

/**
 * The label of a block whose frame is `frame` pixels wide. Mermaid wraps it by itself, but in as few as `sure` pixels, and
 * puts hyphens into longer words. It leaves a label alone that has a line break.
 */
export function blockLabel(text: string, frame: number, sure: number): string {
  if (widestOf(`[${oneLine(text)}] `.split(/(?<= )/)) <= sure) return plainLine(text);
  const room = Math.max(1, Math.floor((frame - BESIDE_TITLE) / ROOM_STEP)) * ROOM_STEP;
  const lines = wrapped(text, Math.min(room, widestOf([oneLine(text)]) - 1));
  return lines.map(plainLine).join("<br>");
}
