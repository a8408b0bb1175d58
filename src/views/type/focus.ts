// `focus` on a type: which fields and methods it names, and the declaration with only those.
import { methodSet, type Selection, select } from "../../resolve/members.ts";
import { listOf } from "../../resolve/names.ts";
import { shortName, type TypeName } from "../../resolve/symbols.ts";
import { nearest, offer } from "../../resolve/value-names.ts";
import { parseDeclaration } from "../../syntax/parse/declaration.ts";
import { between, type Piece, sourceSpan, textOf } from "../../syntax/pieces.ts";
import type { Field, Span } from "../../syntax/tree.ts";
import type { ViewContext } from "../view.ts";

/** Reports each name that is no field or method of the type. Promoted ones count. */
export function focusedMembers(context: ViewContext, symbol: TypeName, names: readonly string[]): Selection[] {
  return names.flatMap((name, index) => {
    const selection = select(symbol.type(), name, null);
    if (selection) return selection;
    const shape = symbol.underlying();
    const members = [
      ...(shape.kind === "struct" ? shape.fields : []),
      ...methodSet(symbol.type()).map((m) => m.member),
    ];
    const all = members.map((member) => member.name);
    const hint = offer(nearest(name, all, String)) ?? (all.length > 0 ? `It has:${listOf(all, String)}` : undefined);
    context.report({ at: ["focus", index], message: `${shortName(symbol)} has no field or method "${name}"`, hint });
    return [];
  });
}

/** The names under which the declaration spells the members, or what they are promoted from. */
export function spelledNames(members: readonly Selection[]): Set<string> {
  return new Set(members.map(({ member, through }) => (through[0] ?? member).name));
}

/** `pieces` are a type's declaration. An interface keeps what it embeds if it does not itself spell all the names. */
export function focusedCode(pieces: Piece[], names: ReadonlySet<string>): Piece[] {
  const code = textOf(pieces);
  const { root, comments } = parseDeclaration(code, 0, "type");
  const type = root.kind === "TypeSpec" ? root.type : null;
  const fields = type?.kind === "StructType" ? type.fields : type?.kind === "InterfaceType" ? type.elements : [];
  if (!type || fields.length === 0) return pieces;
  const namesOf = (field: Field): string[] =>
    field.names.length > 0
      ? field.names.map(({ name }) => name)
      : [code.slice(field.type.start, field.type.end).replace(/\[.*|^[^[]*\.|\*/gs, "")];
  const spelled = fields.flatMap(namesOf);
  const keepsEmbedded = type.kind === "InterfaceType" && [...names].some((name) => !spelled.includes(name));
  const parts: (Span & { isKept: boolean; hasComment: boolean })[] = [];
  for (const field of fields) {
    const isKept = namesOf(field).some((name) => names.has(name)) || (keepsEmbedded && field.names.length === 0);
    let { start, end } = field;
    for (const comment of comments.toReversed()) {
      const standsAlone = /(?:^|\n)[ \t]*$/.test(code.slice(Math.max(0, comment.start - 200), comment.start));
      if (comment.end <= start && standsAlone && /^\n[ \t]*$/.test(code.slice(comment.end, start)))
        start = comment.start;
    }
    end = comments.find((each) => each.start >= end && /^[ \t]*$/.test(code.slice(end, each.start)))?.end ?? end;
    const last = parts.at(-1);
    if (last && !last.isKept && !isKept) last.end = end;
    else parts.push({ start, end, isKept, hasComment: start < field.start });
  }
  const lines = parts.flatMap((part, i): Piece[] => {
    if (!part.isKept) return [{ text: "\n\t" }, { text: "// …", hides: sourceSpan(pieces, part) ?? undefined }];
    // A mark right above a comment would read as part of it.
    const isSpaced = part.hasComment && parts[i - 1]?.isKept === false;
    return [{ text: isSpaced ? "\n\n\t" : "\n\t" }, ...between(pieces, part.start, part.end)];
  });
  const keyword = type.kind === "StructType" ? "struct" : "interface";
  return [...between(pieces, 0, type.start), { text: `${keyword} {` }, ...lines, { text: "\n}" }];
}
