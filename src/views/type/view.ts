// `type`: a type's declaration, fields, methods and constants, and how it is related to other types.

import { shownTypeGroups } from "../../analysis/fingerprint/types.ts";
import {
  type FieldFacts,
  fieldsOf,
  fieldTypesOf,
  kindOf,
  type MethodFacts,
  methodsOf,
  type RelationKind,
  relationsOf,
} from "../../analysis/types/facts.ts";
import { type ConstantFacts, constantFacts, constantsOf, valueGaps } from "../../analysis/types/values.ts";
import type { Gap } from "../../engine/gaps.ts";
import { isFakeType } from "../../engine/references/fakes.ts";
import { importedBy } from "../../resolve/file-scope.ts";
import { packagesAround } from "../../resolve/implementations.ts";
import { isInterface } from "../../resolve/instances.ts";
import { isExternal, placeOf, shortName, type TypeName } from "../../resolve/symbols.ts";
import { docSummary } from "../../syntax/comments.ts";
import { isExported } from "../../syntax/literals.ts";
import { textOf } from "../../syntax/pieces.ts";
import { constantLines } from "../constants.ts";
import { gapsText } from "../gaps.ts";
import { goText } from "../go-text.ts";
import { labelAt } from "../labels.ts";
import { quoteOf } from "../quote.ts";
import { syntaxErrorIn, typeNamedIn, whyNoSource } from "../subject.ts";
import { placeText } from "../tree-text.ts";
import { defineView, type Style } from "../view.ts";
import { codeOf, withoutFields } from "./code.ts";
import { typeDiagram } from "./diagram.ts";
import { focusedCode, focusedMembers, spelledNames } from "./focus.ts";

export interface RelatedType {
  id: string;
  name: string;
  file: string | null;
  line: number;
  summary: string;
  isInterface: boolean;
}

export interface TypeData extends RelatedType {
  kind: string;
  doc: string;
  /** The declaration, without its doc comment. */
  code: string;
  fields: FieldFacts[];
  methods: string[];
  methodDetails: MethodFacts[];
  implements: string[];
  implementedBy: string[];
  related: Record<RelationKind, RelatedType[]>;
  /** The types that the fields hold, each with the names of those fields. */
  fieldTypes: (RelatedType & { fields: string[] })[];
  /** The constants that have this type. */
  values: ConstantFacts[];
  /** Whether any of them has a comment. */
  valuesDocumented: boolean;
  gaps: Gap[];
}

/** The declaration of a local type is the function around it, whose doc comment is not the type's. */
function docOfType({ declaration }: TypeName): string {
  return declaration?.keyword === "type" ? declaration.doc : "";
}

function related(symbol: TypeName): RelatedType {
  const summary = isExternal(symbol) ? "" : docSummary(docOfType(symbol));
  return {
    id: symbol.id,
    name: shortName(symbol),
    ...placeOf(symbol),
    summary,
    isInterface: isInterface(symbol.type()),
  };
}

const TITLES: Record<RelationKind, string> = {
  embeds: "Embeds",
  embeddedBy: "Embedded by",
  implements: "Implements",
  implementedBy: "Implemented by",
};

function text(data: TypeData, style: Style): string {
  const doc = data.doc ? data.doc.split("\n").map((line) => style.dim(`// ${line}`.trimEnd())) : [];
  const list = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ["", style.bold(title), ...lines.map((line) => `  ${line}`)] : [];
  const methods = data.methodDetails.map(
    (each) =>
      each.name + each.signature + (each.from ? style.yellow(` (from ${each.from})`) : "") + placeText(each, style),
  );
  const relations = (["embeds", "embeddedBy", "implements", "implementedBy"] as const).flatMap((key) =>
    list(
      TITLES[key],
      data.related[key].map((each) => each.name + placeText(each, style)),
    ),
  );
  const head = [style.bold(data.name) + placeText(data, style), "", ...doc, goText(data.code, style)];
  const members = [...list("Constants", constantLines(data.values, style)), ...list("Methods", methods)];
  return `${[...head, ...members, ...relations, ...gapsText(data.gaps, style)].join("\n")}\n`;
}

