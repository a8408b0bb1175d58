// Go code for the terminal.
import type { Colour, Coloured } from "../program/go-colours.ts";
import type { Style } from "./view.ts";

/** Without `coloursOf`, code stays plain. */
export interface CodeStyle extends Style {
  coloursOf?(code: string): Coloured[];
}

const PAINTS: Record<Colour, keyof Style | null> = {
  keyword: "magenta",
  string: "green",
  number: "red",
  constant: "red",
  comment: "dim",
  function: "blue",
  type: "cyan",
  name: null,
};

/** The last name of each focus stands out. */
export function goText(code: string, style: CodeStyle, focus: readonly string[] = []): string {
  const focused = new Set(focus.map((name) => name.replace(/^.*[.*&]/, "")));
  let text = "";
  let at = 0;
  for (const { start, end, colour } of style.coloursOf?.(code) ?? []) {
    const token = code.slice(start, end);
    const paint = PAINTS[colour];
    text += code.slice(at, start);
    text += focused.has(token) ? style.bold(style.yellow(token)) : paint ? style[paint](token) : token;
    at = end;
  }
  return text + code.slice(at);
}
