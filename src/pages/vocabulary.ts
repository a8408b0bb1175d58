// The helpers that templates can call; docs/templates.md describes each. A plain string is text, and is escaped
// on its way into the page. A SafeString is finished Markdown.
import Handlebars from "handlebars";
import { outdented, textOf } from "../syntax/pieces.ts";
import { counted } from "../views/counted.ts";
import type { Place } from "../views/diagram.ts";
import { gapGroups } from "../views/gaps.ts";
import { labelKey, labelOfId, type Renames } from "../views/labels.ts";
import { publicAddress, renderGoDoc } from "./go-doc.ts";
import { escapeText, fence, fold, inlineCode, joined, link, numberedList, phrase, tableRow } from "./markdown.ts";
import type { Mentions } from "./mentions.ts";
import { noteLinkOf } from "./note-links.ts";
import { parseProse, renderProse } from "./prose.ts";
import type { Site } from "./sites.ts";
import type { Helpers } from "./templates.ts";

/** What the helpers know about the page and the section that they write for. */
export interface Surroundings {
  site: Site;
  mentions: Mentions | null;
  renames?: Renames;
  sourceAddress(place: Place): string | null;
  /** Another section that shows this ID, with its note's title. */
  shownAt(id: string): { address: string; title: string } | null;
  /** The Markdown of the section's diagrams: one by its index, or all. */
  diagrams(index?: number): string[];
}

export function finished(markdown: string): Handlebars.SafeString {
  return new Handlebars.SafeString(markdown);
}

function block(markdown: string): Handlebars.SafeString {
  return finished(markdown.trim() === "" ? "" : `\n\n${markdown}\n\n`);
}

function string(value: unknown): string {
  return String(value ?? "");
}

function field(item: unknown, key: string): unknown {
  return typeof item === "object" && item !== null ? Reflect.get(item, key) : undefined;
}

function placeIn(item: unknown): Place {
  const file = field(item, "file");
  return { file: typeof file === "string" ? file : null, line: Number(field(item, "line") ?? 1) };
}

function isTrue(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value) && string(value) !== "";
}

/** The IDs that a doc link such as `Type.Method` may mean in the package of `owner`. */
function idsNear(owner: string, name: string): string[] {
  const path = /^\(?\*?(.*)\.[^./]+?(?:\)\.[^.]+)?$/.exec(owner)?.[1];
  const [type, method] = name.split(".");
  return method ? [`(*${path}.${type}).${method}`, `(${path}.${type}).${method}`] : [`${path}.${name}`];
}

export function proseIn({ site, mentions, shownAt, sourceAddress }: Surroundings, text: string): string {
  return renderProse(mentions?.prose.get(text) ?? parseProse(text), site, ({ name, label }) => {
    const note = noteLinkOf(name, "");
    if (note) {
      const shown = shownAt(name);
      return link(phrase(label ?? shown?.title ?? note.heading ?? note.page, site), shown?.address ?? null);
    }
    const target = mentions?.targets.get(name);
    const address = target ? (shownAt(target.id)?.address ?? sourceAddress(target)) : null;
    return link(label === null ? inlineCode(name, site) : phrase(label, site), address);
  });
}

export function helpersFor(around: Surroundings): Helpers {
  const { site, shownAt, sourceAddress } = around;
  const markdown = (value: unknown): string =>
    value instanceof Handlebars.SafeString ? value.toString() : escapeText(string(value), site);
  const shortId = (id: string): string => {
    const label = labelOfId(id);
    return around.renames?.get(labelKey(label)) ?? label.text;
  };
  const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const plain: Record<string, (...values: unknown[]) => unknown> = {
    text: markdown,
    verbatim: string,
    code: (text) => finished(inlineCode(string(text), site)),
    phrase: (text) => finished(phrase(string(text), site)),
    fence: (text, language) => block(fence(string(text), string(language), site)),
    outdent: (text) => textOf(outdented([{ text: string(text) }])),
    prose: (text) => finished(text ? proseIn(around, string(text)) : ""),
    numbered: (items) => {
      const texts = list(items).map((item) => proseIn(around, string(field(item, "text"))));
      return block(numberedList(texts, site));
    },
    doc: (text, owner) => {
      const near = (name: string) => (owner ? idsNear(string(owner), name) : []).map(shownAt).find(Boolean);
      return block(renderGoDoc(string(text), site, (name) => near(name)?.address ?? publicAddress(name)));
    },
    short: (id) => shortId(string(id)),
    source: (item, label) => {
      const place = placeIn(item);
      // The way up to a file outside the root means nothing to a reader.
      const path = (place.file ?? "").replace(/^(?:\.\.\/)+/, "");
      return finished(link(label === undefined ? inlineCode(path, site) : markdown(label), sourceAddress(place)));
    },
    link: (item, label) => {
      const id = string(typeof item === "string" ? item : field(item, "id"));
      const text = label === undefined ? inlineCode(string(field(item, "name") ?? shortId(id)), site) : markdown(label);
      return finished(link(text, shownAt(id)?.address ?? sourceAddress(placeIn(item))));
    },
    shownIn: (id) => {
      const shown = shownAt(string(id));
      return shown ? finished(link(phrase(shown.title, site), shown.address)) : "";
    },
    diagrams: () => block(around.diagrams().join("\n\n")),
    diagram: (index) => block(around.diagrams(Number(index)).join("")),
    row: (...cells) => finished(tableRow(cells.map(markdown), site)),
    gapGroups: (gaps) => gapGroups(Array.isArray(gaps) ? gaps : []),
    eq: (a, b) => a === b,
    not: (value) => !isTrue(value),
    and: (...values) => (values.every(isTrue) ? values.at(-1) : ""),
    or: (...values) => values.find(isTrue) ?? "",
    concat: (...values) =>
      values.some((value) => value instanceof Handlebars.SafeString)
        ? finished(joined(values.map(markdown)))
        : values.map(string).join(""),
    join: (items, separator = ", ") => list(items).join(string(separator)),
    codes: (items) =>
      finished(
        list(items)
          .map((item) => inlineCode(string(item), site))
          .join(", "),
      ),
    count: (items, one, many = `${one}s`) =>
      counted(Array.isArray(items) ? items.length : Number(items), string(one), string(many)),
  };
  const blocks: Record<string, (content: string, ...values: unknown[]) => string> = {
    fold: (content, summary) => fold(string(summary), content.trim(), site),
    table: (content, ...titles) => {
      const rows = content.split("\n").flatMap((row) => row.trim() || []);
      const head = [titles.map(markdown), titles.map(() => "---")].map((cells) => tableRow(cells, site));
      return rows.length > 0 ? [...head, ...rows].join("\n") : "";
    },
  };
  // Handlebars passes its options as a last argument.
  const helpers: Helpers = {};
  for (const [name, helper] of Object.entries(plain)) helpers[name] = (...values) => helper(...values.slice(0, -1));
  for (const [name, helper] of Object.entries(blocks)) {
    helpers[name] = function (this: unknown, ...values) {
      const options: Handlebars.HelperOptions = values.at(-1);
      return block(helper(options.fn(this), ...values.slice(0, -1))).toString();
    };
  }
  return helpers;
}
