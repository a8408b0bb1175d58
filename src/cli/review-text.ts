// Prose that is to be reviewed, for a terminal and as Markdown for a pull request.
import { escapeText, fence, inlineCode, phrase } from "../pages/markdown.ts";
import { SITES } from "../pages/sites.ts";
import type { CodeChange, Commit, ProseToReview } from "../tools/review/prose/types.ts";
import type { Style } from "../views/view.ts";

/** JSON has every line. */
const MAX_PATCH_LINES = 60;

const code = (text: string): string => inlineCode(text, SITES.github);
const plain = (text: string): string => escapeText(text, SITES.github);

export function paintPatch(line: string, style: Style): string {
  return line[0] === "+" ? style.green(line) : line[0] === "-" ? style.red(line) : line;
}

function cut(lines: readonly string[]): string[] {
  const more = lines.length - MAX_PATCH_LINES;
  return more > 1 ? [...lines.slice(0, MAX_PATCH_LINES), ` … ${more} more lines`] : [...lines];
}

function causeOf(section: ProseToReview, named: (commit: Commit) => string, text: (raw: string) => string): string {
  const { reason, reviewed, fitted, changedIn, noHistory } = section;
  if (reason === "unreviewed") return "This prose has not been reviewed yet.";
  if (reason === "mistyped") return text(`The stamp "${reviewed}" is mistyped.`);
  if (changedIn) return `The stamp fitted until ${named(changedIn)}.`;
  if (fitted) return "The stamp fits the last commit, but not the uncommitted changes.";
  return text(`The code has changed since this prose was reviewed. ${noHistory ?? ""}`.trim());
}

function wrapped(text: string, width: number): string[] {
  const lines = new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g");
  return text.split("\n").flatMap((line) => (line.length > width ? (line.match(lines) ?? []) : line));
}

/** Where the paths of a review are seen from, and how wide the prose may be. */
export interface Screen {
  style: Style;
  width: number;
  note(path: string): string;
  source(file: string): string;
}

function changeText({ name, formerName, file, line, lines }: CodeChange, { style, source }: Screen): string[] {
  const title = formerName ? `${formerName} is now ${style.bold(name)}` : style.bold(name);
  const patch = cut(lines).map((each) =>
    each === "@@" ? style.dim("  ⋮") : paintPatch(`${each[0]} ${each.slice(1).replaceAll("\t", "    ")}`, style),
  );
  const place = file ? `  ${style.dim(`${source(file)}:${line}`)}` : "";
  return ["", ...(name || file ? [title + place] : []), ...patch];
}

/** The place, the prose, and then the change. `shows` is what the section shows today, for want of a change. */
export function sectionText(section: ProseToReview, screen: Screen, shows = ""): string {
  const { style, width } = screen;
  const named = ({ hash, subject, date }: Commit) => `${style.yellow(hash.slice(0, 7))} "${subject}" (${date})`;
  const body = [
    "",
    ...wrapped(section.prose.join("\n\n") || "(no prose)", width - 4).map((line) => `${style.cyan("│")} ${line}`),
    "",
    causeOf(section, named, (raw) => wrapped(raw, width - 2).join("\n  ")),
    ...section.changes.flatMap((change) => changeText(change, screen)),
    ...(shows ? ["", ...cut(shows.trimEnd().split("\n"))] : []),
  ];
  const place = style.bold(`${screen.note(section.path)}:${section.line}`);
  const head = `${place}  ${section.heading.replaceAll("`", "")}`.trimEnd();
  return [head, ...body.map((line) => `  ${line}`.trimEnd())].join("\n");
}

/** The prose stands in a quote as text, so that a note cannot put links, pictures or mentions into a pull request. */
export function sectionMarkdown(section: ProseToReview, style: Style): string {
  const { path, line, heading, prose, changes } = section;
  const named = ({ hash, subject, date }: Commit) => `${hash.slice(0, 7)} ${code(subject)} (${date})`;
  const place = code(`${path}:${line}`);
  const quoted = (text: string): string =>
    `> ${phrase(text.replace(/(?<!`)\[\[([^|`\]]+)\]\]/g, "`$1`"), SITES.github)}`.trimEnd();
  return [
    style.bold(`### ${heading ? `${phrase(heading, SITES.github)} (${place})` : place}`),
    ...prose.map((text) => text.split("\n").map(quoted).join("\n")),
    causeOf(section, named, plain),
    ...changes.flatMap(({ name, formerName, file, line, lines }) => {
      const now = code(name);
      const title = `${formerName ? `${code(formerName)} is now` : "In"} ${now}${file ? ` (${code(`${file}:${line}`)})` : ""}`;
      const patch = cut(lines).map((each) => paintPatch(each, style));
      if (lines.length === 0) return name ? `${title}.` : [];
      return [...(name ? [`${title}:`] : []), fence(patch.join("\n"), "diff", SITES.github)];
    }),
  ].join("\n\n");
}
