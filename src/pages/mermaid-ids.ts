// Names a diagram's nodes after what they stand for, so that a new node changes no line about the others.
import { createHash } from "node:crypto";
import type { Diagram } from "../views/diagram.ts";

const MAX_WORD = 20;

/** Participants and states have only numbers for keys, so their labels say what they stand for. */
function meaningsIn(diagram: Diagram): Map<string, string> {
  const items = diagram.kind === "sequence" ? diagram.participants : diagram.kind === "state" ? diagram.states : [];
  return new Map(items.map(({ key, label }) => [key, label]));
}

/**
 * Makes the function from a key to its ID, such as `n3fa9Place`, and fills `ids`. No ID is one of Mermaid's keywords, and
 * none has an underscore, at which the preview splits the ID of an arrow.
 */
export function idsFor(diagram: Diagram, ids: Map<string, string>): (key: string) => string {
  const meanings = meaningsIn(diagram);
  const uses = new Map<string, number>();
  return (key) => {
    const known = ids.get(key);
    if (known) return known;
    const meaning = meanings.get(key) ?? key;
    const word = (meaning.match(/[A-Za-z][A-Za-z0-9]+/g)?.at(-1) ?? "node").slice(0, MAX_WORD).replace(/\d+$/, "");
    const digits = createHash("sha256").update(meaning).digest("hex").slice(0, 4);
    const stem = `n${digits}${word.charAt(0).toUpperCase()}${word.slice(1)}`;
    const use = (uses.get(stem) ?? 0) + 1;
    const id = use > 1 ? stem + use : stem;
    uses.set(stem, use);
    ids.set(key, id);
    return id;
  };
}
