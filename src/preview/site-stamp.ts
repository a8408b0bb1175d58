// Says in each page of a static site where it was written and from which notes, so that a copy of a page is known as
// one. Pages of the first release have no stamp, and are known by the link or the heading that names them.
import { posix } from "node:path";
import { ASSET_NAMES } from "./assets.ts";
import { html } from "./markup.ts";

const STAMP = /^.*<!-- (\S+) from (\S+) -->/;

/** Encoded, a path cannot end the comment. */
function encoded(path: string): string {
  return encodeURI(path.normalize("NFC"));
}

/** `name` is the file's path in the site, and `notes` the folder of notes as seen from the configuration. */
export function stamped(content: string, name: string, notes: string): string {
  if (!name.endsWith(".html")) return content;
  return content.replace("\n", () => `<!-- ${encoded(name)} from ${encoded(notes)} -->\n`);
}

/** Null for a file without a stamp. */
export function isFromNotes(content: string, notes: string): boolean | null {
  const from = STAMP.exec(content)?.[2];
  return from === undefined ? null : from === encoded(notes);
}

/** Whether a file with the generated mark lies where it was written. */
export function isInPlace(content: string, name: string): boolean {
  if (!name.endsWith(".html")) return [...ASSET_NAMES, "search-index.js"].some((each) => name === `assets/${each}`);
  const written = STAMP.exec(content)?.[1];
  if (written !== undefined) return written.toLowerCase() === encoded(name).toLowerCase();
  if (!content.includes(`href="${"../".repeat(name.split("/").length - 1)}assets/preview.css"`)) return false;
  const source = /^source\/(.+)\.html$/s.exec(name)?.[1];
  const ownLink = html`href="${encodeURIComponent(posix.basename(name))}" aria-current="page"`;
  return (
    name === "index.html" ||
    content.includes(ownLink.text) ||
    (source !== undefined && content.includes(html`<h1>${source}</h1>`.text))
  );
}
