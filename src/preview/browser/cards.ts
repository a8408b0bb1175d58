// Shows the card of the name that is pointed at or has the focus, and lights up the name's other uses in its block.
// The cards are in the block's template, as code-block.ts wrote them.
import { element } from "./elements.ts";

/** Long enough that a pointer on its way elsewhere opens nothing, and that one can move onto the card. */
const DELAY_MS = { show: 250, hide: 200 };
const MARGIN = 8;

const card = element("div", { id: "name-card", role: "tooltip", hidden: true });
let owner: HTMLElement | null = null;
let timer = 0;

export function nameAt(target: EventTarget | null): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>("pre a[data-n]") : null;
}

/** Returns whether a card was showing. */
export function hideCard(): boolean {
  clearTimeout(timer);
  for (const use of document.querySelectorAll("pre .same")) use.classList.remove("same");
  owner?.removeAttribute("aria-describedby");
  const wasShown = owner !== null;
  owner = null;
  card.hidden = true;
  return wasShown;
}

/** Below the name where there is room, and else above it. */
function place(): void {
  const name = owner?.getBoundingClientRect();
  if (!name || !owner?.isConnected || name.bottom < 0 || name.top > innerHeight) return void hideCard();
  card.style.left = "0";
  const { width, height } = card.getBoundingClientRect();
  const fitsBelow = name.bottom + height + 2 * MARGIN < innerHeight;
  card.style.left = `${Math.max(MARGIN, Math.min(name.left - MARGIN, document.documentElement.clientWidth - width - MARGIN))}px`;
  card.style.top = `${fitsBelow ? name.bottom + MARGIN / 2 : Math.max(MARGIN, name.top - height - MARGIN / 2)}px`;
}

function emphasise(signature: Element | null, name: string): void {
  // The name is the first word that equals it, after the keyword and a method's receiver.
  const [, keyword, rest = ""] = /^(\w+)( .*)$/s.exec(signature?.textContent ?? "") ?? [];
  if (!signature || !keyword) return;
  const at = rest.indexOf(` ${name}`, rest.startsWith(" (") ? rest.indexOf(")") : 0) + 1;
  const parts = at > 0 ? [rest.slice(0, at), element("b", {}, name), rest.slice(at + name.length)] : [rest];
  signature.replaceChildren(element("span", { className: "hljs-keyword" }, keyword), ...parts);
}

function show(name: HTMLElement): void {
  hideCard();
  const block = name.closest("pre");
  const written = block?.querySelector("template")?.content.children[Number(name.dataset.n)];
  if (!block || !written) return;
  card.replaceChildren(...document.importNode(written, true).childNodes);
  emphasise(card.querySelector("code"), name.textContent ?? "");
  // The card closes when its name loses the focus, so Tab could never reach these.
  for (const link of card.querySelectorAll("a")) link.tabIndex = -1;
  for (const use of block.querySelectorAll(`a[data-n="${name.dataset.n}"]`)) use.classList.add("same");
  name.setAttribute("aria-describedby", card.id);
  owner = name;
  card.hidden = false;
  place();
}

function follow({ target, pointerType }: PointerEvent): void {
  if (pointerType === "touch") return;
  clearTimeout(timer);
  const name = nameAt(target);
  if ((name && name === owner) || (target instanceof Node && card.contains(target))) return;
  if (name) timer = window.setTimeout(() => show(name), DELAY_MS.show);
  else if (owner && !owner.matches(":focus-visible")) timer = window.setTimeout(hideCard, DELAY_MS.hide);
}

export function offerCards(): void {
  document.body.append(card);
  document.addEventListener("pointerover", follow);
  document.addEventListener("focusin", ({ target }) => {
    const name = nameAt(target);
    if (name?.matches(":focus-visible")) show(name);
    else if (!(target instanceof Node && card.contains(target))) hideCard();
  });
  document.addEventListener("scroll", () => owner && place(), { capture: true, passive: true });
  // A live update replaces the page, and the card may no longer be true.
  new MutationObserver(() => owner?.isConnected === false && hideCard()).observe(document.body, { childList: true });
  for (const event of ["hashchange", "pagehide"]) addEventListener(event, hideCard);
}
