// Gives different declarations different labels, across all the sections of a page. Where two share a short name such as
// `main.run`, each takes enough of its import path to tell them apart: `cmd/api.run`. JSON keeps the short names.
// Blind to a label for which the view gives no ID.
import { shortId } from "./short-id.ts";
import type { Label, View } from "./view.ts";

export interface Shown {
  view: View;
  data: unknown;
}

/** The new text of each label that needs one, by `labelKey`. */
export type Renames = ReadonlyMap<string, string>;

export function labelKey({ id, text }: Pick<Label, "id" | "text">): string {
  return `${id} ${text}`;
}

/** The label that `holder[key]` holds, or none if the text or the ID is missing. */
export function labelAt<K extends string | number>(
  holder: { [key in K]?: string | null },
  key: K,
  id: string | null | undefined,
): Label[] {
  const text = holder[key];
  const write = (renamed: string): void => {
    holder[key] = renamed;
  };
  return id && text ? [{ id, text, write }] : [];
}

/** The label of an ID that a template shortens with `short`. */
export function labelOfId(id: string): Label {
  return { id, text: shortId(id), write: () => {} };
}

export function labelsOf({ view, data }: Shown): Label[] {
  if (data === null) return [];
  const declared = (view.declarations?.(data) ?? []).flatMap((each) => labelAt(each, "name", each.id));
  return [...declared, ...(view.otherLabels?.(data) ?? [])];
}

interface Qualified {
  key: string;
  folders: string[];
  /** What follows the package's name in the label, from the dot on. */
  rest: string;
}

/** Null for a label that does not begin with a package, such as a method's in its type's table. */
function qualified(label: Label): Qualified | null {
  const [, receiver, method = ""] = /^\(\*?(.*)\)(\.[^.]*)$/.exec(label.id) ?? [];
  const [, path, name = ""] = /^(.*)(\.[^./]*)$/.exec(receiver ?? label.id) ?? [];
  const rest = label.text.replace(/^[^.]*/, "");
  // A literal's label may have names where its ID has numbers.
  const isLiteral = label.id.includes("$") && label.text.includes(".");
  const isQualified = path && (isLiteral || `${rest}.`.startsWith(name + method));
  return isQualified ? { key: labelKey(label), folders: path.split("/"), rest } : null;
}

export function renamesFor(labels: readonly Label[]): Renames {
  const byText = new Map<string, Map<string, Label>>();
  for (const label of labels) byText.set(label.text, (byText.get(label.text) ?? new Map()).set(label.id, label));
  const renames = new Map<string, string>();
  for (const sharing of byText.values()) {
    const group = sharing.size > 1 ? [...sharing.values()].flatMap((label) => qualified(label) ?? []) : [];
    for (const { key, folders, rest } of group) {
      const others = group.filter((other) => other.folders.join("/") !== folders.join("/"));
      const tail = (all: string[], count: number): string => all.slice(-count).join("/");
      // One folder alone would read as the name of some other package.
      let count = 2;
      while (count < folders.length && others.some((other) => tail(other.folders, count) === tail(folders, count)))
        count++;
      if (others.length > 0) renames.set(key, tail(folders, count) + rest);
    }
  }
  return renames;
}

/** A copy of the data with the new labels, or the data itself if it needs none. */
export function relabelled(shown: Shown, renames: Renames = renamesFor(labelsOf(shown))): unknown {
  if (renames.size === 0 || !labelsOf(shown).some((label) => renames.has(labelKey(label)))) return shown.data;
  const data = structuredClone(shown.data);
  for (const label of labelsOf({ view: shown.view, data })) label.write(renames.get(labelKey(label)) ?? label.text);
  return data;
}
