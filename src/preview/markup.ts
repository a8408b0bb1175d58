// Writes HTML in which every value is text, unless it is Markup already.

export class Markup {
  constructor(readonly text: string) {}
}

type Interpolated = Markup | string | number | false | null | undefined | readonly Interpolated[];

function written(part: Interpolated): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === "string") return part.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  if (typeof part === "number") return String(part);
  return part ? part.map(written).join("") : "";
}

/** Attributes must stand in quotes. `false`, null and undefined give nothing. */
export function html(pieces: TemplateStringsArray, ...parts: Interpolated[]): Markup {
  return new Markup(pieces.map((piece, index) => piece + written(parts[index])).join(""));
}

const LONG_NAME = 26;

/** Lets a long name or path wrap at its dots and slashes, where there is little room. */
export function breakable(text: string): Markup {
  if (text.length <= LONG_NAME) return html`${text}`;
  return html`${text.split(/(?<=\w\w[./])(?=[\w{:]{3})/).map((part, index) => (index === 0 ? part : html`<wbr>${part}`))}`;
}

/** Text in which backticks mark inline code, as in a title. */
export function phrased(text: string): Markup {
  return html`${text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? html`<code>${breakable(part)}</code>` : part))}`;
}
