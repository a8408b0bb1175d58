// Diagrams as plain data. Labels are raw text: `pages/` picks safe node IDs and escapes for each format.

export interface Place {
  file: string | null;
  line: number;
}

export interface FlowNode {
  /** Unique in its diagram, and the same after an edit elsewhere: the node's ID is made from it. */
  key: string;
  label: string;
  /** Smaller text under the label, such as a note's comment. */
  caption?: string;
  /** A `root` is the subject of a tree, and an `entry` is where paths start. */
  role?: "root" | "entry" | "match" | "external" | "folded" | "interface";
  /** Where a click leads. */
  place?: Place;
  /** Shown when the node is clicked in the preview. */
  details?: string[];
}

export interface FlowEdge {
  from: string;
  to: string;
  label?: string;
  /** An `invisible` edge only places its end below its start. */
  line?: "solid" | "dotted" | "thick" | "invisible";
  /** How many rows of the layout it spans at least. By default one. */
  rows?: number;
}

export interface Flowchart {
  kind: "flowchart";
  direction: "LR" | "TD";
  nodes: FlowNode[];
  edges: FlowEdge[];
  /** Set for a tree from the first node: whether it grows along the arrows or against them. Its text then follows the tree. */
  grows?: "along" | "against";
  /** Lists of node keys. In the preview, a click on a node lights those that hold it. */
  paths?: string[][];
}

export interface ClassDiagram {
  kind: "class";
  classes: { key: string; label: string; isInterface: boolean; members: string[]; place?: Place }[];
  /** A `field` arrow is labelled with the names of the fields. */
  relations: { from: string; to: string; kind: "embeds" | "implements" | "field"; label?: string }[];
}

export type SequenceStep =
  | {
      kind: "message";
      from: string;
      to: string;
      label: string;
      arrow: "call" | "async" | "reply" | "close";
      place?: Place;
    }
  | { kind: "note"; over: string; label: string; place?: Place }
  | { kind: "loop"; label: string; steps: SequenceStep[] }
  | { kind: "alt"; branches: { label: string; steps: SequenceStep[] }[] };

export interface SequenceDiagram {
  kind: "sequence";
  participants: { key: string; label: string; place?: Place }[];
  steps: SequenceStep[];
}

export interface StateDiagram {
  kind: "state";
  states: { key: string; label: string }[];
  /** Null is the start state in `from`, and the end state in `to`. */
  transitions: { from: string | null; to: string | null; label?: string }[];
}

export type Diagram = Flowchart | ClassDiagram | SequenceDiagram | StateDiagram;
