// The `find` tool: declarations by part of a name. Blind to fields, to the methods of interfaces, and to files that the
// configured build leaves out.
import type { Declaration } from "../../program/declaration.ts";
import { type DeclarationKind, type Entry, entriesLike, uniqueNames } from "../../resolve/name-search.ts";
import { withoutGo } from "./paths.ts";
import { headOf, limitGap } from "./size.ts";
import { readArguments, type Tool } from "./tool.ts";

const KINDS: DeclarationKind[] = ["function", "type", "value"];
const MAX_RESULTS = { type: "integer", default: 30, min: 1, max: 500, description: "the most to list" } as const;
const LINE_CHARS = 200;
const ADVICE = 'Give more of the name, put its package first as in "orders.", or give "kinds".';

function oneLine(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > LINE_CHARS ? `${headOf(line, LINE_CHARS)}…` : line;
}

function signatureOf({ keyword, signatureText, text, codeStart, grouped }: Declaration): string {
  if (keyword === "func") return signatureText;
  return (
    (grouped ? `${keyword} ` : "") +
    text
      .slice(codeStart)
      .split("\n", 1)[0]
      ?.replace(/\s*\{$/, "")
  );
}

function rowOf({ declaration, kind }: Entry, name: string) {
  const { file, line } = declaration.package.external
    ? { file: null, line: 0 }
    : declaration.position(declaration.codeStart);
  const doc = oneLine(declaration.doc.split(/(?<=\.)\s|\n\n/, 1)[0] ?? "");
  return { name, kind, file, line, signature: oneLine(signatureOf(declaration)), doc };
}

export const findTool: Tool = {
  name: "find",
  description:
    'Find functions, methods, types, constants and package variables by part of a name, in any case. Each comes with its place, its signature, and a name that the other tools take. Use it when you know a word and not the exact name. "orders." lists a package, and "http.Serve" searches a dependency. For the fields of a struct and the methods of an interface use "type".',
  options: {
    subject: { type: "string", default: null, required: true, description: "part of a name, such as refund" },
    kinds: { type: "list", choices: KINDS, default: null, description: "the kinds of declaration to list" },
    "max-results": MAX_RESULTS,
  },
  advice: ADVICE,
  run(session, given, cancellation) {
    const { typed, kinds, most } = readArguments(given, (fields) => ({
      typed: (fields.text("subject") ?? "").replace(/[()*\s]/g, ""),
      kinds: fields.list("kinds", KINDS) ?? [],
      most: fields.integer("max-results", MAX_RESULTS),
    }));
    return session.ask(cancellation, ({ program }) => {
      const wanted = KINDS.filter((kind) => kinds.length === 0 || kinds.includes(kind));
      const { entries, sought } = entriesLike(program, typed, wanted, Number.POSITIVE_INFINITY);
      const part = sought.toLowerCase();
      // Names that merely hold the letters in order would bury the real fits, and so would all of a fitting package.
      const inName = entries.filter(({ member }) => member.toLowerCase().includes(part));
      const inFull = inName.length > 0 ? inName : entries.filter(({ lower }) => lower.includes(part));
      const fitting = inFull.length > 0 ? inFull : entries;
      const shown = fitting.slice(0, most);
      const names = uniqueNames(program, shown);
      const declarations = shown.map((entry, at) => rowOf(entry, names[at] ?? ""));
      const more = fitting.length - shown.length;
      const gaps = more > 0 ? [limitGap(`${more} more fit. ${ADVICE} Or raise "max-results".`)] : [];
      const none = `No name holds "${typed}".${entries.length > 0 ? " These have its letters in order:" : " Try a shorter part."}`;
      const lines = [
        ...(inFull.length > 0 ? [] : [none]),
        ...declarations.flatMap(({ name, file, line, signature, doc }) => [
          file === null ? name : `${name}  ${file}:${line}`,
          `  ${signature}${doc && `  // ${doc}`}`,
        ]),
        ...gaps.map(({ detail }) => `[${detail}]`),
      ];
      const json = { declarations, total: fitting.length, exact: inFull.length > 0, gaps };
      return { text: lines.join("\n"), json, mistakes: withoutGo(program) };
    });
  },
};
