// Draws a type among the types of its fields, and those that it embeds, implements or is implemented by. The code and
// the lists beside the diagram are whole, so it shows only what stays readable.
import type { ClassDiagram } from "../diagram.ts";
import type { RelatedType, TypeData } from "./view.ts";

const MAX_MEMBERS = 10;
const MAX_RELATED = 6;
const MAX_NAMES = 3;

function firstOf(members: string[]): string[] {
  return members.length > MAX_MEMBERS
    ? [...members.slice(0, MAX_MEMBERS - 1), `… ${members.length - MAX_MEMBERS + 1} more`]
    : members;
}

export function typeDiagram(data: TypeData): ClassDiagram {
  const box = (
    { id, name, file, line, isInterface }: RelatedType,
    members: string[] = [],
  ): ClassDiagram["classes"][number] => ({
    key: id,
    label: name,
    isInterface,
    members,
    place: file === null ? undefined : { file, line },
  });
  const fields = data.fields.filter(({ embedded }) => !embedded).map(({ name, type }) => `${name} ${type}`);
  const methods = data.methodDetails.filter(({ from }) => from === null).map(({ name }) => `${name}()`);
  const classes = new Map([[data.id, box(data, [...firstOf(fields), ...firstOf(methods)])]]);
  const relations: ClassDiagram["relations"] = [];
  const relate = (types: RelatedType[], kind: "embeds" | "implements", outward: boolean): void => {
    const rest = types.length - MAX_RELATED;
    const more = { ...data, id: `${kind} ${outward}`, name: `+${rest + 1} more`, file: null, isInterface: false };
    for (const type of rest > 0 ? [...types.slice(0, MAX_RELATED - 1), more] : types) {
      if (!classes.has(type.id)) classes.set(type.id, box(type));
      relations.push(outward ? { from: data.id, to: type.id, kind } : { from: type.id, to: data.id, kind });
    }
  };
  const others = data.fieldTypes.slice(data.fieldTypes.length > MAX_RELATED ? MAX_RELATED - 1 : MAX_RELATED);
  const more = { ...data, id: "field", name: `+${others.length} more`, file: null, isInterface: false };
  const held = data.fieldTypes.filter((each) => !others.includes(each));
  if (others.length > 0) held.push({ ...more, fields: others.flatMap((each) => each.fields) });
  for (const type of held) {
    if (!classes.has(type.id)) classes.set(type.id, box(type));
    const names = [...new Set(type.fields)];
    const label = [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ["…"] : [])].join(", ");
    relations.push({ from: data.id, to: type.id, kind: "field", label });
  }
  relate(data.related.embeds, "embeds", true);
  relate(data.related.embeddedBy, "embeds", false);
  relate(data.related.implements, "implements", true);
  relate(data.related.implementedBy, "implements", false);
  return { kind: "class", classes: [...classes.values()], relations };
}
