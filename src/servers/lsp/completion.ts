// Completes keys, fixed values and names in a note, a live block or the configuration.
import { CompletionItemKind, type CompletionList, type Position } from "vscode-languageserver";
import type { Span } from "../../syntax/tree.ts";
import { type Cursor, cursorAt } from "./cursor.ts";
import { describeKey, Expected } from "./keys.ts";
import { meaningAt } from "./meaning.ts";
import { namesLike } from "./names.ts";
import { bestOffers, type Offer } from "./offers.ts";
import { offsetAt, rangeOf } from "./positions.ts";
import type { Asked } from "./requests.ts";
import { asYaml } from "./yaml-text.ts";

const ITEM_KINDS: Record<Offer["kind"], CompletionItemKind> = {
  key: CompletionItemKind.Property,
  choice: CompletionItemKind.EnumMember,
  function: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  type: CompletionItemKind.Struct,
  value: CompletionItemKind.Constant,
  field: CompletionItemKind.Field,
  name: CompletionItemKind.Variable,
  package: CompletionItemKind.Module,
  entry: CompletionItemKind.Event,
  file: CompletionItemKind.File,
};

function fixedOffers(expected: Expected, { keyOf, mayBeKey }: Cursor): Offer[] {
  const keys = keyOf || mayBeKey ? [...expected.keys(keyOf)].filter(([key]) => !keyOf?.entries.has(key)) : [];
  return [
    ...keys.map(([text, schema]): Offer => ({ text, kind: "key", doc: describeKey(schema) })),
    ...(keyOf ? [] : expected.choices()).map((text): Offer => ({ text, kind: "choice" })),
  ];
}

export async function complete(asked: Asked, position: Position): Promise<CompletionList | null> {
  const { open: files, workspace } = asked.session;
  const open = files.get(asked.path);
  const cursor = open && cursorAt(open, offsetAt(open.file, position));
  if (!open || !cursor) return null;
  const { file } = open;
  const meaning = await meaningAt(workspace.program, open, cursor);
  const span: Span = meaning ?? cursor;
  if (file.text.slice(span.start, span.end).includes("\n")) return null;
  const typed = file.text.slice(span.start, cursor.offset);
  const fixed = meaning?.kind === "link" ? [] : fixedOffers(await Expected.at(open.kind, cursor), cursor);
  const offers = [...bestOffers(fixed, typed), ...(meaning ? await namesLike(asked, meaning, typed) : [])];
  const colon = /^["']?\s*:/.test(file.text.slice(span.end, span.end + 8)) ? "" : ": ";
  const namesKey = meaning && (cursor.keyOf || /^(?:explain|describe)$/.test(cursor.steps.at(-1)?.key ?? ""));
  const written = ({ text, kind }: Offer): string => {
    if (meaning?.kind === "link") return meaning.isClosed ? text : `${text}]]`;
    if (cursor.isQuoted) return text;
    if (kind === "key" || kind === "choice") return kind === "key" ? text + colon : text;
    return asYaml(text, cursor.isInBrackets) + (namesKey ? colon : "");
  };
  const distinct = offers.filter(({ text }, at) => offers.findIndex((other) => other.text === text) === at);
  const range = rangeOf(file, span);
  const items = distinct.map((offer, at) => ({
    label: offer.text,
    kind: ITEM_KINDS[offer.kind],
    detail: offer.detail,
    documentation: offer.doc ? { kind: "markdown" as const, value: offer.doc } : undefined,
    sortText: String(at).padStart(3, "0"),
    // Some editors drop an item that does not begin with what was typed.
    filterText: offer.text.startsWith(typed) ? undefined : typed + offer.text,
    textEdit: { range, newText: written(offer) },
  }));
  return { isIncomplete: true, items };
}
