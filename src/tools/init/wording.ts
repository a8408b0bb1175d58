// The small pieces of prose in drafts. Words from Go sources are escaped, since a note's prose is Markdown.

import { phrase } from "../../pages/markdown.ts";
import { SITES } from "../../pages/sites.ts";
import type { Package } from "../../program/package.ts";
import { likelyName } from "../../resolve/symbols.ts";
import { firstSentence } from "../../syntax/comments.ts";

const LONGEST_SUMMARY = 260;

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

/** What `go build` would call the program. */
export function programName({ path, folder, program }: Package): string {
  const last = (folder.importPath === null ? program.root : path.replace(/\/v\d+$/, "")).replace(/^.*[\\/]/, "");
  return /^(?:cmd|main|src|app)$/.test(last) && path.includes("/") ? likelyName(path.replace(/\/[^/]*$/, "")) : last;
}
