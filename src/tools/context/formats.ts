// Prints a pack of code for a language model, as Markdown or JSON. Each format can also print a single snippet, so that
// a budget can price the snippet. Nothing is escaped, since the text is read and never rendered.

import { fence } from "../../pages/markdown.ts";
import { SITES } from "../../pages/sites.ts";
import type { Branch, Detail, Pack } from "./pack.ts";
import type { Form, Snippet } from "./snippets.ts";

export interface Preface {
  title: string;
  direction: "callees" | "callers";
  /** Of a note: its path, and what it says. */
  note: { path: string; text: string } | null;
}

export interface PackFormat {
  print(pack: Pack, preface: Preface): string;
  /** Roughly the text that a snippet adds to the output. */
  sample(snippet: Snippet, detail: Detail, distance: number): string;
}

const fenced = (text: string, language: string): string => fence(text, language, SITES.github);
const located = (snippet: Snippet, form: Form): string =>
  `// ${snippet.path}:${snippet.line}\n${snippet.code(form)}\n\n`;
const functionBlock = (snippet: Snippet): string =>
  `### ${snippet.name} (${snippet.path}:${snippet.line})\n\n${fenced(snippet.code("whole"), "go")}\n\n`;

function treeLines({ snippet, label, repeated, children }: Branch, level: number): string[] {
  const remarks = [label, repeated && "repeated"].filter(Boolean).join(", ");
  const line = `${"  ".repeat(level)}- ${snippet.name}${remarks && ` (${remarks})`}`;
  return [line, ...children.flatMap((child) => treeLines(child, level + 1))];
}

function markdown({ roots, forms, omitted, more }: Pack, { title, direction, note }: Preface): string {
  const section = (heading: string, body: string): string => body && `## ${heading}\n\n${body.trimEnd()}\n\n`;
  const block = (entries: [Snippet, Form][]): string =>
    entries.length > 0 ? fenced(entries.map(([snippet, form]) => located(snippet, form)).join(""), "go") : "";
  const functions = [...forms].filter(([{ func }]) => func);
  const whole = functions.filter(([, form]) => form === "whole").map(([snippet]) => functionBlock(snippet));
  const rest = omitted.length > 0 ? "and more" : "The rest of the code.";
  const names = [...omitted.map(({ name }) => name), ...(more ? [rest] : [])];
  const tree = note && roots.every(({ children }) => children.length === 0) ? [] : roots;
  const sections = [
    `# ${title}\n\n`,
    note?.text ? `${note.text}\n\n` : "",
    section(direction === "callers" ? "Callers" : "Call tree", tree.flatMap((root) => treeLines(root, 0)).join("\n")),
    section("Functions", whole.join("")),
    section("Signatures only", block(functions.filter(([, form]) => form === "brief"))),
    section("Types, constants and variables", block([...forms].filter(([{ func }]) => !func))),
    section("Left out", names.join(", ")),
  ];
  return `${sections.join("").trimEnd()}\n`;
}

function markdownSample(snippet: Snippet, detail: Detail, distance: number): string {
  if (detail === "name") return ` ${snippet.name},`;
  const line = `${"  ".repeat(distance)}- ${snippet.name}${detail === "mention" ? " (repeated)" : ""}\n`;
  if (detail === "mention") return line;
  return snippet.func
    ? line + (detail === "whole" ? functionBlock(snippet) : located(snippet, detail))
    : located(snippet, detail);
}

/** A function that is packed elsewhere in the tree has an empty `code_snippet`. */
function entryOf(snippet: Snippet, detail: Detail, children: object[] = []): object {
  const { name, path, line, func } = snippet;
  const code = detail === "whole" || detail === "brief" ? snippet.code(detail) : "";
  const entry = { name, file_path: path, line, code_snippet: code };
  if (!func) return entry;
  const marks = detail === "brief" ? { signature_only: true } : detail === "mention" ? { repeated: true } : {};
  return { ...entry, id: func.id, ...marks, children };
}

/** The entry point's code leaves out the doc comment, so that the code starts at `line_start`. */
function entrypointOf(snippet: Snippet): object {
  const { declaration, func, path, line } = snippet;
  const doc = func?.literal ? "" : declaration.text.slice(0, declaration.codeStart);
  const code = snippet.code("whole");
  const end = declaration.position(func?.literal?.node.end ?? declaration.text.length).line;
  return { file_path: path, line_start: line, line_end: end, code_snippet: code.replace(doc, "") };
}

function json({ roots, forms, omitted, more }: Pack, { title, note }: Preface): string {
  const nodeOf = ({ snippet, repeated, children }: Branch): object =>
    entryOf(snippet, repeated ? "mention" : (forms.get(snippet) ?? "whole"), children.map(nodeOf));
  const [first] = forms.keys();
  const nodes = roots.map(nodeOf);
  const isCut = more || omitted.length > 0 || [...forms.values()].includes("brief");
  const data = {
    language: "go",
    entrypoint: first ? entrypointOf(first) : null,
    call_graph: note ? { name: title, file_path: note.path, line: 1, code_snippet: "", children: nodes } : nodes[0],
    declarations: [...forms].flatMap(([snippet, form]) => (snippet.func ? [] : entryOf(snippet, form))),
    ...(note ? { note: note.text } : {}),
    ...(isCut ? { truncated: true, omitted: omitted.map(({ name }) => name) } : {}),
  };
  return `${JSON.stringify(data, null, 2)}\n`;
}

function jsonSample(snippet: Snippet, detail: Detail, distance: number): string {
  const text = JSON.stringify(detail === "name" ? snippet.name : entryOf(snippet, detail), null, 2);
  return `${text.replace(/^/gm, "    ".repeat(snippet.func ? distance + 1 : 1))},\n`;
}

export const PACK_FORMATS = {
  md: { print: markdown, sample: markdownSample },
  json: { print: json, sample: jsonSample },
} satisfies Record<string, PackFormat>;
