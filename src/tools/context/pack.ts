// Gathers the snippets of a pack, nearest first. A function stands in the tree where it is first reached.
import type { Link } from "./links.ts";
import type { Form, Snippet } from "./snippets.ts";

export interface Branch {
  snippet: Snippet;
  label: Link["label"];
  /** The function is packed at another place of the tree. */
  repeated: boolean;
  children: Branch[];
}

export interface Pack {
  roots: Branch[];
  /** All that is packed, nearest first. */
  forms: Map<Snippet, Form>;
  omitted: Snippet[];
  /** Whether still more was left out than `omitted` names. */
  more: boolean;
}

export interface Start {
  roots: readonly Snippet[];
  /** How many calls to follow. */
  depth: number;
}

/** How much of a snippet is shown. `mention` is a further line of the tree, for a function that is packed already. */
export type Detail = Form | "mention" | "name";

/** Returns the first of the offered levels of detail that there is room for. */
export type Chooser = (snippet: Snippet, offered: readonly Detail[], distance: number) => Detail | null;

/** How much source is read of functions that are not packed whole, only to name what they call. */
const MAX_SKIMMED_CHARACTERS = 8000;

/** Breadth first, until `choose` has no room even for a name. */
export function gather({ roots, depth }: Start, choose: Chooser, briefTypes: boolean): Pack {
  const pack: Pack = { roots: [], forms: new Map(), omitted: [], more: false };
  const omitted = new Set<Snippet>();
  const queue: { snippet: Snippet; branch: Branch | null; distance: number }[] = [];

  function place(
    snippet: Snippet,
    label: Link["label"],
    under: Branch[] | null,
    distance: number,
    offered: Detail[],
  ): void {
    if (pack.more || omitted.has(snippet)) return;
    const repeated = pack.forms.has(snippet);
    if (repeated && (!under || !choose(snippet, ["mention"], distance))) return;
    const detail = repeated ? "mention" : choose(snippet, offered, distance);
    const branch = under && detail && detail !== "name" ? { snippet, label, repeated, children: [] } : null;
    if (branch) under?.push(branch);
    if (detail === "whole" || detail === "brief") pack.forms.set(snippet, detail);
    if (detail === "name") omitted.add(snippet);
    if (!detail) pack.more = true;
    else if (!repeated) queue.push({ snippet, branch, distance });
  }

  const ALL: Detail[] = ["whole", "brief", "name"];
  for (const root of roots) place(root, null, root.func ? pack.roots : null, 0, ALL);
  let skimmed = 0;
  let skipped = false;
  for (const { snippet, branch, distance } of queue) {
    if (pack.more) break;
    const isWhole = pack.forms.get(snippet) === "whole";
    if (snippet.func && distance < depth) {
      skipped ||= !isWhole && skimmed > MAX_SKIMMED_CHARACTERS;
      if (skipped && !isWhole) continue;
      if (!isWhole) skimmed += snippet.declaration.text.length;
      for (const link of snippet.links())
        place(link.snippet, link.label, branch?.children ?? null, distance + 1, branch ? ALL : ["name"]);
    }
    if (!isWhole || (!snippet.func && briefTypes)) continue;
    for (const used of snippet.uses()) place(used, null, null, distance + 1, briefTypes ? ALL.slice(1) : ALL);
  }
  return { ...pack, omitted: [...omitted], more: pack.more || skipped };
}

export function wholePack(start: Start): Pack {
  return gather(start, (_, [first]) => first ?? null, false);
}
