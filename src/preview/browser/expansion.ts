// Lets a figure's content fill the window. It moves into a modal dialog, so the page behind takes neither clicks nor
// the focus, and a live update can replace that page meanwhile.
import { element } from "./elements.ts";

export class Expansion {
  private readonly dialog = element("dialog", { className: "diagram expanded", ariaLabel: "Diagram" });

  /** `changed` is called once the content is in its new place. */
  constructor(
    private readonly figure: HTMLElement,
    private readonly changed: () => void,
  ) {
    const { dialog } = this;
    dialog.addEventListener("cancel", (event) => {
      event.preventDefault();
      this.close();
    });
    dialog.addEventListener("close", () => dialog.open || this.close());
    dialog.addEventListener("keydown", (event) => event.key === "Tab" && this.wrapFocus(event));
    // In a single page, a link opens an excerpt, which would lie behind the dialog.
    addEventListener("hashchange", () => this.close());
  }

  get isOpen(): boolean {
    return this.dialog.isConnected;
  }

  open(): void {
    const { dialog, figure } = this;
    figure.style.height = `${figure.getBoundingClientRect().height}px`;
    dialog.append(...figure.children);
    document.body.append(dialog);
    dialog.showModal();
    this.changed();
  }

  close(): void {
    const { dialog, figure } = this;
    if (!this.isOpen) return;
    dialog.close();
    figure.append(...dialog.children);
    dialog.remove();
    this.changed();
    figure.style.height = "";
  }

  /** By itself, Tab would go on to the browser's own controls. */
  private wrapFocus(event: KeyboardEvent): void {
    const stops = [...this.dialog.querySelectorAll<HTMLElement>("input, button, [tabindex='0'], a[href]")];
    const shown = stops.filter((stop) => !stop.closest("[hidden]"));
    const [from, to] = event.shiftKey ? [shown[0], shown.at(-1)] : [shown.at(-1), shown[0]];
    if (event.target !== from) return;
    event.preventDefault();
    to?.focus();
  }
}
