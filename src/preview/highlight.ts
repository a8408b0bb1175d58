// Colours the few languages that notes on Go code quote. Anything else is shown plain. Go itself is code-block.ts's.
import core from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import json from "highlight.js/lib/languages/json";
import protobuf from "highlight.js/lib/languages/protobuf";
import sql from "highlight.js/lib/languages/sql";
import yaml from "highlight.js/lib/languages/yaml";
import { html, Markup } from "./markup.ts";

/** Larger texts are generated tables, which take seconds to colour and gain nothing by it. */
export const MAX_COLOURED = 400_000;

const highlighter = core.newInstance();
for (const [name, language] of Object.entries({ bash, json, protobuf, sql, yaml }))
  highlighter.registerLanguage(name, language);

export function plainBlock(code: string, language: string): Markup {
  const isColoured = code.length <= MAX_COLOURED && highlighter.getLanguage(language);
  const content = isColoured ? new Markup(highlighter.highlight(code, { language }).value) : code;
  return html`<pre tabindex="0"><code class="language-${language || "text"}">${content}</code></pre>`;
}
