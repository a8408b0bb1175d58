// The data that pages hand to the code in the browser.

export interface DiagramNode {
  /** The node's ID in the Mermaid text, or the `stepId` of an arrow or a note in a sequence diagram. */
  id: string;
  label: string;
  code: { address: string; place: string } | null;
  details: string[];
}

/** Arrows and notes are counted apart, from the top. */
export function stepId(kind: "message" | "note", index: number): string {
  return `${kind} ${index}`;
}

/** The JSON in a figure's `data-diagram`. */
export interface DiagramData {
  text: string;
  /** Empty for a diagram that was written by hand in a note. */
  nodes: DiagramNode[];
  paths: string[][];
}

/** One section of a page. */
export interface SearchEntry {
  /** Relative to the site's root. */
  address: string;
  title: string;
  heading: string;
  text: string;
}