export const typeView = defineView({
  name: "type",
  description: "show a type: its fields, methods and constants, and what it embeds, implements or is implemented by",
  subject: { kind: "type" },
  options: {
    focus: { type: "list", default: null, description: "show only these fields or methods" },
    fields: { type: "boolean", default: true, description: "list the fields" },
    methods: { type: "boolean", default: true, description: "list the methods" },
    values: { type: "boolean", default: true, description: "list the constants" },
    mocks: { type: "boolean", default: false, description: "also show mocks and generated fakes" },
  },
  examples: [
    "type orders.Order",
    "type orders.Order --focus ID --focus Lines",
    "type orders.Store --out store.svg",
    "type io.Writer --no-methods",
  ],
  run(context, { subject, options }): TypeData | null {
    const symbol = typeNamedIn(context, subject);
    if (!symbol) return null;
    const { declaration } = symbol;
    const problem = declaration ? syntaxErrorIn(symbol) : whyNoSource(symbol);
    if (problem) context.report({ at: ["subject"], message: problem });
    if (problem || !declaration) return null;
    const focus = options.focus?.length ? options.focus : null;
    const spelled = focus && spelledNames(focusedMembers(context, symbol, focus));
    const relations = relationsOf(context.program, symbol);
    const shown = (symbols: TypeName[]): RelatedType[] =>
      symbols.filter((each) => options.mocks || !isFakeType(each)).map(related);
    const methods = methodsOf(symbol);
    const kind = kindOf(symbol);
    const searched = kind !== "interface" && methods.some(({ name }) => isExported(name)) ? packagesAround(symbol) : [];
    for (const path of searched) if (!importedBy(declaration.package, path)) context.missing(path);
    for (const each of relations.embeds) if (!each.declaration && each.packagePath) context.missing(each.packagePath);
    const all = {
      embeds: relations.embeds.map(related),
      embeddedBy: shown(relations.embeddedBy),
      implements: shown(relations.implements),
      implementedBy: shown(relations.implementedBy),
    };
    const hidesBody = !options.fields && kind === "struct";
    const code = spelled ? focusedCode(codeOf(declaration, symbol), spelled) : codeOf(declaration, symbol);
    const pieces = hidesBody ? withoutFields(codeOf(declaration, symbol)) : code;
    context.quote?.(quoteOf(declaration, pieces, []));
    const fields = options.fields ? fieldsOf(symbol).filter(({ name }) => spelled?.has(name) ?? true) : [];
    const listed = !options.methods ? [] : focus ? methodsOf(symbol, focus) : methods;
    const constants = options.values ? constantsOf(symbol) : [];
    const values = constants.map((each) => constantFacts(each, declaration.package));
    const member = hidesBody ? () => false : spelled && ((name: string) => spelled.has(name));
    context.restsOn?.(shownTypeGroups(symbol, { member, methods: listed, constants, related: all }));
    return {
      ...related(symbol),
      kind,
      doc: docOfType(symbol),
      code: textOf(pieces),
      fields,
      methods: listed.map(({ id }) => id),
      methodDetails: listed,
      implements: all.implements.map(({ id }) => id),
      implementedBy: all.implementedBy.map(({ id }) => id),
      related: all,
      fieldTypes: [...fieldTypesOf(symbol, fields)].map(([type, names]) => ({ fields: names, ...related(type) })),
      values,
      valuesDocumented: values.some(({ summary }) => summary !== ""),
      gaps: valueGaps(constants),
    };
  },
  heading: ({ name }) => `The type \`${name}\``,
  text,
  diagrams: (data) => [typeDiagram(data)],
  shows: ({ id, fields, values }) => [
    id,
    ...fields.map(({ name }) => `${id}.${name}`),
    ...values.map((each) => each.id),
  ],
  otherLabels: ({ methodDetails, fieldTypes }) => [
    ...methodDetails.flatMap((each) => labelAt(each, "from", each.fromId)),
    ...fieldTypes.flatMap((each) => labelAt(each, "name", each.id)),
  ],
  declarations: (data) => [data, ...data.methodDetails, ...Object.values(data.related).flat()],
});
