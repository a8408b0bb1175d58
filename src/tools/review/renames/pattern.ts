// Updates a package pattern after its folder was moved or renamed. A package's successor is in a new folder, and
// declares most of the same names. Blind to `...` anywhere but at the end.
import { join } from "node:path";
import type { Package } from "../../../program/package.ts";
import type { Program } from "../../../program/program.ts";
import { packagesMatching } from "../../../resolve/patterns.ts";
import { NO_VERDICT, type Verdict } from "./successor.ts";

function namesIn(owner: Package): Set<string> {
  return new Set(owner.declarations().map(({ name, receiver }) => `${receiver?.name ?? ""}.${name}`));
}

/** The packages that share the most names with `old`, if that is more than half of what each of the two declares. */
export function successorsOf(old: Package, among: readonly Package[]): Package[] {
  const names = namesIn(old);
  const shares = among.map((each) => {
    const own = namesIn(each);
    return [...own].filter((name) => names.has(name)).length / Math.max(1, names.size, own.size);
  });
  const best = Math.max(...shares);
  return among.filter((_, index) => best > 0.5 && shares[index] === best);
}

/** `pattern` matches packages in `old`, and none in `now`. */
export function nextPattern(pattern: string, old: Program, now: Program): Verdict<string> {
  const [, stem = "", wildcard = ""] = /^(.*?)(\/\.\.\.)?\/?$/.exec(pattern.replaceAll("\\", "/")) ?? [];
  const gone = packagesMatching(old, pattern).filter(({ isTest, external }) => !isTest && !external);
  const fresh = now
    .packages()
    .filter(({ isTest, folder }) => !isTest && !old.packageIn(join(old.root, folder.relative ?? "")));
  const spellings = [
    ({ folder }: Package) => (folder.relative ? `./${folder.relative}` : "."),
    ({ folder }: Package) => folder.relative || ".",
    ({ path }: Package) => path,
  ];
  const spell = spellings.find((each) => gone.every((owner) => `${each(owner)}/`.startsWith(`${stem}/`)));
  if (!spell) return NO_VERDICT;
  const votes = gone.map((owner) => {
    const below = spell(owner).slice(stem.length);
    const successors = successorsOf(owner, fresh).map(spell);
    return successors.flatMap((successor) =>
      successor.endsWith(below) ? successor.slice(0, successor.length - below.length) + wildcard : [],
    );
  });
  const candidates = [...new Set(votes.flat())];
  const [only] = candidates;
  const isSure = candidates.length === 1 && votes.flat().length * 2 > gone.length;
  return { sure: only !== undefined && isSure ? only : null, candidates };
}
