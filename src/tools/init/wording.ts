// The small pieces of prose in drafts. Words from Go sources are escaped, since a note's prose is Markdown.

import { phrase } from "../../pages/markdown.ts";
import { SITES } from "../../pages/sites.ts";
import type { Package } from "../../program/package.ts";
import { firstSentence } from "../../syntax/comments.ts";
import type { TouchKind } from "./survey/touches.ts";

const LONGEST_SUMMARY = 260;

/** For each way to touch the world: a heading, and what one such call does. */
export const TOUCH_PHRASES: Record<TouchKind, { heading: string; call: string }> = {
  database: { heading: "Databases", call: "uses the database" },
  writes: { heading: "Files that it changes", call: "changes files" },
  system: { heading: "Files that it opens, locks or maps", call: "opens, locks or maps a file" },
  reads: { heading: "Files that it reads", call: "reads from the file system" },
  listens: { heading: "Connections that it accepts", call: "listens for connections" },
  http: { heading: "HTTP requests that it sends", call: "makes an HTTP request" },
  broker: { heading: "Message brokers", call: "uses a message broker" },
  remote: { heading: "Other services", call: "uses the client of another service" },
  process: { heading: "Programs that it runs", call: "runs another program" },
};

export function asProse(text: string): string {
  return phrase(text, SITES.github);
}

/** "a, b and c" */
export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "");
}

export function codeList(names: readonly string[]): string {
  return listed(names.map((name) => `\`${name}\``));
}

/** A doc comment's first sentence. Null where it is no sentence about the code, or too long for a summary. */
export function summaryOf(doc: string): string | null {
  const sentence = firstSentence(doc).replace(/:$/, "");
  if (sentence.length > LONGEST_SUMMARY || sentence.split(" ").length < 3) return null;
  if (/^(?:TODO|FIXME|NOTE|nolint|Copyright|SPDX|@|\+)/.test(sentence)) return null;
  return asProse(/[.!?。]$/.test(sentence) ? sentence : `${sentence}.`);
}

export function folderOf({ folder, name }: Package): string {
  return folder.relative || name;
}

export function patternOf({ folder }: Package): string {
  return folder.relative ? `./${folder.relative}` : ".";
}
