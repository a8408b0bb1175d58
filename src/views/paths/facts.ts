// What a stamp covers of call paths. The code of a walk counts as slices do. Stored data: see docs/stamps.md.
import { type Fact, shownFact } from "../../analysis/fingerprint/facts.ts";
import type { PathsData } from "./data.ts";

/** A section with a walk shows that path alone, and whether it is the only one. */
export function pathsFacts({ function: func, matches, walk }: PathsData): Fact[] {
  const paths = matches.flatMap(({ callee, params, paths: all }) => {
    const values = Object.entries(params).flatMap(([, each]) => ["with", ...each.toSorted()]);
    return all
      .filter(({ walked }) => !walk || walked)
      .map(({ steps, recoverable }) => {
        const words = steps.flatMap(({ id, mode }) => [id, mode, "->"]);
        return shownFact(...words, callee.id, ...values, recoverable && "recoverable");
      });
  });
  return [shownFact("paths to", func?.id, walk?.isOnly && "only one"), ...paths];
}
