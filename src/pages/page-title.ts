// Reads the title back from a page that was written earlier. Blind to a template that shows the title in another way.

const NAMED_ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"' };

function withoutEscapes(text: string): string {
  return text.replace(
    /(`[^`]+`)|\\([!-/:-@[-`{-~])|&(?:#(\d{1,5})|(lt|gt|amp|quot));/g,
    (all, code, mark, number, name) =>
      number ? String.fromCodePoint(Number(number)) : (code ?? mark ?? NAMED_ENTITIES[name] ?? all),
  );
}

/** In the form of a note's `title`: backticks mark code, and nothing else is Markdown. */
export function titleOn(markdown: string): string | null {
  const [, front = "", body = ""] =
    /^\uFEFF?(---\n[\s\S]*?\n---\n)?([\s\S]*)/.exec(markdown.replaceAll("\r", "")) ?? [];
  const first = body.split("\n").find((line) => !/^(?:<!--.*|\{% raw %\})?$/.test(line));
  if (first?.startsWith("# ")) return withoutEscapes(first.slice(2));
  const quoted = /^title: (".*")$/m.exec(front)?.[1];
  try {
    return quoted ? String(JSON.parse(quoted)) : null;
  } catch {
    return null;
  }
}
