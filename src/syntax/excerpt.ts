// Source text on one short line, for a label.
const MAX_EXCERPT = 48;

export function excerpt(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > MAX_EXCERPT
    ? `${[...line]
        .slice(0, MAX_EXCERPT - 1)
        .join("")
        .trimEnd()}…`
    : line;
}
