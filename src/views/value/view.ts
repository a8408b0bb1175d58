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
import { findValue, type PackageValue, valueId, valueName } from "../../resolve/value-names.ts";
import { commentText } from "../../syntax/comments.ts";
import { copied, outdented, textOf, without } from "../../syntax/pieces.ts";
import { constantLines } from "../constants.ts";
import { gapsText } from "../gaps.ts";
import { goText } from "../go-text.ts";
import { type Quote, quoteOf } from "../quote.ts";
import { syntaxErrorOf } from "../subject.ts";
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

function specQuote(spec: Declaration): Quote {
  const source = spec.text + commentBeside(spec);
  const code = [copied(source, spec.codeStart, spec.text.length)];
  const pieces = spec.grouped
    ? [{ text: `${spec.keyword} ` }, ...without(outdented(code, "\t"), /^[^\s,]+ ( +)/)]
    : code;
  return quoteOf(spec, [...pieces, copied(source, spec.text.length)], [], source);
}

/** `focus` is the constant that was asked for. */
function groupQuote(first: Declaration, last: Declaration, { declaration, at }: PackageValue): Quote {
  const { content } = first.file;
  const textTo = (byte: number): string => content.decoded(content.raw.slice(first.firstByte, byte));
  const source = textTo(last.endByte) + commentBeside(last);
  const shift = textTo(declaration.firstByte).length;
  const focus = { start: at.start + shift, end: at.end + shift };
  return quoteOf(first, [{ text: "const (\n\t" }, copied(source), { text: "\n)" }], [focus], source);
}

function syntaxErrorIn(specs: readonly Declaration[]): string | null {
  for (const spec of specs) {
    const message = syntaxErrorOf(spec, `${spec.package.name}.${spec.name}`);
    if (message) return message;
  }
  return null;
}

function text(data: ValueData, style: Style): string {
  const doc = data.intro ? data.intro.split("\n").map((line) => style.dim(`// ${line}`.trimEnd())) : [];
  const values = constantLines(data.values, style).map((line) => `  ${line}`);
  const lines = [style.bold(data.name) + placeText(data, style), "", ...doc, goText(data.code, style)];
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
    const quote = first === last ? specQuote(declaration) : groupQuote(first, last, found);
    context.quote?.(quote);
    return {
      id: valueId(found),
      name: valueName(found),
      ...placeOf(found),
      kind,
      doc: declaration.doc,
      intro: first === last ? declaration.doc : commentText(declaration.groupDoc),
      code: textOf(quote.pieces),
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
