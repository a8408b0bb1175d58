// Reads JSON into values with positions, and prints them again. A number keeps its spelling, so that a rewrite rounds
// nothing.
import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { type Mistake, mistakeAt, mistakeIn, reasonOf, type Spot, type TextFile } from "../../notes/mistake.ts";
import type { Value } from "../../notes/value.ts";

/** Returns null after adding a mistake. */
export function parseJson(file: TextFile, mistakes: Mistake[]): Value | null {
  try {
    return placed(file, parse(file.text).body);
  } catch (error) {
    mistakes.push(explain(file, error));
    return null;
  }
}

function explain(file: TextFile, error: unknown): Mistake {
  if (error instanceof RangeError) return mistakeIn(file.path, "invalid JSON: values are nested too deeply");
  if (file.text.trim() === "") return mistakeIn(file.path, "invalid JSON: the file is empty");
  if (/^\s*```/.test(file.text))
    return mistakeAt(
      { file, start: 0, end: 3 },
      "the JSON stands in a Markdown code fence",
      "Remove the lines of backticks.",
    );
  const start = error instanceof Error && "offset" in error && typeof error.offset === "number" ? error.offset : 0;
  const cause = reasonOf(error).replace(/^U|(?: found)?\. \(\d+:\d+\)$/g, (found) => (found === "U" ? "u" : ""));
  const trailingComma = /^[\]}]/.test(file.text.slice(start)) && file.text.slice(0, start).trimEnd().endsWith(",");
  const hint = trailingComma
    ? "JSON allows no comma after the last item."
    : file.text[start] === "/"
      ? 'JSON has no comments. A task\'s remarks go in its "comments".'
      : "Check the commas and brackets, and that text stands in straight double quotes with each \\ doubled.";
  return mistakeAt({ file, start, end: start + 1 }, `invalid JSON: ${cause}`, hint);
}

function placed(file: TextFile, node: ValueNode): Value {
  const spotOf = ({ loc }: Pick<ValueNode, "loc">): Spot => ({ file, start: loc.start.offset, end: loc.end.offset });
  const spot = spotOf(node);
  switch (node.type) {
    case "Array":
      return { ...spot, kind: "list", items: node.elements.map(({ value }) => placed(file, value)) };
    case "Object": {
      const entries = node.members.map(({ name, value }) => {
        const key = name.type === "String" ? name.value : name.name;
        return [key, { key: spotOf(name), value: placed(file, value) }] as const;
      });
      return { ...spot, kind: "map", entries: new Map(entries) };
    }
    case "String":
      return { ...spot, kind: "scalar", text: node.value, value: node.value };
    case "Number":
    case "Boolean":
      return { ...spot, kind: "scalar", text: file.text.slice(spot.start, spot.end), value: node.value };
    default:
      return { ...spot, kind: "scalar", text: "", value: null };
  }
}

const INDENT = "    ";

export function printJson(value: Value, indent = ""): string {
  if (value.kind === "scalar") return typeof value.value === "number" ? value.text : JSON.stringify(value.value);
  const inner = indent + INDENT;
  const items =
    value.kind === "list"
      ? value.items.map((item) => printJson(item, inner))
      : [...value.entries].map(([key, entry]) => `${JSON.stringify(key)}: ${printJson(entry.value, inner)}`);
  const [open, close] = value.kind === "list" ? "[]" : "{}";
  return items.length === 0 ? `${open}${close}` : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
