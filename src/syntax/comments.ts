// The text of a doc comment, as go/doc reads it.

const DIRECTIVE = /^\/\/(?:line |extern |export |[a-z0-9]+:[a-z0-9])/;

/** Drops comment markers, directives such as `//go:noinline`, and blank lines at both ends. */
export function commentText(comments: string): string {
  const lines: string[] = [];
  for (const [comment] of comments.matchAll(/\/\/.*|\/\*[\s\S]*?\*\//g)) {
    if (comment.startsWith("/*")) lines.push(...comment.slice(2, -2).split("\n"));
    else if (!DIRECTIVE.test(comment)) lines.push(comment.replace(/^\/\/ ?/, ""));
  }
  return lines
    .map((line) => line.trimEnd())
    .join("\n")
    .replace(/^\n+|\n+$/g, "")
    .replace(/\n{3,}/g, "\n\n");
}

/** The first sentence, on one line. A full stop after a lone capital or a common abbreviation ends none. */
export function firstSentence(doc: string): string {
  const paragraph = (doc.trim().split(/\n\s*\n|\n(?=[ \t]+\S)/, 1)[0] ?? "").replace(/\s+/g, " ");
  const end = /(?<!(?:^|[^\p{Lu}])\p{Lu}|\b(?:e\.g|i\.e|vs))\.(?= )|。/u.exec(paragraph);
  const sentence = end ? paragraph.slice(0, end.index + 1) : paragraph;
  return sentence.replace(/(?<![\w\]])\[(\*?[\p{L}_][\p{L}\p{N}_./]*)\](?![\w(:])/gu, "$1");
}
