// Describes JSON and declared types alike, as a map from a field's path to its types, and compares two descriptions.
// In a path, `[]` is an item, `{}` a value of a record, `()` a function's result and `(0)` its first parameter.

export function addField(fields, path, type) {
  fields.set(path, (fields.get(path) ?? new Set()).add(type));
}

/** All levels of a tree, such as `children[].children[]`, share one path. */
export function fieldsOf(value, path = "$", fields = new Map()) {
  addField(fields, path, value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
  if (Array.isArray(value))
    for (const item of value) fieldsOf(item, `${path}[]`.replace(/(\.\w+\[\])\1$/, "$1"), fields);
  else if (typeof value === "object" && value !== null)
    for (const [key, item] of Object.entries(value)) fieldsOf(item, `${path}.${key}`, fields);
  return fields;
}

/** Reads lines of `path: type | type`. */
export function parseFields(text) {
  const lines = [...text.matchAll(/^(\S+): (.+)$/gm)];
  if (lines.length === 0) throw new Error("the text lists no fields");
  return new Map(lines.map(([, path, types]) => [path, new Set(types.split(" | "))]));
}

const kindOf = (type) => (type.startsWith('"') ? "string" : type);
const isAbsence = (type) => type === "null" || type === "undefined";
const isInput = (path) => /^ViewOptions|\(\d\)/.test(path);

/**
 * The fields that are gone or have another type. New fields and new words of a choice are no break. An input may take
 * more types than it did, a result may cease to be null, and a field that was only ever seen as null may hold anything.
 */
export function breaksOf(released, present) {
  return [...released].flatMap(([path, types]) => {
    const now = present.get(path);
    if (!now) return `${path} is gone`;
    const was = [...types];
    const lost = was.some((type) => !now.has(type) && !now.has(kindOf(type)) && (isInput(path) || !isAbsence(type)));
    const gained = [...now].some((type) => !was.map(kindOf).includes(kindOf(type)));
    const isBroken = lost || (gained && !isInput(path) && !was.every(isAbsence));
    return isBroken ? `${path} was ${was.join(" | ")}, and is ${[...now].join(" | ")}` : [];
  });
}
