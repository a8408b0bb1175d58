// Splits a flowchart, a class diagram or a state diagram into parts, by distance from where it starts. Each arrow is in
// exactly one part, and a box is drawn again in a later part that has one of its arrows. A new leaf therefore changes
// only the part that it falls in, unless it makes that part too wide.
import type { GraphDiagram } from "./diagram-layout.ts";

interface Arrow {
  /** The end that is nearer to the start, and the other. */
  near: string;
  far: string;
}

const [START, END] = ["\0start", "\0end"];

function outlineOf(diagram: GraphDiagram): { boxes: { key: string; label: string }[]; arrows: Arrow[] } {
  const along = ({ from, to }: { from: string | null; to: string | null }): Arrow => ({
    near: from ?? START,
    far: to ?? END,
  });
  if (diagram.kind === "class") return { boxes: diagram.classes, arrows: diagram.relations.map(along) };
  if (diagram.kind === "state") return { boxes: diagram.states, arrows: diagram.transitions.map(along) };
  // Paths are read from their entries on, like a tree of callees.
  const isUpward = diagram.grows === "against" && !diagram.paths;
  const arrows = diagram.edges.map((edge) => (isUpward ? { near: edge.to, far: edge.from } : along(edge)));
  return { boxes: diagram.nodes, arrows };
}

/** The longest way to each box, not counting the arrows that close a cycle. */
function depthsOf(keys: readonly string[], arrows: readonly Arrow[]): Map<string, number> {
  const onward = new Map<string, string[]>();
  for (const { near, far } of arrows) onward.set(near, [...(onward.get(near) ?? []), far]);
  const seen = new Set<string>();
  const finished: string[] = [];
  const visit = (key: string): void => {
    if (seen.has(key)) return;
    seen.add(key);
    for (const next of onward.get(key) ?? []) visit(next);
    finished.push(key);
  };
  for (const key of keys) visit(key);
  const depths = new Map<string, number>();
  const settled = new Set<string>();
  for (const key of finished.reverse()) {
    const depth = depths.get(key) ?? 0;
    depths.set(key, depth);
    settled.add(key);
    for (const next of onward.get(key) ?? [])
      if (!settled.has(next)) depths.set(next, Math.max(depth + 1, depths.get(next) ?? 0));
  }
  return depths;
}

/** An arrow by its index, or by its key a box that has no arrow. */
type Item = number | string;

/** The diagram with only some boxes and arrows. `noteOf` gives the words that go under a box's label. */
function partOf(diagram: GraphDiagram, kept: ReadonlySet<Item>, noteOf: (key: string) => string): GraphDiagram {
  const boxes = <T extends { key: string }>(all: readonly T[], noted: (box: T, note: string) => T): T[] =>
    all.flatMap((box) => {
      const note = kept.has(box.key) && noteOf(box.key);
      return note ? noted(box, note) : kept.has(box.key) ? box : [];
    });
  const arrows = <T>(all: readonly T[]): T[] => all.filter((_, at) => kept.has(at));
  const inLabel = <T extends { label: string }>(box: T, note: string): T => ({
    ...box,
    label: `${box.label} (${note})`,
  });
  if (diagram.kind === "state")
    return { ...diagram, states: boxes(diagram.states, inLabel), transitions: arrows(diagram.transitions) };
  if (diagram.kind === "class")
    return { ...diagram, classes: boxes(diagram.classes, inLabel), relations: arrows(diagram.relations) };
  const nodes = boxes(diagram.nodes, (node, note) => ({
    ...node,
    caption: node.caption ? `${node.caption} (${note})` : note,
  }));
  return { ...diagram, nodes, edges: arrows(diagram.edges) };
}

export function splitGraph(diagram: GraphDiagram, fits: (part: GraphDiagram) => boolean): GraphDiagram[] {
  const { boxes, arrows } = outlineOf(diagram);
  const keys = boxes.map(({ key }) => key);
  // Several states may be called `select`, and the reader has to tell which of them a later part goes on from.
  const numbers = new Map(
    boxes.map((box) => {
      const alike = boxes.filter(({ label }) => label === box.label);
      return [box.key, alike.length > 1 ? `no. ${alike.indexOf(box) + 1}, ` : ""];
    }),
  );
  const depths = depthsOf([START, ...keys], arrows);
  const endsOf = (item: Item): string[] =>
    typeof item === "string" ? [item] : [arrows[item]?.near ?? START, arrows[item]?.far ?? END];
  const connected = new Set(arrows.flatMap(({ near, far }) => [near, far]));
  const levels: Item[][] = [];
  for (const item of [...arrows.keys(), ...keys.filter((key) => !connected.has(key))]) {
    // The end of a state diagram is drawn in each part that leads to it.
    const depth = Math.max(...endsOf(item).map((key) => (key === END ? 0 : (depths.get(key) ?? 0))));
    levels[depth] = [...(levels[depth] ?? []), item];
  }
  const parts: GraphDiagram[] = [];
  const drawn = new Set<string>();
  const left = new Set(levels.flat());
  const partWith = (items: readonly Item[]): GraphDiagram => {
    const kept = new Set([...items, ...items.flatMap(endsOf)]);
    const later = new Set([...left].flatMap((item) => (kept.has(item) ? [] : endsOf(item))));
    return partOf(diagram, kept, (key) => {
      const where = [drawn.has(key) && "from above", later.has(key) && "more below"].filter(Boolean).join(", ");
      return where && numbers.get(key) + where;
    });
  };
  let taken: Item[] = [];
  const close = (): void => {
    parts.push(partWith(taken));
    for (const item of taken) {
      left.delete(item);
      for (const key of endsOf(item)) drawn.add(key);
    }
    taken = [];
  };
  const take = (items: readonly Item[]): void => {
    if (taken.length > 0 && !fits(partWith([...taken, ...items]))) close();
    if (taken.length > 0 || items.length === 1 || fits(partWith(items))) taken.push(...items);
    else for (const half of [items.slice(0, items.length >> 1), items.slice(items.length >> 1)]) take(half);
  };
  for (const level of levels) if (level) take(level);
  close();
  return parts;
}
