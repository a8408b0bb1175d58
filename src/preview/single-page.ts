// One view as one HTML file that needs nothing else. It holds its styles and scripts, and the declarations that
// its links lead to, which open beside the text.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { type Answered, fragmentOf } from "../pages/fragment.ts";
import { articleOf } from "./article.ts";
import { asset } from "./assets.ts";
import { documentOf, THEME_BUTTON } from "./layout.ts";
import { DIALECT, Linker } from "./linker.ts";
import { excerptListing, goFileAt } from "./listing.ts";
import { html, Markup } from "./markup.ts";

/** Escapes `</script` and `<!--`, which HTML acts on inside a script. Both occur only in strings and patterns. */
function inlinable(script: string): string {
  return script.replace(/<(?=\/script|!--)/gi, "\\x3c");
}

export function singlePage(answered: Answered): string {
  const { config, program, section, data } = answered;
  const { markdown, figures } = fragmentOf(answered, join(config.out, "page.md"), DIALECT);
  const excerpts = new Map<string, Markup>();
  const source = (file: string, line: number | null): string => {
    const place = `${file}:${line ?? 1}`;
    const found = goFileAt(program, file);
    if (found && !excerpts.has(place)) {
      const head = html`<header><code>${place}</code><a class="close" href="#closed" aria-label="Close">×</a></header>`;
      excerpts.set(
        place,
        html`<aside class="excerpt" id="${place}">${head}${excerptListing(found, line ?? 1)}</aside>`,
      );
    }
    return `#${encodeURI(place)}`;
  };
  const linker = new Linker(answered, "page", { page: () => null, source });
  const { body } = articleOf(markdown.replace(/^## /, "# "), figures, linker);
  const drawn = figures.length > 0 || markdown.includes("```mermaid");
  const scripts = [asset("preview.js"), ...(drawn ? [asset("mermaid.js")] : [])].map(inlinable);
  const hashOf = (script: string): string => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const tags = scripts.map((script) => html`<script>${new Markup(script)}</script>`);
  return documentOf({
    title: (section.request.heading ?? section.view.heading(data)).replaceAll("`", ""),
    scripts: scripts.map(hashOf).join(" "),
    head: html`<style>${new Markup(asset("preview.css"))}</style>${tags[0]}`,
    body: html`<main class="single">${THEME_BUTTON}<article>${body}</article></main>${[...excerpts.values()]}${tags[1]}`,
  });
}
