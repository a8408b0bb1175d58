// "Find a node": the search within one diagram, over its nodes, arrows and notes, and the details behind a node. A view
// may split its diagram, or fold nodes out of it and still list them. So where nothing matches, Enter goes on to the
// section's other diagrams, and then to its text.
import type { DiagramNode } from "../shapes.ts";
import { element } from "./elements.ts";
import type { Expansion } from "./expansion.ts";
import type { Drawing } from "./mermaid.ts";
import { bringIntoView, findText, headingOf, PageText, sectionFrom, showMatch } from "./sight.ts";

/** The text of a shape, with a space between its lines. */
function wordsOf(shape: Element): string {
  return new PageText([shape], "title").pieces.map(({ node }) => node.data).join(" ");
}

/** By their figures. */
const finders = new WeakMap<Element, Finder>();

export class Finder {
  readonly box = element("input", { type: "search", placeholder: "Find a node", ariaLabel: "Find a node" });
  readonly tally = element("output");
  /** The IDs of the nodes that match. */
  found: string[] = [];
  private number = 0;
  private nodes: { id: string; shape: Element | undefined; text: string }[] = [];

  constructor(
    private readonly figure: Element,
    private readonly expansion: Expansion,
    private readonly changed: () => void,
  ) {
    finders.set(figure, this);
    this.box.addEventListener("input", () => this.find(0));
    this.box.addEventListener("keydown", (event) => this.press(event));
  }

  get current(): string | undefined {
    return this.found[this.number];
  }

  searchIn(drawing: Drawing, known: readonly DiagramNode[]): void {
    const unseen = new Map(known.map(({ id, label, details }) => [id, [label, ...details]]));
    this.nodes = [...drawing.nodes].map(([id, [shape]]) => {
      const text = [shape ? wordsOf(shape) : "", ...(unseen.get(id) ?? [])].join("\n");
      return { id, shape, text: text.replaceAll("\u2060", "").toLowerCase() };
    });
    this.count(this.number);
  }

  private matches(words: string): string[] {
    const query = words.trim().toLowerCase();
    return query === "" ? [] : this.nodes.filter(({ text }) => text.includes(query)).map(({ id }) => id);
  }

  private count(number: number): void {
    const query = this.box.value.trim();
    this.found = this.matches(query);
    const { length } = this.found;
    this.number = (number + length) % Math.max(1, length);
    if (query === "" || length > 0) this.tally.value = query && `${this.number + 1} of ${length}`;
    else this.tally.value = this.neighbour() ? "other part ↵" : this.inText() ? "in the text ↵" : "none";
  }

  private find(number: number): void {
    this.count(number);
    this.changed();
    const shape = this.nodes.find(({ id }) => id === this.current)?.shape;
    // An arrow may be longer than the frame is wide.
    if (shape) bringIntoView(shape.querySelector(".messageText") ?? shape);
  }

  private section(): Element[] {
    const own = this.figure.closest("article > *");
    return own ? sectionFrom(headingOf(own) ?? own) : [];
  }

  private neighbour(): Finder | undefined {
    const others = this.section().flatMap((block) => finders.get(block) ?? []);
    return others.find((other) => other.matches(this.box.value).length > 0);
  }

  private inText(): Range | null {
    return findText(this.section(), [this.box.value]);
  }

  private press(event: KeyboardEvent): void {
    if (event.key === "Escape" && this.box.value !== "") {
      event.preventDefault();
      this.box.value = "";
      this.find(0);
    }
    if (event.key !== "Enter") return;
    // Closing the dialog moves the focus to a button, which the same key would then press.
    event.preventDefault();
    const other = this.found.length === 0 && this.neighbour();
    const match = this.found.length === 0 && this.inText();
    if (other) {
      this.expansion.close();
      other.box.value = this.box.value;
      other.box.focus({ preventScroll: true });
      other.find(0);
    } else if (match) {
      this.expansion.close();
      showMatch(match);
    } else this.find(this.number + (event.shiftKey ? -1 : 1));
  }
}
