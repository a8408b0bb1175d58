// Writes pieces of Markdown, escaped so that no site reads plain text as markup. Entities are preferred to backslashes
// wherever some site's parser would keep the backslash.
import type { Site } from "./sites.ts";

const HUGO_BRACE = "yeahwoogo_brace";
const HUGO_DASH = "yeahwoogo_dash";
/** Front matter for a Hugo page whose code names these keys, to spell a character where Hugo would act on it. */
export const HUGO_PARAMS = { [HUGO_BRACE]: "{", [HUGO_DASH]: "-" };

const WORD_JOINER = "&#8288;";

function entity(character: string): string {
  return { "<": "&lt;", ">": "&gt;", "&": "&amp;" }[character] ?? `&#${character.codePointAt(0)};`;
}

/** Also escapes what is Markdown, which some sites read between tags. */
function escapeHtml(text: string): string {
  return text.replace(/[<>&{}`*_[\]\\\t\n]/g, entity);
}

/** Docusaurus makes a link of any address in text, and then fails on one such as `http://host:port`. */
function withoutMalformedAddresses(text: string): string {
  return text.replace(/(https?:\/\/|www\.)([^\s/]*)/gi, (all, start: string, host: string) =>
    URL.canParse(`http://${host.replace(/[.,:;!?)'"]{1,9}$/, "")}`)
      ? all
      : `${start.slice(0, -1)}\u2060${all.slice(start.length - 1)}`,
  );
}

/** What would begin a heading, a list, a rule, a container or an admonition at the start of a line. */
const BLOCK_START = /^(?:[-+](?=[-\s]|$)|[=]|:(?=[:\s])|[!?](?=[!?]{2}))/;

export function escapeText(text: string, site: Site): string {
  let escaped = (site.name === "docusaurus" ? withoutMalformedAddresses(text) : text)
    .replace(/(?<!\s)\s*\n\s*/g, " ")
    .replace(/[\\`*[\]|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=^|\s)#/gu, "\\$&")
    .replace(site.name === "github" ? /[<>~]|&(?=#?\w+;)/g : /[<>~&{}]/g, entity)
    .replace(site.name === "docusaurus" ? /:(?=\p{L}|\/\/)/gu : /:(?=[\w+-]+:)/g, entity)
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2")
    .replace(BLOCK_START, entity);
  if (/\$.*\$/.test(escaped)) escaped = escaped.replaceAll("$", entity("$"));
  // VitePress would make a link of the address, and count the link as dead.
  if (site.name === "vitepress") return escaped.replaceAll("//localhost", `/${entity("/")}localhost`);
  if (site.name !== "docusaurus") return escaped;
  // MDX reads a paragraph that begins with `import` as JavaScript, and makes emoji of `:name:` even from entities.
  return escaped.replace(/^(?:i(?=mport\b)|e(?=xport\b))/, entity).replace(/&#58;(?=[\w+-]+:)/g, `$&${WORD_JOINER}`);
}

/**
 * Hugo runs shortcodes and cuts out `<!--more-->` even in code. Its own escape for a shortcode needs a closing mark,
 * which `[]T{{<-c}}` lacks.
 */
function withoutShortcodes(code: string, site: Site): string {
  if (site.name !== "hugo") return code;
  const escaped = code.replace(/\{\{(?:<([^{}*\n]*)>\}\}|%([^{}*\n]*)%\}\}|([<%]))/g, (_all, angled, percent, open) => {
    if (open) return `{{% param "${HUGO_BRACE}" %}}{${open}`;
    return angled === undefined ? `{{%/*${percent}*/%}}` : `{{</*${angled}*/>}}`;
  });
  return escaped.replaceAll("<!--more-->", `<!-{{% param "${HUGO_DASH}" %}}more-->`);
}

function longerThanAnyRun(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

/** What a site acts on even inside Markdown's code. Code that holds such a mark is written as HTML. */
const LIVE_IN_CODE: Partial<Record<Site["name"], RegExp>> = {
  vitepress: /<!--\s*@include|\[!code /,
  // The marks of pymdownx.snippets and pymdownx.critic. Their own escapes show on a site without the extension.
  mkdocs: /^[ \t]*;*-+8<-+(?:[ \t]+["']|\r?$)|-8<-+[ \t]+\[|\{([-+~=>])\1[\s\S]{0,2000}?(?:\1\1|<<)\}/m,
  // Docusaurus rewrites heading IDs, admonition titles and MDX blocks before it parses the page.
  docusaurus: /^#.*\{#|^[> \t]*:{3,}[a-z]+ |``` *mdx-code-block/m,
};

function codeAsHtml(code: string, site: Site): string {
  if (site.name === "docusaurus") return `<pre><code>{${JSON.stringify(code)}}</code></pre>`;
  if (site.name === "mkdocs") return `<pre><code>${escapeHtml(code)}</code></pre>`;
  return `<div class="language-text"><pre v-pre><code>${escapeHtml(code)}</code></pre></div>`;
}

export function inlineCode(text: string, site: Site): string {
  const line = text.replace(/(?<!\s)\s*\n\s*/g, " ");
  if (line.trim() === "") return "";
  if (site.name === "vitepress" && (line.includes("{{") || LIVE_IN_CODE.vitepress?.test(line)))
    return `<code v-pre>${escapeText(line, site)}</code>`;
  if (site.name === "mkdocs" && LIVE_IN_CODE.mkdocs?.test(line)) return `<code>${escapeHtml(line)}</code>`;
  const ticks = longerThanAnyRun(line, 1);
  const pad = /^`|`$/.test(line) ? " " : "";
  return `${ticks}${pad}${withoutShortcodes(line, site)}${pad}${ticks}`;
}

/** Joins finished Markdown. Two pieces of code that touch would read as one with backticks inside. */
export function joined(pieces: readonly string[]): string {
  return pieces.reduce((left, right) => {
    if (!left.endsWith("`") || !right.startsWith("`")) return left + right;
    return /[`\\]`$/.test(left) || right.startsWith("``")
      ? left + WORD_JOINER + right
      : left.slice(0, -1) + right.slice(1);
  }, "");
}

/** Text in which backticks mark inline code and nothing else is Markdown. */
export function phrase(text: string, site: Site): string {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? inlineCode(part, site) : escapeText(part, site)))
    .join("");
}

export function fence(text: string, language: string, site: Site): string {
  const code = text.replace(/\n+$/, "");
  if (LIVE_IN_CODE[site.name]?.test(code)) return codeAsHtml(code, site);
  // VitePress evaluates a block of "js-vue", and Docusaurus one of "mdx-code-block".
  const label = /^[\w+#-]+$/.test(language) && !/-vue$|^mdx-code-block$/.test(language) ? language : "";
  const ticks = longerThanAnyRun(code, 3);
  return `${ticks}${label}\n${withoutShortcodes(code, site)}\n${ticks}`;
}

export function link(label: string, target: string | null): string {
  return target === null ? label : `[${label}](${target})`;
}

/** An address that can stand in a link. Null for one that would run a script, or that no browser could follow. */
export function safeUrl(url: string): string | null {
  if (/^(?:javascript|vbscript|data):/i.test(url.replace(/[\s\p{Cc}]/gu, ""))) return null;
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(url) && !URL.canParse(url)) return null;
  return url.replace(/[\s()<>{}|"`\\]|&(?=#?\w+;)/g, (character) =>
    /[()]/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character),
  );
}

/** `text` is finished Markdown. */
export function heading(level: number, text: string, anchor: string | null, site: Site): string {
  const line = `${"#".repeat(level)} ${text}`;
  if (anchor === null || site.anchors === "slug") return line;
  // MDX reads a bare brace as JavaScript. The escaped form works with and without Docusaurus's `mdx1Compat`.
  if (site.name === "docusaurus") return `${line} \\{#${anchor}}`;
  return site.anchors === "tag" ? `<a id="${anchor}"></a>\n\n${line}` : `${line} {#${anchor}}`;
}

export function fold(summary: string, content: string, site: Site): string {
  if (!site.fold) return `**${phrase(summary, site)}**\n\n${content}`;
  if ("shortcode" in site.fold) {
    // Two lone shortcodes leave what is between them to the page's own Markdown. A pair would render it twice.
    const { shortcode } = site.fold;
    const text = summary.replace(/\s+/g, " ").replaceAll("`", "");
    return `{{< ${shortcode} \`${text}\` >}}\n\n${content}\n\n{{< ${shortcode} >}}`;
  }
  const [details, open] = site.fold;
  const label = summary.replace(/\s+/g, " ").replace(/[<>&{}*_[\]\\]/g, entity);
  return `${details}\n${open}${label.replace(/`([^`]+)`/g, "<code>$1</code>")}</summary>\n\n${content}\n\n</details>`;
}

/** The items are finished Markdown, and may have several paragraphs. */
export function numberedList(items: readonly string[], site: Site): string {
  const written = items.map((item, i) => {
    const marker = `${i + 1}. `;
    const indent = " ".repeat(site.name === "mkdocs" ? 4 : marker.length);
    return marker + item.replace(/\n(?=.)/g, `\n${indent}`);
  });
  return written.join(items.some((item) => item.includes("\n\n")) ? "\n\n" : "\n");
}

/** The cells are finished Markdown. */
export function tableRow(cells: readonly string[], site: Site): string {
  const pipes = site.escapesPipeInCode ? /\\.|\|/g : /(`+).*?\1|\\.|\|/g;
  const cell = (text: string): string =>
    text.replace(/(?<!\s)\s*\n\s*/g, " ").replace(pipes, (match) => (match === "|" ? "\\|" : match));
  return `| ${cells.map(cell).join(" | ")} |`;
}

/** Makes one blank line of several and trims line ends, outside code blocks. */
export function tidy(markdown: string): string {
  const lines: string[] = [];
  let open: string | null = null;
  for (const line of markdown.split("\n")) {
    const ticks = /^[\s>]*(?:(?:[-*]|\d+\.) +)?(`{3,})([^`]*)$/.exec(line);
    if (open !== null) {
      if (ticks?.[1] === open && ticks[2]?.trim() === "") open = null;
      lines.push(line);
    } else if (line.trim() !== "" || lines.at(-1)) {
      open = ticks?.[1] ?? null;
      lines.push(line.trimEnd());
    }
  }
  return lines.join("\n").trimEnd();
}
