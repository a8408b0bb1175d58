// `value`: a constant with its group and their values, or a package variable as it is declared.
import { valueGroups } from "../../analysis/fingerprint/declarations.ts";
import {
  type ConstantFacts,
  commentBeside,
  constantFacts,
  constantsIn,
  groupOf,
  valueGaps,
} from "../../analysis/types/values.ts";
import type { Gap } from "../../engine/gaps.ts";
import type { Declaration } from "../../program/declaration.ts";
import { placeOf } from "../../resolve/symbols.ts";
import { findValue, valueId, valueName } from "../../resolve/value-names.ts";
import { commentText } from "../../syntax/comments.ts";
import { constantLines } from "../constants.ts";
import { gapsText } from "../gaps.ts";
import { placeText } from "../tree-text.ts";
import { defineView, type Style } from "../view.ts";

export interface ValueData {
  id: string;
  name: string;
  file: string | null;
  line: number;
  kind: "const" | "var";
  /** Its doc comment, or else its group's. */
  doc: string;
  /** The comment that stands above `code`. The comments of a group's constants are inside it. */
  intro: string;
  code: string;
  /** The constants of the group. Empty for a variable, whose value may change. */
  values: ConstantFacts[];
  /** Whether `values` says anything that `code` does not. */
  computed: boolean;
  gaps: Gap[];
}

function specCode(spec: Declaration): string {
  const code = spec.text.slice(spec.codeStart);
  if (!spec.grouped) return code + commentBeside(spec);
  // The lines of a raw string are its value, and keep their indentation.
  const unindented = code.replace(/`[^`]*`|"(?:\\.|[^"\\\n])*"|\/\/.*|(\n\t)/g, (all, indent) => (indent ? "\n" : all));
  return `${spec.keyword} ${unindented.replace(/^([^\s,]+) {2,}/, "$1 ")}${commentBeside(spec)}`;
}

function groupCode(first: Declaration, last: Declaration): string {
  const { content } = first.file;
  return `const (\n\t${content.decoded(content.raw.slice(first.firstByte, last.endByte))}${commentBeside(last)}\n)`;
}

function syntaxErrorIn(specs: readonly Declaration[]): string | null {
  for (const spec of specs) {
    const { error, excess, cause } = spec.tree();
    if (error === null) continue;
    const { file, line, column } = spec.position(error);
    const place = `${file ?? spec.file.name}:${line}:${column}`;
    const fault = excess ? `${excess} at ${place}` : `has a syntax error at ${place} (${cause})`;
    return `${spec.package.name}.${spec.name} ${fault}`;
  }
  return null;
}

function text(data: ValueData, style: Style): string {
  const doc = data.intro ? data.intro.split("\n").map((line) => style.dim(`// ${line}`.trimEnd())) : [];
  const values = constantLines(data.values, style).map((line) => `  ${line}`);
  const lines = [style.bold(data.name) + placeText(data, style), "", ...doc, data.code];
  if (data.computed) lines.push("", style.bold("Values"), ...values);
  return `${[...lines, ...gapsText(data.gaps, style)].join("\n")}\n`;
}

export const valueView = defineView({
  name: "value",
  description: "show a constant with its group and their values, or a package variable",
  subject: { kind: "value" },
  options: {
    group: { type: "boolean", default: true, description: "show the other constants of its group" },
  },
  examples: ["value orders.Placed", "value orders.ErrOverLimit", "value time.Minute --no-group"],
  run(context, { subject, options }): ValueData | null {
    const result = findValue(context.program, subject);
    if (result.found === null) {
      context.report({ at: ["subject"], message: result.message, hint: result.hint });
      return null;
    }
    const { found } = result;
    const { declaration, kind } = found;
    const specs = kind === "const" && options.group ? groupOf(declaration) : [declaration];
    const message = syntaxErrorIn(specs);
    if (message) {
      context.report({ at: ["subject"], message });
      return null;
    }
    const [first = declaration, last = first] = [specs[0], specs.at(-1)];
    const constants = constantsIn(specs);
    const values = constants.map((each) => constantFacts(each, declaration.package));
    context.restsOn?.(valueGroups(kind === "const" ? constants : [found]));
    return {
      id: valueId(found),
      name: valueName(found),
      ...placeOf(found),
      kind,
      doc: declaration.doc,
      intro: first === last ? declaration.doc : commentText(declaration.groupDoc),
      code: first === last ? specCode(declaration) : groupCode(first, last),
      values,
      computed: values.some(({ computed }) => computed),
      gaps: valueGaps(constants),
    };
  },
  heading: ({ name, kind, values }) =>
    values.length > 1 ? `\`${name}\` and its group` : `The ${kind === "var" ? "variable" : "constant"} \`${name}\``,
  text,
  shows: ({ id, values }) => [...new Set([id, ...values.map((each) => each.id)])],
  declarations: (data) => [data],
});
