// One view as one HTML file that needs nothing else. It holds its styles and scripts, and the declarations that
// its links lead to, which open beside the text.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Quoted } from "../notes/answer.ts";
import { type Answered, fragmentOf } from "../pages/fragment.ts";
import { loadGoColours } from "../program/go-colours.ts";
import { articleOf } from "./article.ts";
import { asset } from "./assets.ts";
import { Excerpts } from "./excerpts.ts";
import { documentOf, THEME_BUTTON } from "./layout.ts";
import { DIALECT, Linker } from "./linker.ts";
import { html, Markup } from "./markup.ts";
import { quotesOf, shownName } from "./quoted-code.ts";

/** Escapes `</script` and `<!--`, which HTML acts on inside a script. Both occur only in strings and patterns. */
function inlinable(script: string): string {
  return script.replace(/<(?=\/script|!--)/gi, "\\x3c");
}

export async function singlePage(answered: Answered & { quoted?: Quoted }): Promise<string> {
  const { config, section, data } = answered;
  await loadGoColours();
  const { markdown, figures } = fragmentOf(answered, join(config.out, "page.md"), DIALECT);
  const quotes = quotesOf([answered.quoted]);
  const excerpts = new Excerpts(answered, quotes);
  const linker = new Linker(answered, "page", {
    page: () => null,
    source: (file, line) => excerpts.add(file, line ?? 1),
    isShown: (file) => shownName(quotes, file) !== undefined,
  });
  const { body } = articleOf(markdown.replace(/^## /, "# "), figures, linker, (code) => excerpts.block(code));
  const drawn = figures.length > 0 || markdown.includes("```mermaid");
  const scripts = [asset("preview.js"), ...(drawn ? [asset("mermaid.js")] : [])].map(inlinable);
  const hashOf = (script: string): string => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const tags = scripts.map((script) => html`<script>${new Markup(script)}</script>`);
  return documentOf({
    title: (section.request.heading ?? section.view.heading(data)).replaceAll("`", ""),
    scripts: scripts.map(hashOf).join(" "),
    head: html`<style>${new Markup(asset("preview.css"))}</style>${tags[0]}`,
    body: html`<main class="single">${THEME_BUTTON}<article>${body}</article></main>${excerpts.asides()}${tags[1]}`,
  });
}
