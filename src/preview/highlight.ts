// Colours code: Go, and the few languages that notes on Go code quote. Anything else is shown plain.
import type { Language, LanguageFn } from "highlight.js";
import core from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import go from "highlight.js/lib/languages/go";
import json from "highlight.js/lib/languages/json";
import protobuf from "highlight.js/lib/languages/protobuf";
import sql from "highlight.js/lib/languages/sql";
import yaml from "highlight.js/lib/languages/yaml";
import { html, Markup } from "./markup.ts";

/** Larger texts are generated tables, which take seconds to colour and gain nothing by it. */
const MAX_COLOURED = 400_000;

/** The stock grammar colours no calls, and takes a method's receiver for its name. */
const goWithCalls: LanguageFn = (api): Language => {
  const stock = go(api);
  const reserved = Object.values(stock.keywords ?? {}).flat();
  const call = { scope: "title", match: new RegExp(`\\b(?!(?:${reserved.join("|")})\\b)[A-Za-z_]\\w*(?=\\()`) };
  const modes = stock.contains.filter((mode) => mode.className !== "function");
  return { ...stock, illegal: undefined, contains: [...modes, call] };
};

const highlighter = core.newInstance();
for (const [name, language] of Object.entries({ go: goWithCalls, bash, json, protobuf, sql, yaml }))
  highlighter.registerLanguage(name, language);

export function highlighted(code: string, language: string): Markup {
  if (code.length > MAX_COLOURED || !highlighter.getLanguage(language)) return html`${code}`;
  return new Markup(highlighter.highlight(code, { language }).value);
}
