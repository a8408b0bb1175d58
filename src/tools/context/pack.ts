// Gathers the snippets of a pack, nearest first. A function stands in the tree where it is first reached.
import type { Link } from "./links.ts";
import type { Form, Part } from "./parts.ts";

export interface Branch {
  part: Part;
  label: Link["label"];
  /** The function is packed at another place of the tree. */
  repeated: boolean;
  children: Branch[];
}

export interface Pack {
  roots: Branch[];
  /** All that is packed, nearest first. */
  forms: Map<Part, Form>;
  omitted: Part[];
  /** Whether still more was left out than `omitted` names. */
  more: boolean;
}

export interface Start {
  roots: readonly Part[];
  /** How many calls to follow. */
  depth: number;
}

/** How much of a snippet is shown. `mention` is a further line of the tree, for a function that is packed already. */
export type Share = Form | "mention" | "name";

/** Returns the first of the offered levels of detail that there is room for. */
export type Chooser = (part: Part, offered: readonly Share[], distance: number) => Share | null;

/** How much source is read of functions that are not packed whole, only to name what they call. */
const MAX_SKIMMED_CHARACTERS = 8000;

/** Breadth first, until `choose` has no room even for a name. */
export function gather({ roots, depth }: Start, choose: Chooser, briefTypes: boolean): Pack {
  const pack: Pack = { roots: [], forms: new Map(), omitted: [], more: false };
  const omitted = new Set<Part>();
  const queue: { part: Part; branch: Branch | null; distance: number }[] = [];

  function place(part: Part, label: Link["label"], under: Branch[] | null, distance: number, offered: Share[]): void {
    if (pack.more || omitted.has(part)) return;
    const repeated = pack.forms.has(part);
    if (repeated && (!under || !choose(part, ["mention"], distance))) return;
    const share = repeated ? "mention" : choose(part, offered, distance);
    const branch = under && share && share !== "name" ? { part, label, repeated, children: [] } : null;
    if (branch) under?.push(branch);
    if (share === "whole" || share === "brief") pack.forms.set(part, share);
    if (share === "name") omitted.add(part);
    if (!share) pack.more = true;
    else if (!repeated) queue.push({ part, branch, distance });
  }

  const ALL: Share[] = ["whole", "brief", "name"];
  for (const root of roots) place(root, null, root.func ? pack.roots : null, 0, ALL);
  let skimmed = 0;
  let skipped = false;
  for (const { part, branch, distance } of queue) {
    if (pack.more) break;
    const isWhole = pack.forms.get(part) === "whole";
    if (part.func && distance < depth) {
      skipped ||= !isWhole && skimmed > MAX_SKIMMED_CHARACTERS;
      if (skipped && !isWhole) continue;
      if (!isWhole) skimmed += part.declaration.text.length;
      for (const link of part.links())
        place(link.part, link.label, branch?.children ?? null, distance + 1, branch ? ALL : ["name"]);
    }
    if (!isWhole || (!part.func && briefTypes)) continue;
    for (const used of part.uses()) place(used, null, null, distance + 1, briefTypes ? ALL.slice(1) : ALL);
  }
  return { ...pack, omitted: [...omitted], more: pack.more || skipped };
}

export function wholePack(start: Start): Pack {
  return gather(start, (_, [first]) => first ?? null, false);
}
