// Prints a pack of code for a language model, as Markdown or JSON. Each format can also print a single snippet, so that
// a budget can price the snippet. Nothing is escaped, since the text is read and never rendered.

import { fence } from "../../pages/markdown.ts";
import { SITES } from "../../pages/sites.ts";
import type { Branch, Pack, Share } from "./pack.ts";
import type { Form, Part } from "./parts.ts";

export interface Preface {
  title: string;
  direction: "callees" | "callers";
  /** Of a note: its path, and what it says. */
  note: { path: string; text: string } | null;
}

export interface PackFormat {
  print(pack: Pack, preface: Preface): string;
  /** Roughly the text that a snippet adds to the output. */
  sample(part: Part, share: Share, distance: number): string;
}

const fenced = (text: string, language: string): string => fence(text, language, SITES.github);
const located = (part: Part, form: Form): string => `// ${part.path}:${part.line}\n${part.code(form)}\n\n`;
const functionBlock = (part: Part): string =>
  `### ${part.name} (${part.path}:${part.line})\n\n${fenced(part.code("whole"), "go")}\n\n`;

function treeLines({ part, label, repeated, children }: Branch, level: number): string[] {
  const remarks = [label, repeated && "repeated"].filter(Boolean).join(", ");
  const line = `${"  ".repeat(level)}- ${part.name}${remarks && ` (${remarks})`}`;
  return [line, ...children.flatMap((child) => treeLines(child, level + 1))];
}

function markdown({ roots, forms, omitted, more }: Pack, { title, direction, note }: Preface): string {
  const section = (heading: string, body: string): string => body && `## ${heading}\n\n${body.trimEnd()}\n\n`;
  const block = (entries: [Part, Form][]): string =>
    entries.length > 0 ? fenced(entries.map(([part, form]) => located(part, form)).join(""), "go") : "";
  const functions = [...forms].filter(([{ func }]) => func);
  const whole = functions.filter(([, form]) => form === "whole").map(([part]) => functionBlock(part));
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

function markdownSample(part: Part, share: Share, distance: number): string {
  if (share === "name") return ` ${part.name},`;
  const line = `${"  ".repeat(distance)}- ${part.name}${share === "mention" ? " (repeated)" : ""}\n`;
  if (share === "mention") return line;
  return part.func ? line + (share === "whole" ? functionBlock(part) : located(part, share)) : located(part, share);
}

/** A function that is packed elsewhere in the tree has an empty `code_snippet`. */
function entryOf(part: Part, share: Share, children: object[] = []): object {
  const { name, path, line, func } = part;
  const code = share === "whole" || share === "brief" ? part.code(share) : "";
  const entry = { name, file_path: path, line, code_snippet: code };
  if (!func) return entry;
  const marks = share === "brief" ? { signature_only: true } : share === "mention" ? { repeated: true } : {};
  return { ...entry, id: func.id, ...marks, children };
}

/** The entry point's code leaves out the doc comment, so that the code starts at `line_start`. */
function entrypointOf(part: Part): object {
  const { declaration, func, path, line } = part;
  const doc = func?.literal ? "" : declaration.text.slice(0, declaration.codeStart);
  const code = part.code("whole");
  const end = declaration.position(func?.literal?.node.end ?? declaration.text.length).line;
  return { file_path: path, line_start: line, line_end: end, code_snippet: code.replace(doc, "") };
}

function json({ roots, forms, omitted, more }: Pack, { title, note }: Preface): string {
  const nodeOf = ({ part, repeated, children }: Branch): object =>
    entryOf(part, repeated ? "mention" : (forms.get(part) ?? "whole"), children.map(nodeOf));
  const [first] = forms.keys();
  const nodes = roots.map(nodeOf);
  const isCut = more || omitted.length > 0 || [...forms.values()].includes("brief");
  const data = {
    language: "go",
    entrypoint: first ? entrypointOf(first) : null,
    call_graph: note ? { name: title, file_path: note.path, line: 1, code_snippet: "", children: nodes } : nodes[0],
    declarations: [...forms].flatMap(([part, form]) => (part.func ? [] : entryOf(part, form))),
    ...(note ? { note: note.text } : {}),
    ...(isCut ? { truncated: true, omitted: omitted.map(({ name }) => name) } : {}),
  };
  return `${JSON.stringify(data, null, 2)}\n`;
}

function jsonSample(part: Part, share: Share, distance: number): string {
  const text = JSON.stringify(share === "name" ? part.name : entryOf(part, share), null, 2);
  return `${text.replace(/^/gm, "    ".repeat(part.func ? distance + 1 : 1))},\n`;
}

export const PACK_FORMATS = {
  md: { print: markdown, sample: markdownSample },
  json: { print: json, sample: jsonSample },
} satisfies Record<string, PackFormat>;
