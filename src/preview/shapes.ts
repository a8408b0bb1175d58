// The data that pages hand to the code in the browser.

export interface DiagramNode {
  /** The node's ID in the Mermaid text. */
  id: string;
  label: string;
  code: { address: string; place: string } | null;
  details: string[];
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
