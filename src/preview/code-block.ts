// Writes Go as HTML: coloured, with a link for each name, the focus marked, and a button for each `// …`. The cards of
// the names follow in a template, for browser/cards.ts. No name is a stop of the Tab key: the block is.
import { goColours } from "../program/go-colours.ts";
import type { Span } from "../syntax/tree.ts";
import type { Card } from "./cards.ts";
import { MAX_COLOURED } from "./highlight.ts";
import { html, Markup, phrased } from "./markup.ts";
import type { Name } from "./names.ts";

/** Where a name leads. */
export interface Leads {
  section(card: Card): { address: string; title: string } | null;
  /** Takes a line of one of the project's Go files. */
  source(file: string, line: number): string | null;
}

export interface Gap {
  mark: Span;
  /** The code that the mark stands for. */
  dropped: Span;
  /** Whether that code has lines of its own. */
  isBlock: boolean;
}

export interface GoBlock {
  text: string;
  names?: readonly Name[];
  focus?: readonly Span[];
  gaps?: readonly Gap[];
  /** HTML to put in before the character at an offset. */
  inserts?: readonly { at: number; markup: Markup }[];
}

/** The classes of highlight.js, so that one set of styles serves all languages. */
const CLASSES = {
  keyword: "hljs-keyword",
  string: "hljs-string",
  number: "hljs-number",
  constant: "hljs-literal",
  comment: "hljs-comment",
  function: "hljs-title",
  type: "hljs-type",
  name: "",
};

interface Token extends Span {
  style?: string;
  name?: Name;
  isFocus?: boolean;
  gap?: Gap;
}

function tokensOf({ text, names = [], focus = [], gaps = [] }: GoBlock): Token[] {
  const tokens = new Map<number, Token>();
  const add = ({ start, end }: Span, more: Partial<Token>) =>
    tokens.set(start, { ...tokens.get(start), start, end, ...more });
  for (const token of text.length > MAX_COLOURED ? [] : goColours(text)) add(token, { style: CLASSES[token.colour] });
  for (const name of names) add(name, { name });
  for (const span of focus) add(span, { isFocus: true });
  for (const gap of gaps) add(gap.mark, { gap });
  return [...tokens.values()].sort((a, b) => a.start - b.start);
}

function gapButton(mark: string, code: string): Markup {
  const lines = code.trim().split("\n").length;
  const count = lines === 1 ? "1 line" : `${lines} lines`;
  return html`<button class="gap" type="button" tabindex="-1" aria-expanded="false" aria-label="${count} left out" data-count="${count}">${mark}</button>`;
}

function hrefOf(address: string | null): Markup {
  return address === null ? html`` : html` href="${address}"${/^https?:/.test(address) && html` rel="noreferrer"`}`;
}

/** A name leads to its section, or else to its declaration. Its card offers both. */
function writtenCard(card: Card, leads: Leads): { href: Markup; markup: Markup } {
  const { signature, doc, place, outside } = card;
  const where = place ? `${place.file}:${place.line}` : outside?.path;
  const address = place ? leads.source(place.file, place.line) : (outside?.address ?? null);
  const section = leads.section(card);
  const note = section && html`<a href="${section.address}" class="explained">${phrased(section.title)}</a>`;
  const markup = html`<div><code>${signature}</code>${doc && html`<p>${phrased(doc)}</p>`}${note}<a${hrefOf(address)}>${where}</a></div>`;
  return { href: hrefOf(section?.address ?? address), markup };
}

/** Without `leads`, the code is only coloured. */
export function goBlock(block: GoBlock, leads?: Leads): Markup {
  const { text, gaps = [] } = block;
  const cards = new Map<Card, { index: number; href: Markup; markup: Markup }>();
  const linked = ({ card, declares }: Name, content: Markup, to: Leads): Markup => {
    const known = cards.get(card) ?? { index: cards.size, ...writtenCard(card, to) };
    cards.set(card, known);
    const { index, href } = known;
    return html`<a${href} data-n="${index}"${declares && html` data-declares`} tabindex="-1">${content}</a>`;
  };
  const written = ({ start, end, style, name, isFocus, gap }: Token): Markup => {
    const word = text.slice(start, end);
    if (gap) return gapButton(word, text.slice(gap.dropped.start, gap.dropped.end));
    const marked = isFocus ? html`<mark>${word}</mark>` : html`${word}`;
    const content = style ? html`<span class="${style}">${marked}</span>` : marked;
    return name && leads ? linked(name, content, leads) : content;
  };
  const inserts = [
    ...gaps.flatMap(({ dropped, isBlock }) => [
      { at: dropped.start, markup: html`<span class="dropped${isBlock && " lines"}" hidden>` },
      { at: dropped.end, markup: html`</span>` },
    ]),
    ...(block.inserts ?? []),
  ].sort((a, b) => a.at - b.at);
  let code = "";
  let at = 0;
  let next = 0;
  const copyTo = (end: number): void => {
    for (let insert = inserts[next]; insert && insert.at <= end; insert = inserts[++next]) {
      code += html`${text.slice(at, insert.at)}${insert.markup}`.text;
      at = Math.max(at, insert.at);
    }
    code += html`${text.slice(at, end)}`.text;
  };
  for (const token of tokensOf(block)) {
    if (token.start < at) continue;
    copyTo(token.start);
    code += written(token).text;
    at = token.end;
  }
  copyTo(text.length);
  const template =
    cards.size + gaps.length > 0 && html`<template>${[...cards.values()].map(({ markup }) => markup)}</template>`;
  return html`<pre tabindex="0"><code class="language-go">${new Markup(code)}</code>${template}</pre>`;
}
