// Makes elements and loads the site's own scripts. Text is only ever set as text.

const script = document.currentScript;
/** The site's root. Null in a page that holds its own scripts. */
export const ROOT = script instanceof HTMLScriptElement && script.src ? new URL("..", script.src) : null;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** A button whose text is a sign is named by its title. */
export function button(text: string, title: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", title, ariaLabel: text.length === 1 ? title : null, onclick }, text);
}

/** Loads with a script element, since a page that was opened as a file may not use `fetch`. */
export function loadAsset(name: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const tag = element("script", { src: new URL(`assets/${name}`, ROOT ?? location.href).href });
    tag.onload = () => resolve();
    tag.onerror = () => reject(new Error(`cannot load ${name}`));
    document.head.append(tag);
  });
}

/** Reads or writes a stored value. Where the browser forbids storage, nothing is remembered and the result is null. */
export function remembered(store: "localStorage" | "sessionStorage", key: string, value?: string): string | null {
  try {
    if (value !== undefined) window[store].setItem(`yeahwoogo ${key}`, value);
    return window[store].getItem(`yeahwoogo ${key}`);
  } catch {
    return null;
  }
}
